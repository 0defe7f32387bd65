//! Draws a sequent proof: each conclusion under a line, with its premises side by side above that.
//!
//! From a proof that is too wide for the screen, subproofs are taken out and named, as on a textbook's page.

use super::Screen;
use crate::base::text::plural;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::Tree;

const RULE_FONT: f64 = 12.0;
/// Right of a line, for its rule's name.
const RULE_ROOM: f64 = 24.0;
/// A proof that would be smaller than this opens at this scale, to be dragged.
const READABLE_SCALE: f64 = 0.6;

#[derive(Clone, Copy)]
struct Style {
    font: f64,
    level: f64,
    /// Between two premises, with room for a rule's name.
    gap: f64,
    max_width: f64,
}

/// A subproof as it is set. Lengths are from its left edge.
#[derive(Clone, Copy, Default)]
struct Block {
    width: f64,
    levels: usize,
    /// That of its conclusion.
    middle: f64,
    /// Its place in the block of the sequent below, or that of its name if it is taken out.
    left: f64,
    /// The number in that name.
    name: Option<usize>,
}

fn name(number: usize) -> String {
    format!("Π{number}")
}

pub struct SequentLayout {
    font: f64,
    /// Each sequent's text, and the line above it.
    texts: Vec<Rect>,
    lines: Vec<Rect>,
    /// Each subproof's name stands twice: in its place, and under its conclusion.
    names: Vec<(String, Rect)>,
    bounds: Rect,
}

struct Setter<'a> {
    tree: &'a Tree,
    style: Style,
    blocks: Vec<Block>,
}

impl Setter<'_> {
    fn text_width(&self, node: usize) -> f64 {
        text_width(&self.tree.nodes[node].label, self.style.font)
    }

    /// What stands over a line for this premise, and the width of its lowest text.
    fn as_premise(&self, node: usize) -> (Block, f64) {
        let block = self.blocks[node];
        let Some(number) = block.name else { return (block, self.text_width(node)) };
        let width = text_width(&name(number), self.style.font);
        (Block { width, levels: 1, middle: width / 2.0, ..block }, width)
    }

    /// Sets a sequent under its premises, whose blocks are known.
    fn set(&mut self, node: usize) {
        let premises = &self.tree.nodes[node].children;
        let own = self.text_width(node);
        let mut right = -self.style.gap;
        let mut levels = 0;
        let mut ends = None;
        for &premise in premises {
            let (block, text) = self.as_premise(premise);
            let left = right + self.style.gap;
            self.blocks[premise].left = left;
            right = left + block.width;
            levels = levels.max(block.levels);
            let middle = left + block.middle;
            ends = Some((ends.map_or(middle - text / 2.0, |(first, _)| first), middle + text / 2.0));
        }
        let middle = ends.map_or(0.0, |(first, last)| (first + last) / 2.0);
        let overhang = (own / 2.0 - middle).max(0.0);
        for &premise in premises {
            self.blocks[premise].left += overhang;
        }
        let width = overhang + right.max(middle + own / 2.0);
        self.blocks[node] = Block { width, levels: levels + 1, middle: middle + overhang, ..Block::default() };
    }

    /// From the axioms down. Returns the subproofs that were taken out, each before the one that uses it.
    fn set_all(&mut self) -> Vec<usize> {
        let mut named = Vec::new();
        for node in (0..self.tree.nodes.len()).rev() {
            self.set(node);
            while self.blocks[node].width > self.style.max_width.max(self.text_width(node) + 1.0) {
                let premises = self.tree.nodes[node].children.iter().copied();
                let candidates = premises.filter(|&own| self.blocks[own].name.is_none() && self.blocks[own].levels > 1);
                // The lowest takes the least height.
                let Some(premise) = candidates.min_by_key(|&own| self.blocks[own].levels) else { break };
                named.push(premise);
                self.blocks[premise].name = Some(named.len());
                self.set(node);
            }
        }
        named
    }
}

impl SequentLayout {
    pub fn new(tree: &Tree, screen: Screen) -> SequentLayout {
        let roomy = Style { font: 16.0, level: 34.0, gap: 44.0, max_width: f64::INFINITY };
        let font = screen.least_font;
        let tight = Style { font, level: font + 9.0, gap: RULE_ROOM + 6.0, ..roomy };
        let cut = Style { max_width: screen.size.inside_margins().width - RULE_ROOM, ..tight };
        let layouts = [roomy, tight, cut].into_iter().map(|style| SequentLayout::in_style(tree, style));
        screen.choose(tree.nodes.len(), layouts, |layout| (layout.bounds, layout.font))
    }

    fn in_style(tree: &Tree, style: Style) -> SequentLayout {
        let Style { font, level, .. } = style;
        let mut setter = Setter { tree, style, blocks: vec![Block::default(); tree.nodes.len()] };
        let named = setter.set_all();
        let blocks = &setter.blocks;

        // The left end of each block's lowest line. The named ones fill rows, and the main proof comes last.
        let mut corners = vec![point(0.0, 0.0); blocks.len()];
        let mut names = Vec::new();
        let mut rows: Vec<(Vec<usize>, f64)> = Vec::new();
        let label = |node: usize| blocks[node].name.map_or(String::new(), |number| format!("({})", name(number)));
        for node in named {
            let width = blocks[node].width + RULE_ROOM + style.gap;
            match rows.last_mut() {
                Some((row, filled)) if *filled + blocks[node].width <= style.max_width => {
                    corners[node].x = *filled;
                    *filled += width;
                    row.push(node);
                }
                _ => rows.push((vec![node], width)),
            }
        }
        let mut top = -(blocks[0].levels as f64) * level;
        for (row, _) in rows.iter().rev() {
            for &node in row {
                corners[node].y = top - level - 8.0;
                let middle = point(corners[node].x + blocks[node].middle, top - 12.0);
                names.push((label(node), Rect::around(middle, text_width(&label(node), font), level)));
            }
            top -= level + 8.0 + level * row.iter().map(|&node| blocks[node].levels).max().unwrap_or(0) as f64;
        }

        let mut texts = Vec::new();
        let mut lines = Vec::new();
        for (node, sequent) in tree.nodes.iter().enumerate() {
            let corner = corners[node];
            let text = Rect::around(point(corner.x + blocks[node].middle, corner.y), setter.text_width(node), level);
            let mut line = text;
            for &premise in &sequent.children {
                let (block, width) = setter.as_premise(premise);
                let place = point(corner.x + block.left, corner.y - level);
                let above = Rect::around(point(place.x + block.middle, place.y), width, level);
                line = Rect { top: text.top, ..line.union(above) };
                match block.name {
                    Some(number) => names.push((name(number), above)),
                    None => corners[premise] = place,
                }
            }
            texts.push(text);
            lines.push(line);
        }
        let all = lines.iter().copied().fold(lines[0], Rect::union);
        let bounds = Rect { right: all.right + RULE_ROOM, top: all.top - 10.0, ..all };
        SequentLayout { font, texts, lines, names, bounds }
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
            svg.text("sequent", camera.local(self.texts[node]).centre(), self.font, &tree.nodes[node].label);
            svg.text(
                "after name",
                point(line.right + 4.0, line.top),
                RULE_FONT,
                tree.nodes[node].rule.as_deref().unwrap_or_default(),
            );
        }
        for (name, rect) in self.names.iter().filter(|_| viewport.is_legible()) {
            svg.text("subproof", camera.local(*rect).centre(), self.font, name);
        }
        viewport.finish(svg, viewport.hint(&format!("The proof has {steps}.")))
    }
}
