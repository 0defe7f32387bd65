//! Draws an entry, or a tree's node, as a chip.

use unicode_width::UnicodeWidthStr;

use super::layout::geometry::{Point, Rect, point};
use super::svg::{Svg, data};
use crate::view::{Chip, ChipPiece, Role};

const LABEL_LINE: f64 = 17.0;
/// The most letters of a label in a chip's short form.
const SHORT_LABEL: usize = 5;

/// Figures use a monospaced font, so text needs no measuring.
pub fn text_width(text: &str, font_size: f64) -> f64 {
    text.width() as f64 * 0.6 * font_size
}

/// The measures of a chip at the scale 1.
#[derive(Clone, Copy)]
pub struct ChipStyle {
    pub height: f64,
    label_font: f64,
    symbol_font: f64,
    /// The smallest type on it.
    pub small_font: f64,
    padding: f64,
    gap: f64,
    /// A dotted production is long. Beside a stack it would widen every cell of a pyramid, so there it goes above.
    may_have_two_lines: bool,
    /// The room round a symbol in its box, across and down.
    symbol_margin: (f64, f64),
    radius: f64,
}

pub const ROOMY: ChipStyle = ChipStyle {
    height: 30.0,
    label_font: 15.0,
    symbol_font: 14.0,
    small_font: 13.0,
    padding: 7.0,
    gap: 3.0,
    may_have_two_lines: true,
    symbol_margin: (11.0, 9.0),
    radius: 8.0,
};

/// As little as can be round type of one size.
pub const COMPACT: ChipStyle = ChipStyle {
    height: 24.0,
    label_font: 14.0,
    symbol_font: 14.0,
    small_font: 14.0,
    padding: 3.5,
    gap: 2.0,
    may_have_two_lines: false,
    symbol_margin: (7.0, 6.0),
    radius: 6.0,
};

#[derive(Clone, Copy, Default)]
pub struct Emphasis {
    pub role: Option<Role>,
    pub is_selected: bool,
    /// Its number in a tree.
    pub node: Option<usize>,
    /// Whether only its label is drawn.
    pub is_short: bool,
}

/// The label alone, with `…` for all that is left out.
pub fn shortened(chip: &Chip) -> Chip {
    let head = chip.label.split('→').next().unwrap_or_default();
    let label: String = head.chars().take(SHORT_LABEL).collect();
    let is_all = label == chip.label && chip.pieces.is_empty();
    Chip { label: if is_all { label } else { label + "…" }, pieces: Vec::new(), ..chip.clone() }
}

impl ChipStyle {
    fn has_two_lines(self, chip: &Chip) -> bool {
        self.may_have_two_lines && chip.label.contains('•') && !chip.pieces.is_empty()
    }

    fn label_size(self, chip: &Chip) -> f64 {
        if self.has_two_lines(chip) { self.small_font } else { self.label_font }
    }

    fn label_width(self, chip: &Chip) -> f64 {
        (text_width(&chip.label, self.label_size(chip)) + 4.0).max(16.0)
    }

    fn piece_width(self, piece: &ChipPiece) -> f64 {
        match piece {
            ChipPiece::Pointer => self.label_font,
            ChipPiece::Hidden(_) | ChipPiece::EmptyStack | ChipPiece::Remark(_) => {
                text_width(&piece.to_string(), self.small_font) + 2.0
            }
            _ => text_width(&piece.to_string(), self.symbol_font) + self.symbol_margin.0,
        }
    }

    fn stack_width(self, chip: &Chip) -> f64 {
        chip.pieces.iter().map(|piece| self.gap + self.piece_width(piece)).sum()
    }

    pub fn width(self, chip: &Chip) -> f64 {
        let label = self.label_width(chip);
        let stack = self.stack_width(chip);
        2.0 * self.padding + if self.has_two_lines(chip) { label.max(stack) } else { label + stack }
    }

    pub fn height_of(self, chip: &Chip) -> f64 {
        self.height + if self.has_two_lines(chip) { LABEL_LINE } else { 0.0 }
    }

    /// The scale at which its smallest type has this size.
    pub fn scale_for(self, font: f64) -> f64 {
        font / self.small_font
    }

    /// The middle of each piece, measured from the middle of the chip.
    fn piece_centres(self, chip: &Chip) -> impl Iterator<Item = (&ChipPiece, Point)> {
        let (start, y) = if self.has_two_lines(chip) {
            (-(self.stack_width(chip) + self.gap) / 2.0, LABEL_LINE / 2.0)
        } else {
            (self.width(chip) / 2.0 - self.padding - self.stack_width(chip), 0.0)
        };
        chip.pieces.iter().scan(start, move |edge, piece| {
            *edge += self.gap + self.piece_width(piece);
            Some((piece, point(*edge - self.piece_width(piece) / 2.0, y)))
        })
    }

    /// Where the pointer's dot is when the chip is drawn in `rect`.
    pub fn dot(self, chip: &Chip, rect: Rect) -> Option<Point> {
        let (_, at) = self.piece_centres(chip).find(|(piece, _)| **piece == ChipPiece::Pointer)?;
        let scale = rect.width() / self.width(chip);
        Some(point(rect.centre().x + at.x * scale, rect.centre().y + at.y * scale))
    }

    /// It is scaled to the width of `rect`. Its `data-` attributes let the page link it to the other views.
    pub fn draw(self, svg: &mut Svg, whole: &Chip, rect: Rect, emphasis: Emphasis) {
        let short = emphasis.is_short.then(|| shortened(whole));
        let chip = short.as_ref().unwrap_or(whole);
        let natural = self.width(chip);
        let centre = rect.centre();
        let entry = chip.entry.map(|entry| entry.0);
        let node = emphasis.node.map(|node| node as u32);
        let data = [data("entry", entry), data("line", chip.line), data("node", node)].concat();
        svg.open(format_args!(
            r#"class="chip {} {}"{data} data-span="{} {}" transform="translate({centre}) scale({:.3})""#,
            chip.kind.name(),
            if emphasis.is_short { "short" } else { emphasis.role.map_or("", Role::name) },
            chip.span.start,
            chip.span.end,
            rect.width() / natural
        ));
        svg.title(&whole.in_full());
        let body = Rect::around(point(0.0, 0.0), natural, self.height_of(chip));
        svg.rect(if emphasis.is_selected { "ring selected" } else { "ring" }, body.grown(3.0), self.radius + 3.0);
        svg.rect("body", body, self.radius);
        let label = if self.has_two_lines(chip) {
            point(0.0, body.top + 11.0)
        } else {
            point(body.left + self.padding + self.label_width(chip) / 2.0, 0.0)
        };
        svg.text("label", label, self.label_size(chip), &chip.label);
        for (piece, at) in self.piece_centres(chip) {
            match piece {
                ChipPiece::Pointer => svg.circle("dot", at, 4.5),
                ChipPiece::Hidden(_) | ChipPiece::EmptyStack | ChipPiece::Remark(_) => {
                    svg.text(piece.name(), at, self.small_font, &piece.to_string())
                }
                _ => {
                    let tile = Rect::around(at, self.piece_width(piece), self.height - self.symbol_margin.1);
                    svg.rect(piece.name(), tile, 4.0);
                    svg.text(piece.name(), at, self.symbol_font, &piece.to_string());
                }
            }
        }
        if let Some(role) = emphasis.role {
            // It stays clear of the last symbol, however narrow the padding.
            badge(svg, role, point(body.right + ROOMY.padding - self.padding - 1.0, body.top + 1.0));
        }
        svg.close();
    }
}

pub fn badge(svg: &mut Svg, role: Role, at: Point) {
    svg.circle("badge", at, 7.0);
    svg.text("badge", at, 10.0, role.badge());
}
