//! Draws a proof net: the links over the row of atoms, and under that each category as it unfolds.

use super::Screen;
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::base::text::plural;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::svg::{Svg, data};
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::{AxiomLink, Connective, Growth, Net, Role, SignedAtom, UnfoldedCategory, letter};

const ATOM_FONT: f64 = 17.0;
const FONT: f64 = 15.0;
const NARROW_FONT: f64 = 14.0;
const WORD_LINE: f64 = 20.0;
const ATOM_HEIGHT: f64 = 28.0;
const LINK_LEVEL: f64 = 15.0;
const JOINT_LEVEL: f64 = 30.0;
const CATEGORY_GAP: f64 = 16.0;
/// A net that would be smaller than this opens at this scale, to be dragged.
const READABLE_SCALE: f64 = 0.5;

/// For each link, one more than the most that any link under it has.
pub(crate) fn levels(links: &[AxiomLink]) -> Vec<u32> {
    let first = links.iter().map(|link| link.ends.0).min().unwrap_or(0);
    let mut tops = vec![0; links.iter().map(|link| (link.ends.1 - first) as usize + 1).max().unwrap_or(0)];
    let mut order: Vec<usize> = (0..links.len()).collect();
    let mut levels = vec![0; links.len()];
    order.order_by_key(|&link| links[link].ends.1 - links[link].ends.0);
    for link in order {
        let left = (links[link].ends.0 - first) as usize;
        let right = (links[link].ends.1 - first) as usize;
        levels[link] = tops[left..=right].iter().max().unwrap_or(&0) + 1;
        tops[left] = levels[link];
        tops[right] = levels[link];
    }
    levels
}

/// A link between two xs on the line `y`. Its arrow points from the positive atom to the negative.
pub(crate) fn draw_link(
    svg: &mut Svg,
    link: &AxiomLink,
    (left, right): (f64, f64),
    y: f64,
    height: f64,
    points_right: Option<bool>,
) {
    let class = if link.is_faulty { "faulty" } else { link.role.map_or("", Role::name) };
    let entry = data("entry", link.entry.map(|entry| entry.0));
    let radius = (height - 1.0).min((right - left) / 2.0).min(12.0);
    svg.open(format_args!(r#"class="axiom {class}"{entry}"#));
    let top = y - height;
    let corner = |x: f64| point(x, y - height);
    let path = format!(
        "M{}V{:.1}Q{} {}H{:.1}Q{} {}V{y:.1}",
        point(left, y),
        top + radius,
        corner(left),
        corner(left + radius),
        right - radius,
        corner(right),
        point(right, top + radius)
    );
    svg.path("halo", &path);
    svg.path("line", &path);
    if let Some(x) = points_right.map(|points_right| if points_right { right } else { left }) {
        svg.path("head", format_args!("M{}l-4-7h8z", point(x, y + 2.0)));
    }
    svg.close();
}

pub(crate) fn draw_atom(svg: &mut Svg, atom: &SignedAtom, bounds: Rect, font: f64) {
    svg.open(format_args!(
        r#"class="atom {}" data-word="{}""#,
        if atom.is_positive { "plus" } else { "minus" },
        atom.number
    ));
    svg.rect("ring", bounds.grown(2.0), 8.0);
    svg.rect("body", bounds, if atom.is_positive { bounds.height() / 2.0 } else { 4.0 });
    let name = atom.to_string();
    let own = letter(atom.number);
    let left = bounds.centre().x - (text_width(&name, font) + text_width(&own, 0.7 * font)) / 2.0;
    svg.text("after name", point(left, bounds.centre().y), font, &name);
    svg.text("after letter", point(left + text_width(&name, font), bounds.centre().y + 0.22 * font), 0.7 * font, &own);
    svg.close();
}

/// The name above, if it fits, and under it the letter with the sign, or else the sign above the letter.
pub(crate) fn draw_narrow_atom(svg: &mut Svg, atom: &SignedAtom, bounds: Rect, font: f64) {
    let (class, sign) = if atom.is_positive { ("plus", "+") } else { ("minus", "−") };
    let own = letter(atom.number);
    let fits = |text: &str| text_width(text, font) <= bounds.width();
    let (above, below) = if fits(&atom.to_string()) {
        (atom.to_string(), own)
    } else if fits(&atom.name) && fits(&format!("{sign}{own}")) {
        (atom.name.clone(), format!("{sign}{own}"))
    } else {
        (sign.into(), own)
    };
    svg.open(format_args!(r#"class="atom {class}" data-word="{}""#, atom.number));
    svg.title(&atom.to_string());
    svg.rect("ring", bounds.grown(2.0), 8.0);
    svg.rect("body", bounds, if atom.is_positive { 8.0 } else { 2.0 });
    svg.text("name", point(bounds.centre().x, bounds.top + 0.28 * bounds.height()), font, &above);
    svg.text("letter", point(bounds.centre().x, bounds.top + 0.72 * bounds.height()), font, &below);
    svg.close();
}

pub(crate) fn atom_width(atom: &SignedAtom, font: f64) -> f64 {
    text_width(&atom.to_string(), font) + text_width(&letter(atom.number), 0.7 * font) + 0.6 * font
}

/// How tightly a net is set.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    Roomy,
    /// With narrow atoms. A category is written out only if it fits under them.
    Narrow,
    /// Besides, a word is no reason to move its atoms apart. It drops to a line where it has room.
    Tight,
}

pub struct NetLayout {
    style: Style,
    /// For each category, the line on which its word stands.
    word_lines: Vec<usize>,
    /// Of each atom of the net's frame. Their upper edge is y = 0.
    pub atoms: Vec<Rect>,
    levels: Vec<u32>,
    /// The y of the categories' text.
    floor: f64,
    shows_unfolding: bool,
    pub bounds: Rect,
}

/// The middle of each joint, with its two parts' ends, if the atoms' lower edges have these middles.
fn connectives(category: &UnfoldedCategory, feet: &[Point]) -> Vec<(Point, [Point; 2])> {
    // The lowest thing drawn so far for the stretch that starts at each atom.
    let mut ends = feet.to_vec();
    let connective = |own: &Connective| {
        let parts = [ends[own.stops[0]], ends[own.stops[1]]];
        let at = point((parts[0].x + parts[1].x) / 2.0, parts[0].y.max(parts[1].y) + JOINT_LEVEL - 9.0);
        ends[own.stops[0]] = point(at.x, at.y + 9.0);
        (at, parts)
    };
    category.connectives.iter().map(connective).collect()
}

/// A sequent has no words. Where its categories may not fit under their atoms, they stand in the words' place.
fn word_of(category: &UnfoldedCategory, style: Style) -> &str {
    if category.caption.is_empty() && style != Style::Roomy { &category.text } else { &category.caption }
}

impl NetLayout {
    /// `headroom` is the least number of levels to leave for links.
    pub fn new(net: &Net, shows_unfolding: bool, headroom: u32) -> NetLayout {
        NetLayout::in_style(net, shows_unfolding, headroom, Style::Roomy)
    }

    pub fn for_screen(net: &Net, screen: Screen) -> NetLayout {
        NetLayout::fitted(net, true, screen)
    }

    /// Without the categories' unfolding, for a low view.
    pub fn links_for_screen(net: &Net, screen: Screen) -> NetLayout {
        NetLayout::fitted(net, false, screen)
    }

    fn fitted(net: &Net, shows_unfolding: bool, screen: Screen) -> NetLayout {
        let layouts = [Style::Roomy, Style::Narrow, Style::Tight]
            .into_iter()
            .map(|style| NetLayout::in_style(net, shows_unfolding, 1, style));
        screen.choose(net.frame.atoms.len(), layouts, |layout| {
            (layout.bounds, if layout.style == Style::Roomy { FONT } else { ATOM_FONT })
        })
    }

    fn in_style(net: &Net, shows_unfolding: bool, headroom: u32, style: Style) -> NetLayout {
        let (least_gap, category_gap) = if style == Style::Roomy { (8.0, CATEGORY_GAP) } else { (2.0, 4.0) };
        let width_of = |atom: &SignedAtom| match style {
            Style::Roomy => atom_width(atom, ATOM_FONT),
            Style::Narrow => {
                text_width(&atom.to_string(), NARROW_FONT).max(text_width(&letter(atom.number), NARROW_FONT)) + 5.0
            }
            Style::Tight => {
                text_width(&atom.name, NARROW_FONT).max(text_width(&format!("+{}", letter(atom.number)), NARROW_FONT))
                    + 2.0
            }
        };
        let mut atoms = Vec::new();
        let mut word_lines = Vec::new();
        // Where the last word on each line ends.
        let mut line_ends: Vec<f64> = Vec::new();
        let mut words = Rect::new(0.0, 0.0, 0.0, 0.0);
        let mut left = 0.0;
        for category in &net.frame.categories {
            let widths = || net.frame.atoms[category.atoms.clone()].iter().map(width_of);
            let word = text_width(word_of(category, style), ATOM_FONT);
            let needed = match style {
                Style::Roomy => text_width(&category.text, FONT).max(word),
                Style::Narrow => word + 6.0,
                Style::Tight => word / 3.0,
            };
            let gap = ((needed - widths().sum::<f64>()) / category.atoms.len() as f64).max(least_gap);
            let start = left;
            for width in widths() {
                atoms.push(Rect::new(
                    left + gap / 2.0,
                    0.0,
                    width,
                    ATOM_HEIGHT + if style == Style::Roomy { 0.0 } else { 6.0 },
                ));
                left += width + gap;
            }
            let own = Rect::around(point((start + left) / 2.0, 0.0), word, 0.0);
            let line = line_ends.iter().position(|&end| end + 6.0 <= own.left).unwrap_or(line_ends.len());
            line_ends.resize(line_ends.len().max(line + 1), 0.0);
            line_ends[line] = own.right;
            word_lines.push(line);
            words = words.union(own);
            left += category_gap;
        }
        let mut layout = NetLayout {
            style,
            word_lines,
            atoms,
            levels: levels(&net.links),
            floor: 0.0,
            shows_unfolding,
            bounds: Rect::new(0.0, 0.0, 0.0, 0.0),
        };
        let lowest = net
            .frame
            .categories
            .iter()
            .filter_map(|own| Some(layout.connectives(own).last()?.0.y + 14.0))
            .fold(layout.atoms.first().map_or(ATOM_HEIGHT, |atom| atom.bottom), f64::max);
        let top = -(layout.levels.iter().copied().fold(headroom, u32::max) as f64 * LINK_LEVEL + 12.0);
        let has_words = net.frame.categories.iter().any(|own| !word_of(own, style).is_empty());
        layout.floor = lowest + 22.0;
        layout.bounds = Rect {
            left: words.left,
            top,
            right: words.right.max(left - category_gap),
            bottom: layout.floor
                + if has_words { 36.0 + WORD_LINE * line_ends.len().saturating_sub(1) as f64 } else { 12.0 },
        };
        layout
    }

    fn connectives(&self, category: &UnfoldedCategory) -> Vec<(Point, [Point; 2])> {
        let feet: Vec<Point> =
            self.atoms[category.atoms.clone()].iter().map(|atom| point(atom.centre().x, atom.bottom)).collect();
        if self.shows_unfolding { connectives(category, &feet) } else { Vec::new() }
    }

    /// All of it, to be shrunk where there is less room. The `excluded` atoms' categories are faint.
    pub fn draw_whole(&self, net: &Net, excluded: &[u32]) -> String {
        let mut svg = Svg::around(self.bounds, &label(net));
        self.draw_links(&mut svg, net, &Growth::default(), self.bounds, point(0.0, 0.0), true);
        self.draw_categories(&mut svg, net, excluded, self.bounds, point(0.0, 0.0));
        svg.finish()
    }

    pub fn draw(&self, net: &Net, growth: &Growth, camera_mode: CameraMode, size: Size) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let focus = Rect { bottom: self.bounds.bottom, ..self.atoms[0] };
        // From close by, a net with links too high for the screen is just upright lines.
        let camera_mode = camera_mode.closer_if(fit_scale < READABLE_SCALE && self.bounds.height() < size.height);
        let camera = Camera::from_start(camera_mode, self.bounds, focus, 0.85, size);
        let viewport = Viewport { bounds: self.bounds, camera, size };
        let mut svg = viewport.begin("net", &label(net));
        let shift = point(-camera.x, -camera.y);
        self.draw_links(&mut svg, net, growth, viewport.near(), shift, viewport.is_legible());
        if viewport.is_legible() {
            self.draw_categories(&mut svg, net, &[], viewport.near(), shift);
        }
        viewport.finish(svg, viewport.hint(&format!("The net has {}.", plural(self.atoms.len(), "atom", "atoms"))))
    }

    fn draw_links(&self, svg: &mut Svg, net: &Net, growth: &Growth, view: Rect, shift: Point, is_legible: bool) {
        let index = |number: u32| net.frame.atoms.partition_point(|atom| atom.number < number);
        let is_in_view = |left: f64, right: f64| left <= view.right && view.left <= right;
        let is_made = |link: &AxiomLink| link.entry.is_none_or(|entry| !growth.to_come.contains(&entry));
        for (link, level) in net.links.iter().zip(&self.levels).filter(|(link, _)| is_made(link)) {
            let role = growth.roles.iter().find(|own| Some(own.1) == link.entry).map(|own| own.0);
            let link = &AxiomLink { role: role.or(link.role), ..*link };
            let (from, to) = (index(link.ends.0), index(link.ends.1));
            let left = self.atoms[from].centre().x;
            let right = self.atoms[to].centre().x;
            let height = *level as f64 * LINK_LEVEL + 6.0;
            if is_in_view(left, right) && (-height >= view.top || is_in_view(left, left) || is_in_view(right, right)) {
                let signs = (net.frame.atoms[from].is_positive, net.frame.atoms[to].is_positive);
                draw_link(
                    svg,
                    link,
                    (left + shift.x, right + shift.x),
                    shift.y - 2.0,
                    height,
                    (signs.0 != signs.1 && is_legible).then_some(signs.0),
                );
            }
        }
    }

    fn draw_categories(&self, svg: &mut Svg, net: &Net, excluded: &[u32], view: Rect, shift: Point) {
        for (index, category) in net.frame.categories.iter().enumerate() {
            let row = self.atoms[category.atoms.start].union(self.atoms[category.atoms.end - 1]);
            if row.left - 200.0 <= view.right && view.left <= row.right + 200.0 {
                let state =
                    if excluded.contains(&net.frame.atoms[category.atoms.start].number) { " excluded" } else { "" };
                svg.open(format_args!(r#"class="unfolded{state}" data-line="{}""#, category.line.unwrap_or(0)));
                self.draw_category(svg, net, index, row, shift);
                svg.close();
            }
        }
    }

    fn draw_category(&self, svg: &mut Svg, net: &Net, index: usize, row: Rect, shift: Point) {
        let category = &net.frame.categories[index];
        let moved = |at: Point| point(at.x + shift.x, at.y + shift.y);
        let connectives = self.connectives(category);
        for ((at, parts), connective) in connectives.iter().zip(&category.connectives) {
            let line =
                |part: &Point| format!("M{}V{:.1}L{}", moved(*part), moved(*at).y - JOINT_LEVEL + 9.0, moved(*at));
            svg.path("branch", parts.iter().map(line).collect::<String>());
            svg.circle("joint", moved(*at), 10.0);
            svg.text(
                "slash",
                moved(*at),
                13.0,
                &format!("{}{}", connective.slash, if connective.is_positive { '⁺' } else { '⁻' }),
            );
        }
        for atom in category.atoms.clone() {
            match self.style {
                Style::Roomy => draw_atom(svg, &net.frame.atoms[atom], self.atoms[atom].moved(shift), ATOM_FONT),
                _ => draw_narrow_atom(svg, &net.frame.atoms[atom], self.atoms[atom].moved(shift), NARROW_FONT),
            }
        }
        let middle = row.centre().x;
        let line = self.floor - 14.0;
        let stem = connectives.last().map_or(point(middle, row.bottom), |(at, _)| point(at.x, at.y + 10.0));
        let stem = if self.shows_unfolding { format!("M{}V{:.1}", moved(stem), line + shift.y) } else { String::new() };
        svg.path("branch", format_args!("{stem}M{}h{:.1}", moved(point(row.left, line)), row.width()));
        let fits = !category.caption.is_empty() && text_width(&category.text, FONT) <= row.width() + 2.0;
        if self.style == Style::Roomy || fits {
            svg.text("category", moved(point(middle, self.floor)), FONT, &category.text);
        }
        svg.text(
            if category.is_goal { "faint" } else { "headword" },
            moved(point(middle, self.floor + 22.0 + WORD_LINE * self.word_lines[index] as f64)),
            ATOM_FONT,
            word_of(category, self.style),
        );
    }
}

fn label(net: &Net) -> String {
    format!("{} over {}", plural(net.links.len(), "link", "links"), plural(net.frame.atoms.len(), "atom", "atoms"))
}

/// Just the links, as small as a chip.
pub fn thumbnail(links: &[AxiomLink], Span { start, end }: Span) -> String {
    let levels = levels(links);
    let width = 116.0;
    let highest = levels.iter().copied().fold(1, u32::max) as f64;
    let x_of = |atom: u32| (f64::from(atom - start) + 0.5) / f64::from(end - start) * width;
    let mut svg = Svg::around(Rect::new(0.0, -31.0, width, 32.0), &plural(links.len(), "link", "links"));
    for (link, &level) in links.iter().zip(&levels) {
        draw_link(
            &mut svg,
            link,
            (x_of(link.ends.0), x_of(link.ends.1)),
            0.0,
            level as f64 * (29.0 / highest).min(8.0),
            None,
        );
    }
    svg.finish()
}
