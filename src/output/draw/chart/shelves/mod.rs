//! The chart as shelves: each cell that has entries is a bracket over its words, on which they stand.
//!
//! It is laid out in pixels for its view, and is never zoomed. [`word_row`] decides which words there is room for,
//! [`lanes`] where the shelves are, and [`columns`] where an Earley parser's columns are. All that depends only on the
//! finished chart, so no shelf moves from step to step. At each step, [`forms`] decides how much is shown of each entry,
//! and [`painter`] and [`strip`] draw.

mod columns;
mod forms;
mod lanes;
mod painter;
mod strip;
mod word_row;

use self::word_row::Ruler;
pub use self::word_row::WordRow;
use crate::base::deduce::Span;
use crate::output::draw::chip::COMPACT;
use crate::output::draw::layout::geometry::Rect;
use crate::output::draw::{SMALL_FONT, Size};
use crate::view::{CellShape, Tiling, VisibleCells};

/// Left and right of the sentence. The first and the last position have their numbers in it.
const MARGIN: f64 = 16.0;
/// Above the highest entry, for its badge and an arrow.
const HEADROOM: f64 = 12.0;
/// The largest type. Above `PLAIN_FONT`, it is used only if the entries over single words can then still be whole.
const MAX_FONT: f64 = 20.0;
const PLAIN_FONT: f64 = 15.0;
/// The most entries that one cell shows.
const MAX_CHIPS: usize = 24;

/// The room for one cell's entries.
#[derive(Clone, Copy)]
struct Slot {
    span: Span,
    /// A shelf is its lower edge.
    area: Rect,
    /// With no row of chips, it shows only how many there are, if the area is high enough for that.
    rows: usize,
}

pub struct Shelves {
    row: WordRow,
    ruler: Ruler,
    tiling: Tiling,
    size: Size,
    /// The type size of the step's entries, and that of the others.
    font: f64,
    other_font: f64,
    /// The y at which the strip with the words begins.
    base: f64,
    /// Sorted by span. An Earley parser's columns are laid out anew for each step, from these.
    slots: Vec<Slot>,
    /// The width of the widest entry that is known.
    widest: f64,
}

impl Shelves {
    /// `cells` are those between the row's positions.
    pub fn new(row: WordRow, cells: &[CellShape], tiling: Tiling, size: Size) -> Shelves {
        let width = size.width - 2.0 * MARGIN;
        let room = |font: f64| size.height - HEADROOM - strip::height(&row, font, size);
        let lanes = lanes::Lanes::new(cells, room(row.least_font));
        let widest = cells.iter().flat_map(|cell| &cell.sample).map(|chip| COMPACT.width(chip)).fold(0.0, f64::max);
        let fits = |&font: &f64| {
            let needed = if font > PLAIN_FONT { row.wanted_widths(cells, font) } else { row.least_widths(font) };
            // The three entries of a step may have to stand side by side.
            let has_room_for_step = 3.0 * widest * COMPACT.scale_for(font) <= width;
            needed.iter().sum::<f64>() <= width && has_room_for_step && lanes.comfortable_height(font) <= room(font)
        };
        let larger = (row.least_font as u32 + 1..=MAX_FONT as u32).rev().map(f64::from);
        let font = larger.into_iter().find(fits).unwrap_or(row.least_font);
        let ruler = row.ruler(cells, font, size.width / 2.0, width);
        let mut shelves = Shelves {
            base: HEADROOM + room(font),
            row,
            ruler,
            tiling,
            size,
            font,
            other_font: font,
            slots: Vec::new(),
            widest: widest * COMPACT.scale_for(font),
        };
        match tiling {
            Tiling::Pyramid => lanes.place(&mut shelves),
            Tiling::Columns => shelves.slots = columns::slots(&shelves, &[]),
        }
        shelves
    }

    /// Whether there are so many shelves above each other that only the step's entries are drawn.
    pub fn is_crowded(&self) -> bool {
        self.slots.iter().any(|slot| slot.rows == 0 && slot.span.width() > 0)
    }

    /// The cells that it can show, with more entries than each has room for. The words may be entries too.
    pub fn window(&self) -> VisibleCells {
        let narrowest = COMPACT.height * COMPACT.scale_for(self.other_font.max(SMALL_FONT));
        let room = |slot: &Slot| (slot.rows * (slot.area.width() / narrowest).max(1.0) as usize).min(MAX_CHIPS);
        let words = self.row.positions().windows(2).map(|ends| Span::new(ends[0], ends[1])).collect::<Vec<_>>();
        let bare =
            words.into_iter().filter(|&span| span.width() == 1 && self.slot(span).is_none()).map(|span| (span, 0));
        let cells = self.slots.iter().map(|slot| (slot.span, room(slot))).chain(bare);
        // A step has up to four entries in one cell. The word and the line for the rest take a place each.
        let rows = cells.map(|(span, room)| (span.width(), span.start..span.start + 1, room + 6)).collect();
        VisibleCells { rows, shows_chips: true, is_for_shelves: true }
    }

    fn slot(&self, span: Span) -> Option<&Slot> {
        self.slots.binary_search_by_key(&span, |slot| slot.span).ok().map(|index| &self.slots[index])
    }
}
