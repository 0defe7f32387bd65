//! Sets of strings of one length, as minimal acyclic automata that share their states.
//!
//! Two sets are equal exactly if their numbers are. Words that stand in the same places lead to the same state, so the
//! billions of ten-word sentences of a large lexicon take little room.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::order::Order;

pub type Letter = u32;

/// Marks where the two strings of a pair meet.
pub const GAP: Letter = Letter::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    pub const NOTHING: Set = Set(0);
    /// The set of the empty string.
    pub const EPSILON: Set = Set(1);
}

/// What a state or a remembered result counts for. Work stands for memory too.
const WORK_PER_RESULT: u64 = 4;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Union,
    Concatenate,
    Fill,
}

pub struct Sets {
    /// All but the two that have no letters. Each has its first letters in order, with what can follow them.
    states: IndexSet<Box<[(Letter, Set)]>, FxBuildHasher>,
    results: FxHashMap<(Operation, Set, Set), Set>,
    pub work: u64,
    max_work: u64,
}

impl Sets {
    pub fn new(max_work: u64) -> Sets {
        Sets { states: IndexSet::default(), results: FxHashMap::default(), work: 0, max_work }
    }

    /// From then on, results are wrong.
    pub fn is_exhausted(&self) -> bool {
        self.work > self.max_work
    }

    pub fn edges(&self, set: Set) -> &[(Letter, Set)] {
        set.0.checked_sub(2).map_or(&[], |index| &self.states[index as usize])
    }

    pub fn of_string(&mut self, letters: &[Letter]) -> Set {
        letters.iter().rfold(Set::EPSILON, |rest, &letter| self.state(vec![(letter, rest)]))
    }

    fn state(&mut self, edges: Vec<(Letter, Set)>) -> Set {
        self.work += edges.len() as u64;
        if edges.is_empty() { Set::NOTHING } else { Set(self.states.insert_full(edges.into()).0 as u32 + 2) }
    }

    fn remembered(&mut self, key: (Operation, Set, Set), work_out: impl FnOnce(&mut Sets) -> Set) -> Set {
        self.work += 1;
        if let Some(&known) = self.results.get(&key) {
            return known;
        } else if self.is_exhausted() {
            return Set::NOTHING;
        }
        self.work += WORK_PER_RESULT;
        let result = work_out(self);
        self.results.insert(key, result);
        result
    }

    /// Both have strings of the same length.
    pub fn union(&mut self, one: Set, other: Set) -> Set {
        let (low, high) = (one.min(other), one.max(other));
        if low == Set::NOTHING || low == high {
            return high;
        }
        self.remembered((Operation::Union, low, high), |sets| {
            let mut both = [sets.edges(low), sets.edges(high)].concat();
            both.order();
            let alike = both.chunk_by(|one, next| one.0 == next.0);
            let edges = alike.map(|edges| (edges[0].0, sets.union(edges[0].1, edges[edges.len() - 1].1))).collect();
            sets.state(edges)
        })
    }

    pub fn concatenate(&mut self, first: Set, second: Set) -> Set {
        match (first, second) {
            (Set::NOTHING, _) | (_, Set::NOTHING) => Set::NOTHING,
            (Set::EPSILON, only) | (only, Set::EPSILON) => only,
            _ => self.remembered((Operation::Concatenate, first, second), |sets| {
                let mut edges = sets.edges(first).to_vec();
                for (_, rest) in &mut edges {
                    *rest = sets.concatenate(*rest, second);
                }
                sets.state(edges)
            }),
        }
    }

    /// Each string of `outer`, with each string of `inner` in the place of its [`GAP`].
    pub fn fill(&mut self, outer: Set, inner: Set) -> Set {
        if outer == Set::NOTHING || inner == Set::NOTHING {
            return Set::NOTHING;
        }
        self.remembered((Operation::Fill, outer, inner), |sets| {
            let mut edges = sets.edges(outer).to_vec();
            let gap = edges.pop_if(|(letter, _)| *letter == GAP);
            let here = gap.map_or(Set::NOTHING, |(_, rest)| sets.concatenate(inner, rest));
            for (_, rest) in &mut edges {
                *rest = sets.fill(*rest, inner);
            }
            let later = sets.state(edges);
            sets.union(here, later)
        })
    }
}
