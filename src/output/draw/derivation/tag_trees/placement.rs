//! Where the nodes of a derived tree or a derivation tree stand.

use super::Style;
use crate::base::text::clip;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::layout::tidy_tree;
use crate::output::draw::matrix::Hanging;
use crate::view::{NodeKind, Tree};

/// A longer sentence is not written out under its tree.
const MAX_WORDS_IN_YIELD: usize = 40;

/// A tidy tree, with its root's middle at the origin.
pub struct Placement {
    /// Each node's number in the derived tree or among the tree instances, and its parent here.
    pub nodes: Vec<(usize, Option<usize>)>,
    pub rects: Vec<Rect>,
    pub(in crate::output::draw) matrices: Hanging,
    pub bounds: Rect,
}

impl Placement {
    pub(super) fn new(
        nodes: Vec<(usize, Option<usize>)>,
        matrices: Hanging,
        level: f64,
        style: Style,
        width: impl Fn(usize) -> f64,
    ) -> Placement {
        let mut children = vec![Vec::new(); nodes.len()];
        for (own, (_, parent)) in nodes.iter().enumerate() {
            if let Some(parent) = *parent {
                children[parent].push(own);
            }
        }
        let children: Vec<&[usize]> = children.iter().map(Vec::as_slice).collect();
        let half = |own: usize| width(nodes[own].0).max(matrices.size(own).width) / 2.0;
        let extents: Vec<_> = (0..nodes.len()).map(|own| (half(own), half(own))).collect();
        let xs = tidy_tree::place(&children, &extents, style.gap, |_| None, |_| 0);
        let depths = tidy_tree::depths(&children);
        let levels = matrices.levels(&depths, level);
        let rects: Vec<Rect> = (0..nodes.len())
            .map(|own| Rect::around(point(xs[own], levels[depths[own]]), width(nodes[own].0), style.height))
            .collect();
        let bounds =
            rects.iter().enumerate().map(|(own, &rect)| matrices.around(own, rect)).fold(rects[0], Rect::union);
        Placement { bounds, nodes, rects, matrices }
    }

    /// Each node on a line of its own, to the right of its parent by its `indent`.
    pub fn outline(
        nodes: Vec<(usize, Option<usize>)>,
        style: Style,
        width: impl Fn(usize) -> f64,
        indent: impl Fn(usize) -> f64,
    ) -> Placement {
        let mut rects: Vec<Rect> = Vec::new();
        for (line, &(node, parent)) in nodes.iter().enumerate() {
            let left = parent.map_or(-75.0, |parent| rects[parent].left + 26.0 + indent(node));
            rects.push(Rect::new(
                left,
                line as f64 * style.derivation_level - style.height / 2.0,
                width(node),
                style.height,
            ));
        }
        Placement {
            bounds: rects.iter().copied().fold(rects[0], Rect::union),
            nodes,
            rects,
            matrices: Hanging::default(),
        }
    }

    pub fn derived(tree: &Tree, last: usize, style: Style) -> Placement {
        // A node keeps room for a mark, so that its width is the same all through a replay.
        let mark = |node: usize| if tree.nodes[node].kind == NodeKind::Inner { style.padding } else { 6.0 };
        let nodes = tree.after_instance(last);
        // Values are final only once every tree is in.
        let is_whole = last + 1 >= tree.instances.len();
        let matrices = Hanging::new(
            nodes.iter().filter(|_| is_whole).map(|&(node, _)| tree.folded_features(node, style.is_brief)),
        );
        Placement::new(nodes, matrices, style.level, style, |node| {
            text_width(&clip(&tree.nodes[node].label), style.font) + mark(node)
        })
    }

    pub fn index_of(&self, node: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&node, |own| own.0).ok()
    }

    pub fn rect_of(&self, node: usize) -> Option<Rect> {
        self.index_of(node).map(|own| self.rects[own])
    }

    /// The words at the leaves, each with its width, unless they are too many.
    pub fn words(&self, tree: &Tree, style: Style) -> Vec<(usize, f64)> {
        let words = self.nodes.iter().map(|&(node, _)| node).filter(|&node| tree.nodes[node].kind == NodeKind::Word);
        let words = words.map(|node| {
            (node, text_width(&clip(&tree.nodes[node].label), style.yield_font()) + 0.6 * style.yield_font())
        });
        words.take_while(|_| tree.nodes[0].span.width() as usize <= MAX_WORDS_IN_YIELD).collect()
    }
}
