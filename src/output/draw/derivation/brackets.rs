//! Draws a derivation where its tree has no room: the words, and a bracket over each constituent of several.

use super::Screen;
use crate::base::text::{Sentence, clip, plural};
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, SMALL_FONT, Size};
use crate::view::{NodeKind, Tree};

const FONT: f64 = 14.0;
const MIN_GAP: f64 = 7.0;
const MAX_GAP: f64 = 36.0;
/// Of the line of words, and of the positions under it.
const WORD_LINE: f64 = 20.0;
const POSITION_LINE: f64 = 12.0;
/// Lanes that are closer than the first have no room for labels.
const LABELLED_LANE: f64 = 12.0;
const MAX_LANE: f64 = 24.0;
const LABEL_SYMBOLS: usize = 3;

/// The least room for the words side by side.
pub fn width_of(sentence: &Sentence) -> f64 {
    sentence.words.iter().map(|word| text_width(&clip(word), FONT) + MIN_GAP).sum()
}

struct Bracket {
    node: usize,
    /// From 1, the one just over the words.
    lane: usize,
}

/// Of the nodes over the same words, only the highest has one.
fn brackets_of(tree: &Tree) -> Vec<Bracket> {
    let mut brackets = Vec::new();
    let mut lanes = vec![0; tree.nodes.len()];
    let mut is_covered = vec![false; tree.nodes.len()];
    for node in &tree.nodes {
        for &child in &node.children {
            is_covered[child] = tree.nodes[child].span == node.span;
        }
    }
    for (index, node) in tree.nodes.iter().enumerate().rev() {
        lanes[index] = node.children.iter().map(|&child| lanes[child]).max().unwrap_or(0);
        if !is_covered[index] && node.span.width() > 1 {
            lanes[index] += 1;
            brackets.push(Bracket { node: index, lane: lanes[index] });
        }
    }
    brackets
}

pub fn draw(tree: &Tree, selected: Option<usize>, screen: Screen) -> Figure {
    let words: Vec<usize> = tree.walk().into_iter().filter(|&node| tree.nodes[node].kind == NodeKind::Word).collect();
    let brackets = brackets_of(tree);
    let Size { width: room, height } = screen.size.inside_margins();

    let font = screen.least_font;
    let widths: Vec<f64> = words.iter().map(|&word| text_width(&clip(&tree.nodes[word].label), font)).collect();
    let gap = ((room - 8.0 - widths.iter().sum::<f64>()) / words.len().max(1) as f64).clamp(MIN_GAP, MAX_GAP);
    // Those of the positions between the words.
    let mut xs = vec![0.0];
    for width in &widths {
        xs.push(xs[xs.len() - 1] + width + gap);
    }
    let lanes = brackets.iter().map(|bracket| bracket.lane).max().unwrap_or(1) as f64;
    let lane = ((height - WORD_LINE - POSITION_LINE - 7.0) / lanes).clamp(0.0, MAX_LANE);
    let bounds =
        Rect { left: -4.0, right: xs[words.len()] + 4.0, top: -lanes * lane - 6.0, bottom: WORD_LINE + POSITION_LINE };

    let start = selected.map_or(0, |node| tree.nodes[node].span.start as usize);
    let camera_mode = CameraMode::Auto.closer_if(bounds.width() > room + 1.0);
    let camera = Camera::from_start(camera_mode, bounds, Rect::new(xs[start], 0.0, 0.0, 0.0), 1.0, screen.size);
    let viewport = Viewport { bounds, camera, size: screen.size };
    let is_in_view = |left: f64, right: f64| left < viewport.view().right && right > viewport.view().left;
    let at = |x: f64, y: f64| camera.local_point(point(x, y));

    let mut svg =
        viewport.begin("brackets", &format!("A derivation with {}", plural(brackets.len(), "bracket", "brackets")));
    for Bracket { node, lane: own } in brackets {
        let span = tree.nodes[node].span;
        let (left, right) = (xs[span.start as usize] + 2.0, xs[span.end as usize] - 2.0);
        if !is_in_view(left, right) {
            continue;
        }
        let y = -(own as f64) * lane;
        let class = if Some(node) == selected { "constituent selected" } else { "constituent" };
        svg.open(format_args!(r#"class="{class}" data-node="{node}" data-span="{} {}""#, span.start, span.end));
        let label = tree.label_without_features(node, LABEL_SYMBOLS);
        svg.title(&format!("{label} {span}"));
        svg.rect("box", camera.local(Rect::new(left, y - lane / 2.0, right - left, lane)), 0.0);
        // The label interrupts the line.
        let hole = text_width(&label, SMALL_FONT) + 8.0;
        let has_label = lane >= LABELLED_LANE && hole + 6.0 <= right - left;
        let half = (right - left - if has_label { hole } else { 0.0 }) / 2.0;
        let tick = (0.5 * lane).min(8.0);
        for (x, length) in [(left, half), (right, -half)] {
            svg.path("bracket", format_args!("M{}v{:.1}h{length:.1}", at(x, y + tick), -tick));
        }
        if has_label {
            svg.text("name", at((left + right) / 2.0, y), SMALL_FONT, &label);
        }
        svg.close();
    }
    for (place, &word) in words.iter().enumerate().filter(|&(place, _)| is_in_view(xs[place], xs[place + 1])) {
        let middle = (xs[place] + xs[place + 1]) / 2.0;
        svg.text("headword", at(middle, WORD_LINE / 2.0), font, &clip(&tree.nodes[word].label));
    }
    for (position, &x) in xs.iter().enumerate().filter(|&(_, &x)| is_in_view(x, x)) {
        // Between short words, long numbers would touch.
        let number = position.to_string();
        let needed = text_width(&(position + 1).to_string(), SMALL_FONT) + 6.0;
        if position % 2 == 0 || xs[position - 1..].windows(2).take(2).all(|pair| pair[1] - pair[0] >= needed) {
            svg.text("position", at(x, WORD_LINE + POSITION_LINE / 2.0), SMALL_FONT, &number);
        }
    }
    viewport.finish(svg, None)
}
