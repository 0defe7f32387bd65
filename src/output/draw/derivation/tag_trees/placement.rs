//! Where the nodes of a derived tree or a derivation tree stand.

use super::{FONT, HEIGHT, LEVEL};
use crate::base::text::clip;
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::layout::tidy_tree;
use crate::view::{NodeKind, Tree};

const GAP: f64 = 14.0;
/// A longer sentence is not written out under its tree.
const MAX_WORDS_IN_YIELD: usize = 40;

/// A tidy tree, with its root's middle at the origin.
pub struct Plan {
    /// Each node's number in the derived tree or among the grafts, and its parent here.
    pub nodes: Vec<(usize, Option<usize>)>,
    pub frames: Vec<Rect>,
    pub bounds: Rect,
}

impl Plan {
    pub fn new(nodes: Vec<(usize, Option<usize>)>, level: f64, width: impl Fn(usize) -> f64) -> Plan {
        let mut children = vec![Vec::new(); nodes.len()];
        nodes
            .iter()
            .enumerate()
            .for_each(|(own, (_, parent))| parent.iter().for_each(|&parent| children[parent].push(own)));
        let children: Vec<&[usize]> = children.iter().map(Vec::as_slice).collect();
        let extents: Vec<_> = nodes.iter().map(|&(node, _)| (width(node) / 2.0, width(node) / 2.0)).collect();
        let (xs, depths) = (tidy_tree::place(&children, &extents, GAP, |_| None, |_| 0), tidy_tree::depths(&children));
        let frames: Vec<Rect> = (0..nodes.len())
            .map(|own| Rect::around(point(xs[own], depths[own] as f64 * level), 2.0 * extents[own].0, HEIGHT))
            .collect();
        Plan { bounds: frames.iter().copied().fold(frames[0], Rect::union), nodes, frames }
    }

    pub fn derived(tree: &Tree, last: usize) -> Plan {
        // A node keeps room for a mark, so that its width is the same all through a replay.
        let mark = |node: usize| if tree.nodes[node].kind == NodeKind::Inner { 26.0 } else { 6.0 };
        Plan::new(tree.after_graft(last), LEVEL, |node| text_width(&clip(&tree.nodes[node].label), FONT) + mark(node))
    }

    pub fn index_of(&self, node: usize) -> Option<usize> {
        self.nodes.binary_search_by_key(&node, |own| own.0).ok()
    }

    pub fn frame_of(&self, node: usize) -> Option<Rect> {
        self.index_of(node).map(|own| self.frames[own])
    }

    /// The words at the leaves, each with its width, unless they are too many.
    pub fn words(&self, tree: &Tree) -> Vec<(usize, f64)> {
        let words = self.nodes.iter().map(|&(node, _)| node).filter(|&node| tree.nodes[node].kind == NodeKind::Word);
        let words = words.map(|node| (node, text_width(&clip(&tree.nodes[node].label), 20.0) + 12.0));
        words.take_while(|_| tree.nodes[0].span.width() as usize <= MAX_WORDS_IN_YIELD).collect()
    }
}
