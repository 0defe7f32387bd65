//! Draws the packed forest: entries as chips, under each its alternatives as numbered dots, and from those the arcs.

use std::fmt::Write;

use super::Screen;
use crate::base::deduce::EntryId;
use crate::base::text::{grouped, plural};
use crate::output::draw::chip::{COMPACT, ChipStyle, Emphasis, ROOMY, text_width};
use crate::output::draw::layout::geometry::{Point, Rect, point};
use crate::output::draw::layout::layers::{Layers, Vertex, arrange};
use crate::output::draw::layout::route::smooth;
use crate::output::draw::svg::Svg;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::{ForestNode, ForestView};

const DOT_PITCH: f64 = 27.0;
const DOT_RADIUS: f64 = 11.0;
/// Below this scale the entries have less than 12 pixels, and the dots are hard to hit.
const CLICKABLE_SCALE: f64 = 0.85;
const SMALL_FONT: f64 = 12.0;
/// From a chip's lower edge to the middle of its dots.
const DOT_DROP: f64 = 20.0;

#[derive(Clone, Copy)]
struct Style {
    chip: ChipStyle,
    /// From a layer's dots to the next layer.
    arc_drop: f64,
    /// The same from the chips of a layer that has no dots.
    plain_drop: f64,
    /// Whether a chip stands in the middle of its room, though its span is wider than its count.
    is_centred: bool,
}

/// From the roomiest to the tightest.
const STYLES: [Style; 5] = [
    Style { chip: ROOMY, arc_drop: 44.0, plain_drop: DOT_DROP + 44.0, is_centred: true },
    Style { chip: COMPACT, arc_drop: 44.0, plain_drop: 36.0, is_centred: true },
    Style { chip: COMPACT, arc_drop: 34.0, plain_drop: 24.0, is_centred: true },
    Style { chip: COMPACT, arc_drop: 44.0, plain_drop: 36.0, is_centred: false },
    Style { chip: COMPACT, arc_drop: 34.0, plain_drop: 24.0, is_centred: false },
];

impl Style {
    /// The room left and right of a chip.
    fn margins(self, node: &ForestNode) -> (f64, f64) {
        let span = text_width(&node.chip.span.to_string(), SMALL_FONT) + 5.0;
        let count = short_count(node).map_or(0.0, |count| text_width(&count, SMALL_FONT + 1.0) + 5.0);
        if self.is_centred { (span.max(count), span.max(count)) } else { (span, count + 4.0) }
    }
}

/// The room of one layer: its chips from `top`, and the arcs that leave it from `bottom`.
#[derive(Clone, Copy)]
struct Band {
    top: f64,
    bottom: f64,
}

pub struct ForestLayout {
    pub view: ForestView,
    style: Style,
    layers: Layers,
    bands: Vec<Band>,
    rects: Vec<Rect>,
    bounds: Rect,
}

/// A count short enough to stand beside a chip. 1 goes without saying.
fn short_count(node: &ForestNode) -> Option<String> {
    match node.count.as_deref()? {
        "1" => None,
        "infinite" => Some("×∞".into()),
        digits if digits.len() <= 6 => Some(format!("×{}", grouped(digits))),
        digits => Some(format!("×{}.{}e{}", &digits[..1], &digits[1..2], digits.len() - 1)),
    }
}

/// The places in the row under a chip. "+ 7" for further alternatives, or for a closed node, is the last.
fn dots(node: &ForestNode) -> usize {
    if node.alternatives == 1 && !node.branches.is_empty() {
        0
    } else {
        node.branches.len() + usize::from(node.branches.len() < node.alternatives)
    }
}

impl ForestLayout {
    pub fn new(view: &ForestView, screen: Screen) -> ForestLayout {
        let layouts = STYLES.into_iter().map(|style| ForestLayout::in_style(view.clone(), style));
        screen.choose(view.nodes.len(), layouts, |layout| (layout.bounds, layout.style.chip.small_font))
    }

    fn in_style(view: ForestView, style: Style) -> ForestLayout {
        let vertex = |node: &ForestNode| {
            let (left, right) = style.margins(node);
            let row_of_dots =
                dots(node) as f64 * DOT_PITCH + 10.0 + if dots(node) > 1 { (left - right).abs() } else { 0.0 };
            Vertex {
                width: (left + style.chip.width(&node.chip) + right - 16.0).max(row_of_dots),
                order: node.chip.span.start + node.chip.span.end,
                targets: node.branches.iter().flat_map(|branch| branch.members.clone()).collect(),
            }
        };
        let vertices: Vec<Vertex> = view.nodes.iter().map(vertex).collect();
        let layers = arrange(&vertices);
        let height = view.nodes.iter().map(|node| style.chip.height_of(&node.chip)).fold(0.0, f64::max);

        let mut has_dots = vec![false; layers.places.iter().map(|&(layer, _)| layer + 1).max().unwrap_or(0)];
        for (node, &(layer, _)) in view.nodes.iter().zip(&layers.places) {
            has_dots[layer] |= dots(node) > 0;
        }
        let mut bands = Vec::new();
        let mut top = 0.0;
        for has_dots in has_dots {
            let drop = if has_dots { DOT_DROP + style.arc_drop } else { style.plain_drop };
            bands.push(Band { top, bottom: top + height + (drop - style.arc_drop).max(0.0) });
            top += height + drop;
        }

        let rect = |(node, &(layer, x)): (&ForestNode, &(usize, f64))| {
            let width = style.chip.width(&node.chip);
            let (left, right) = style.margins(node);
            Rect::new(x + (left - right - width) / 2.0, bands[layer].top, width, style.chip.height_of(&node.chip))
        };
        let rects: Vec<Rect> = view.nodes.iter().zip(&layers.places).map(rect).collect();
        let room = |(vertex, &(layer, x)): (usize, &(usize, f64))| {
            let width = vertices.get(vertex).map_or(0.0, |vertex| vertex.width + 16.0);
            let Band { top, bottom } = bands[layer];
            Rect::new(x - width / 2.0, top - 8.0, width, bottom - top + DOT_DROP)
        };
        let bounds = layers.places.iter().enumerate().map(room).fold(rects[0], Rect::union);
        ForestLayout { view, style, layers, bands, rects, bounds }
    }

    pub fn is_legible_on(&self, screen: Screen) -> bool {
        screen.shows_whole(self.bounds, self.style.chip.small_font)
    }

    pub fn draw(&self, selected: Option<EntryId>, camera_mode: CameraMode, size: Size) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let camera_mode = camera_mode.closer_if(fit_scale < CLICKABLE_SCALE);
        let is_selected = |node: &ForestNode| node.chip.entry == selected;
        let focus = self.rects[self.view.nodes.iter().position(is_selected).unwrap_or(0)];
        let focus = focus.grown(DOT_DROP + self.style.arc_drop);
        let camera = Camera::in_mode(camera_mode, self.bounds, focus.grown(DOT_DROP), focus.grown(110.0), size);
        let viewport = Viewport { bounds: self.bounds, camera, size };
        let view = viewport.view().grown(200.0);

        let entries = plural(self.view.nodes.len(), "entry", "entries");
        let mut svg = viewport.begin("forest", &format!("The packed forest, with {entries} open"));
        for (class, is_taken) in [("branch", false), ("branch taken", true)] {
            svg.path(class, self.arcs(is_taken, camera));
        }
        for (index, node) in self.view.nodes.iter().enumerate().filter(|&(index, _)| self.rects[index].overlaps(view)) {
            draw_node(&mut svg, self.style.chip, node, camera.local(self.rects[index]), is_selected(node));
        }
        let caption = self
            .view
            .is_full
            .then(|| format!("No more than {entries} are drawn. Close levels, and open single entries."));
        viewport.finish(svg, caption.or(viewport.drag_hint()))
    }

    /// The path data of the arcs that the shown derivation takes, or of the others.
    fn arcs(&self, is_taken: bool, camera: Camera) -> String {
        let mut data = String::new();
        for (index, node) in self.view.nodes.iter().enumerate() {
            let branches = node.branches.iter().enumerate().filter(|(_, branch)| branch.is_taken == is_taken);
            for (place, &member) in branches.flat_map(|(place, branch)| branch.members.iter().map(move |m| (place, m)))
            {
                let mut at = dot_at(node, camera.local(self.rects[index]), place);
                let end = camera.local(self.rects[member]);
                let from = self.layers.places[index].0;
                let to = self.layers.places[member].0;
                let _ = write!(data, "M{at}");
                if to <= from {
                    // A cycle leads back up: under the dots, and round their nearer end.
                    let own = camera.local(self.rects[index]);
                    let side = if at.x < own.centre().x { -1.0 } else { 1.0 };
                    let half_row = (dots(node) as f64 * DOT_PITCH).max(own.width()) / 2.0;
                    let x = own.centre().x + side * (half_row + 8.0);
                    let low = at.y + DOT_DROP;
                    let arrival = point(end.centre().x + side * end.width() / 2.0, end.bottom - 3.0);
                    data += &smooth(&[at, point(at.x, low), point(x, low), point(x, arrival.y), arrival], 5.0);
                }
                for layer in from + 1..=to {
                    let x = self
                        .layers
                        .passages
                        .get(&(member, layer))
                        .map_or(end.centre().x, |&p| self.layers.places[p].1 - camera.x);
                    let next = point(x, self.bands[layer].top - camera.y);
                    let drop = self.bands[layer].top - self.bands[layer - 1].bottom;
                    // Arcs leave downwards, so that those of one dot do not run behind the next.
                    let leave = point(at.x, at.y + if layer == from + 1 && dots(node) > 0 { 0.9 } else { 0.5 } * drop);
                    let _ = write!(data, "C{leave} {} {next}", point(x, next.y - 0.55 * drop));
                    at = point(x, self.bands[layer].bottom - camera.y);
                    if layer < to {
                        let _ = write!(data, "L{at}");
                    }
                }
            }
        }
        data
    }
}

/// The middle of a dot. An only alternative has none, and its arcs leave from the chip.
fn dot_at(node: &ForestNode, rect: Rect, place: usize) -> Point {
    match dots(node) {
        0 => point(rect.centre().x, rect.bottom),
        dots => point(rect.centre().x + (place as f64 - (dots - 1) as f64 / 2.0) * DOT_PITCH, rect.bottom + DOT_DROP),
    }
}

fn draw_node(svg: &mut Svg, style: ChipStyle, node: &ForestNode, rect: Rect, is_selected: bool) {
    let entry = node.chip.entry.map_or(0, |entry| entry.0);
    svg.open(format_args!(r#"class="{}""#, if node.is_taken { "node taken" } else { "node" }));
    for place in 0..dots(node) {
        let at = dot_at(node, rect, place);
        let branch = node.branches.get(place);
        let taken = if branch.is_some_and(|branch| branch.is_taken) { " taken" } else { "" };
        svg.path(&format!("branch{taken}"), format_args!("M{}L{at}", point(rect.centre().x, rect.bottom)));
        let (text, tip) = match branch {
            Some(branch) => {
                svg.open(format_args!(r#"class="alternative{taken}" data-choose="{}""#, branch.step));
                (
                    branch.number.to_string(),
                    format!("Alternative {} of {}. Click to take it.", branch.number, node.alternatives),
                )
            }
            None if place == 0 => {
                svg.open(format_args!(r#"class="alternative closed" data-open="{entry}""#));
                ("+".into(), format!("Open its {}", plural(node.alternatives, "alternative", "alternatives")))
            }
            None => {
                svg.open(format_args!(r#"class="alternative closed" data-entry="{entry}""#));
                ("…".into(), format!("List all {} alternatives", grouped(node.alternatives)))
            }
        };
        svg.title(&tip);
        svg.circle("disc", at, DOT_RADIUS);
        svg.text("number", at, (30.0 / text.chars().count() as f64).min(13.0), &text);
        if branch.is_some_and(|branch| branch.is_best) {
            svg.circle("best", at, DOT_RADIUS + 1.5);
        }
        svg.close();
    }
    style.draw(svg, &node.chip, rect, Emphasis { is_selected, ..Emphasis::default() });
    let y = rect.centre().y;
    svg.text("before", point(rect.left - 5.0, y), SMALL_FONT, &node.chip.span.to_string());
    if let Some(count) = short_count(node) {
        svg.text("count", point(rect.right + 5.0, y), SMALL_FONT + 1.0, &count);
    }
    svg.close();
}
