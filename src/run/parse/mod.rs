//! One sentence parsed with one algorithm: first the chart is filled, then its derivations are counted.
//!
//! The other files here turn a run into [`crate::view`]s.

mod by_hand;
mod chart;
mod filter;
mod forest;
mod forest_grammar;
mod inspect;
mod jumps;
mod link_keys;
mod practice;
mod readings_and_hints;
mod summary;
mod weights;
mod worksheet;

use std::cell::OnceCell;
use std::rc::Rc;

use num_bigint::BigUint;

pub use self::by_hand::HandDerivation;
pub use self::chart::ChartQuery;
pub use self::filter::{Kept, StepSequence};
pub use self::link_keys::{EntryKey, StepKey};
use crate::base::deduce::{Count, Counting, EntryId, Forest, Limit, Limits, NoProof, Progress, Proof, Span, Trace};
use crate::base::text::{Sentence, grouped};
use crate::formalism::{Formalism, Parser};
use crate::view::{Algorithm, Form, HandLinking, Measurement, Outcome, Tree};

/// A sentence with an unknown word is rejected whatever its chart holds, so that chart gets only this many steps.
const STEPS_DESPITE_UNKNOWN_WORD: u32 = 100_000;

enum Phase {
    Deducing,
    Counting(Counting),
    Done(Forest),
    Stopped(Limit),
}

pub struct Run {
    formalism: Rc<dyn Formalism>,
    parser: Box<dyn Parser>,
    algorithm: String,
    sentence: Rc<Sentence>,
    /// What stands between the chart's positions: the words, or the atoms of a proof frame.
    row: Rc<Sentence>,
    limits: Limits,
    phase: Phase,
    readings_or_hints: readings_and_hints::ReadingsOrHints,
    visible: chart::Visible,
    /// `None` if the grammar has no weights.
    weighing: Option<weights::Weighing>,
    /// For each block of steps that [`Run::jumps`] has read.
    has_pointer_step: Vec<bool>,
    /// Compare asks for this in every snapshot, and adding it up reads every entry.
    stored_symbols: OnceCell<u64>,
}

impl Run {
    /// The algorithm comes with its index in the formalism's table.
    pub(crate) fn new(
        formalism: Rc<dyn Formalism>,
        (index, algorithm): (usize, Algorithm),
        sentence: Rc<Sentence>,
        mut limits: Limits,
    ) -> Run {
        let parser = formalism.clone().start(index, sentence.clone());
        if sentence.known.contains(&None) {
            limits.steps = limits.steps.min(STEPS_DESPITE_UNKNOWN_WORD);
        }
        let row = parser.linked().map_or(sentence.clone(), |linked| {
            let words: Vec<Rc<str>> = linked.proof_frame().atoms.iter().map(|atom| atom.to_string().into()).collect();
            Rc::new(Sentence { known: vec![Some(0); words.len()], words, ..Sentence::default() })
        });
        Run {
            row,
            formalism,
            parser,
            algorithm: algorithm.name,
            sentence,
            limits,
            phase: Phase::Deducing,
            readings_or_hints: Default::default(),
            visible: Default::default(),
            weighing: None,
            has_pointer_step: Vec::new(),
            stored_symbols: OnceCell::new(),
        }
    }

    pub(crate) fn by_default(formalism: Rc<dyn Formalism>, sentence: Rc<Sentence>, limits: Limits) -> Run {
        let able = formalism.algorithms(&sentence).into_iter().enumerate().find(|(_, own)| own.refusal.is_none());
        Run::new(formalism, able.expect("some algorithm runs any grammar"), sentence, limits)
    }

    /// Does about `fuel` small pieces of work.
    pub fn advance(&mut self, fuel: u32) {
        self.phase = match &mut self.phase {
            Phase::Deducing => match self.parser.advance(fuel, self.limits) {
                Progress::Paused => return,
                Progress::Finished => {
                    Phase::Counting(Counting::new(self.parser.trace(), self.parser.goals(), self.weighing.is_some()))
                }
                Progress::Stopped(limit) => Phase::Stopped(limit),
            },
            Phase::Counting(counting) => {
                match counting.advance(self.parser.trace(), &|step| self.parser.weight(step), fuel) {
                    None => return,
                    Some(result) => result.map_or_else(Phase::Stopped, Phase::Done),
                }
            }
            Phase::Done(_) | Phase::Stopped(_) => return,
        };
    }

    /// Runs to the end, or to a limit.
    pub fn finish(mut self) -> Run {
        while self.is_running() {
            self.advance(u32::MAX);
        }
        self
    }

    pub fn is_running(&self) -> bool {
        matches!(self.phase, Phase::Deducing | Phase::Counting(_))
    }

    /// Lets a stopped run go on under new limits.
    pub fn resume(&mut self, limits: Limits) {
        if self.outcome() == Outcome::Stopped {
            self.limits = limits;
            self.phase = Phase::Deducing;
            self.stored_symbols = OnceCell::new();
        }
    }

    pub fn limits(&self) -> Limits {
        self.limits
    }

    pub fn outcome(&self) -> Outcome {
        match self.phase {
            Phase::Deducing | Phase::Counting(_) => Outcome::Running,
            _ if self.sentence.known.contains(&None) => Outcome::Rejected,
            Phase::Stopped(_) => Outcome::Stopped,
            Phase::Done(_) if self.parser.goals().is_empty() => Outcome::Rejected,
            Phase::Done(_) => Outcome::Accepted,
        }
    }

    /// The number of derivations, once it is known.
    pub fn count(&self) -> Option<Count> {
        match self.outcome() {
            Outcome::Rejected => Some(Count::Finite(BigUint::ZERO)),
            _ => self.forest().map(|forest| forest.total().clone()),
        }
    }

    /// The number of derivations, or `wanted` if there are more.
    pub fn derivations_up_to(&self, wanted: u64) -> u64 {
        match self.count() {
            Some(Count::Finite(count)) => wanted.min(count.try_into().unwrap_or(u64::MAX)),
            Some(Count::Infinite) => wanted,
            None => 0,
        }
    }

    pub fn form(&self) -> Form {
        self.formalism.form()
    }

    pub fn sentence(&self) -> &Sentence {
        &self.sentence
    }

    pub fn row(&self) -> &Sentence {
        &self.row
    }

    /// What is to be said of links that the user has drawn.
    pub fn judge(&self, links: &[(u32, u32)]) -> Result<HandLinking, String> {
        let linked = self.parser.linked().ok_or("Only the Lambek calculus has atoms to link.")?;
        linked.judge(links, self.forest().map(Forest::useful))
    }

    pub fn parser(&self) -> &dyn Parser {
        &*self.parser
    }

    pub fn trace(&self) -> &Trace {
        self.parser.trace()
    }

    fn forest(&self) -> Option<&Forest> {
        if let Phase::Done(forest) = &self.phase { Some(forest) } else { None }
    }

    /// Whether the chart is still being filled.
    pub fn is_deducing(&self) -> bool {
        matches!(self.phase, Phase::Deducing)
    }

    /// Whether some entry so far accepts the sentence.
    pub fn has_goal(&self) -> bool {
        !self.parser.goals().is_empty()
    }

    /// Whether a limit kept the chart from being filled.
    pub fn has_stopped(&self) -> bool {
        matches!(self.phase, Phase::Stopped(Limit::Steps(_) | Limit::Memory(_) | Limit::EntrySize))
    }

    /// Whether the cell over `span` has all its entries.
    pub fn has_filled(&self, span: Span) -> bool {
        !self.is_deducing() && !self.has_stopped() || self.trace().cells().last().is_some_and(|last| span < last.span)
    }

    /// What the chart took, as soon as it is full. The derivations need not have been counted.
    pub fn measure(&self) -> Option<Measurement> {
        let outcome = match self.parser.goals() {
            _ if self.is_deducing() => return None,
            _ if self.has_stopped() => Outcome::Stopped,
            [] => Outcome::Rejected,
            _ => Outcome::Accepted,
        };
        let entries = self.trace().entry_count();
        let steps = self.trace().step_count();
        let add_up = || (0..entries).map(|entry| self.parser.stored_symbols(EntryId(entry)) as u64).sum();
        let symbols = *self.stored_symbols.get_or_init(add_up);
        Some(Measurement { outcome, words: self.sentence.width(), entries, steps, symbols })
    }

    /// The derivation with this rank, counted from 0, or a sentence on why there is none.
    pub fn tree(&mut self, rank: &BigUint) -> Result<Tree, String> {
        self.proof(rank).map(|proof| self.tree_of(&proof))
    }

    fn tree_of(&self, proof: &Proof) -> Tree {
        let mut tree = self.parser.tree(proof);
        tree.weight = self.weight_of(proof);
        tree
    }

    /// The same, or for a rejected sentence its near miss.
    pub fn tree_or_near_miss(&mut self, rank: &BigUint) -> Result<Tree, String> {
        self.tree(rank).or_else(|reason| self.near_miss().cloned().ok_or(reason))
    }

    /// The first `wanted` derivations. One that is too large ends them.
    pub fn first_trees(&mut self, wanted: u64) -> impl Iterator<Item = Tree> {
        (0..self.derivations_up_to(wanted)).map_while(|rank| self.tree(&BigUint::from(rank)).ok())
    }

    fn proof(&mut self, rank: &BigUint) -> Result<Proof, String> {
        let outcome = self.outcome();
        if outcome == Outcome::Accepted && self.is_listed_by_weight() {
            return self.proof_by_weight(rank.try_into().unwrap_or(usize::MAX));
        }
        let parser = &self.parser;
        match (&mut self.phase, outcome) {
            (Phase::Done(forest), Outcome::Accepted) => {
                forest.proof(parser.trace(), rank, &|step| parser.size(step)).map_err(explain)
            }
            (_, Outcome::Rejected) => Err("The sentence is rejected, so it has no derivation.".into()),
            (_, Outcome::Stopped) => Err("The run stopped before its derivations were known.".into()),
            _ => Err("The derivations are known once the chart is full.".into()),
        }
    }
}

fn explain(reason: NoProof) -> String {
    match reason {
        NoProof::OutOfRange => "There are not that many derivations.".into(),
        NoProof::Useless => "No derivation of the sentence uses this entry.".into(),
        NoProof::TooLarge(limit) => format!("This derivation has more than the limit of {} steps.", grouped(limit)),
        NoProof::TooFar => {
            "Infinitely many derivations are listed by size, and this one is too far down the list.".into()
        }
        NoProof::NoBest => "No derivation is the best: going round a cycle once more always gives a better one.".into(),
    }
}
