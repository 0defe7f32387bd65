//! One cell under two algorithms, and which entries of the one stand for the same stacks as which of the other.

use indexmap::IndexMap;
use num_bigint::BigUint;

use super::ComparedRun;
use super::compared_run::{entries_in, light};
use crate::base::deduce::{Count, EntryId, Span};
use crate::base::order::Order;
use crate::base::text::plural;
use crate::formalism::{StackSet, Stacked};
use crate::run::Run;
use crate::view::{
    CHIP_SYMBOLS, CellComparison, Chip, ChipKind, ChipPiece, ComparedItem, Highlight, ItemKind, Panel, StackGrid,
    StackShape, Storage, how_many,
};

/// The most entries of a sharing algorithm that are shown.
const MAX_ENTRIES: usize = 40;
/// The most symbols that are shown of one stack.
const MAX_TILES: usize = 10;

/// Only algorithms with stacks are compared on a cell.
fn stacked(run: &Run) -> &dyn Stacked {
    run.parser().stacked().expect("a storage with stacks")
}

/// A comparison, with the stacks behind each of its items.
pub struct StackComparison {
    comparison: CellComparison,
    sets: [Vec<Option<StackSet>>; 2],
}

/// The entries of one cell for one label.
#[derive(Clone, Copy)]
struct CellLabel<'a> {
    span: Span,
    number: u32,
    label: &'a str,
}

impl CellLabel<'_> {
    fn headline(self, entries: usize) -> String {
        format!("{} for {}", plural(entries, "entry", "entries"), self.label)
    }

    fn entries(self, run: &Run) -> Vec<EntryId> {
        entries_in(run, self.span).filter(|&entry| stacked(run).label_number(entry) == self.number).collect()
    }
}

/// Says how many stacks of some shape fit into a panel.
type Fit<'a> = &'a dyn Fn(StackShape) -> StackGrid;

type FilledPanel = (Panel, Vec<Option<StackSet>>);

impl StackComparison {
    /// `all` may supply the stacks where one of the pair has not come this far.
    pub fn new(
        pair: [&ComparedRun; 2],
        all: &[ComparedRun],
        span: Span,
        label: Option<&str>,
        fit: Fit,
    ) -> StackComparison {
        let mut labels: IndexMap<u32, (String, usize)> = IndexMap::new();
        for run in pair.into_iter().chain(all).filter_map(|compared| compared.past(span)).take(2) {
            for entry in entries_in(run, span) {
                let named = || (stacked(run).label_name(entry), 0);
                labels.entry(stacked(run).label_number(entry)).or_insert_with(named).1 += 1;
            }
        }
        labels.sort_keys();
        let asked = labels.iter().find(|(_, (name, _))| Some(name.as_str()) == label);
        let chosen = asked.or_else(|| labels.iter().rev().max_by_key(|(_, (_, count))| count));
        let cell_label = chosen.map(|(&number, (label, _))| CellLabel { span, number, label });

        let sharing = all.iter().filter(|compared| compared.algorithm.storage != Storage::Whole);
        let witness = sharing.filter_map(|compared| compared.past(span)).next();
        let [(left, left_sets), (right, right_sets)] = pair.map(|compared| {
            let is_whole = compared.algorithm.storage == Storage::Whole;
            let (mut panel, sets) = match (compared.past(span), cell_label) {
                (Some(run), Some(cell_label)) if is_whole => stored_stacks(run, cell_label, fit),
                (Some(run), Some(cell_label)) => shared_entries(run, cell_label),
                (Some(_), None) => {
                    (Panel::saying("No entries", "No symbol of the grammar derives just these words."), Vec::new())
                }
                (None, _) => not_reached(compared, witness.zip(cell_label).filter(|_| is_whole), fit),
            };
            panel.algorithm.clone_from(&compared.algorithm.name);
            (panel, sets)
        });
        let sentence = all.iter().find_map(|compared| compared.run.as_ref()).map(Run::sentence);
        let comparison = CellComparison {
            span,
            words: sentence.map_or(String::new(), |words| words.excerpt(span.start..span.end)),
            label: cell_label.map(|cell_label| cell_label.label.into()),
            labels: labels.values().map(|(name, _)| name.clone()).take(200).collect(),
            panels: [left, right],
            remark: if all
                .iter()
                .filter_map(|own| own.past(span))
                .any(|run| entries_in(run, span).any(|entry| stacked(run).has_stack(entry)))
            {
                "Click an entry to light its stacks, or a stack to light its entries.".into()
            } else {
                "No entry here has anything on its stack, so there is nothing to share. Try the example “Guessing”."
                    .into()
            },
        };
        StackComparison { comparison, sets: [left_sets, right_sets] }
    }

    /// With the item `(side, index)` picked, and those of the other side lit that share a stack with it.
    pub fn view(&self, pick: Option<(usize, usize)>) -> CellComparison {
        let mut view = self.comparison.clone();
        let Some((side, index, Some(picked))) =
            pick.and_then(|(side, at)| Some((side, at, self.sets.get(side)?.get(at)?)))
        else {
            return view;
        };
        let lit = light(&mut view, (side, index), |other| {
            self.sets[1 - side][other].as_ref().is_some_and(|set| set.meets(picked))
        });
        view.remark = match view.panels[side].items[index].kind {
            ItemKind::Stack { .. } => format!("This stack is held by the lit entries: {lit}."),
            _ => format!(
                "This entry stands for {}. Lit on the other side: {lit}.",
                how_many(picked.count(), "stack", "stacks")
            ),
        };
        view
    }
}

/// A name for a narrow panel. Its middle goes, since long names often differ only at one end.
fn shorten(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    match letters.len().checked_sub(4).filter(|_| letters.len() > 8) {
        Some(tail) => letters[..3].iter().chain(&['…']).chain(&letters[tail..]).collect(),
        None => name.into(),
    }
}

fn short_chip(run: &Run, entry: EntryId) -> Chip {
    let mut chip = run.parser().chip(entry, CHIP_SYMBOLS);
    // A dotted production loses its sense with its middle.
    if chip.kind == ChipKind::Complete {
        chip.label = shorten(&chip.label);
    }
    for piece in &mut chip.pieces {
        if let ChipPiece::Symbol(name) | ChipPiece::Top(name) = piece {
            *name = shorten(name);
        }
    }
    chip
}

fn shared_entries(run: &Run, cell_label: CellLabel) -> FilledPanel {
    let parser = stacked(run);
    let mut entries = cell_label.entries(run);
    let together = parser.whole_stacks().set(&entries).map(|set| how_many(set.count(), "stack", "stacks"));
    let headline = cell_label.headline(entries.len());
    let mut remark =
        together.map_or("Their stacks branch too much to be counted.".into(), |stacks| format!("Together: {stacks}."));
    if entries.len() > MAX_ENTRIES {
        remark += &format!(" The first {MAX_ENTRIES} entries are shown.");
        entries.truncate(MAX_ENTRIES);
    }
    // Entries with one pointer stand together.
    entries.order_by_key(|&entry| parser.pointer(entry).map(|pointer| pointer.targets[0]));
    let sets: Vec<_> = entries.iter().map(|&entry| parser.whole_stacks().set(&[entry])).collect();
    let item = |(&entry, set): (&EntryId, &Option<StackSet>)| {
        let target = parser.pointer(entry).map(|pointer| short_chip(run, pointer.targets[0]));
        let terminator = target.map(|target| {
            let top = target.pieces.iter().find(|piece| matches!(piece, ChipPiece::Top(_)));
            let stacks = set.as_ref().map_or("many stacks".into(), |set| how_many(set.count(), "stack", "stacks"));
            [
                format!("{} over {}", target.label, target.span),
                top.map_or(String::new(), |top| format!("top {top},")),
                stacks,
            ]
        });
        ComparedItem { kind: ItemKind::Entry { chip: short_chip(run, entry), terminator }, light: Highlight::Plain }
    };
    (Panel { items: entries.iter().zip(&sets).map(item).collect(), ..Panel::saying(headline, remark) }, sets)
}

fn stored_stacks(run: &Run, cell_label: CellLabel, fit: Fit) -> FilledPanel {
    let entries = cell_label.entries(run);
    let stack = |rank: &BigUint| {
        stacked(run).whole_stacks().set(&[entries[usize::try_from(rank).ok()?]])?.stack(&BigUint::ZERO)
    };
    let (panel, sets) = tiles(run, &Count::Finite(entries.len().into()), stack, fit);
    let remark = if panel.items.len() < entries.len() {
        format!("One for each stack. {} are shown, spread evenly.", panel.items.len())
    } else {
        "One for each stack, with its top above.".into()
    };
    (Panel { headline: cell_label.headline(entries.len()), remark, ..panel }, sets)
}

/// A `witness` has finished the cell, and its pointers tell which stacks the contender would have had to store.
fn not_reached(compared: &ComparedRun, witness: Option<(&Run, CellLabel)>, fit: Fit) -> FilledPanel {
    if let Some(refusal) = &compared.algorithm.refusal {
        return (Panel::saying("Cannot run", format!("Line {}: {}", refusal.line, refusal.fault.cause)), Vec::new());
    }
    let headline = if compared.run.as_ref().is_some_and(Run::is_deducing) { "Still running" } else { "Stopped" };
    let counted = witness.and_then(|(run, cell_label)| {
        Some((run, cell_label, stacked(run).whole_stacks().set(&cell_label.entries(run))?))
    });
    let Some((run, cell_label, mut set)) = counted else {
        return (Panel::saying(headline, "It has not finished this cell."), Vec::new());
    };
    let count = set.count().clone();
    let (panel, sets) = tiles(run, &count, |rank| set.stack(rank), fit);
    let needed = how_many(&count, "entry", "entries");
    let remark = format!(
        "It would need {needed} for {}, as counted from the pointers. Shown: {}.",
        cell_label.label,
        panel.items.len()
    );
    (Panel { headline: headline.into(), remark, ..panel }, sets)
}

/// As many of `count` stacks as fit into a panel.
fn tiles(run: &Run, count: &Count, mut stack: impl FnMut(&BigUint) -> Option<Vec<u32>>, fit: Fit) -> FilledPanel {
    let names = |stack: &[u32]| -> Vec<(String, u32)> {
        let shown = stack.iter().filter(|&&symbol| !stacked(run).is_bottom(symbol));
        shown.map(|&symbol| (shorten(&stacked(run).symbol_name(symbol)), symbol)).collect()
    };
    // The first and the last stack tell how large the others are likely to be.
    let last = if let Count::Finite(count) = count { count - 1_u8 } else { BigUint::from(MAX_TILES) };
    let ends: Vec<_> = [BigUint::ZERO, last].iter().filter_map(&mut stack).map(|end| names(&end)).collect();
    let height = ends.iter().map(Vec::len).max().unwrap_or(0).clamp(1, MAX_TILES + 1);
    let letters = ends.iter().flatten().map(|(name, _)| name.chars().count()).max().unwrap_or(1);
    let StackGrid { columns, rows } = fit(StackShape { height, letters });
    let room = columns * rows;

    let ranks: Vec<BigUint> = match count {
        // The second term varies the lower symbols too, which equal strides through a power of two would not.
        Count::Finite(count) if *count > room.into() => {
            let stride = count / room;
            (0..room).map(|index| count * index / room + &stride * (index * 40_503 % 65_521) / 65_521_u32).collect()
        }
        Count::Finite(count) => (0..room).map(BigUint::from).take_while(|rank| rank < count).collect(),
        Count::Infinite => (0..columns).map(BigUint::from).collect(),
    };
    let item = |stack: Vec<u32>| {
        let mut symbols = names(&stack);
        let hidden = if symbols.len() > MAX_TILES + 1 { symbols.split_off(MAX_TILES).len() } else { 0 };
        (ComparedItem { kind: ItemKind::Stack { symbols, hidden }, light: Highlight::Plain }, StackSet::of(&stack))
    };
    let mut stacks: Vec<Vec<u32>> = ranks.iter().filter_map(stack).collect();
    stacks.order_by(|first, second| (first.len(), first).cmp(&(second.len(), second)));
    let (items, sets) = stacks.into_iter().map(item).unzip();
    (Panel { items, columns, ..Panel::default() }, sets)
}
