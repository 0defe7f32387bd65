//! Draws a derivation tree, with its spines and terminators.

use std::fmt::Write;
use std::rc::Rc;

use super::Screen;
use crate::base::text::plural;
use crate::output::draw::chip::{COMPACT, ChipStyle, Emphasis, ROOMY};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::layout::tidy_tree;
use crate::output::draw::matrix::Hanging;
use crate::output::draw::svg::Svg;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, LEGIBLE_SCALE, Size};
use crate::view::{CHIP_SYMBOLS, Growth, NodeKind, Role, Tree};

/// In a tree up to this size, the words stand in one line. In a larger one they would be too far from their parents.
const MAX_NODES_WITH_BASELINE: usize = 70;
/// With more terminators than this in view, only the selected node's is drawn.
const MAX_ARCS: usize = 24;
/// An overview with more branches than this draws only some of them.
const MAX_BRANCHES: usize = 20_000;
const MAX_BULGE: f64 = 80.0;
/// An arc past this many levels gets no room of its own.
const MAX_ARC_LEVELS: usize = 24;

#[derive(Clone, Copy)]
struct Style {
    is_compact: bool,
    /// From a node to its children, and to its neighbours.
    level: f64,
    gap: f64,
    /// The most stack symbols on a node.
    symbols: usize,
    has_baseline: bool,
    /// Whether a node's features take one line.
    is_brief: bool,
}

impl Style {
    const ROOMY: Style =
        Style { is_compact: false, level: 60.0, gap: 22.0, symbols: CHIP_SYMBOLS, has_baseline: true, is_brief: false };

    /// From the roomiest to the tightest. A rule's name needs room under its node.
    fn all(has_rules: bool, has_features: bool) -> impl Iterator<Item = Style> {
        let levels = [52.0, 44.0, 36.0, 31.0, 28.0].into_iter().filter(move |&level| level >= 44.0 || !has_rules);
        let compact = [(CHIP_SYMBOLS, true), (CHIP_SYMBOLS, false), (3, false)].into_iter().flat_map(
            move |(symbols, has_baseline)| {
                levels.clone().map(move |level| Style {
                    is_compact: true,
                    level,
                    gap: 8.0,
                    symbols,
                    has_baseline,
                    is_brief: false,
                })
            },
        );
        let brief = compact.clone().filter(move |_| has_features).map(|style| Style { is_brief: true, ..style });
        std::iter::once(Style::ROOMY).chain(compact).chain(brief)
    }

    fn chip(self) -> ChipStyle {
        if self.is_compact { COMPACT } else { ROOMY }
    }
}

pub struct TreeLayout {
    tree: Rc<Tree>,
    style: Style,
    rects: Vec<Rect>,
    matrices: Hanging,
    /// For each node, the y at which a branch to it ends. A word on the baseline drops further.
    tops: Vec<f64>,
    /// How far right of each node's middle the arc to its terminator swings.
    reaches: Vec<f64>,
    bounds: Rect,
}

impl TreeLayout {
    pub fn new(tree: &Rc<Tree>, screen: Screen) -> TreeLayout {
        let styles = Style::all(tree.nodes.iter().any(|node| node.rule.is_some()), tree.has_features());
        let layouts = styles.map(|style| TreeLayout::in_style(tree.clone(), style));
        screen.choose(tree.nodes.len(), layouts, |layout| (layout.bounds, layout.style.chip().small_font))
    }

    fn in_style(tree: Rc<Tree>, style: Style) -> TreeLayout {
        let children: Vec<&[usize]> = tree.nodes.iter().map(|node| &node.children[..]).collect();
        let depths = tidy_tree::depths(&children);
        let deepest = depths.iter().copied().max().unwrap_or(0);
        let drops = |index: usize| {
            tree.nodes[index].kind == NodeKind::Word
                && style.has_baseline
                && tree.nodes.len() <= MAX_NODES_WITH_BASELINE
        };
        let drop = |index: usize| if drops(index) { deepest - depths[index] } else { 0 };
        let matrices = Hanging::new((0..tree.nodes.len()).map(|node| tree.folded_features(node, style.is_brief)));
        let levels = matrices.levels(&depths, style.level);
        let chip_width = |index: usize| style.chip().width(&tree.chip(index, style.symbols));
        let chip_widths: Vec<f64> = (0..tree.nodes.len()).map(chip_width).collect();
        let widths: Vec<f64> =
            chip_widths.iter().enumerate().map(|(node, width)| width.max(matrices.size(node).width)).collect();
        let (reaches, lanes) = make_room_for_arcs(&tree, &widths, if style.is_compact { 0.5 } else { 1.0 });
        let extents: Vec<_> = widths.iter().zip(&lanes).map(|(width, &lane)| (width / 2.0, lane)).collect();
        let xs = tidy_tree::place(&children, &extents, style.gap, |node| tree.heir(node), drop);
        let rect =
            |i: usize| Rect::around(point(xs[i], levels[depths[i] + drop(i)]), chip_widths[i], style.chip().height);
        let rects: Vec<Rect> = (0..tree.nodes.len()).map(rect).collect();
        let mut bounds =
            rects.iter().enumerate().map(|(node, &rect)| matrices.around(node, rect)).fold(rects[0], Rect::union);
        let tops = depths.iter().map(|&depth| levels[depth] - style.chip().height / 2.0).collect();
        bounds.right = xs.iter().zip(&reaches).map(|(x, reach)| x + reach).fold(bounds.right, f64::max);
        TreeLayout { tree, style, rects, matrices, tops, reaches, bounds: bounds.grown(8.0) }
    }

    pub fn is_legible_on(&self, screen: Screen) -> bool {
        screen.shows_whole(self.bounds, self.style.chip().small_font)
    }

    pub fn draw(&self, selected: Option<usize>, growth: &Growth, camera_mode: CameraMode, size: Size) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let camera_mode = camera_mode.closer_if(fit_scale < LEGIBLE_SCALE);
        let focus = self.rects[selected
            .or(growth.roles.first().and_then(|own| own.2))
            .or(self.tree.near_miss.as_ref().map(|own| own.place))
            .unwrap_or(0)]
        .grown(self.style.level);
        let camera = Camera::in_mode(camera_mode, self.bounds, focus, focus, size);
        let viewport = Viewport { bounds: self.bounds, camera, size };
        let nodes = plural(self.tree.nodes.len(), "node", "nodes");
        let mut svg = viewport.begin(
            if self.style.is_compact { "tree compact" } else { "tree" },
            &format!("A derivation tree with {nodes}"),
        );
        let view = viewport.near();
        self.draw_branches(&mut svg, camera, view, growth);
        if viewport.is_legible() {
            let in_view: Vec<usize> = (0..self.rects.len())
                .filter(|&node| self.matrices.around(node, self.rects[node]).overlaps(view))
                .collect();
            let built: Vec<usize> = in_view.iter().copied().filter(|&node| !growth.is_later(node)).collect();
            self.draw_arcs(&mut svg, camera, &built, selected);
            let terminator = selected.and_then(|selected| self.tree.nodes[selected].terminator);
            for node in in_view {
                let role = (Some(node) == terminator).then_some(Role::Terminator).or(growth.role_of(node));
                let is_faint = growth.class(node) == "later";
                if is_faint {
                    svg.open(format_args!(r#"class="later""#));
                }
                let emphasis =
                    Emphasis { role, is_selected: Some(node) == selected, node: Some(node), is_short: false };
                let rect = camera.local(self.rects[node]);
                if let Some(class) = self.tree.clash_class(node) {
                    svg.rect(class, self.matrices.around(node, rect).grown(4.0), 8.0);
                }
                self.matrices.draw(&mut svg, node, rect, self.tree.clashing_features_at(node));
                self.style.chip().draw(&mut svg, &self.tree.chip(node, self.style.symbols), rect, emphasis);
                if let Some(rule) = &self.tree.nodes[node].rule {
                    let (drop, font) = if self.style.is_compact { (10.0, 13.0) } else { (14.0, 16.0) };
                    svg.text("name", point(rect.centre().x + 7.0, rect.bottom + drop), font, rule);
                }
                if is_faint {
                    svg.close();
                }
            }
        }
        viewport.finish(svg, viewport.hint(&format!("The tree has {nodes}.")))
    }

    fn draw_branches(&self, svg: &mut Svg, camera: Camera, view: Rect, growth: &Growth) {
        let all = self
            .tree
            .nodes
            .iter()
            .enumerate()
            .flat_map(|(parent, node)| node.children.iter().map(move |&c| (parent, c)));
        let in_view: Vec<_> =
            all.filter(|&(parent, child)| self.rects[parent].union(self.rects[child]).overlaps(view)).collect();
        let mut spines = String::new();
        let mut branches = String::new();
        let mut drops = String::new();
        let mut later = String::new();
        for &(parent, child) in in_view.iter().step_by(in_view.len() / MAX_BRANCHES + 1) {
            let above = camera.local(self.rects[parent]);
            let below = camera.local(self.rects[child]);
            let from = point(above.centre().x, camera.local(self.matrices.around(parent, self.rects[parent])).bottom);
            let to = point(below.centre().x, camera.local_point(point(0.0, self.tops[child])).y);
            let path = if growth.class(parent) == "later" {
                &mut later
            } else if self.tree.nodes[child].inherits {
                &mut spines
            } else {
                &mut branches
            };
            let _ = write!(path, "M{from}L{to}");
            if below.top > to.y + 1.0 {
                let _ = write!(drops, "M{to}V{:.1}", below.top);
            }
        }
        for (class, data) in
            [("branch later", later), ("branch drop", drops), ("branch", branches), ("branch spine", spines)]
        {
            if !data.is_empty() {
                svg.path(class, data);
            }
        }
    }

    fn draw_arcs(&self, svg: &mut Svg, camera: Camera, in_view: &[usize], selected: Option<usize>) {
        let arc = |node: usize| Some((node, self.tree.nodes[node].terminator?));
        let mut arcs: Vec<_> = in_view.iter().copied().filter(|&node| Some(node) != selected).filter_map(arc).collect();
        // Arcs that leave the view would only run side by side along its edge.
        arcs.retain(|(_, terminator)| in_view.binary_search(terminator).is_ok());
        if arcs.len() > MAX_ARCS {
            arcs.clear();
        }
        for (node, terminator) in arcs.into_iter().chain(selected.and_then(arc)) {
            let above = camera.local(self.rects[node]);
            let below = camera.local(self.rects[terminator]);
            let from = point(above.right, above.centre().y + 6.0);
            let tip = point(below.right, below.centre().y - 4.0);
            let reach = above.centre().x + self.reaches[node];
            let turn = ((tip.y - from.y) / 2.0).min(self.style.level - self.style.chip().height);
            let out = point(reach, from.y);
            let back = point(reach, tip.y);
            let further = if Some(node) == selected { "" } else { " further" };
            svg.open(format_args!(r#"class="arrow pointer{further}" data-from-node="{node}""#));
            let down = point(reach, from.y + turn);
            let last = point(tip.x + 8.0, tip.y);
            svg.path("line", format_args!("M{from}Q{out} {down}V{:.1}Q{back} {last}", tip.y - turn));
            svg.arrowhead(back, tip);
            svg.close();
        }
    }
}

/// For each node: how far right of the spine its own arc swings, and how far any arc at its level does. The layout
/// keeps other nodes out of that. Longer arcs swing wider, so that they nest.
fn make_room_for_arcs(tree: &Tree, widths: &[f64], bulge: f64) -> (Vec<f64>, Vec<f64>) {
    let mut reaches = vec![0.0; widths.len()];
    let mut lanes: Vec<f64> = widths.iter().map(|width| width / 2.0).collect();
    for (node, terminator) in tree.nodes.iter().enumerate().filter_map(|(index, node)| Some((index, node.terminator?)))
    {
        let spine = std::iter::successors(Some(node), |&upper| tree.heir(upper).filter(|_| upper != terminator));
        let passed: Vec<usize> = spine.take(MAX_ARC_LEVELS).collect();
        let widest = passed.iter().chain([&terminator]).map(|&passed| widths[passed] / 2.0).fold(0.0, f64::max);
        reaches[node] = widest + 14.0_f64.max(bulge * (8.0 + 9.0 * passed.len() as f64).min(MAX_BULGE));
        if passed.last() == Some(&terminator) {
            for &passed in &passed {
                lanes[passed] = lanes[passed].max(reaches[node]);
            }
        }
    }
    (reaches, lanes)
}
