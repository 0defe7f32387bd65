//! Draws a categorial derivation as linguists do: the words on top, and under each span a line with its rule's name
//! and the category that it gives.
//!
//! In a derivation that is wider or higher than the view, the words stay at the top, and each category stays within
//! the part of its line that can be seen.

use super::Screen;
use crate::base::text::{clip, plural};
use crate::output::draw::chip::{self, text_width};
use crate::output::draw::layout::geometry::{Rect, point};
use crate::output::draw::svg::Svg;
use crate::output::draw::viewport::Viewport;
use crate::output::draw::{Camera, CameraMode, Figure, Size};
use crate::view::{Growth, NodeKind, Tree};

const SMALL_SIZE: f64 = 13.0;
/// The most arguments that are shown of a category.
const MAX_ARGUMENTS: usize = 10;
/// A derivation that would be smaller than this opens at this scale, to be dragged.
const READABLE_SCALE: f64 = 0.68;

#[derive(Clone, Copy)]
struct Style {
    word_font: f64,
    category_font: f64,
    word_row: f64,
    category_row: f64,
    /// Each further line of a category or a meaning.
    line: f64,
    /// Between two columns.
    gap: f64,
    /// A category or a meaning widens its span up to this many letters. Past that it takes more lines.
    category_letters: usize,
    meaning_letters: usize,
    meaning_lines: usize,
}

impl Style {
    const ROOMY: Style = Style {
        word_font: 17.0,
        category_font: 16.0,
        word_row: 30.0,
        category_row: 32.0,
        line: 17.0,
        gap: 14.0,
        category_letters: usize::MAX,
        meaning_letters: 26,
        meaning_lines: 4,
    };

    /// From the roomiest to the tightest.
    fn all() -> impl Iterator<Item = Style> {
        let compact = |(category_letters, meaning_letters): (usize, usize)| Style {
            word_font: 14.5,
            category_font: 14.5,
            word_row: 25.0,
            category_row: 25.0,
            line: 15.0,
            gap: 9.0,
            category_letters,
            meaning_letters,
            meaning_lines: 5,
        };
        std::iter::once(Style::ROOMY).chain([(40, 20), (20, 14), (12, 10), (10, 8), (8, 6)].map(compact))
    }
}

struct RuleLine {
    node: usize,
    /// Its line is the top edge.
    rect: Rect,
    category: Vec<String>,
    meaning: Vec<String>,
}

pub struct CcgLinesLayout {
    style: Style,
    /// Each word with the middle of its column.
    words: Vec<(String, f64)>,
    rule_lines: Vec<RuleLine>,
    bounds: Rect,
}

fn rule_width(tree: &Tree, node: usize) -> f64 {
    tree.nodes[node].rule.as_ref().map_or(0.0, |rule| text_width(rule, SMALL_SIZE) + 4.0)
}

impl CcgLinesLayout {
    pub fn new(tree: &Tree, shows_meanings: bool, screen: Screen) -> CcgLinesLayout {
        let layouts = Style::all().map(|style| CcgLinesLayout::in_style(tree, shows_meanings, style));
        screen.choose(tree.nodes.len(), layouts, |layout| (layout.bounds, layout.style.category_font))
    }

    fn in_style(tree: &Tree, shows_meanings: bool, style: Style) -> CcgLinesLayout {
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
        let mut widths: Vec<f64> = words.iter().map(|word| text_width(word, style.word_font) + style.gap).collect();
        let categories: Vec<String> = inner.iter().map(|&node| tree.category(node, MAX_ARGUMENTS)).collect();
        for (&node, category) in inner.iter().zip(&categories) {
            let letters = meaning(node).map_or(0, |meaning| meaning.chars().take(style.meaning_letters).count());
            let widest = style.category_letters as f64 * 0.6 * style.category_font + 1.0;
            let needed = (text_width(category, style.category_font).min(widest) + rule_width(tree, node))
                .max(letters as f64 * 0.6 * SMALL_SIZE + 1.0);
            let own = &mut widths[columns(node)];
            let lacking = (needed + style.gap - own.iter().sum::<f64>()).max(0.0) / own.len() as f64;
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

        let mut bottoms = vec![style.word_row; tree.nodes.len()];
        let mut rule_lines = Vec::new();
        for (&node, category) in inner.iter().zip(categories) {
            let left = edges[columns(node).start] + style.gap / 2.0;
            let right = edges[columns(node).end] - style.gap / 2.0;
            let top = tree.nodes[node].children.iter().map(|&child| bottoms[child]).fold(0.0, f64::max);
            let meaning = meaning(node).map_or(Vec::new(), |text| {
                wrap(text, (right - left).min(720.0), SMALL_SIZE, style.meaning_lines, &[',', '.', '(', ' '])
            });
            let category = wrap(&category, right - left + 0.1, style.category_font, usize::MAX, &[')', '/', '\\']);
            let further_lines = category.len() - 1 + meaning.len();
            bottoms[node] =
                top + style.category_row + further_lines as f64 * style.line + if shows_meanings { 4.0 } else { 0.0 };
            rule_lines.push(RuleLine {
                node,
                rect: Rect { left, top, right, bottom: bottoms[node] },
                category,
                meaning,
            });
        }
        let words =
            words.into_iter().zip(edges.windows(2)).map(|(word, ends)| (word, (ends[0] + ends[1]) / 2.0)).collect();
        CcgLinesLayout { style, words, rule_lines, bounds: Rect::new(0.0, 0.0, edges[widths.len()], bottoms[0]) }
    }

    pub fn draw(
        &self,
        tree: &Tree,
        selected: Option<usize>,
        growth: &Growth,
        camera_mode: CameraMode,
        size: Size,
    ) -> Figure {
        let fit_scale = Camera::fit(self.bounds, size).scale;
        let chosen = self
            .rule_lines
            .iter()
            .find(|rule_line| Some(rule_line.node) == selected.or(growth.roles.first().and_then(|own| own.2)))
            .map(|rule_line| rule_line.rect);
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
                self.draw_rule_line(&mut svg, tree, rule_line, Some(rule_line.node) == selected, growth, viewport);
            }
            self.draw_words(&mut svg, camera, view);
        } else {
            let line = |rect: Rect| format!("M{}H{:.1}", point(rect.left, rect.top), rect.right);
            svg.path("rule", in_view.map(|rule_line| line(camera.local(rule_line.rect))).collect::<String>());
        }
        viewport.finish(svg, viewport.hint(&format!("The derivation has {words}.")))
    }

    fn draw_rule_line(
        &self,
        svg: &mut Svg,
        tree: &Tree,
        rule_line: &RuleLine,
        is_selected: bool,
        growth: &Growth,
        viewport: Viewport,
    ) {
        let style = self.style;
        let view = viewport.view();
        let node = &tree.nodes[rule_line.node];
        let rect = viewport.camera.local(rule_line.rect);
        let data = [("entry", node.entry.map(|entry| entry.0)), ("line", node.line)];
        let data: String =
            data.iter().filter_map(|(name, value)| Some(format!(r#" data-{name}="{}""#, (*value)?))).collect();
        svg.open(format_args!(
            r#"class="{}"{data} data-node="{}" data-span="{} {}""#,
            format!("rung {}", growth.class(rule_line.node)).trim_end(),
            rule_line.node,
            node.span.start,
            node.span.end
        ));
        svg.title(&format!("{} {}", rule_line.category.concat(), node.span));
        let widths = rule_line.meaning.iter().map(|line| text_width(line, SMALL_SIZE));
        let half = widths
            .chain(rule_line.category.iter().map(|line| text_width(line, style.category_font)))
            .fold(0.0, f64::max)
            / 2.0;
        let rule_width = rule_width(tree, rule_line.node);
        let left = rect.left.max(4.0);
        let right = rect.right.min(view.width() - 4.0);
        let middle = ((left + right) / 2.0).min(rect.right - half).max(rect.left + half);
        // The rule's name ends the line, or as much of it as is in view.
        let end = right.max(rect.left + rule_width + 10.0).min(rect.right);
        let ring = Rect {
            left: middle - half - 5.0,
            top: rect.top + 5.0,
            right: middle + half + 5.0,
            bottom: rect.bottom - 4.0,
        };
        if let Some(class) = tree.clash_class(rule_line.node) {
            svg.rect(class, ring.grown(2.0), 6.0);
        }
        svg.rect(if is_selected { "ring selected" } else { "ring" }, ring, 6.0);
        svg.path("rule", format_args!("M{}H{:.1}", point(rect.left, rect.top), end - rule_width));
        if let Some(rule) = &node.rule {
            svg.text("name", point(end - (rule_width - 4.0) / 2.0, rect.top), SMALL_SIZE, rule);
        }
        for (row, line) in rule_line.category.iter().enumerate() {
            svg.text(
                "category",
                point(middle, rect.top + style.category_row / 2.0 + row as f64 * style.line),
                style.category_font,
                line,
            );
        }
        if let Some(role) = growth.role_of(rule_line.node) {
            chip::badge(svg, role, point(middle - half - 9.0, rect.top + 2.0));
        }
        for (line, row) in rule_line.meaning.iter().zip(rule_line.category.len() - 1..) {
            svg.text(
                "meaning",
                point(middle, rect.top + style.category_row + (row as f64 + 0.25) * style.line),
                SMALL_SIZE,
                line,
            );
        }
        svg.close();
    }

    fn draw_words(&self, svg: &mut Svg, camera: Camera, view: Rect) {
        let top = (-view.top).max(0.0);
        if view.top > 0.0 {
            svg.rect("strip", Rect::new(-200.0, -200.0, view.width() + 400.0, self.style.word_row + 200.0), 0.0);
        }
        for (position, (word, middle)) in self.words.iter().enumerate() {
            let rect = Rect::around(
                point(middle - camera.x, top + self.style.word_row / 2.0 - 1.0),
                text_width(word, self.style.word_font) + 8.0,
                self.style.word_row - 6.0,
            );
            if rect.right > -100.0 && rect.left < view.width() + 100.0 {
                svg.open(format_args!(r#"class="word" data-word="{position}""#));
                svg.rect("ring", rect, 6.0);
                svg.text("text", rect.centre(), self.style.word_font, word);
                svg.close();
            }
        }
    }
}

/// Breaks a text into lines, after one of the `signs` where it can.
fn wrap(mut text: &str, width: f64, font: f64, max_lines: usize, signs: &[char]) -> Vec<String> {
    let mut lines = Vec::new();
    while !text.is_empty() {
        let mut ends = text.char_indices().scan(0.0, |used, (at, letter)| {
            *used += text_width(letter.encode_utf8(&mut [0; 4]), font);
            Some((at, *used))
        });
        let Some((full, _)) = ends.find(|&(at, used)| at > 0 && used > width) else {
            lines.push(text.to_owned());
            break;
        };
        if lines.len() + 1 == max_lines {
            let mut last = text[..full].to_owned();
            last.pop();
            lines.push(last + "…");
            break;
        }
        let end = text[..full].rfind(signs).filter(|&sign| sign >= full / 2).map_or(full, |sign| sign + 1);
        lines.push(text[..end].to_owned());
        text = &text[end..];
    }
    lines
}
