//! Lists derivations from the best down, each only when it is asked for: Huang and Chiang 2005, Algorithm 3.
//!
//! An entry's next best derivation is among a few candidates: the best of each edge, and each derivation so far with
//! one member's derivation replaced by that member's next best.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::counting::Weights;
use super::{EntryId, NoProof, Proof, StepId, Trace};
use crate::base::weight::Weight;

/// The most derivations of all entries together. This keeps an answer within about a second.
const MAX_DERIVATIONS: usize = 2_000_000;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Derivation {
    weight: Weight,
    /// The edge, and the rank of each member's derivation. Of several that tie, the first comes first.
    choice: Reverse<(StepId, [u32; 3])>,
}

impl Eq for Derivation {}

#[allow(clippy::derive_ord_xor_partial_ord, reason = "no weight is NaN, so the derived order is total")]
impl Ord for Derivation {
    fn cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or(Ordering::Equal)
    }
}

struct List {
    found: Vec<Derivation>,
    candidates: BinaryHeap<Derivation>,
    is_whole: bool,
}

#[derive(Default)]
pub(super) struct RankingByWeight {
    /// Of the entries that have been asked for more than their best.
    lists: FxHashMap<EntryId, List>,
    /// The goals' derivations so far, each as a goal and a rank.
    found: Vec<(EntryId, u32)>,
    /// How many of each goal's are among them.
    taken: FxHashMap<EntryId, u32>,
    made: usize,
}

/// What is ranked.
#[derive(Clone, Copy)]
pub(super) struct Weighted<'a> {
    pub trace: &'a Trace,
    pub goals: &'a [EntryId],
    pub weights: &'a Weights,
    pub weigh: &'a dyn Fn(StepId) -> Weight,
}

impl RankingByWeight {
    /// The goals' best must be finite.
    pub(super) fn proof(&mut self, forest: Weighted, rank: usize) -> Result<Proof, NoProof> {
        while self.found.len() <= rank {
            let mut best: Option<(Weight, EntryId, u32)> = None;
            for &goal in forest.goals {
                let next = self.taken.get(&goal).copied().unwrap_or(0);
                self.find(forest, goal, next)?;
                let own = self.get(forest, goal, next).filter(|own| best.is_none_or(|best| own.weight > best.0));
                best = own.map(|own| (own.weight, goal, next)).or(best);
            }
            let (_, goal, next) = best.ok_or(NoProof::OutOfRange)?;
            self.found.push((goal, next));
            self.taken.insert(goal, next + 1);
        }
        let (goal, rank) = self.found[rank];
        Proof::grow(goal, rank, |entry, rank| {
            let Reverse((edge, ranks)) = self.get(forest, entry, rank)?.choice;
            let antecedents = forest.trace.inference(edge).antecedents;
            Some((edge, std::array::from_fn(|place| Some((antecedents[place].member()?, ranks[place])))))
        })
    }

    /// `None` if it has not been found, or there is none.
    fn get(&self, forest: Weighted, entry: EntryId, rank: u32) -> Option<Derivation> {
        if rank > 0 {
            return self.lists.get(&entry)?.found.get(rank as usize).copied();
        }
        let (best, _) = forest.weights[entry];
        Some(Derivation { weight: best.weight, choice: Reverse((best.edge?, [0; 3])) })
    }

    fn is_settled(&self, entry: EntryId, rank: u32) -> bool {
        rank == 0 || self.lists.get(&entry).is_some_and(|list| list.is_whole || list.found.len() > rank as usize)
    }

    fn derivation(&self, forest: Weighted, edge: StepId, ranks: [u32; 3]) -> Option<Derivation> {
        let mut weight = (forest.weigh)(edge);
        for (antecedent, rank) in forest.trace.inference(edge).antecedents.into_iter().zip(ranks) {
            if let Some(member) = antecedent.member() {
                weight = weight * self.get(forest, member, rank)?.weight;
            }
        }
        Some(Derivation { weight, choice: Reverse((edge, ranks)) })
    }

    /// Each that is waited for follows a smaller derivation than the one before it, so a cycle does no harm.
    fn find(&mut self, forest: Weighted, entry: EntryId, rank: u32) -> Result<(), NoProof> {
        let mut wanted = vec![(entry, rank)];
        while let Some(&(entry, rank)) = wanted.last() {
            if self.is_settled(entry, rank) {
                wanted.pop();
                continue;
            } else if self.made > MAX_DERIVATIONS {
                return Err(NoProof::TooFar);
            }
            let last = self.get(forest, entry, rank - 1).expect("derivations are asked for in order");
            let Reverse((edge, ranks)) = last.choice;
            // A rank goes up only while all after it are 0. That gives each candidate once.
            let places = (0..3).filter(|&place| ranks[place + 1..].iter().all(|&later| later == 0));
            let members =
                places.filter_map(|place| Some((place, forest.trace.inference(edge).antecedents[place].member()?)));
            if let Some((place, member)) =
                members.clone().find(|&(place, member)| !self.is_settled(member, ranks[place] + 1))
            {
                wanted.push((member, ranks[place] + 1));
                continue;
            }
            let successors =
                members.map(|(place, _)| (edge, std::array::from_fn(|own| ranks[own] + u32::from(own == place))));
            let other_edges =
                (rank == 1).then(|| forest.trace.edges(entry).filter(|&own| own != edge)).into_iter().flatten();
            let choices = successors.chain(other_edges.map(|own| (own, [0; 3])));
            let new: Vec<Derivation> =
                choices.filter_map(|(edge, ranks)| self.derivation(forest, edge, ranks)).collect();
            self.made += new.len() + 1;
            let list = self.lists.entry(entry).or_insert_with(|| List {
                found: vec![last],
                candidates: BinaryHeap::new(),
                is_whole: false,
            });
            list.candidates.extend(new);
            list.is_whole = list.candidates.is_empty();
            list.found.extend(list.candidates.pop());
        }
        Ok(())
    }
}
