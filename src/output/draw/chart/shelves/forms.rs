//! How much is shown of each entry of one cell: all of it, its label with `…`, or only that it is one of `+3`.

use super::{Shelves, Slot};
use crate::base::text::grouped;
use crate::output::draw::SMALL_FONT;
use crate::output::draw::chart::callouts::APART;
use crate::output::draw::chip::{COMPACT, shortened, text_width};
use crate::output::draw::layout::geometry::Rect;
use crate::view::{CellView, ChartView, Chip, Tiling};

pub const CHIP_GAP: f64 = 5.0;
pub const ROW_GAP: f64 = 5.0;
/// Between a shelf and what stands on it.
const LIFT: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Whole and large, even if it overhangs.
    Callout,
    Whole,
    Short,
    Counted,
}

/// One cell's entries in their places.
pub struct Arrangement<'a> {
    pub slot: Slot,
    /// None of them is [`Form::Counted`].
    pub chips: Vec<(&'a Chip, Form, Rect)>,
    pub counted: usize,
    /// Where that number is written, if there is room.
    pub count_rect: Option<Rect>,
    /// What is written there in its place, where a shelf is too low for chips but has room for all its entries as text.
    pub names: Option<String>,
}

pub fn count_text(count: usize) -> String {
    if count < 10_000 { format!("+{count}") } else { format!("+{}k", grouped(count / 1_000)) }
}

fn count_width(count: usize) -> f64 {
    text_width(&count_text(count), SMALL_FONT) + 2.0
}

struct Entry<'a> {
    chip: &'a Chip,
    is_useful: bool,
    whole_width: f64,
    short_width: f64,
}

/// Something in a row: an entry by its index, or else the count.
#[derive(Clone, Copy)]
struct Item {
    entry: Option<usize>,
    width: f64,
    gap_before: f64,
}

struct Packer<'a> {
    entries: Vec<Entry<'a>>,
    /// How many entries were not even offered.
    more: usize,
    slot: Slot,
    is_column: bool,
}

fn row_width(row: &[Item]) -> f64 {
    row.iter().map(|item| item.gap_before + item.width).sum()
}

impl Packer<'_> {
    fn counted(&self, forms: &[Form]) -> usize {
        self.more + forms.iter().filter(|&&form| form == Form::Counted).count()
    }

    /// As many rows as it takes.
    fn rows(&self, forms: &[Form], has_count: bool) -> Vec<Vec<Item>> {
        let shown = self.entries.iter().zip(forms).enumerate().filter(|(_, (_, form))| **form != Form::Counted);
        let items = shown.map(|(index, (entry, &form))| {
            (Some(index), if form == Form::Short { entry.short_width } else { entry.whole_width })
        });
        let count =
            Some(self.counted(forms)).filter(|&count| has_count && count > 0).map(|count| (None, count_width(count)));
        let is_callout = |entry: Option<usize>| entry.is_some_and(|index| forms[index] == Form::Callout);
        let mut rows: Vec<Vec<Item>> = Vec::new();
        for (entry, width) in items.chain(count) {
            let before = rows.last().map(|row| row[row.len() - 1].entry);
            let gap_before = match (before.is_some_and(is_callout), is_callout(entry)) {
                (true, true) => APART.x,
                // That of a callout's badge.
                (true, false) => 2.0 * CHIP_GAP,
                _ => CHIP_GAP,
            };
            match rows
                .last_mut()
                .filter(|row| !self.is_column && row_width(row) + gap_before + width <= self.slot.area.width())
            {
                Some(row) => row.push(Item { entry, width, gap_before }),
                None => rows.push(vec![Item { entry, width, gap_before: 0.0 }]),
            }
        }
        rows
    }

    fn fits(&self, forms: &[Form]) -> bool {
        let rows = self.rows(forms, true);
        let may_overhang = |item: &Item| item.entry.is_none_or(|index| forms[index] == Form::Callout);
        rows.len() <= self.slot.rows
            && rows.iter().flatten().all(|item| may_overhang(item) || item.width <= self.slot.area.width() + CHIP_GAP)
    }

    /// Shows all entries if it can. Otherwise the useful ones come first, and then the earlier ones.
    fn choose(&self, mut forms: Vec<Form>) -> Vec<Form> {
        let all_short: Vec<Form> =
            forms.iter().map(|&form| if form == Form::Counted { Form::Short } else { form }).collect();
        if self.fits(&all_short) {
            forms = all_short;
        }
        for is_useful in [true, false] {
            for (from, to) in [(Form::Counted, Form::Short), (Form::Short, Form::Whole)] {
                for index in (0..forms.len()).filter(|&index| self.entries[index].is_useful == is_useful) {
                    if forms[index] == from {
                        forms[index] = to;
                        if !self.fits(&forms) {
                            forms[index] = from;
                        }
                    }
                }
            }
        }
        forms
    }
}

impl<'a> Arrangement<'a> {
    pub fn new(shelves: &Shelves, slot: Slot, cell: &'a CellView, view: &ChartView) -> Arrangement<'a> {
        let is_callout = |chip: &Chip| view.whole.iter().any(|(_, own)| own.entry == chip.entry);
        let scale_of =
            |chip: &Chip| COMPACT.scale_for(if is_callout(chip) { shelves.font } else { shelves.other_font });
        let entry = |chip: &'a Chip| {
            let whole_width = scale_of(chip) * COMPACT.width(chip);
            let short_width = whole_width.min(scale_of(chip) * COMPACT.width(&shortened(chip)));
            Entry {
                chip,
                is_useful: chip.entry.is_some_and(|entry| cell.useful.contains(&entry)),
                whole_width,
                short_width,
            }
        };
        let entries = cell.chips.iter().filter(|chip| !chip.is_just_a_word()).map(entry).collect();
        let packer = Packer { entries, more: cell.more, slot, is_column: shelves.tiling == Tiling::Columns };
        let forms = packer.choose(
            packer
                .entries
                .iter()
                .map(|entry| if is_callout(entry.chip) { Form::Callout } else { Form::Counted })
                .collect(),
        );

        let mut rows = packer.rows(&forms, true);
        if !packer.fits(&forms) {
            // What must be shown stands in one row, and overhangs on both sides.
            let has_callouts = forms.contains(&Form::Callout);
            let mut items = packer.rows(&forms, !has_callouts && slot.area.height() >= SMALL_FONT + 2.0).concat();
            for item in items.iter_mut().skip(1) {
                item.gap_before = APART.x;
            }
            rows = vec![items];
        }
        let pitch = COMPACT.height * COMPACT.scale_for(shelves.other_font) + ROW_GAP;
        let mut arrangement =
            Arrangement { slot, chips: Vec::new(), counted: packer.counted(&forms), count_rect: None, names: None };
        for (number, row) in rows.iter().enumerate() {
            let bottom = if packer.is_column {
                slot.area.top + (number + 1) as f64 * pitch - ROW_GAP
            } else {
                slot.area.bottom - LIFT - number as f64 * pitch
            };
            let mut right = slot.area.centre().x - row_width(row) / 2.0;
            for item in row {
                right += item.gap_before + item.width;
                let rect = |height: f64| Rect { left: right - item.width, top: bottom - height, right, bottom };
                match item.entry {
                    Some(index) => {
                        let Entry { chip, whole_width, short_width, .. } = packer.entries[index];
                        let form = if forms[index] == Form::Short && short_width == whole_width {
                            Form::Whole
                        } else {
                            forms[index]
                        };
                        arrangement.chips.push((chip, form, rect(COMPACT.height * scale_of(chip))));
                    }
                    None if item.width <= slot.area.width() + 6.0 => {
                        arrangement.count_rect =
                            Some(rect(if slot.rows == 0 { SMALL_FONT - 2.0 } else { pitch - ROW_GAP }));
                    }
                    None => {}
                }
            }
        }
        if let Some(rect) = arrangement.count_rect.filter(|_| slot.rows == 0 && slot.span.width() > 0 && cell.more == 0)
        {
            let joined = |name: fn(&Chip) -> String| {
                packer.entries.iter().map(|entry| name(entry.chip)).collect::<Vec<_>>().join("  ")
            };
            let texts = [joined(Chip::to_string), joined(|chip| shortened(chip).label)];
            arrangement.names = texts.into_iter().find(|text| text_width(text, SMALL_FONT) <= slot.area.width());
            if let Some(names) = &arrangement.names {
                arrangement.count_rect =
                    Some(Rect::around(rect.centre(), text_width(names, SMALL_FONT), rect.height()));
            }
        }
        arrangement
    }

    /// Counts the entries that are in the way, in the place of drawing them.
    pub fn give_way(&mut self, is_in_the_way: impl Fn(Rect) -> bool) {
        let before = self.chips.len();
        self.chips.retain(|&(_, form, rect)| form == Form::Callout || !is_in_the_way(rect));
        self.counted += before - self.chips.len();
        let had_count = self.count_rect.take_if(|rect| is_in_the_way(*rect)).is_some();
        let last = self.chips.iter().rposition(|&(_, form, _)| form != Form::Callout);
        if let Some(last) = last.filter(|_| self.count_rect.is_none() && (had_count || before > self.chips.len())) {
            self.count_rect = Some(self.chips.remove(last).2);
            self.counted += 1;
        }
    }

    /// What an arrow should go round: each run of neighbours, as one rectangle.
    pub fn obstacles(&self) -> Vec<Rect> {
        let others = self.chips.iter().filter(|(_, form, _)| *form != Form::Callout).map(|&(.., rect)| rect);
        let mut runs: Vec<Rect> = Vec::new();
        for rect in others.chain(self.count_rect) {
            match runs.last_mut().filter(|run| run.bottom == rect.bottom && rect.left - run.right <= CHIP_GAP + 0.1) {
                Some(run) => *run = run.union(rect),
                None => runs.push(rect),
            }
        }
        runs
    }
}
