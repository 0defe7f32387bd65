//! A LIG as a pushdown automaton that walks down a spine, and leaves words and children on its two sides.

pub mod paths;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use self::paths::Paths;
use super::stacked::StackSymbol;
use crate::base::deduce::{EntryId, Limits, Side, Trace};

pub type State = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Move {
    Stay,
    Word(Side, u32),
    /// A child with a spine of its own, which leads from this state to [`Automaton::END`].
    Child(Side, State),
    Push(StackSymbol),
    Pop(StackSymbol),
}

pub struct Automaton {
    /// A sentence is what a walk from here to [`Automaton::END`] leaves.
    pub start: State,
    /// From each state. Most have one.
    pub moves: Vec<SmallVec<[(Move, State); 1]>>,
    /// Chains that begin alike share their first states.
    shared: FxHashMap<(State, Move), State>,
}

impl Automaton {
    /// Where a spine ends, with nothing on its stack.
    pub const END: State = 0;

    /// With the states from 0 to `last`.
    pub fn new(last: State) -> Automaton {
        Automaton { start: Self::END, moves: vec![SmallVec::new(); last as usize + 1], shared: FxHashMap::default() }
    }

    /// For a run that finds all entries of a grammar with features, and for one that only looks for a sentence.
    pub const LIMITS: Limits = Limits { steps: 100_000, bytes: 100_000_000 };
    pub const QUICK_LIMITS: Limits = Limits { steps: 5_000, ..Self::LIMITS };

    /// With a state for each entry of a run, and a start that leads to the goals. The steps are still to be added.
    pub fn of_entries(trace: &Trace, goals: &[EntryId]) -> Automaton {
        let mut automaton = Automaton::new(trace.entry_count());
        automaton.start = automaton.add_state();
        for &goal in goals {
            automaton.add_chain(automaton.start, &[], Automaton::state_of(goal));
        }
        automaton
    }

    pub fn state_of(entry: EntryId) -> State {
        entry.0 + 1
    }

    /// Whether it has no sentence, as far as `max_work` can show.
    pub fn is_surely_empty(self, max_work: u64) -> bool {
        let mut paths = Paths::new(self);
        let mut work = 0;
        while work < max_work && paths.goal().is_none() {
            let Some(piece) = paths.work() else { return true };
            work += piece;
        }
        false
    }

    pub fn add_state(&mut self) -> State {
        self.moves.push(SmallVec::new());
        self.moves.len() as State - 1
    }

    pub fn add_chain(&mut self, mut from: State, moves: &[Move], to: State) {
        let (&last, first) = moves.split_last().unwrap_or((&Move::Stay, &[]));
        for &own in first {
            from = self.shared.get(&(from, own)).copied().unwrap_or_else(|| {
                let next = self.add_state();
                self.moves[from as usize].push((own, next));
                self.shared.insert((from, own), next);
                next
            });
        }
        self.moves[from as usize].push((last, to));
    }
}
