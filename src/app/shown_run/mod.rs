//! The run that the page shows, with the layouts that are worth keeping from one viewpoint to the next.

mod by_hand;
mod chart;
mod content;
mod derivation;
mod export;
mod forest;
mod lookup;
mod memo;
mod search;
mod selection;
mod snapshot;

use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use self::by_hand::Attempt;
use self::chart::ChartLayouts;
use self::derivation::DerivationLayouts;
pub use self::export::JsonParts;
use self::memo::Memo;
use self::search::Search;
use super::{Content, Tab, Viewpoint};
use crate::base::deduce::{EntryId, StepId};
use crate::output::draw::derivation::Screen;
use crate::output::draw::derivation::forest::ForestLayout;
use crate::run::document::Document;
use crate::run::{Kept, Run, StepSequence};
use crate::view::{EntryDetail, Outcome, ReadingList, StepFilter};

/// A derivation's rank, and the levels and nodes that are open, and what they are set for.
type ForestKey = (BigUint, Option<u32>, Vec<EntryId>, Screen);

/// A derivation's rank, and the page.
type ReadingsKey = (BigUint, Option<usize>);

/// An entry, the rank of its stack, and how far the run was.
type DetailKey = (EntryId, BigUint, u32, bool);

pub struct ShownRun {
    pub run: Run,
    /// Its text.
    grammar: Rc<str>,
    search: Search,

    charts: ChartLayouts,
    useful_steps: Memo<(), Option<Rc<Kept>>>,
    derivation_steps: Memo<BigUint, Option<Rc<Kept>>>,
    tree: Memo<BigUint, Result<DerivationLayouts, String>>,
    readings: Memo<ReadingsKey, Option<ReadingList>>,
    forest_grammar: Option<Content>,
    hand_linking: Memo<Vec<(u32, u32)>, Content>,
    attempt: Option<Attempt>,
    /// With the steps that the derivation takes.
    forest: Memo<ForestKey, Result<(ForestLayout, FxHashSet<StepId>), String>>,
    fitting_levels: Memo<Screen, Option<u32>>,
    entry: Memo<DetailKey, EntryDetail>,
}

fn rank(digits: &str) -> BigUint {
    digits.parse().unwrap_or_default()
}

impl ShownRun {
    pub fn new(run: Run, document: &Document) -> ShownRun {
        ShownRun {
            run,
            grammar: document.text(),
            search: Search::default(),
            charts: ChartLayouts::default(),
            useful_steps: Memo::default(),
            derivation_steps: Memo::default(),
            tree: Memo::default(),
            hand_linking: Memo::default(),
            attempt: None,
            readings: Memo::default(),
            forest_grammar: None,
            forest: Memo::default(),
            fitting_levels: Memo::default(),
            entry: Memo::default(),
        }
    }

    pub fn is_busy(&self, viewpoint: &Viewpoint) -> bool {
        self.run.is_running()
            || self.run.is_finding_readings_or_hints()
            || viewpoint.tab == Tab::Steps && self.search.is_busy(&self.run, &viewpoint.query)
    }

    pub fn advance(&mut self, viewpoint: &Viewpoint, fuel: u32) {
        if self.run.is_running() {
            self.run.advance(fuel);
            // What was said of an unfinished run no longer holds.
            self.charts = Default::default();
            self.useful_steps = Default::default();
            self.derivation_steps = Default::default();
            self.tree = Default::default();
            self.forest = Default::default();
            self.fitting_levels = Default::default();
            self.forest_grammar = Default::default();
            self.hand_linking = Default::default();
        } else if self.run.is_finding_readings_or_hints() {
            self.run.find_readings_or_hints(fuel);
            self.readings = Memo::default();
            if self.run.outcome() == Outcome::Rejected {
                self.tree = Memo::default();
            }
        } else {
            self.search.advance(&self.run, &viewpoint.query, fuel);
        }
    }

    /// To be called before a figure is drawn, since weights make the entries wider.
    pub(super) fn show_weights(&mut self, viewpoint: &Viewpoint) {
        if self.run.show_on_chips(viewpoint.weights) {
            self.charts = Default::default();
            self.forest = Default::default();
            self.fitting_levels = Default::default();
        }
    }

    /// What the filter lets through. Until the chart is full, and where there is no such derivation, that is all.
    fn kept(&mut self, only: StepFilter, viewpoint: &Viewpoint) -> Option<Rc<Kept>> {
        match only {
            StepFilter::All => None,
            StepFilter::Useful => self.useful_steps.get((), |()| self.run.useful_steps().map(Rc::new)).clone(),
            // A rejected sentence has no useful steps either.
            StepFilter::Derivation if self.run.outcome() == Outcome::Rejected => {
                self.kept(StepFilter::Useful, viewpoint)
            }
            StepFilter::Derivation => {
                let steps_of = |rank: &BigUint| self.run.derivation_steps(rank).ok().map(Rc::new);
                self.derivation_steps.get(rank(&viewpoint.derivation_rank), steps_of).clone()
            }
        }
    }

    /// The steps that the viewpoint's filter lets through.
    pub fn steps(&mut self, viewpoint: &Viewpoint) -> StepSequence {
        let kept = self.kept(viewpoint.only, viewpoint);
        self.run.sequence(kept)
    }

    /// Those that the transport goes through. Under a derivation's figure, they are the ones that build it up.
    fn transport_steps(&mut self, viewpoint: &Viewpoint) -> StepSequence {
        let only = if viewpoint.tab.shows_one_derivation() { StepFilter::Derivation } else { viewpoint.only };
        let kept = self.kept(only, viewpoint);
        self.run.sequence(kept)
    }

    fn last_step(&mut self, viewpoint: &Viewpoint) -> u32 {
        self.steps(viewpoint).last().map_or(self.run.trace().step_count(), StepId::number)
    }

    fn step_number(&mut self, viewpoint: &Viewpoint) -> u32 {
        viewpoint.step.unwrap_or_else(|| self.last_step(viewpoint)).min(self.run.trace().step_count())
    }

    /// The step that practice asks for.
    fn step_to_guess(&mut self, viewpoint: &Viewpoint) -> Option<StepId> {
        let number = self.step_number(viewpoint);
        self.steps(viewpoint).after(number).filter(|_| viewpoint.is_asking)
    }

    fn layout(&mut self, rank: &BigUint) -> Result<&DerivationLayouts, String> {
        let layout = self.tree.get(rank.clone(), |rank| self.run.tree_or_near_miss(rank).map(DerivationLayouts::new));
        layout.as_ref().map_err(String::clone)
    }

    /// The derivation that is looked at.
    fn shown(&mut self, viewpoint: &Viewpoint) -> Result<&DerivationLayouts, String> {
        self.layout(&rank(&viewpoint.derivation_rank))
    }
}
