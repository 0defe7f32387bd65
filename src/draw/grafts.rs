//! Draws a TAG's derivation tree beside its derived tree, whole or as a replay has them after some graft.
//!
//! Each use of an elementary tree has a tone and a number in both. In a replay, whatever has a new place starts at its
//! old one, and the style sheet moves it.

use rustc_hash::FxHashMap;

use super::chip::text_width;
use super::geometry::{Point, Rect, point};
use super::svg::Svg;
use super::{Aim, Camera, Figure, LEGIBLE_SCALE, Size, tidy};
use crate::text::{clip, plural};
use crate::view::{NodeKind, Tree};

const FONT: f64 = 16.0;
const SMALL_FONT: f64 = 11.0;
const HEIGHT: f64 = 28.0;
const LEVEL: f64 = 54.0;
const DERIVATION_LEVEL: f64 = 70.0;
const GAP: f64 = 14.0;
/// Between the two trees.
const GUTTER: f64 = 44.0;
/// Room for a tree's title.
const HEADER: f64 = 40.0;
const TONES: usize = 6;
/// A longer sentence is not written out under its tree.
const MAX_WORDS_IN_YIELD: usize = 40;
/// An overview with more branches than this draws only some of them.
const MAX_BRANCHES: usize = 20_000;
/// Where a new tree comes from, seen from its place.
const ENTRANCE: Point = Point { x: -125.0, y: -14.0 };

/// A tidy tree, with its root's middle at the origin.
struct Plan {
    /// Each node's number in the derived tree or among the grafts, and its parent here.
    nodes: Vec<(usize, Option<usize>)>,
    frames: Vec<Rect>,
    bounds: Rect,
}

impl Plan {
    fn new(nodes: Vec<(usize, Option<usize>)>, level: f64, width: impl Fn(usize) -> f64) -> Plan {
        let mut children = vec![Vec::new(); nodes.len()];
        nodes
            .iter()
            .enumerate()
            .for_each(|(own, (_, parent))| parent.iter().for_each(|&parent| children[parent].push(own)));
        let children: Vec<&[usize]> = children.iter().map(Vec::as_slice).collect();
        let extents: Vec<_> = nodes.iter().map(|&(node, _)| (width(node) / 2.0, width(node) / 2.0)).collect();
        let (xs, depths) = (tidy::place(&children, &extents, GAP, |_| None, |_| 0), tidy::depths(&children));
        let frames: Vec<Rect> = (0..nodes.len())
            .map(|own| Rect::around(point(xs[own], depths[own] as f64 * level), 2.0 * extents[own].0, HEIGHT))
            .collect();
        Plan { bounds: frames.iter().copied().fold(frames[0], Rect::union), nodes, frames }
    }

    fn derived(tree: &Tree, last: usize) -> Plan {
        // A node keeps room for a mark, so that its width is the same all through a replay.
        let mark = |node: usize| if tree.nodes[node].kind == NodeKind::Inner { 26.0 } else { 6.0 };
        Plan::new(tree.after_graft(last), LEVEL, |node| text_width(&clip(&tree.nodes[node].label), FONT) + mark(node))
    }

    fn index_of(&self, node: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&node, |own| own.0).ok()
    }

    fn frame_of(&self, node: usize) -> Option<Rect> {
        self.index_of(node).map(|own| self.frames[own])
    }
}

pub struct GraftLayout {
    derivation: Plan,
    derived: Plan,
    tones: Vec<usize>,
}

/// What one drawing needs at hand.
struct Scene<'a> {
    tree: &'a Tree,
    tones: &'a [usize],
    /// The last graft that is in, and whether this is a replay.
    last: usize,
    is_replay: bool,
    selected: Option<usize>,
    camera: Camera,
    view: Rect,
}

impl GraftLayout {
    pub fn new(tree: &Tree) -> GraftLayout {
        let hosts = || tree.grafts.iter().map(|graft| graft.host.as_ref().map(|host| host.graft)).enumerate();
        let mut tones: Vec<usize> = Vec::new();
        for (graft, host) in hosts() {
            tones.push(if host.is_some_and(|host| tones[host] == graft % TONES) {
                (graft + 1) % TONES
            } else {
                graft % TONES
            });
        }
        let width = |graft: usize| {
            let address =
                tree.grafts[graft].host.as_ref().map_or(0.0, |host| 2.0 * text_width(&clip(&host.address), 13.0));
            (text_width(&tree.graft_name(graft), FONT - 1.0) + 16.0).max(address)
        };
        let derivation = Plan::new(hosts().collect(), DERIVATION_LEVEL, width);
        GraftLayout { derivation, derived: Plan::derived(tree, tree.grafts.len() - 1), tones }
    }

    /// With `replay`, only the grafts up to that one are in. `moves` animates the last of them.
    pub fn draw(
        &self,
        tree: &Tree,
        replay: Option<usize>,
        moves: bool,
        selected: Option<usize>,
        aim: Aim,
        size: Size,
    ) -> Figure {
        let last = replay.unwrap_or(usize::MAX).min(tree.grafts.len() - 1);
        let stage = replay.map(|_| Plan::derived(tree, last));
        let before = (moves && replay.is_some() && last > 0).then(|| Plan::derived(tree, last - 1));
        let plan = stage.as_ref().unwrap_or(&self.derived);

        // The finished tree decides on the room, so that a replay keeps its scale.
        let words = yield_of(tree, &self.derived);
        let row = Rect::around(
            point(self.derived.bounds.centre().x, self.derived.bounds.bottom + 40.0),
            words.iter().map(|word| word.1).sum::<f64>().max(120.0),
            30.0,
        );
        let titled = |bounds: Rect| bounds.union(Rect::around(point(0.0, -HEADER), 150.0, 20.0)).grown(8.0);
        let (left, right) = (titled(self.derivation.bounds), titled(self.derived.bounds.union(plan.bounds).union(row)));
        let beside = point(right.left - GUTTER - left.right, 0.0);
        let under = point(0.0, right.bottom + GUTTER / 2.0 - left.top);
        let whole = |offset: Point| left.moved(offset).union(right);
        let is_narrow = Camera::fit(whole(under), size).scale > 1.1 * Camera::fit(whole(beside), size).scale;
        let offset = if is_narrow { under } else { beside };

        let (bounds, fit_scale) = (whole(offset), Camera::fit(whole(offset), size).scale);
        let focus = selected
            .or(replay.map(|_| tree.grafts[last].root))
            .and_then(|node| plan.frame_of(node))
            .unwrap_or(plan.frames[0]);
        let focus = Rect { bottom: focus.bottom + LEVEL, ..focus }.grown(LEVEL);
        let camera = Camera::aimed(aim.closer_if(fit_scale < LEGIBLE_SCALE), bounds, focus, focus, size);
        let view = camera.view(size).grown(60.0 / camera.scale);
        let scene = Scene { tree, tones: &self.tones, last, is_replay: replay.is_some(), selected, camera, view };

        let (nodes, trees) =
            (plural(plan.nodes.len(), "node", "nodes"), plural(last + 1, "elementary tree", "elementary trees"));
        let mut svg = Svg::new(size, &format!("A derived tree with {nodes}, made of {trees}, and its derivation tree"));
        svg.open(format_args!(r#"class="grafts" transform="scale({:.6})""#, camera.scale));
        if scene.is_legible() {
            svg.text("heading", camera.local_point(point(0.0, -HEADER)), 15.0, "Derived tree");
            svg.text("heading", camera.local_point(point(offset.x, offset.y - HEADER)), 15.0, "Derivation tree");
            scene.draw_yield(&mut svg, plan, row.centre());
        }
        scene.draw_derivation(&mut svg, &self.derivation, offset);
        scene.draw_derived(&mut svg, plan, before.as_ref());
        svg.close();
        let caption = match scene.is_legible() {
            false => Some(format!("The derived tree has {nodes}. Zoom in to read them.")),
            true => (fit_scale < LEGIBLE_SCALE).then(|| format!("The derived tree has {nodes}. Drag to see the rest.")),
        };
        Figure { svg: svg.finish(), camera, fit_scale, extent: Size::around(bounds), caption }
    }
}

/// The words at the leaves, each with its width, unless they are too many.
fn yield_of(tree: &Tree, plan: &Plan) -> Vec<(usize, f64)> {
    let words = plan.nodes.iter().map(|&(node, _)| node).filter(|&node| tree.nodes[node].kind == NodeKind::Word);
    let words = words.map(|node| (node, text_width(&clip(&tree.nodes[node].label), 20.0) + 12.0));
    words.take_while(|_| tree.nodes[0].span.width() as usize <= MAX_WORDS_IN_YIELD).collect()
}

/// A line as a transform of one that hangs `length` down from the origin, which a style sheet can move like a node.
fn stretch((from, to): (Point, Point), length: f64) -> String {
    let (angle, scale) = ((from.x - to.x).atan2(to.y - from.y).to_degrees(), from.distance(to) / length);
    format!("translate({:.1}px,{:.1}px) rotate({angle:.2}deg) scale(1,{scale:.3})", from.x, from.y)
}

fn shift(at: Point) -> String {
    format!("translate({:.1}px,{:.1}px)", at.x, at.y)
}

/// Opens a group with the transform `to`. With a motion, the style sheet's class for that brings it from another.
fn open_moving(svg: &mut Svg, classes: &str, motion: Option<(&str, String)>, to: &str) {
    let (class, from) = motion.map_or(("", String::new()), |(class, from)| (class, format!("--from:{from};")));
    svg.open(format_args!(r#"class="{classes} {class}" style="{from}transform:{to}""#));
}

fn branch(above: Rect, below: Rect) -> (Point, Point) {
    (point(above.centre().x, above.bottom), point(below.centre().x, below.top))
}

impl Scene<'_> {
    fn is_legible(&self) -> bool {
        self.camera.scale >= LEGIBLE_SCALE
    }

    fn graft_of(&self, node: usize) -> usize {
        self.tree.nodes[node].origin.as_ref().map_or(0, |origin| origin.graft)
    }

    /// The tone, and whether the graft stands out.
    fn classes(&self, graft: usize) -> String {
        let is_picked = self.selected.map_or(self.is_replay && graft == self.last, |node| self.graft_of(node) == graft);
        format!("tone-{}{}", self.tones[graft], if is_picked { " picked" } else { "" })
    }

    /// Each branch in view, as its lower end and its upper one.
    fn branches(&self, plan: &Plan, offset: Point) -> Vec<(usize, usize)> {
        let all = plan.nodes.iter().enumerate().filter_map(|(own, &(_, parent))| Some((own, parent?)));
        let in_view: Vec<_> = all
            .filter(|&(own, parent)| plan.frames[own].union(plan.frames[parent]).moved(offset).overlaps(self.view))
            .collect();
        in_view.iter().copied().step_by(in_view.len() / MAX_BRANCHES + 1).collect()
    }

    fn draw_overview(&self, svg: &mut Svg, plan: &Plan, offset: Point) {
        let line = |(own, parent): (usize, usize)| {
            let [from, to] = [parent, own].map(|end| self.camera.local(plan.frames[end].moved(offset)).centre());
            format!("M{from}L{to}")
        };
        svg.open(format_args!(r#"class="afar""#));
        svg.path("branch", self.branches(plan, offset).into_iter().map(line).collect::<String>());
        svg.close();
    }

    fn draw_derivation(&self, svg: &mut Svg, plan: &Plan, offset: Point) {
        if !self.is_legible() {
            return self.draw_overview(svg, plan, offset);
        }
        let (frame, state) = (
            |graft: usize| self.camera.local(plan.frames[graft].moved(offset)),
            |graft| if graft > self.last { " later" } else { "" },
        );
        for (graft, host) in self.branches(plan, offset) {
            let ((from, to), own) = (branch(frame(host), frame(graft)), &self.tree.grafts[graft]);
            svg.open(format_args!(r#"class="joint {}{}""#, own.operation(), state(graft)));
            svg.path("branch", format_args!("M{from}L{to}"));
            let at = point(to.x + (from.x - to.x) * 0.3, to.y + (from.y - to.y) * 0.3);
            svg.text("address", at, 13.0, &clip(own.host.as_ref().map_or("", |host| &host.address)));
            svg.close();
        }
        for (graft, own) in self
            .tree
            .grafts
            .iter()
            .enumerate()
            .filter(|&(graft, _)| plan.frames[graft].moved(offset).overlaps(self.view))
        {
            let (classes, later) = (self.classes(graft), state(graft));
            svg.open(format_args!(
                r#"class="graft {classes}{later}" data-graft="{graft}" data-pick="{}" data-line="{}""#,
                own.root, own.line
            ));
            let name = self.tree.graft_name(graft);
            let body = Rect::around(frame(graft).centre(), text_width(&name, FONT - 1.0) + 16.0, HEIGHT);
            svg.rect("ring", body.grown(3.0), 10.0);
            svg.rect("body", body, 7.0);
            svg.text("label", body.centre(), FONT - 1.0, &name);
            svg.close();
        }
    }

    fn draw_derived(&self, svg: &mut Svg, plan: &Plan, before: Option<&Plan>) {
        if !self.is_legible() {
            return self.draw_overview(svg, plan, point(0.0, 0.0));
        }
        let newest = &self.tree.grafts[self.last];
        let is_new = |node: usize| self.graft_of(node) == self.last;
        // The outermost foot that is in says which tree a node has moved under.
        let grafts_in = self.tree.grafts.iter().enumerate().take(self.last + 1);
        let feet: FxHashMap<usize, usize> =
            grafts_in.rev().filter_map(|(graft, own)| Some((own.foot?, graft))).collect();
        let place = |own: usize| self.camera.local(plan.frames[own]);
        let old_place = |own: usize| before?.frame_of(plan.nodes[own].0).map(|frame| self.camera.local(frame));
        let from_outside = |frame: Rect| frame.moved(if newest.foot.is_some() { ENTRANCE } else { point(0.0, LEVEL) });

        let moved = newest.foot.filter(|_| self.is_replay).and_then(|foot| plan.index_of(foot));
        if let Some(top) = moved {
            let offset = old_place(top).map(|old| point(old.left - place(top).left, old.top - place(top).top));
            open_moving(svg, "", offset.map(|offset| ("moving", shift(offset))), "none");
            svg.path("moved", self.outline(plan, top));
            svg.close();
        }
        for (own, parent) in self.branches(plan, point(0.0, 0.0)) {
            let (upper, now) = (plan.nodes[parent].0, branch(place(parent), place(own)));
            let motion = before.map(|_| match old_place(parent).zip(old_place(own)) {
                _ if is_new(upper) => ("arriving", branch(from_outside(place(parent)), from_outside(place(own)))),
                Some((above, below)) => ("moving", branch(above, below)),
                None => ("joining", now),
            });
            let (classes, length) = (format!("limb {}", self.classes(self.graft_of(upper))), now.0.distance(now.1));
            open_moving(
                svg,
                &classes,
                motion.map(|(class, from)| (class, stretch(from, length))),
                &stretch(now, length),
            );
            svg.path("branch", format_args!("M0 0V{length:.1}"));
            svg.close();
        }
        // The new tree's own foot arrives with it, and ends up behind the node that takes its place.
        if let Some(top) = moved.filter(|_| before.is_some()) {
            let (from, classes) =
                (shift(from_outside(place(top)).centre()), format!("graft tone-{}", self.tones[self.last]));
            open_moving(svg, &classes, Some(("arriving", from)), &shift(place(top).centre()));
            svg.rect("body", Rect::around(point(0.0, 0.0), place(top).width(), HEIGHT), 7.0);
            svg.text("label", point(0.0, 0.0), FONT, &format!("{}*", clip(&self.tree.nodes[plan.nodes[top].0].label)));
            svg.close();
        }
        for (own, &(node, _)) in plan.nodes.iter().enumerate().filter(|&(own, _)| plan.frames[own].overlaps(self.view))
        {
            let motion = before.map(|_| match old_place(own).filter(|_| !is_new(node)) {
                Some(old) => ("moving", shift(old.centre())),
                None => ("arriving", shift(from_outside(place(own)).centre())),
            });
            open_moving(svg, "", motion, &shift(place(own).centre()));
            self.draw_node(svg, node, plan.frames[own].width(), feet.get(&node).copied());
            svg.close();
        }
    }

    /// Path data round a subtree, level by level.
    fn outline(&self, plan: &Plan, top: usize) -> String {
        let mut levels = vec![plan.frames[top]];
        for frame in
            (top + 1..plan.nodes.len()).take_while(|&own| plan.nodes[own].1 >= Some(top)).map(|own| plan.frames[own])
        {
            match levels.get_mut(((frame.top - plan.frames[top].top) / LEVEL).round() as usize) {
                Some(level) => *level = level.union(frame),
                None => levels.push(frame),
            }
        }
        let corners: Vec<[Point; 4]> = levels
            .iter()
            .map(|&level| self.camera.local(Rect { right: level.right + 7.0, ..level }).grown(6.0).corners())
            .collect();
        let (down, up) =
            (corners.iter().flat_map(|own| [own[1], own[2]]), corners.iter().rev().flat_map(|own| [own[3], own[0]]));
        format!("M{}Z", down.chain(up).map(|corner| corner.to_string()).collect::<Vec<_>>().join("L"))
    }

    /// At the origin. `under` is the graft at whose foot the node stands.
    fn draw_node(&self, svg: &mut Svg, index: usize, width: f64, under: Option<usize>) {
        let (node, graft, body) =
            (&self.tree.nodes[index], self.graft_of(index), Rect::around(point(0.0, 0.0), width, HEIGHT));
        let label = clip(&node.label);
        if graft > self.last {
            svg.rect("site", body, 7.0);
            return svg.text("label", body.centre(), FONT, &format!("{label}↓"));
        }
        let entry = node.entry.map_or(String::new(), |entry| format!(r#" data-entry="{}""#, entry.0));
        svg.open(format_args!(
            r#"class="graft {}{}" data-graft="{graft}" data-node="{index}"{entry} data-line="{}" data-span="{} {}""#,
            self.classes(graft),
            if node.kind == NodeKind::Inner { "" } else { " leaf" },
            node.line.unwrap_or(0),
            node.span.start,
            node.span.end
        ));
        let address = node.origin.as_ref().map_or("", |origin| &origin.address);
        svg.title(&format!("{}, address {}", self.tree.graft_name(graft), clip(address)));
        svg.rect(if self.selected == Some(index) { "ring selected" } else { "ring" }, body.grown(3.0), 10.0);
        if node.kind == NodeKind::Inner {
            svg.rect("body", body, 7.0);
            svg.text("after number", point(body.right + 2.0, body.bottom - 4.0), SMALL_FONT, &(graft + 1).to_string());
        }
        svg.text(
            "label",
            point(if under.is_some() { -5.0 } else { 0.0 }, 0.0),
            if node.kind == NodeKind::Inner { FONT } else { 19.0 },
            &label,
        );
        if let Some(above) = under {
            svg.open(format_args!(r#"class="tone-{}""#, self.tones[above]));
            svg.text("star", point(body.right - 11.0, -1.0), 20.0, "*");
            svg.close();
        }
        svg.close();
    }

    /// The sentence so far, each word in the tone of its tree.
    fn draw_yield(&self, svg: &mut Svg, plan: &Plan, middle: Point) {
        let words = yield_of(self.tree, plan);
        let mut left = middle.x - words.iter().map(|word| word.1).sum::<f64>() / 2.0;
        for (node, width) in words {
            let (frame, graft) =
                (self.camera.local(Rect::new(left, middle.y - 15.0, width, 30.0)), self.graft_of(node));
            svg.open(format_args!(
                r#"class="graft leaf yield {}" data-graft="{graft}" data-pick="{node}""#,
                self.classes(graft)
            ));
            svg.rect("ring", frame, 6.0);
            svg.text("label", frame.centre(), 20.0, &clip(&self.tree.nodes[node].label));
            svg.path("underline", format_args!("M{}h{:.1}", point(frame.left + 3.0, frame.bottom), width - 6.0));
            svg.close();
            left += width;
        }
    }
}
