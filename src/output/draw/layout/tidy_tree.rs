//! Places a tree's nodes from left to right: each subtree as close to its sibling as their outlines allow.

/// How far a subtree reaches to the left and right on each level, the deepest level first.
struct Contour {
    levels: Vec<(f64, f64)>,
    /// Added to every figure in `levels`, so that moving a deep subtree costs nothing.
    offset: f64,
}

impl Contour {
    /// Sets `right` beside this one. Returns the outline of both, and how far `right` had to move.
    fn beside(mut self, mut right: Contour, gap: f64) -> (Contour, f64) {
        let shared = self.levels.iter().rev().zip(right.levels.iter().rev());
        let overlap = shared.map(|(own, other)| own.1 + self.offset - other.0 - right.offset).fold(f64::MIN, f64::max);
        right.offset += overlap + gap;
        if self.levels.len() < right.levels.len() {
            std::mem::swap(&mut self, &mut right);
        }
        let shift = right.offset - self.offset;
        for (own, other) in self.levels.iter_mut().rev().zip(right.levels.iter().rev()) {
            *own = (own.0.min(other.0 + shift), own.1.max(other.1 + shift));
        }
        (self, overlap + gap)
    }
}

/// `children` has each node's, which come after it.
pub fn depths(children: &[&[usize]]) -> Vec<usize> {
    let mut depths = vec![0; children.len()];
    for (index, own) in children.iter().enumerate() {
        for &child in *own {
            depths[child] = depths[index] + 1;
        }
    }
    depths
}

/// The x of each node's middle, given how far each reaches to the left and right of that. A node stands straight above
/// its `heir`, if it has one. A leaf keeps `drop(leaf)` more levels free under it.
pub fn place(
    children: &[&[usize]],
    extents: &[(f64, f64)],
    gap: f64,
    heir: impl Fn(usize) -> Option<usize>,
    drop: impl Fn(usize) -> usize,
) -> Vec<f64> {
    let mut contours: Vec<Option<Contour>> = children.iter().map(|_| None).collect();
    // At first each x is relative to the parent's.
    let mut xs = vec![0.0; children.len()];
    for (index, &own) in children.iter().enumerate().rev() {
        let mut below: Option<Contour> = None;
        for &child in own {
            below = match (below, contours[child].take()) {
                (Some(left), Some(right)) => {
                    let both;
                    (both, xs[child]) = left.beside(right, gap);
                    Some(both)
                }
                (left, right) => left.or(right),
            };
        }
        let middle = heir(index).map_or(own.last().map_or(0.0, |&last| xs[last] / 2.0), |heir| xs[heir]);
        for &child in own {
            xs[child] -= middle;
        }
        let own_levels = if below.is_some() { 1 } else { 1 + drop(index) };
        let mut contour = below.unwrap_or(Contour { levels: Vec::new(), offset: 0.0 });
        contour.offset -= middle;
        let reach = (-extents[index].0 - contour.offset, extents[index].1 - contour.offset);
        contour.levels.extend(std::iter::repeat_n(reach, own_levels));
        contours[index] = Some(contour);
    }
    for (index, &own) in children.iter().enumerate() {
        for &child in own {
            xs[child] += xs[index];
        }
    }
    xs
}
