//! Draws a categorial derivation as linguists do: the words on top, and under each span a line with its rule's name
//! and the category that it gives.
//!
//! In a derivation that is wider or higher than the view, the words stay at the top, and each category stays within
//! the part of its line that can be seen.

use crate::base::text::{clip, plural};
use crate::output::draw::chip::text_width;
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::{NodeKind, Tree};

const WORD_SIZE: f64 = 17.0;
const CATEGORY_SIZE: f64 = 16.0;
const SMALL_SIZE: f64 = 13.0;
const WORD_ROW: f64 = 30.0;
const CATEGORY_ROW: f64 = 32.0;
const MEANING_ROW: f64 = 17.0;
/// Between two columns.
const GAP: f64 = 14.0;
/// The most arguments that are shown of a category.
const MAX_ARGUMENTS: usize = 10;
/// A meaning widens its span up to this many letters. Past that it takes more lines, up to a limit too.
const MEANING_LETTERS: usize = 26;
const MEANING_LINES: usize = 4;
/// A derivation that would be smaller than this opens at this scale, to be dragged.
const READABLE_SCALE: f64 = 0.68;

struct RuleLine {
    node: usize,
    /// Its line is the top edge.
    rect: Rect,
    category: String,
    meaning: Vec<String>,
}

pub struct CcgLinesLayout {
    /// Each word with the middle of its column.
    words: Vec<(String, f64)>,
    rule_lines: Vec<RuleLine>,
    bounds: Rect,
}

fn rule_width(tree: &Tree, node: usize) -> f64 {
    tree.nodes[node].rule.as_ref().map_or(0.0, |rule| text_width(rule, SMALL_SIZE) + 4.0)
}

impl CcgLinesLayout {
    pub fn new(tree: &Tree, shows_meanings: bool) -> CcgLinesLayout {
        let mut words = vec![String::new(); tree.nodes[0].span.width() as usize];
        let (leaves, inner): (Vec<usize>, Vec<usize>) =
            (0..tree.nodes.len()).rev().partition(|&node| tree.nodes[node].kind == NodeKind::Word);
        for leaf in leaves.iter().map(|&leaf| &tree.nodes[leaf]) {
            words[leaf.span.start as usize] = clip(&leaf.label).into();
        }
        let meaning =
            |node: usize| shows_meanings.then(|| tree.nodes[node].meaning.as_deref().unwrap_or("(out of fuel)"));
        let columns = |node: usize| tree.nodes[node].span.start as usize..tree.nodes[node].span.end as usize;

        // From the narrowest span up, each widens its columns as far as its text needs.
        let mut widths: Vec<f64> = words.iter().map(|word| text_width(word, WORD_SIZE) + GAP).collect();
        let categories: Vec<String> = inner.iter().map(|&node| tree.category(node, MAX_ARGUMENTS)).collect();
        for (&node, category) in inner.iter().zip(&categories) {
            let letters = meaning(node).map_or(0, |meaning| meaning.chars().take(MEANING_LETTERS).count());
            let needed = (text_width(category, CATEGORY_SIZE) + rule_width(tree, node))
                .max(letters as f64 * 0.6 * SMALL_SIZE + 1.0);
            let own = &mut widths[columns(node)];
            let lacking = (needed + GAP - own.iter().sum::<f64>()).max(0.0) / own.len() as f64;
            for width in own.iter_mut() {
                *width += lacking;
            }
        }
        let edges: Vec<f64> = std::iter::once(0.0)
            .chain(widths.iter().scan(0.0, |edge, width| {
                *edge += width;
                Some(*edge)
            }))
            .collect();

        let mut bottoms = vec![WORD_ROW; tree.nodes.len()];
        let mut rule_lines = Vec::new();
        for (&node, category) in inner.iter().zip(categories) {
            let left = edges[columns(node).start] + GAP / 2.0;
            let right = edges[columns(node).end] - GAP / 2.0;
            let top = tree.nodes[node].children.iter().map(|&child| bottoms[child]).fold(0.0, f64::max);
            let meaning = meaning(node).map_or(Vec::new(), |text| wrap(text, (right - left).min(720.0)));
            bottoms[node] =
                top + CATEGORY_ROW + meaning.len() as f64 * MEANING_ROW + if shows_meanings { 4.0 } else { 0.0 };
            rule_lines.push(RuleLine {
                node,
                rect: Rect { left, top, right, bottom: bottoms[node] },
                category,
                meaning,
            });
        }
        let words =
            words.into_iter().zip(edges.windows(2)).map(|(word, ends)| (word, (ends[0] + ends[1]) / 2.0)).collect();
        CcgLinesLayout { words, rule_lines, bounds: Rect::new(0.0, 0.0, edges[widths.len()], bottoms[0]) }
    }

    pub fn draw(&self, tree: &Tree, selected: Option<usize>, camera_mode: CameraMode, size: Size) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let chosen =
            self.rule_lines.iter().find(|rule_line| Some(rule_line.node) == selected).map(|rule_line| rule_line.rect);
        let focus = chosen.map_or(Rect::new(0.0, 0.0, 1.0, 1.0), |rect| {
            Rect::around(rect.centre(), rect.width().min(200.0), rect.height())
        });
        let close_scale = if camera_mode == CameraMode::Focus { 1.0 } else { 0.85 };
        let camera = match camera_mode.closer_if(fit_scale < READABLE_SCALE) {
            CameraMode::Follow(_) if chosen.is_some() => Camera::in_mode(camera_mode, self.bounds, focus, focus, size),
            camera_mode => Camera::from_start(camera_mode, self.bounds, focus, close_scale, size),
        };
        let viewport = Viewport { bounds: self.bounds, camera, size };
        let words = plural(self.words.len(), "word", "words");
        let mut svg = viewport.begin("ladder", &format!("A derivation of {words}"));
        let view = viewport.view();
        let in_view = self.rule_lines.iter().filter(|rule_line| rule_line.rect.overlaps(viewport.near()));
        if viewport.is_legible() {
            for rule_line in in_view {
                draw_rule_line(&mut svg, tree, rule_line, Some(rule_line.node) == selected, camera, view);
            }
            self.draw_words(&mut svg, camera, view);
        } else {
            let line = |rect: Rect| format!("M{}H{:.1}", point(rect.left, rect.top), rect.right);
            svg.path("rule", in_view.map(|rule_line| line(camera.local(rule_line.rect))).collect::<String>());
        }
        viewport.finish(svg, viewport.hint(&format!("The derivation has {words}.")))
    }

    fn draw_words(&self, svg: &mut Svg, camera: Camera, view: Rect) {
        let top = (-view.top).max(0.0);
        if view.top > 0.0 {
            svg.rect("strip", Rect::new(-200.0, -200.0, view.width() + 400.0, WORD_ROW + 200.0), 0.0);
        }
        for (position, (word, middle)) in self.words.iter().enumerate() {
            let rect = Rect::around(
                point(middle - camera.x, top + WORD_ROW / 2.0 - 1.0),
                text_width(word, WORD_SIZE) + 8.0,
                WORD_ROW - 6.0,
            );
            if rect.right > -100.0 && rect.left < view.width() + 100.0 {
                svg.open(format_args!(r#"class="word" data-word="{position}""#));
                svg.rect("ring", rect, 6.0);
                svg.text("text", rect.centre(), WORD_SIZE, word);
                svg.close();
            }
        }
    }
}

fn draw_rule_line(svg: &mut Svg, tree: &Tree, rule_line: &RuleLine, is_selected: bool, camera: Camera, view: Rect) {
    let node = &tree.nodes[rule_line.node];
    let rect = camera.local(rule_line.rect);
    let data = [("entry", node.entry.map(|entry| entry.0)), ("line", node.line)];
    let data: String =
        data.iter().filter_map(|(name, value)| Some(format!(r#" data-{name}="{}""#, (*value)?))).collect();
    svg.open(format_args!(
        r#"class="rung"{data} data-node="{}" data-span="{} {}""#,
        rule_line.node, node.span.start, node.span.end
    ));
    svg.title(&format!("{} {}", rule_line.category, node.span));
    let widths = rule_line.meaning.iter().map(|line| text_width(line, SMALL_SIZE));
    let half = widths.fold(text_width(&rule_line.category, CATEGORY_SIZE), f64::max) / 2.0;
    let rule_width = rule_width(tree, rule_line.node);
    let left = rect.left.max(4.0);
    let right = rect.right.min(view.width() - 4.0);
    let middle = ((left + right) / 2.0).min(rect.right - half).max(rect.left + half);
    // The rule's name ends the line, or as much of it as is in view.
    let end = right.max(rect.left + rule_width + 10.0).min(rect.right);
    svg.rect(
        if is_selected { "ring selected" } else { "ring" },
        Rect { left: middle - half - 5.0, top: rect.top + 5.0, right: middle + half + 5.0, bottom: rect.bottom - 4.0 },
        6.0,
    );
    svg.path("rule", format_args!("M{}H{:.1}", point(rect.left, rect.top), end - rule_width));
    if let Some(rule) = &node.rule {
        svg.text("name", point(end - (rule_width - 4.0) / 2.0, rect.top), SMALL_SIZE, rule);
    }
    svg.text("category", point(middle, rect.top + CATEGORY_ROW / 2.0), CATEGORY_SIZE, &rule_line.category);
    for (row, line) in rule_line.meaning.iter().enumerate() {
        svg.text(
            "meaning",
            point(middle, rect.top + CATEGORY_ROW + (row as f64 + 0.25) * MEANING_ROW),
            SMALL_SIZE,
            line,
        );
    }
    svg.close();
}

/// Breaks a meaning into lines, after a sign where it can.
fn wrap(mut text: &str, width: f64) -> Vec<String> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let mut ends = text.char_indices().scan(0.0, |used, (at, letter)| {
            *used += text_width(letter.encode_utf8(&mut [0; 4]), SMALL_SIZE);
            Some((at, *used))
        });
        let Some((full, _)) = ends.find(|&(at, used)| at > 0 && used > width) else {
            lines.push(text.to_owned());
            break;
        };
        if lines.len() + 1 == MEANING_LINES {
            let mut last = text[..full].to_owned();
            last.pop();
            lines.push(last + "…");
            break;
        }
        let end =
            text[..full].rfind([',', '.', '(', ' ']).filter(|&sign| sign >= full / 2).map_or(full, |sign| sign + 1);
        lines.push(text[..end].to_owned());
        text = &text[end..];
    }
    lines
}
