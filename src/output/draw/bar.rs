//! A span as a bar under the words.

use super::layout::geometry::{Rect, point};
use super::svg::Svg;

/// A bar between two xs, in the colour of the open group. A foot's gap is hollow, in the terminator's colour.
pub fn draw(svg: &mut Svg, (left, right): (f64, f64), gap: Option<(f64, f64)>, y: f64) {
    let between = |left: f64, right: f64, least: f64| {
        Rect::around(point((left + right) / 2.0, y), (right - left - 6.0).max(least), 5.0)
    };
    let Some((from, to)) = gap else { return svg.rect("line", between(left, right, 5.0), 2.5) };
    // An empty gap needs some room too.
    let half = ((to - from) / 2.0).max(7.0);
    let (from, to) = ((from + to) / 2.0 - half, (from + to) / 2.0 + half);
    for (left, right) in [(left, from + 2.0), (to - 2.0, right)].into_iter().filter(|(left, right)| right - left > 6.0)
    {
        svg.rect("line", between(left, right, 1.0), 2.5);
    }
    svg.rect("gap", between(from, to, 5.0).grown(1.0), 3.0);
}
