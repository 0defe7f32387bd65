//! The entries that are drawn whole and large however crowded the chart is, and the arrows between them.

use crate::base::deduce::EntryId;
use crate::base::order::Order;
use crate::output::draw::chip::{COMPACT, Emphasis};
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::layout::route::{Port, route, smooth};
use crate::output::draw::svg::Svg;
use crate::view::{Arrow, ArrowKind, ChartView, Chip, Role};

/// The least room between two of them, across and down. An arrow must show in the first.
pub const APART: Point = Point { x: 16.0, y: 4.0 };
/// A move up or down takes an entry off its shelf, so it costs this many times one to the side.
const COST_OF_LIFTING: f64 = 3.0;
/// An entry that is not over its own shelf reads as that of other words, so nearly any move is better.
const COST_OF_LEAVING: f64 = 400.0;
/// How many ways to place the first entries are kept while the next is tried.
const WAYS_KEPT: usize = 16;
/// The least length of a pointer's last stretch.
const ROOM_FOR_HEAD: f64 = 16.0;
/// How close an arrow may come to a chip where there is no more room.
const TIGHT_MARGIN: f64 = 2.0;

pub struct Callout<'a> {
    pub chip: &'a Chip,
    pub rect: Rect,
    /// Its shelf, or its cell in the pyramid.
    pub home: Rect,
    /// Whether it is one of the sentence's words, which stays where it is and is drawn with the others.
    pub is_word: bool,
}

pub struct RoutedArrow {
    pub arrow: Arrow,
    pub corners: Vec<Point>,
    /// How far its bends may be cut.
    pub clearance: f64,
}

/// Moves them as little as keeps them within `bounds`, clear of each other, and over their homes.
pub fn spread(callouts: &mut [Callout], bounds: Rect) {
    // Each way has its cost, and a place for each entry so far.
    let mut ways: Vec<(f64, Vec<Rect>)> = vec![(0.0, Vec::new())];
    for callout in callouts.iter().filter(|callout| !callout.is_word) {
        let mut longer = Vec::new();
        for (so_far, taken) in &ways {
            longer.extend(
                places(callout, taken, bounds)
                    .into_iter()
                    .map(|place| (so_far + cost(callout, place, taken), taken, place)),
            );
        }
        longer.order_by(|one, other| one.0.total_cmp(&other.0));
        longer.dedup();
        ways = longer
            .into_iter()
            .take(WAYS_KEPT)
            .map(|(cost, taken, place)| (cost, [&taken[..], &[place]].concat()))
            .collect();
    }
    for (callout, &place) in callouts.iter_mut().filter(|callout| !callout.is_word).zip(&ways[0].1) {
        callout.rect = place;
    }
}

/// Those worth trying: where it is, flush with either end of its home, and next to each place that is `taken`.
fn places(Callout { rect: wish, home, .. }: &Callout, taken: &[Rect], bounds: Rect) -> Vec<Rect> {
    let shrink = (bounds.width() / wish.width()).clamp(0.1, 1.0);
    let width = wish.width() * shrink;
    let height = wish.height() * shrink;
    let own_lefts = [wish.left, home.left + APART.x / 2.0, home.right - APART.x / 2.0 - width];
    let lefts = taken.iter().flat_map(|other| [other.left - APART.x - width, other.right + APART.x]);
    let tops = taken.iter().flat_map(|other| [other.top - APART.y - height, other.bottom + APART.y]);
    let lefts = own_lefts.into_iter().chain(lefts).map(|left| left.min(bounds.right - width).max(bounds.left));
    let tops = [wish.top].into_iter().chain(tops).map(|top| top.min(bounds.bottom - height).max(bounds.top));
    lefts.flat_map(|left| tops.clone().map(move |top| Rect::new(left, top, width, height))).collect()
}

fn cost(Callout { rect: wish, home, .. }: &Callout, place: Rect, taken: &[Rect]) -> f64 {
    let reach = Rect::around(place.centre(), place.width() + 2.0 * APART.x - 0.1, place.height() + 2.0 * APART.y - 0.1);
    let overlaps = taken.iter().filter(|other| other.overlaps(reach)).count();
    let over_home = place.right.min(home.right) - place.left.max(home.left);
    let leaving = if over_home >= 0.3 * home.width().min(place.width()) { 0.0 } else { COST_OF_LEAVING };
    1e6 * overlaps as f64 + leaving + (place.left - wish.left).abs() + COST_OF_LIFTING * (place.top - wish.top).abs()
}

fn find<'a>(callouts: &'a [Callout], entry: EntryId) -> Option<&'a Callout<'a>> {
    callouts.iter().find(|callout| callout.chip.entry == Some(entry))
}

/// Leads each arrow round the `others` too, unless that is a long way. What it then crosses has to give way.
pub fn route_arrows(arrows: &[Arrow], callouts: &[Callout], others: &[Rect]) -> Vec<RoutedArrow> {
    let mut routed: Vec<RoutedArrow> = Vec::new();
    for &arrow in arrows {
        // Each kind keeps its own distance from the chips, so that two arrows round one corner stay apart.
        let margin = match arrow.kind {
            ArrowKind::Feeds(Role::Primary) => 4.0,
            ArrowKind::Feeds(_) => 7.0,
            ArrowKind::Pointer => 11.0,
            ArrowKind::FurtherPointer | ArrowKind::IdlePointer => continue,
        };
        let (Some(from), Some(to)) = (find(callouts, arrow.from.0), find(callouts, arrow.to.0)) else { continue };
        if arrow.from == arrow.to || routed.iter().any(|earlier| earlier.arrow == arrow) {
            continue;
        }
        if let Some(corners) = straight(arrow, from, to, callouts, others) {
            routed.push(RoutedArrow { arrow, corners, clearance: 0.0 });
            continue;
        }
        // A pointer is what the eye has to follow, so it goes out of its way the least.
        let (stretch, slack) = if arrow.kind == ArrowKind::Pointer { (1.3, 50.0) } else { (1.5, 90.0) };
        let longest = stretch * from.rect.centre().distance(to.rect.centre()) + slack;
        let head = if arrow.kind == ArrowKind::Pointer { ROOM_FOR_HEAD } else { 0.0 };
        let attempts = [
            (margin, head, others),
            (TIGHT_MARGIN, head, others),
            (margin, head, &[]),
            (TIGHT_MARGIN, head, &[]),
            (TIGHT_MARGIN, 0.0, &[]),
        ];
        let round = attempts.into_iter().find_map(|(margin, head, others)| {
            let corners = way(arrow, [from, to], (margin, head), callouts, others)?;
            let length: f64 = corners.windows(2).map(|leg| leg[0].distance(leg[1])).sum();
            (length <= longest || margin == TIGHT_MARGIN && others.is_empty()).then_some(RoutedArrow {
                arrow,
                corners,
                clearance: 0.6 * margin,
            })
        });
        // A pointer that the step's other entries hem in is better drawn across them than not at all.
        let dot = COMPACT.dot(from.chip, from.rect).filter(|_| arrow.kind == ArrowKind::Pointer);
        let across = dot.map(|dot| vec![dot, point(to.rect.centre().x, dot.y.clamp(to.rect.top, to.rect.bottom))]);
        routed.extend(round.or(across.map(|corners| RoutedArrow { arrow, corners, clearance: 0.0 })));
    }
    routed
}

/// Between two entries that stand one above the other with nothing between them.
fn straight(arrow: Arrow, from: &Callout, to: &Callout, callouts: &[Callout], others: &[Rect]) -> Option<Vec<Point>> {
    let is_down = to.rect.top >= from.rect.bottom;
    let dot = COMPACT.dot(from.chip, from.rect).filter(|_| arrow.kind == ArrowKind::Pointer);
    // The badge is at the right end.
    let within = |x: f64, rect: Rect| x.min(rect.right - 14.0).max(rect.left + 10.0);
    let x = dot.map_or(within(to.rect.left + 10.0, from.rect), |dot| dot.x);
    let start = dot.unwrap_or(point(x, if is_down { from.rect.bottom } else { from.rect.top }));
    let end = point(within(x, to.rect), if is_down { to.rect.top } else { to.rect.bottom });
    let is_steep =
        (end.x - start.x).abs() <= 0.8 * (end.y - start.y).abs() && (is_down || to.rect.bottom <= from.rect.top);
    let third = callouts.iter().map(|callout| callout.rect).filter(|&rect| rect != from.rect && rect != to.rect);
    let is_clear = !third.chain(others.iter().copied()).any(|obstacle| obstacle.grown(TIGHT_MARGIN).blocks(start, end));
    (is_steep && is_clear).then(|| vec![start, end])
}

/// `None` if no way keeps `margin` from all chips, and ends in a stretch as long as `head`.
fn way(
    arrow: Arrow,
    [from, to]: [&Callout; 2],
    (margin, head): (f64, f64),
    callouts: &[Callout],
    others: &[Rect],
) -> Option<Vec<Point>> {
    let whole: Vec<Rect> = callouts.iter().map(|callout| callout.rect.grown(margin)).collect();
    let others: Vec<Rect> = others.iter().map(|other| other.grown(margin)).collect();
    let obstacles = || whole.iter().chain(&others).map(|obstacle| obstacle.grown(-0.2));
    let is_open = |port: &Port| !obstacles().any(|obstacle| obstacle.overlaps(Rect::around(port[1], 0.1, 0.1)));

    let dot = COMPACT.dot(from.chip, from.rect).filter(|_| arrow.kind == ArrowKind::Pointer);
    let mut exits = match dot {
        Some(dot) => [from.rect.bottom + margin, from.rect.top - margin].map(|y| vec![dot, point(dot.x, y)]).into(),
        None => ports(from, to.rect.centre(), margin),
    };
    let mut entries = ports(to, dot.unwrap_or(from.rect.centre()), margin.max(head));
    exits.retain(is_open);
    entries.retain(is_open);
    if exits.is_empty() || entries.is_empty() {
        return None;
    }
    let corners = route(&exits, &entries, [&whole, &others]);
    let between = corners.get(1..corners.len() - 1)?;
    let is_blocked = between.windows(2).any(|leg| obstacles().any(|obstacle| obstacle.blocks(leg[0], leg[1])));
    (!is_blocked).then_some(corners)
}

/// The ways out of a chip. Those at its top and bottom lean towards the arrow's other end.
fn ports(callout: &Callout, other_end: Point, margin: f64) -> Vec<Port> {
    let Rect { left, top, right, bottom } = callout.rect;
    let inset = (callout.rect.width() / 2.0).min(16.0);
    let x = other_end.x.min(right - inset).max(left + inset);
    let y = callout.rect.centre().y;
    let mut ports = vec![vec![point(x, top), point(x, top - margin)]];
    if !callout.is_word {
        ports.push(vec![point(x, bottom), point(x, bottom + margin)]);
        ports.push(vec![point(left, y), point(left - margin, y)]);
        // This one gets past the badge, if there is room.
        ports.push(vec![
            point(right, y),
            point(right + margin + if margin > TIGHT_MARGIN { 0.4 * (bottom - top) } else { 0.0 }, y),
        ]);
    }
    ports
}

pub fn draw(svg: &mut Svg, view: &ChartView, callouts: &[Callout], arrows: &[RoutedArrow]) {
    let place_of = |entry: EntryId| find(callouts, entry).map(|callout| callout.rect.centre());
    for Callout { chip, rect, .. } in callouts.iter().filter(|callout| !callout.is_word) {
        let emphasis = Emphasis {
            role: view.role_of(chip.entry),
            is_selected: chip.entry == view.selected_entry,
            ..Emphasis::default()
        };
        entering(svg, view, chip, &place_of, |svg| COMPACT.draw(svg, chip, *rect, emphasis));
    }
    for arrow in arrows {
        draw_arrow(svg, arrow);
    }
}

/// Draws a chip. If it is the step's new entry, the style sheet brings it in from among its antecedents.
pub fn entering(
    svg: &mut Svg,
    view: &ChartView,
    chip: &Chip,
    place_of: &dyn Fn(EntryId) -> Option<Point>,
    draw: impl FnOnce(&mut Svg),
) {
    let step = view.entering.filter(|_| view.role_of(chip.entry) == Some(Role::New));
    let Some((step, own)) = step.zip(chip.entry.and_then(place_of)) else { return draw(svg) };
    let sources = view.marks.iter().filter(|mark| matches!(mark.role, Role::Primary | Role::Secondary));
    let middle = sources
        .filter_map(|mark| place_of(mark.entry))
        .reduce(|one, other| one.towards(other, one.distance(other) / 2.0));
    let from = middle.map_or(point(0.0, 24.0), |middle| point(middle.x - own.x, middle.y - own.y));
    // With an id of its own it is a new element, on which the motion starts afresh.
    svg.open(format_args!(
        r#"class="entering" id="entering-{step}" style="--from:translate({:.0}px,{:.0}px)""#,
        from.x, from.y
    ));
    draw(svg);
    svg.close();
}

pub fn draw_arrow(svg: &mut Svg, RoutedArrow { arrow, corners, clearance }: &RoutedArrow) {
    let [.., before, tip] = corners[..] else { return };
    let class = match arrow.kind {
        ArrowKind::Feeds(Role::Secondary) => "feeds secondary",
        ArrowKind::Feeds(Role::Terminator) => "feeds terminator",
        ArrowKind::Feeds(_) => "feeds primary",
        ArrowKind::Pointer => "pointer",
        ArrowKind::FurtherPointer => "pointer further",
        ArrowKind::IdlePointer => "pointer idle",
    };
    svg.open(format_args!(r#"class="arrow {class}" data-from="{}""#, arrow.from.0.0));
    let mut corners = corners.clone();
    if !matches!(arrow.kind, ArrowKind::Feeds(_)) {
        let last = corners.len() - 1;
        corners[last] = tip.towards(before, 8.0_f64.min(tip.distance(before) / 2.0));
        svg.arrowhead(before, tip);
    }
    svg.path("line", smooth(&corners, *clearance));
    svg.close();
}
