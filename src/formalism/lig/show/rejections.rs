//! What a sentence lacks, and why a chart has grown too large.

use super::LigParser;
use crate::base::deduce::{Deduce, EntryId};
use crate::formalism::ShowRejections;
use crate::formalism::stacked::{Sharing, fullest_cell};
use crate::prose;
use crate::view::{Fragment, Prose};

impl ShowRejections for LigParser {
    fn goal(&self) -> Prose {
        let start = Fragment::code(self.label(self.grammar().start));
        if self.grammar().has_stacks() { prose!("{} with an empty stack", start) } else { prose!("{}", start) }
    }

    /// What makes a chart of whole stacks large, judging by its last entry.
    fn why_so_large(&self) -> Option<Prose> {
        let last = EntryId(self.trace().entry_count().checked_sub(1)?);
        if self.sharing() != Sharing::None || !self.grammar().has_stacks() {
            return None;
        }
        if let Some(line) = endless_push(self, last) {
            return Some(prose!(
                "Line {} lets the parser push again and again without reading a word. So the cell over {} has endlessly \
             many whole stacks, and this algorithm can never finish it. One that shares stacks can.",
                Fragment::text(line),
                Fragment::text(self.chart()[last].span)
            ));
        }
        fullest_cell(self.chart().trace(), "stack")
    }
}

/// Looks back from `last`, within its cell, for a head that returns on a higher stack with nothing under it touched.
/// The steps between can then repeat for ever. Gives the line of one that pushes.
fn endless_push(parser: &LigParser, last: EntryId) -> Option<u32> {
    let chart = parser.chart();
    let stacks = parser.stacks();
    let primary = |&entry: &EntryId| parser.step(chart.trace().first_edge(entry)).primary.entry();
    let in_cell = |&entry: &EntryId| chart[entry].span == chart[last].span;
    let chain: Vec<EntryId> = std::iter::successors(Some(last), primary).take_while(in_cell).take(500).collect();
    let height = |index: usize| stacks.height(chart[chain[index]].local);
    let head = |index: usize| (chart[chain[index]].symbol, stacks.top(chart[chain[index]].local));
    let (later, earlier) = (0..chain.len()).find_map(|later| {
        let mut lowest = height(later);
        let earlier = (later + 1..chain.len()).find(|&earlier| {
            lowest = lowest.min(height(earlier));
            head(earlier) == head(later) && height(earlier) == lowest && lowest < height(later)
        });
        Some((later, earlier?))
    })?;
    let pushed = (later..earlier).find(|&index| height(index) > height(index + 1))?;
    parser.production(chart.trace().first_edge(chain[pushed])).map(|production| production.line)
}
