//! Draws an entry, or a tree's node, as a chip.

use unicode_width::UnicodeWidthStr;

use super::layout::geometry::{Point, Rect, point};
use super::svg::{Svg, data};
use crate::view::{Chip, ChipPiece, Role};

pub const HEIGHT: f64 = 30.0;
const LABEL_LINE: f64 = 17.0;
const FONT_SIZE: f64 = 15.0;
const PADDING: f64 = 7.0;
const GAP: f64 = 3.0;

/// Figures use a monospaced font, so text needs no measuring.
pub fn text_width(text: &str, font_size: f64) -> f64 {
    text.width() as f64 * 0.6 * font_size
}

/// A dotted production is long. Beside a stack it would widen every cell of the chart, so it goes above.
fn has_two_lines(chip: &Chip) -> bool {
    chip.label.contains('•') && !chip.pieces.is_empty()
}

fn label_size(chip: &Chip) -> f64 {
    if has_two_lines(chip) { FONT_SIZE - 2.0 } else { FONT_SIZE }
}

fn label_width(chip: &Chip) -> f64 {
    (text_width(&chip.label, label_size(chip)) + 4.0).max(16.0)
}

fn piece_width(piece: &ChipPiece) -> f64 {
    match piece {
        ChipPiece::Pointer => 15.0,
        ChipPiece::Hidden(_) | ChipPiece::EmptyStack | ChipPiece::Remark(_) => {
            text_width(&piece.to_string(), FONT_SIZE - 2.0) + 2.0
        }
        _ => text_width(&piece.to_string(), FONT_SIZE - 1.0) + 11.0,
    }
}

fn stack_width(chip: &Chip) -> f64 {
    chip.pieces.iter().map(|piece| GAP + piece_width(piece)).sum()
}

pub fn width(chip: &Chip) -> f64 {
    let label = label_width(chip);
    let stack = stack_width(chip);
    2.0 * PADDING + if has_two_lines(chip) { label.max(stack) } else { label + stack }
}

pub fn height(chip: &Chip) -> f64 {
    HEIGHT + if has_two_lines(chip) { LABEL_LINE } else { 0.0 }
}

/// The middle of each piece, measured from the middle of the chip.
fn piece_centres(chip: &Chip) -> impl Iterator<Item = (&ChipPiece, Point)> {
    let (start, y) = if has_two_lines(chip) {
        (-(stack_width(chip) + GAP) / 2.0, LABEL_LINE / 2.0)
    } else {
        (width(chip) / 2.0 - PADDING - stack_width(chip), 0.0)
    };
    chip.pieces.iter().scan(start, move |edge, piece| {
        *edge += GAP + piece_width(piece);
        Some((piece, point(*edge - piece_width(piece) / 2.0, y)))
    })
}

/// Where the pointer's dot is when the chip is drawn in `bounds`.
pub fn dot(chip: &Chip, rect: Rect) -> Option<Point> {
    let (_, at) = piece_centres(chip).find(|(piece, _)| **piece == ChipPiece::Pointer)?;
    let scale = rect.width() / width(chip);
    Some(point(rect.centre().x + at.x * scale, rect.centre().y + at.y * scale))
}

#[derive(Clone, Copy, Default)]
pub struct Emphasis {
    pub role: Option<Role>,
    pub is_selected: bool,
    /// Its number in a tree.
    pub node: Option<usize>,
}

/// A chip that is wider than `bounds` is shrunk to fit. Its `data-` attributes let the page link it to the other views.
pub fn draw(svg: &mut Svg, chip: &Chip, rect: Rect, emphasis: Emphasis) {
    let natural = width(chip);
    let centre = rect.centre();
    let entry = chip.entry.map(|entry| entry.0);
    let node = emphasis.node.map(|node| node as u32);
    let data = [data("entry", entry), data("line", chip.line), data("node", node)].concat();
    svg.open(format_args!(
        r#"class="chip {} {}"{data} data-span="{} {}" transform="translate({centre}) scale({:.3})""#,
        chip.kind.name(),
        emphasis.role.map_or("", Role::name),
        chip.span.start,
        chip.span.end,
        rect.width() / natural
    ));
    svg.title(&chip.in_full());
    let body = Rect::around(point(0.0, 0.0), natural, height(chip));
    svg.rect(if emphasis.is_selected { "ring selected" } else { "ring" }, body.grown(3.0), 11.0);
    svg.rect("body", body, 8.0);
    let label = if has_two_lines(chip) {
        point(0.0, body.top + 11.0)
    } else {
        point(body.left + PADDING + label_width(chip) / 2.0, 0.0)
    };
    svg.text("label", label, label_size(chip), &chip.label);
    for (piece, at) in piece_centres(chip) {
        match piece {
            ChipPiece::Pointer => svg.circle("dot", at, 4.5),
            ChipPiece::Hidden(_) | ChipPiece::EmptyStack | ChipPiece::Remark(_) => {
                svg.text(piece.name(), at, FONT_SIZE - 2.0, &piece.to_string())
            }
            _ => {
                svg.rect(piece.name(), Rect::around(at, piece_width(piece), HEIGHT - 9.0), 4.0);
                svg.text(piece.name(), at, FONT_SIZE - 1.0, &piece.to_string());
            }
        }
    }
    if let Some(role) = emphasis.role {
        badge(svg, role, point(body.right - 1.0, body.top + 1.0));
    }
    svg.close();
}

pub fn badge(svg: &mut Svg, role: Role, at: Point) {
    svg.circle("badge", at, 7.0);
    svg.text("badge", at, 10.0, role.badge());
}
