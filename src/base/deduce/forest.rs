//! The trace read as a packed forest: which entries the goals use, and in how many derivations.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::inside::Values;
use super::rank_by_size::RankingBySize;
use super::rank_by_weight::{RankingByWeight, Weighted};
use super::semirings::Tally;
use super::{Counting, EntryId, Limit, NoProof, Proof, StepId, Trace, Weights};
use crate::base::weight::Weight;

/// A number of derivations.
#[derive(Clone, Debug, PartialEq)]
pub enum Count {
    /// Exactly this many.
    Finite(BigUint),
    /// A derivation can go round a cycle.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(f),
            Count::Infinite => f.write_str("infinite"),
        }
    }
}

/// The derivations of the goals, numbered from 0.
pub struct Forest {
    goals: Vec<EntryId>,
    useful: Vec<EntryId>,
    counts: Values<Tally>,
    total: Count,
    weights: Option<Weights>,
    by_size: Option<RankingBySize>,
    by_weight: RankingByWeight,
}

impl Forest {
    pub(super) fn new(goals: Vec<EntryId>, counts: Values<Tally>, total: Count, weights: Option<Weights>) -> Forest {
        let useful = counts.entries().collect();
        Forest { goals, useful, counts, total, weights, by_size: None, by_weight: RankingByWeight::default() }
    }

    /// Counts a small trace in one go, without weights.
    pub fn of(trace: &Trace, goals: &[EntryId]) -> Result<Forest, Limit> {
        let mut counting = Counting::new(trace, goals, false);
        loop {
            if let Some(result) = counting.advance(trace, &|_| Weight::ONE, u32::MAX) {
                return result;
            }
        }
    }

    /// How many derivations there are.
    pub fn total(&self) -> &Count {
        &self.total
    }

    /// The entries that some derivation uses, in order.
    pub fn useful(&self) -> &[EntryId] {
        &self.useful
    }

    /// The derivation with this rank, found from the counts without listing the others.
    ///
    /// Infinitely many derivations are ranked by size: the sum of `size` over their steps. Every cycle must have a
    /// step whose size is not 0, and `size` must be the same function in every call.
    pub fn proof(&mut self, trace: &Trace, rank: &BigUint, size: &dyn Fn(StepId) -> u32) -> Result<Proof, NoProof> {
        if self.total == Count::Infinite {
            let by_size = self.by_size.get_or_insert_with(|| RankingBySize::new(trace, &self.useful, size));
            return by_size.proof(trace, &self.goals, rank);
        }
        let mut rank = rank.clone();
        let goal = pick(self.goals.iter().copied(), &mut rank, |&goal| finite(&self.counts[goal]));
        Proof::grow(goal.ok_or(NoProof::OutOfRange)?, rank, |entry, mut rank| {
            let edge = pick(trace.edges(entry), &mut rank, |&edge| self.product(trace, edge))?;
            // The rank within the edge is a number with a digit for each member, the first member's the lowest.
            let members = trace.inference(edge).antecedents.map(|antecedent| {
                antecedent.member().map(|member| (member, take_digit(&mut rank, &finite(&self.counts[member]))))
            });
            Some((edge, members))
        })
    }

    /// The rank of a proof: the inverse of [`Forest::proof`].
    pub fn rank(&mut self, trace: &Trace, proof: &Proof, size: &dyn Fn(StepId) -> u32) -> Result<BigUint, NoProof> {
        if self.total == Count::Infinite {
            let by_size = self.by_size.get_or_insert_with(|| RankingBySize::new(trace, &self.useful, size));
            return by_size.rank(trace, &self.goals, proof);
        }
        let rank = proof.fold(|edge, ranks: [Option<BigUint>; 3]| {
            let digits = trace.inference(edge).members().map(|member| finite(&self.counts[member]));
            let earlier = trace.edges(trace.result(edge)).take_while(|&other| other != edge);
            join_digits(ranks.into_iter().flatten().zip(digits))
                + earlier.map(|other| self.product(trace, other)).sum::<BigUint>()
        });
        let earlier = self.goals.iter().take_while(|&&goal| goal != trace.result(proof.step(Proof::ROOT)));
        Ok(rank + earlier.map(|&goal| finite(&self.counts[goal])).sum::<BigUint>())
    }

    /// How many derivations a useful entry has, if that is known.
    pub fn count(&self, entry: EntryId) -> Option<Count> {
        self.counts.get(entry)?.count()
    }

    /// How many of its entry's derivations begin with an edge, if that is known.
    pub fn edge_count(&self, trace: &Trace, edge: StepId) -> Option<Count> {
        self.tally_of(trace, edge).count()
    }

    fn tally_of(&self, trace: &Trace, edge: StepId) -> Tally {
        Tally::product(trace.inference(edge).members().map(|member| &self.counts[member]))
    }

    fn product(&self, trace: &Trace, edge: StepId) -> BigUint {
        finite(&self.tally_of(trace, edge))
    }

    /// Those of the useful entries, if the derivations were weighed.
    pub fn weights(&self) -> Option<&Weights> {
        self.weights.as_ref()
    }

    /// The weight of the best derivation, and that of all together.
    pub fn best_and_total(&self) -> Option<(Weight, Weight)> {
        let weights = self.weights.as_ref()?;
        let of_goals = self.goals.iter().map(|&goal| (weights[goal].0.weight, weights[goal].1.0));
        Some(of_goals.fold((Weight::ZERO, Weight::ZERO), |(best, total), own| {
            (if own.0 > best { own.0 } else { best }, total + own.1)
        }))
    }

    /// The derivation that has this many better ones before it. `weigh` must be the one that they were weighed with.
    pub fn proof_by_weight(
        &mut self,
        trace: &Trace,
        rank: usize,
        weigh: &dyn Fn(StepId) -> Weight,
    ) -> Result<Proof, NoProof> {
        let has_a_best = self.best_and_total().is_some_and(|(best, _)| best.is_finite());
        let weights = self.weights.as_ref().filter(|_| has_a_best).ok_or(NoProof::NoBest)?;
        self.by_weight.proof(Weighted { trace, goals: &self.goals, weights, weigh }, rank)
    }
}

/// Of a part of a forest that has finitely many derivations.
fn finite(tally: &Tally) -> BigUint {
    let Some(Count::Finite(count)) = tally.count() else {
        unreachable!("a part has no more derivations than the whole")
    };
    count
}

/// The number with these digits, each with its base and the lowest first: the inverse of [`take_digit`].
pub(super) fn join_digits(digits: impl Iterator<Item = (BigUint, BigUint)>) -> BigUint {
    digits
        .fold((BigUint::zero(), BigUint::one()), |(sum, weight), (digit, base)| (sum + &weight * digit, weight * base))
        .0
}

/// Finds the alternative that holds `rank`, and turns `rank` into a rank within it.
pub(super) fn pick<T>(
    mut alternatives: impl Iterator<Item = T>,
    rank: &mut BigUint,
    count: impl Fn(&T) -> BigUint,
) -> Option<T> {
    alternatives.find(|alternative| {
        let count = count(alternative);
        let is_inside = *rank < count;
        if !is_inside {
            *rank -= count;
        }
        is_inside
    })
}

/// Removes the lowest digit of `rank` in this base, and returns it.
pub(super) fn take_digit(rank: &mut BigUint, base: &BigUint) -> BigUint {
    let digit = &*rank % base;
    *rank /= base;
    digit
}
