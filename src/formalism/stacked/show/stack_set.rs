//! Sets of whole stacks, counted, picked from and compared without listing them.
//!
//! A set is a deterministic automaton that spells a stack from the top. Each stack is then exactly one path, so the
//! paths can be counted as the derivations of a small forest.

use std::collections::BTreeMap;
use std::hash::Hash;

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::base::deduce::{Antecedent, Count, EntryId, Forest, Inference, Proof, StepId, Trace};

/// The sets of states can be exponentially many. Past this many states in all of them, the work is given up.
const MAX_STATES: usize = 300_000;
const START: EntryId = EntryId(0);

pub struct StackSet {
    /// An entry is a state. An edge spells its rule's number and goes on to its member, or has none and ends.
    transitions: Trace,
    forest: Forest,
}

impl StackSet {
    /// The subset construction. `step` gives the symbol that a state spells with the states after it, or `None` where
    /// a stack ends. Every state must lead to an end, and `start` must not be empty.
    pub fn spelled_by<State: Copy + Ord + Hash>(
        start: Vec<State>,
        step: impl Fn(State) -> Option<(u32, Vec<State>)>,
    ) -> Option<StackSet> {
        let mut sets: IndexSet<Vec<State>, FxBuildHasher> = [start].into_iter().collect();
        let mut transitions = Trace::default();
        let mut states = 0;
        while let Some(set) = sets.get_index(transitions.entry_count() as usize) {
            let mut by_symbol: BTreeMap<Option<u32>, Vec<State>> = BTreeMap::new();
            for &state in set {
                let (symbol, next) = step(state).map_or((None, Vec::new()), |(symbol, next)| (Some(symbol), next));
                states += next.len();
                if states > MAX_STATES {
                    return None;
                }
                by_symbol.entry(symbol).or_default().extend(next);
            }
            let from = transitions.add_entry();
            for (symbol, mut next) in by_symbol {
                next.sort_unstable();
                next.dedup();
                let to = symbol.map(|_| EntryId(sets.insert_full(next).0 as u32));
                let antecedents = [to.into(), Antecedent::NONE, Antecedent::NONE];
                transitions.add_step(from, Inference { rule: symbol.unwrap_or(0), antecedents });
            }
        }
        Some(StackSet { forest: Forest::of(&transitions, &[START]).ok()?, transitions })
    }

    /// The set with just this stack, given from the top down.
    pub fn of(stack: &[u32]) -> Option<StackSet> {
        StackSet::spelled_by(vec![0], |depth: usize| Some((*stack.get(depth)?, vec![depth + 1])))
    }

    pub fn count(&self) -> &Count {
        self.forest.total()
    }

    /// The stack of this rank, from the top down. Infinitely many are ranked by height.
    pub fn stack(&mut self, rank: &BigUint) -> Option<Vec<u32>> {
        let proof = self.forest.proof(&self.transitions, rank, &|_| 1).ok()?;
        let path = std::iter::successors(Some(Proof::ROOT), |&node| proof.children(node)[0]);
        Some(path.filter_map(|node| Some(self.transition(proof.step(node))?.0)).collect())
    }

    /// Whether some stack is in both sets.
    pub fn meets(&self, other: &StackSet) -> bool {
        let mut waiting = vec![(START, START)];
        let mut seen = FxHashSet::default();
        while let Some((own, theirs)) = waiting.pop() {
            for own in self.transitions.edges(own).map(|edge| self.transition(edge)) {
                for theirs in other.transitions.edges(theirs).map(|edge| other.transition(edge)) {
                    match (own, theirs) {
                        (None, None) => return true,
                        (Some(own), Some(theirs)) if own.0 == theirs.0 && seen.insert((own.1, theirs.1)) => {
                            waiting.push((own.1, theirs.1));
                        }
                        _ => {}
                    }
                }
            }
        }
        false
    }

    /// The symbol that an edge spells and the state that it leads to, unless it ends the stack.
    fn transition(&self, edge: StepId) -> Option<(u32, EntryId)> {
        let inference = self.transitions.inference(edge);
        Some((inference.rule, inference.antecedents[0].member()?))
    }
}
