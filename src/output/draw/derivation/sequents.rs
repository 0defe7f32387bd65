//! Draws a sequent proof: each conclusion under a line, with its premises side by side above that.

use crate::base::text::plural;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::layout::tidy_tree;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::Tree;

const FONT: f64 = 16.0;
const RULE_FONT: f64 = 12.0;
const LEVEL: f64 = 34.0;
/// Between two premises, with room for a rule's name.
const GAP: f64 = 44.0;
/// A proof that would be smaller than this opens at this scale, to be dragged.
const READABLE_SCALE: f64 = 0.6;

pub struct SequentLayout {
    /// Each sequent's text, and the line above it.
    texts: Vec<Rect>,
    lines: Vec<Rect>,
    bounds: Rect,
}

impl SequentLayout {
    pub fn new(tree: &Tree) -> SequentLayout {
        let children: Vec<&[usize]> = tree.nodes.iter().map(|node| &node.children[..]).collect();
        let depths = tidy_tree::depths(&children);
        // From the axioms down: each subproof's width, and its conclusion's middle within that.
        let widths: Vec<f64> = tree.nodes.iter().map(|node| text_width(&node.label, FONT)).collect();
        let mut blocks = widths.clone();
        let mut middles = Vec::from_iter(widths.iter().map(|width| width / 2.0));
        let mut lefts = vec![0.0; widths.len()];
        for (node, premises) in children.iter().enumerate().rev().filter(|(_, premises)| !premises.is_empty()) {
            let right = premises.iter().fold(-GAP, |edge, &premise| {
                lefts[premise] = edge + GAP;
                lefts[premise] + blocks[premise]
            });
            let (first, last) = (premises[0], premises[premises.len() - 1]);
            let middle =
                (middles[first] - widths[first] / 2.0 + lefts[last] + middles[last] + widths[last] / 2.0) / 2.0;
            let overhang = (widths[node] / 2.0 - middle).max(0.0);
            for &premise in *premises {
                lefts[premise] += overhang;
            }
            middles[node] = middle + overhang;
            blocks[node] = overhang + right.max(middle + widths[node] / 2.0);
        }
        for (node, premises) in children.iter().enumerate() {
            for &premise in *premises {
                lefts[premise] += lefts[node];
            }
        }
        let text = |node: usize| {
            Rect::around(point(lefts[node] + middles[node], -(depths[node] as f64) * LEVEL), widths[node], LEVEL)
        };
        let texts: Vec<Rect> = (0..widths.len()).map(text).collect();
        let line = |node: usize| {
            let Rect { left, right, .. } =
                children[node].iter().map(|&premise| texts[premise]).fold(texts[node], Rect::union);
            Rect { left, right, ..texts[node] }
        };
        let lines: Vec<Rect> = (0..widths.len()).map(line).collect();
        let all = lines.iter().copied().fold(lines[0], Rect::union);
        SequentLayout { texts, lines, bounds: Rect { right: all.right + 24.0, top: all.top - 10.0, ..all } }
    }

    pub fn draw(&self, tree: &Tree, camera_mode: CameraMode, size: Size) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let focus = self.texts[0];
        let camera =
            Camera::from_start(camera_mode.closer_if(fit_scale < READABLE_SCALE), self.bounds, focus, 0.8, size);
        let viewport = Viewport { bounds: self.bounds, camera, size };
        let steps = plural(tree.nodes.len(), "step", "steps");
        let mut svg = viewport.begin("sequents", &format!("A sequent proof in {steps}"));
        let in_view = || (0..self.lines.len()).filter(|&node| self.lines[node].overlaps(viewport.near()));
        let rule =
            |node: usize| format!("M{}h{:.1}", camera.local(self.lines[node]).corners()[0], self.lines[node].width());
        svg.path("rule", in_view().map(rule).collect::<String>());
        for node in in_view().filter(|_| viewport.is_legible()) {
            let line = camera.local(self.lines[node]);
            svg.text("sequent", camera.local(self.texts[node]).centre(), FONT, &tree.nodes[node].label);
            svg.text(
                "after name",
                point(line.right + 4.0, line.top),
                RULE_FONT,
                tree.nodes[node].rule.as_deref().unwrap_or_default(),
            );
        }
        viewport.finish(svg, viewport.hint(&format!("The proof has {steps}.")))
    }
}
