//! Draws an elementary tree: on its own, or with an entry's dot and its bars under the words.

use std::fmt::Write;

use super::chip::text_width;
use super::layout::geometry::{Rect, point};
use super::layout::tidy_tree;
use super::svg::Svg;
use crate::base::deduce::Span;
use crate::view::{Corner, DottedTree, PictureNode, TreePicture};

const FONT: f64 = 15.0;
const SMALL_FONT: f64 = 10.0;
const LEVEL: f64 = 31.0;
const GAP: f64 = 9.0;
/// From the lowest node to the words.
const WORD_DROP: f64 = 34.0;

/// Where each node's text is. Its constraint follows it.
fn rects(tree: &TreePicture) -> Vec<Rect> {
    let width = |node: &PictureNode| text_width(&node.text, FONT) + 4.0;
    let extents: Vec<_> = tree
        .nodes
        .iter()
        .map(|node| (width(node) / 2.0, width(node) / 2.0 + text_width(&node.constraint, SMALL_FONT)))
        .collect();
    let children: Vec<&[usize]> = tree.nodes.iter().map(|node| &node.children[..]).collect();
    let xs = tidy_tree::place(&children, &extents, GAP, |_| None, |_| 0);
    let depths = tidy_tree::depths(&children);
    (0..xs.len())
        .map(|node| Rect::around(point(xs[node], depths[node] as f64 * LEVEL), width(&tree.nodes[node]), FONT + 3.0))
        .collect()
}

fn bounds(tree: &TreePicture, rects: &[Rect]) -> Option<Rect> {
    let with_constraint = |(node, rect): (&PictureNode, &Rect)| Rect {
        right: rect.right + text_width(&node.constraint, SMALL_FONT),
        ..*rect
    };
    tree.nodes.iter().zip(rects).map(with_constraint).reduce(Rect::union)
}

fn draw_tree(svg: &mut Svg, tree: &TreePicture, rects: &[Rect], is_faint: impl Fn(usize) -> bool) {
    let mut branches: [String; 4] = Default::default();
    for (node, above) in tree.nodes.iter().zip(rects) {
        for &child in &node.children {
            let from = point(above.centre().x, above.bottom);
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
    }
}

/// `None` if the tree is too large.
pub fn plain(tree: &TreePicture) -> Option<String> {
    let rects = rects(tree);
    let mut svg = Svg::around(bounds(tree, &rects)?.grown(3.0), &format!("The tree {}", tree.name));
    draw_tree(&mut svg, tree, &rects, |_| false);
    Some(svg.finish())
}

/// `None` if the tree is too large and the words are not asked for.
pub fn dotted(entry: &DottedTree, with_words: bool) -> Option<String> {
    let rects = rects(&entry.tree);
    let tree = bounds(&entry.tree, &rects).map(|bounds| bounds.grown(9.0));
    let widths: Vec<f64> = entry.stretches.iter().map(|(_, text)| text_width(text, FONT) + 14.0).collect();
    let (middle, top) = tree.map_or((0.0, 0.0), |tree| (tree.centre().x, tree.bottom + WORD_DROP - 20.0));
    let row = Rect::new(middle - widths.iter().sum::<f64>() / 2.0, top, widths.iter().sum(), 52.0);
    let whole = tree
        .into_iter()
        .chain(with_words.then_some(Rect { left: row.left - 24.0, right: row.right + 24.0, ..row }))
        .reduce(Rect::union)?;

    let gap = entry.gap.map_or(String::new(), |gap| format!(", with the gap {gap}"));
    let mut svg = Svg::around(whole, &format!("The tree {} with its dot, over {}{gap}", entry.tree.name, entry.span));
    draw_tree(&mut svg, &entry.tree, &rects, |node| !entry.found.contains(&node));
    if let Some(rect) = rects.get(entry.dot.0) {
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
    stops.sort_unstable();
    stops.dedup();
    for stop in stops {
        let name = if Some(stop) == entry.begun.filter(|&begun| begun < entry.span.start) { "h" } else { "" };
        svg.text("position", point(x_of(stop), row.top + 42.0), 11.0, &format!("{name}{stop}"));
    }
}
