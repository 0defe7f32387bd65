//! Where the columns of a parser that reads from left to right are. The open one is wide, and the others give way.

use super::forms::ROW_GAP;
use super::{HEADROOM, Shelves, Slot};
use crate::base::deduce::Span;
use crate::output::draw::chip::COMPACT;
use crate::output::draw::layout::geometry::Rect;

/// Under the columns: the lines that lead to their positions, and then the bars of the step's spans.
pub const LEADS: f64 = 24.0;
pub const BARS: f64 = 26.0;
const GUTTER: f64 = 6.0;
const PADDING: f64 = 4.0;
/// A column this wide shows how many entries it has.
const NARROWEST: f64 = 28.0;

/// `open` are the columns that should be wide, the one that matters most first.
pub fn slots(shelves: &Shelves, open: &[u32]) -> Vec<Slot> {
    let positions = &shelves.ruler.positions;
    let room = shelves.size.width - GUTTER;
    let wide = (shelves.widest + 2.0 * PADDING + GUTTER).min(0.6 * room);
    let rest_after = |count: usize| (room - count as f64 * wide) / positions.len().saturating_sub(count).max(1) as f64;
    let mut opened: Vec<u32> = Vec::new();
    for &position in open.iter().filter(|position| positions.contains(position)) {
        if !opened.contains(&position) && (opened.is_empty() || rest_after(opened.len() + 1) >= NARROWEST) {
            opened.push(position);
        }
    }
    let narrow = rest_after(opened.len()).min(wide);
    let width_of = |position: &u32| if opened.contains(position) { wide } else { narrow };

    let top = HEADROOM + PADDING;
    let bottom = shelves.base - BARS - LEADS - PADDING;
    let rows = ((bottom - top + ROW_GAP) / (COMPACT.height * COMPACT.scale_for(shelves.font) + ROW_GAP)) as usize;
    let mut left = (shelves.size.width - positions.iter().map(width_of).sum::<f64>()) / 2.0;
    let mut slots = Vec::new();
    for position in positions {
        let right = left + width_of(position);
        let area = Rect { left: left + GUTTER / 2.0, top, right: right - GUTTER / 2.0, bottom };
        slots.push(Slot { span: Span::new(*position, *position), area, rows });
        left = right;
    }
    slots
}

/// The frame round a column's entries.
pub fn frame(slot: &Slot) -> Rect {
    Rect { top: slot.area.top - PADDING, bottom: slot.area.bottom + PADDING, ..slot.area }
}
