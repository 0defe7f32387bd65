//! The run that the page shows, with the layouts that are worth keeping from one look to the next.

mod content;
mod derivation;
mod export;
mod lookup;
mod memo;
mod search;
mod selection;
mod snapshot;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use self::derivation::Derivation;
pub use self::export::JsonParts;
use self::memo::Memo;
use self::search::Search;
use super::{Content, Look, Tab};
use crate::base::deduce::{EntryId, StepId};
use crate::output::draw::chart::Pyramid;
use crate::output::draw::derivation::forest::ForestLayout;
use crate::run::Run;
use crate::view::{EntryDetail, ReadingList};

/// A derivation's rank, and the levels and nodes that are open.
type ForestKey = (BigUint, Option<u32>, Vec<EntryId>);

/// A derivation's rank, and the page.
type ReadingsKey = (BigUint, Option<usize>);

/// An entry, the rank of its stack, and how far the run was.
type EntryKey = (EntryId, BigUint, u32, bool);

pub struct Stage {
    pub run: Run,
    search: Search,
    /// Whether the tree goes under the forest rather than beside it. Decided once, so that the two keep their places.
    is_forest_wide: Option<bool>,
    /// For a number of steps.
    pyramid: Memo<u32, Pyramid>,
    tree: Memo<BigUint, Result<Derivation, String>>,
    readings: Memo<ReadingsKey, Option<ReadingList>>,
    forest_grammar: Option<Content>,
    trial: Memo<Vec<(u32, u32)>, Content>,
    /// With the steps that the derivation takes.
    forest: Memo<ForestKey, Result<(ForestLayout, FxHashSet<StepId>), String>>,
    entry: Memo<EntryKey, EntryDetail>,
}

fn rank(digits: &str) -> BigUint {
    digits.parse().unwrap_or_default()
}

impl Stage {
    pub fn new(run: Run) -> Stage {
        Stage {
            run,
            search: Search::default(),
            is_forest_wide: None,
            pyramid: Memo::default(),
            tree: Memo::default(),
            trial: Memo::default(),
            readings: Memo::default(),
            forest_grammar: None,
            forest: Memo::default(),
            entry: Memo::default(),
        }
    }

    pub fn is_busy(&self, look: &Look) -> bool {
        self.run.is_running()
            || self.run.is_reflecting()
            || look.tab == Tab::Steps && self.search.is_busy(&self.run, &look.query)
    }

    pub fn advance(&mut self, look: &Look, fuel: u32) {
        if self.run.is_running() {
            self.run.advance(fuel);
            // What was said of an unfinished run no longer holds.
            (self.tree, self.forest, self.forest_grammar, self.trial) = Default::default();
        } else if self.run.is_reflecting() {
            self.run.reflect(fuel);
            self.readings = Memo::default();
        } else {
            self.search.advance(&self.run, &look.query, fuel);
        }
    }

    fn step_number(&self, look: &Look) -> u32 {
        look.step.unwrap_or(u32::MAX).min(self.run.trace().step_count())
    }

    fn layout(&mut self, rank: &BigUint) -> Result<&Derivation, String> {
        let layout = self.tree.get(rank.clone(), |rank| self.run.tree(rank).map(Derivation::new));
        layout.as_ref().map_err(String::clone)
    }

    /// The derivation that is looked at.
    fn shown(&mut self, look: &Look) -> Result<&Derivation, String> {
        self.layout(&rank(&look.derivation_rank))
    }
}
