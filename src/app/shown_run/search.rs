//! Searches the trace in slices, and pages through the steps that it finds.

use crate::app::Table;
use crate::base::deduce::StepId;
use crate::base::text::canonical;
use crate::output::export::text;
use crate::run::{Run, StepSequence};
use crate::view::CHIP_SYMBOLS;

const ROWS_PER_PAGE: u32 = 50;
/// Putting a step into words takes about as long as this many pieces of a run.
const FUEL_PER_STEP: u32 = 20;

#[derive(Default)]
pub struct Search {
    query: String,
    searched: u32,
    matches: Vec<StepId>,
}

/// Makes what is shown typable: `-` for the dash of a span, `*` for a pointer, `_` for ⊥ and `.` for a dot.
fn ascii(text: &str) -> String {
    text.replace(['–', '−'], "-").replace('●', "*").replace('⊥', "_").replace('•', ".").replace('→', "->")
}

/// Whether `term` stands in `text`, and not as part of a longer number: `line 4` must not find `line 41`.
fn mentions(text: &str, term: &str) -> bool {
    let joins_digits = |before: &str, after: &str| {
        before.ends_with(|letter: char| letter.is_ascii_digit())
            && after.starts_with(|letter: char| letter.is_ascii_digit())
    };
    text.match_indices(term)
        .any(|(at, _)| !joins_digits(&text[..at], term) && !joins_digits(term, &text[at + term.len()..]))
}

impl Search {
    pub fn is_busy(&self, run: &Run, query: &str) -> bool {
        !query.trim().is_empty() && (self.query != query || self.searched < run.trace().step_count())
    }

    /// Commas separate terms that must all be found. A term without capitals matches in any case.
    pub fn advance(&mut self, run: &Run, query: &str, fuel: u32) {
        if self.query != query {
            *self = Search { query: query.into(), ..Search::default() };
        }
        let terms = ascii(&canonical(query));
        let end = run.trace().step_count().min(self.searched + fuel / FUEL_PER_STEP);
        self.matches.extend((self.searched..end).map(StepId).filter(|&step| {
            let view = run.step_view(step, CHIP_SYMBOLS);
            let row = ascii(&format!("step {} {}", view.number, text::step(&view)));
            let lower = row.to_lowercase();
            terms.split(',').map(str::trim).all(|term| mentions(&row, term) || mentions(&lower, term))
        }));
        self.searched = end;
    }

    /// With no `page`, the one that has the step numbered `current`, or the next match after it.
    pub fn table(&mut self, run: &Run, steps: &StepSequence, query: &str, page: Option<u32>, current: u32) -> Table {
        let is_searched = !query.trim().is_empty();
        if is_searched {
            self.advance(run, query, 0);
        }
        let found: Option<Vec<StepId>> =
            is_searched.then(|| self.matches.iter().copied().filter(|&step| steps.has(step)).collect());
        let (matches, position) = match &found {
            Some(found) => (found.len() as u32, found.partition_point(|step| step.number() < current) as u32),
            None => (steps.count(), steps.count_up_to(current.saturating_sub(1))),
        };
        let pages = matches.div_ceil(ROWS_PER_PAGE).max(1);
        let page = page.unwrap_or(position / ROWS_PER_PAGE).min(pages - 1);
        let row = |index: u32| found.as_ref().map_or(steps.get(index), |found| Some(found[index as usize]));
        let shown = page * ROWS_PER_PAGE..matches.min((page + 1) * ROWS_PER_PAGE);
        let rows = shown.filter_map(row).map(|step| run.step_view(step, CHIP_SYMBOLS)).collect();
        let searched_percent = self
            .is_busy(run, query)
            .then(|| (self.searched as u64 * 100 / run.trace().step_count().max(1) as u64) as u32);
        Table { rows, page, pages, matches, searched_percent }
    }
}
