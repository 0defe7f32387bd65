//! How high each shelf is. From the narrowest up, each rests on the highest one under it.

use super::forms::{CHIP_GAP, ROW_GAP};
use super::{HEADROOM, Shelves, Slot};
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::output::draw::SMALL_FONT;
use crate::output::draw::chip::COMPACT;
use crate::output::draw::layout::geometry::Rect;
use crate::view::CellShape;

/// From the top of an entry to the shelf above: with room for an arrow, at the least, and at the most.
const COMFORTABLE_GAP: f64 = 14.0;
const LEAST_GAP: f64 = 4.0;
const MOST_GAP: f64 = 40.0;
/// The row of the cells that cover no words.
const SLIM_ROW: f64 = 18.0;
/// Between two shelves that meet at a position.
const INSET: f64 = 3.0;
const MAX_ROWS: usize = 2;

pub struct Lanes<'a> {
    /// From the lowest up.
    lanes: Vec<Vec<&'a CellShape>>,
    empty_spans: Vec<Span>,
}

fn chip_height(font: f64) -> f64 {
    COMPACT.height * COMPACT.scale_for(font)
}

impl<'a> Lanes<'a> {
    /// A cell that has only refused attempts gets a shelf if all of those fit into `height` with ease.
    pub fn new(cells: &'a [CellShape], height: f64) -> Lanes<'a> {
        let all = Lanes::of(cells.iter());
        if all.comfortable_height(SMALL_FONT) <= height {
            all
        } else {
            Lanes::of(cells.iter().filter(|cell| !cell.is_only_refused))
        }
    }

    fn of(cells: impl Iterator<Item = &'a CellShape>) -> Lanes<'a> {
        let mut lanes: Vec<Vec<&CellShape>> = Vec::new();
        let mut empty_spans = Vec::new();
        for cell in cells {
            if cell.span.width() == 0 {
                empty_spans.push(cell.span);
                continue;
            }
            let is_under = |other: &&CellShape| other.span.start < cell.span.end && cell.span.start < other.span.end;
            let own = lanes.iter().rposition(|lane| lane.iter().any(is_under)).map_or(0, |highest| highest + 1);
            lanes.resize(lanes.len().max(own + 1), Vec::new());
            lanes[own].push(cell);
        }
        Lanes { lanes, empty_spans }
    }

    fn slim_row(&self) -> f64 {
        if self.empty_spans.is_empty() { 0.0 } else { SLIM_ROW }
    }

    pub fn comfortable_height(&self, font: f64) -> f64 {
        self.slim_row() + self.lanes.len() as f64 * (chip_height(font) + COMFORTABLE_GAP)
    }

    /// Gives `shelves` its slots. Where height is left over, they move up, with the words, to the middle of the view.
    pub fn place(&self, shelves: &mut Shelves) {
        let count = self.lanes.len().max(1) as f64;
        let room = shelves.base - HEADROOM - self.slim_row();
        let fitting_font = (room / count - LEAST_GAP) / chip_height(1.0);
        shelves.other_font = fitting_font.clamp(SMALL_FONT, shelves.font);
        let chip = chip_height(shelves.other_font);
        let rows = if fitting_font < SMALL_FONT {
            vec![0; self.lanes.len()]
        } else {
            self.rows(shelves, room - count * (chip + COMFORTABLE_GAP))
        };
        let height_of = |rows: usize| (rows as f64 * (chip + ROW_GAP) - ROW_GAP).max(0.0);
        let filled: f64 = rows.iter().map(|&rows| height_of(rows)).sum();
        let gap = ((room - filled) / count).min(MOST_GAP);
        shelves.base -= (room - filled - count * gap) / 2.0;

        let ruler = &shelves.ruler;
        let mut floor = shelves.base - self.slim_row();
        for &span in &self.empty_spans {
            let x = ruler.x(span.start);
            let area = Rect { left: x - 12.0, top: floor + 4.0, right: x + 12.0, bottom: shelves.base };
            shelves.slots.push(Slot { span, area, rows: 0 });
        }
        for (lane, rows) in self.lanes.iter().zip(rows) {
            for &&CellShape { span, .. } in lane {
                let (left, right) = ruler.ends(span);
                let height = if rows == 0 { gap - 1.0 } else { height_of(rows) };
                let area = Rect { left: left + INSET, top: floor - height, right: right - INSET, bottom: floor };
                shelves.slots.push(Slot { span, area, rows });
            }
            floor -= height_of(rows) + gap;
        }
        shelves.slots.order_by_key(|slot| slot.span);
    }

    /// For each lane. `spare` height goes, a row at a time, to the lane whose shelves hide the most.
    fn rows(&self, shelves: &Shelves, spare: f64) -> Vec<usize> {
        let rows_wanted = |cell: &CellShape| {
            let (left, right) = shelves.ruler.ends(cell.span);
            let widths =
                cell.sample.iter().map(|chip| COMPACT.width(chip) * COMPACT.scale_for(shelves.other_font) + CHIP_GAP);
            let usual = widths.sum::<f64>() / cell.sample.len().max(1) as f64;
            cell.entries.div_ceil(((right - left) / usual.max(1.0)).max(1.0) as usize).min(MAX_ROWS)
        };
        let wanted: Vec<Vec<usize>> =
            self.lanes.iter().map(|lane| lane.iter().map(|cell| rows_wanted(cell)).collect()).collect();
        let mut rows = vec![1; self.lanes.len()];
        for _ in 0..(spare / (chip_height(shelves.other_font) + ROW_GAP)) as usize {
            let lacking = |lane: usize| wanted[lane].iter().filter(|&&own| own > rows[lane]).count();
            let crowded = (0..rows.len()).filter(|&lane| lacking(lane) > 0);
            let Some(lane) = crowded.min_by_key(|&lane| (rows[lane], std::cmp::Reverse(lacking(lane)))) else { break };
            rows[lane] += 1;
        }
        rows
    }
}
