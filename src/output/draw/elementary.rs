//! Draws an elementary tree: on its own, or with an entry's dot and its bars under the words.

use std::fmt::Write;

use super::chip::text_width;
use super::layout::geometry::{Rect, point};
use super::layout::tidy_tree;
use super::matrix::Hanging;
use super::svg::Svg;
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::view::{Corner, DottedTree, Matrix, PictureNode, TreePicture};

const FONT: f64 = 15.0;
const SMALL_FONT: f64 = 10.0;
const LEVEL: f64 = 31.0;
const GAP: f64 = 9.0;
/// From the lowest node to the words.
const WORD_DROP: f64 = 34.0;

struct Layout {
    /// Where each node's text is. Its constraint follows it.
    rects: Vec<Rect>,
    matrices: Hanging,
    /// `None` if the tree is too large to draw.
    bounds: Option<Rect>,
}

/// A site's one structure, or a row each for the top and the bottom.
fn matrix_of(node: &PictureNode) -> Option<Matrix> {
    match &node.features[..] {
        [] => None,
        [(name, only)] if name.is_empty() => Some(only.clone()),
        halves => Some(Matrix { rows: halves.into(), ..Matrix::default() }),
    }
}

fn lay_out(tree: &TreePicture) -> Layout {
    let matrices = Hanging::new(tree.nodes.iter().map(matrix_of));
    let width = |node: usize| text_width(&tree.nodes[node].text, FONT) + 4.0;
    let after = |node: usize| text_width(&tree.nodes[node].constraint, SMALL_FONT);
    let extent = |node: usize| {
        let least = matrices.size(node).width / 2.0;
        (least.max(width(node) / 2.0), least.max(width(node) / 2.0 + after(node)))
    };
    let extents: Vec<_> = (0..tree.nodes.len()).map(extent).collect();
    let children: Vec<&[usize]> = tree.nodes.iter().map(|node| &node.children[..]).collect();
    let xs = tidy_tree::place(&children, &extents, GAP, |_| None, |_| 0);
    let depths = tidy_tree::depths(&children);
    let levels = matrices.levels(&depths, LEVEL);
    let rects: Vec<Rect> = (0..xs.len())
        .map(|node| Rect::around(point(xs[node], levels[depths[node]]), width(node), FONT + 3.0))
        .collect();
    let whole = |(node, &rect): (usize, &Rect)| {
        matrices.around(node, rect).union(Rect { right: rect.right + after(node), ..rect })
    };
    let bounds = rects.iter().enumerate().map(whole).reduce(Rect::union);
    Layout { rects, matrices, bounds }
}

fn draw_tree(
    svg: &mut Svg,
    tree: &TreePicture,
    Layout { rects, matrices, .. }: &Layout,
    is_faint: impl Fn(usize) -> bool,
) {
    let mut branches: [String; 4] = Default::default();
    for (index, (node, &above)) in tree.nodes.iter().zip(rects).enumerate() {
        for &child in &node.children {
            let from = point(above.centre().x, matrices.around(index, above).bottom);
            let to = point(rects[child].centre().x, rects[child].top);
            let _ = write!(
                branches[2 * usize::from(is_faint(child)) + usize::from(tree.nodes[child].is_on_spine)],
                "M{from}L{to}"
            );
        }
    }
    for (class, data) in ["twig", "twig spine", "twig faint", "twig spine faint"]
        .into_iter()
        .zip(branches)
        .filter(|(_, data)| !data.is_empty())
    {
        svg.path(class, data);
    }
    for (index, (node, rect)) in tree.nodes.iter().zip(rects).enumerate() {
        let word = if node.is_word { " leaf" } else { "" };
        let faint = if is_faint(index) { " faint" } else { "" };
        svg.open(format_args!(r#"class="knot{word}{faint}" data-knot="{}""#, tree.first_node as usize + index));
        svg.rect("ring", rect.grown(2.0), 5.0);
        svg.text("text", rect.centre(), FONT, &node.text);
        if !node.constraint.is_empty() {
            svg.text("after constraint", point(rect.right - 1.0, rect.bottom - 4.0), SMALL_FONT, &node.constraint);
        }
        svg.close();
        matrices.draw(svg, index, *rect, &[]);
    }
}

/// `None` if the tree is too large.
pub fn plain(tree: &TreePicture) -> Option<String> {
    let layout = lay_out(tree);
    let mut svg = Svg::around(layout.bounds?.grown(3.0), &format!("The tree {}", tree.name));
    draw_tree(&mut svg, tree, &layout, |_| false);
    Some(svg.finish())
}

/// `None` if the tree is too large and the words are not asked for.
pub fn dotted(entry: &DottedTree, with_words: bool) -> Option<String> {
    let layout = lay_out(&entry.tree);
    let tree = layout.bounds.map(|bounds| bounds.grown(9.0));
    let widths: Vec<f64> = entry.stretches.iter().map(|(_, text)| text_width(text, FONT) + 14.0).collect();
    let (middle, top) = tree.map_or((0.0, 0.0), |tree| (tree.centre().x, tree.bottom + WORD_DROP - 20.0));
    let row = Rect::new(middle - widths.iter().sum::<f64>() / 2.0, top, widths.iter().sum(), 52.0);
    let whole = tree
        .into_iter()
        .chain(with_words.then_some(Rect { left: row.left - 24.0, right: row.right + 24.0, ..row }))
        .reduce(Rect::union)?;

    let gap = entry.gap.map_or(String::new(), |gap| format!(", with the gap {gap}"));
    let mut svg = Svg::around(whole, &format!("The tree {} with its dot, over {}{gap}", entry.tree.name, entry.span));
    draw_tree(&mut svg, &entry.tree, &layout, |node| !entry.found.contains(&node));
    if let Some(rect) = layout.rects.get(entry.dot.0) {
        let (left, right) = (rect.left - 3.0, rect.right + 3.0);
        let at = match entry.dot.1 {
            Corner::LeftAbove => point(left, rect.top),
            Corner::LeftBelow => point(left, rect.bottom),
            Corner::RightBelow => {
                point(right, rect.bottom + if entry.tree.nodes[entry.dot.0].constraint.is_empty() { 0.0 } else { 5.0 })
            }
            Corner::RightAbove => point(right, rect.top),
        };
        svg.circle("walker", at, 4.2);
    }
    if with_words {
        draw_words(&mut svg, entry, &widths, row);
    }
    Some(svg.finish())
}

fn draw_words(svg: &mut Svg, entry: &DottedTree, widths: &[f64], row: Rect) {
    let x_of = |position: u32| {
        row.left
            + entry
                .stretches
                .iter()
                .zip(widths)
                .filter(|((span, _), _)| span.end <= position)
                .map(|(_, width)| width)
                .sum::<f64>()
    };
    let covers = |outer: Span, inner: Span| outer.union(inner) == outer;
    for (span, text) in &entry.stretches {
        let is_own = covers(entry.span, *span) && !entry.gap.is_some_and(|gap| covers(gap, *span));
        let at = point((x_of(span.start) + x_of(span.end)) / 2.0, row.top + 10.0);
        svg.text(if is_own { "own" } else { "faint" }, at, FONT, text);
    }
    super::bar::draw(
        svg,
        (x_of(entry.span.start), x_of(entry.span.end)),
        entry.gap.map(|gap| (x_of(gap.start), x_of(gap.end))),
        row.top + 26.0,
    );
    let mut stops: Vec<u32> =
        [entry.span].into_iter().chain(entry.gap).flat_map(|span| [span.start, span.end]).chain(entry.begun).collect();
    stops.order();
    stops.dedup();
    for stop in stops {
        let name = if Some(stop) == entry.begun.filter(|&begun| begun < entry.span.start) { "h" } else { "" };
        svg.text("position", point(x_of(stop), row.top + 42.0), 11.0, &format!("{name}{stop}"));
    }
}
