//! An algorithm in a comparison, and what comparing a cell takes whatever the entries store.

use crate::base::deduce::{EntryId, Span};
use crate::base::text::grouped;
use crate::run::Run;
use crate::view::{Algorithm, CellComparison, ChipKind, Highlight};

/// An algorithm with its run on the sentence, unless it cannot run the grammar.
pub struct ComparedRun {
    pub algorithm: Algorithm,
    pub run: Option<Run>,
}

impl ComparedRun {
    /// The run, if it has finished the cell.
    pub(super) fn past(&self, span: Span) -> Option<&Run> {
        self.run.as_ref().filter(|run| run.has_filled(span))
    }
}

/// The entries in a cell for the user's own symbols.
pub(super) fn entries_in(run: &Run, span: Span) -> impl Iterator<Item = EntryId> {
    let entries = run.trace().entries_over(span);
    entries.filter(|&entry| run.parser().chip_kind(entry) == ChipKind::Complete)
}

/// The fullest cell of the charts that are finished, or failing that of all. Entries with something on their stacks
/// count first. Of equally full cells, the widest.
pub fn fullest_cell(pair: [&ComparedRun; 2]) -> Option<Span> {
    let runs = || pair.into_iter().filter_map(|compared| compared.run.as_ref());
    let is_finished = |run: &&Run| run.has_filled(Span::new(0, run.row().width()));
    let judges: Vec<&Run> = runs().filter(is_finished).collect();
    let judges = if judges.is_empty() { runs().collect() } else { judges };
    let spans = judges
        .iter()
        .flat_map(|run| run.trace().cells().iter().map(|cell| cell.span).filter(|&span| run.has_filled(span)));
    spans.max_by_key(|&span| {
        let stacked = judges.iter().flat_map(|run| {
            entries_in(run, span).map(|entry| run.parser().stacked().is_some_and(|own| own.has_stack(entry)))
        });
        (stacked.fold((0, 0), |(with_stack, all), has_stack| (with_stack + usize::from(has_stack), all + 1)), span)
    })
}

/// Picks an item, and lights those of the other side that `belong` with it. Returns how many those are, in words.
pub(super) fn light(
    view: &mut CellComparison,
    (side, index): (usize, usize),
    belongs: impl Fn(usize) -> bool,
) -> String {
    view.panels[side].items[index].light = Highlight::Picked;
    let others = &mut view.panels[1 - side].items;
    for (other, item) in others.iter_mut().enumerate() {
        item.light = if belongs(other) { Highlight::Lit } else { Highlight::Dimmed };
    }
    let lit = others.iter().filter(|item| item.light == Highlight::Lit).count();
    format!("{} of the {} shown", grouped(lit), grouped(others.len()))
}
