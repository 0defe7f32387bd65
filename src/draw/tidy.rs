//! Places a tree's nodes from left to right: each subtree as close to its sibling as their outlines allow.

use crate::view::Tree;

const GAP: f64 = 22.0;

/// How far a subtree reaches to the left and right on each level, the deepest level first.
struct Outline {
    levels: Vec<(f64, f64)>,
    /// Added to every figure in `levels`, so that moving a deep subtree costs nothing.
    offset: f64,
}

impl Outline {
    /// Sets `right` beside this one. Returns the outline of both, and how far `right` had to move.
    fn beside(mut self, mut right: Outline) -> (Outline, f64) {
        let shared = self.levels.iter().rev().zip(right.levels.iter().rev());
        let overlap = shared.map(|(own, other)| own.1 + self.offset - other.0 - right.offset).fold(f64::MIN, f64::max);
        right.offset += overlap + GAP;
        if self.levels.len() < right.levels.len() {
            std::mem::swap(&mut self, &mut right);
        }
        let shift = right.offset - self.offset;
        for (own, other) in self.levels.iter_mut().rev().zip(right.levels.iter().rev()) {
            *own = (own.0.min(other.0 + shift), own.1.max(other.1 + shift));
        }
        (self, overlap + GAP)
    }
}

/// The x of each node's middle, given how far each reaches to the left and right of that. A leaf
/// keeps `drop(leaf)` more levels free under it. Spines come out straight.
pub fn place(tree: &Tree, extents: &[(f64, f64)], drop: impl Fn(usize) -> usize) -> Vec<f64> {
    let mut outlines: Vec<Option<Outline>> = tree.nodes.iter().map(|_| None).collect();
    // At first each x is relative to the parent's.
    let mut xs = vec![0.0; tree.nodes.len()];
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        let mut below: Option<Outline> = None;
        for &child in &node.children {
            below = match (below, outlines[child].take()) {
                (Some(left), Some(right)) => {
                    let both;
                    (both, xs[child]) = left.beside(right);
                    Some(both)
                }
                (left, right) => left.or(right),
            };
        }
        let middle = tree.heir(index).map_or(node.children.last().map_or(0.0, |&last| xs[last] / 2.0), |heir| xs[heir]);
        node.children.iter().for_each(|&child| xs[child] -= middle);
        let own_levels = if below.is_some() { 1 } else { 1 + drop(index) };
        let mut outline = below.unwrap_or(Outline { levels: Vec::new(), offset: 0.0 });
        outline.offset -= middle;
        let own = (-extents[index].0 - outline.offset, extents[index].1 - outline.offset);
        outline.levels.extend(std::iter::repeat_n(own, own_levels));
        outlines[index] = Some(outline);
    }
    for (index, node) in tree.nodes.iter().enumerate() {
        node.children.iter().for_each(|&child| xs[child] += xs[index]);
    }
    xs
}
