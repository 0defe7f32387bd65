//! Shows that an entry has very many readings, without making any.
//!
//! Where words stand for themselves, an application `f g` is in normal form already. It differs from any other with
//! another `f`, another `g`, or another number of words in `f`. So such readings can be counted as derivations are.

use rustc_hash::FxHashMap;

use super::term::Node;
use super::{Semantics, Terms};
use crate::base::deduce::{EntryId, StepId, Trace};

/// So that the search fits on the call stack.
const MAX_DEPTH: u32 = 1_000;
/// The most work, as [`Terms::spent`] counts it, for a search that may find nothing.
const FUEL: u64 = 100_000;

/// `false` proves nothing. The entry's forest must be finite.
pub fn has_more_than(enough: u64, entry: EntryId, trace: &Trace, semantics: &dyn Semantics) -> bool {
    let mut search = Search { trace, semantics, enough, terms: Terms::default(), known: FxHashMap::default() };
    search.count(entry, 0) > enough
}

struct Search<'a> {
    trace: &'a Trace,
    semantics: &'a dyn Semantics,
    enough: u64,
    terms: Terms,
    known: FxHashMap<EntryId, u64>,
}

impl Search<'_> {
    /// At least this many of the entry's readings are applications of one constant for each of its words.
    fn count(&mut self, entry: EntryId, depth: u32) -> u64 {
        if let Some(&count) = self.known.get(&entry) {
            return count;
        }
        let mut by_function_width = FxHashMap::<u32, u64>::default();
        let mut count: u64 = 0;
        for edge in self.trace.edges(entry) {
            if count > self.enough || depth > MAX_DEPTH || self.terms.spent > FUEL {
                break;
            }
            let Some((width, own)) = self.of_edge(edge, depth) else { continue };
            let most = by_function_width.entry(width).or_default();
            count = count.saturating_add(own.saturating_sub(*most));
            *most = own.max(*most);
        }
        self.known.insert(entry, count);
        count
    }

    /// The width of the edge's function, and its count. `None` if it is neither a constant nor a plain application.
    fn of_edge(&mut self, edge: StepId, depth: u32) -> Option<(u32, u64)> {
        let width = |entry| self.trace.cell_of(entry).span.width();
        let whole = width(self.trace.result(edge));
        match self.trace.inference(edge).antecedents.map(|used| used.member()) {
            [None, None, None] if whole == 1 => {
                let term = self.semantics.meaning(edge, [None; 3], &mut self.terms);
                matches!(self.terms.node(term), Node::Constant(_)).then_some((whole, 1))
            }
            [Some(function), Some(argument), None] if width(function) + width(argument) == whole => {
                let [f, g] = ["f", "g"].map(|name| self.terms.constant(name));
                let term = self.semantics.meaning(edge, [Some(f), Some(g), None], &mut self.terms);
                if self.terms.node(term) != Node::Apply(f, g) {
                    return None;
                }
                let count = self.count(function, depth + 1).saturating_mul(self.count(argument, depth + 1));
                Some((width(function), count))
            }
            _ => None,
        }
    }
}
