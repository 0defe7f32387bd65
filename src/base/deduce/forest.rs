//! The trace read as a packed forest: which entries the goals use, and in how many derivations.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::counting::Counts;
use super::rank_by_size::RankingBySize;
use super::{Counting, EntryId, Limit, NoProof, Proof, StepId, Trace};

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
    counts: Counts,
    total: Count,
    by_size: Option<RankingBySize>,
}

impl Forest {
    pub(super) fn new(goals: Vec<EntryId>, useful: Vec<EntryId>, counts: Counts, total: Count) -> Forest {
        Forest { goals, useful, counts, total, by_size: None }
    }

    /// Surveys a small trace in one go.
    pub fn of(trace: &Trace, goals: &[EntryId]) -> Result<Forest, Limit> {
        let mut counting = Counting::new(trace, goals);
        loop {
            if let Some(result) = counting.advance(trace, u32::MAX) {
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
        let goal = pick(self.goals.iter().copied(), &mut rank, |goal| self.counts[*goal].clone());
        Proof::grow(goal.ok_or(NoProof::OutOfRange)?, rank, |entry, mut rank| {
            let edge = pick(trace.edges(entry), &mut rank, |&edge| self.product(trace, edge))?;
            // The rank within the edge is a number with a digit for each member, the first member's the lowest.
            let members = trace.inference(edge).antecedents.map(|antecedent| {
                antecedent.member().map(|member| (member, take_digit(&mut rank, &self.counts[member])))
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
            let digits = trace.inference(edge).members().map(|member| self.counts[member].clone());
            let earlier = trace.edges(trace.result(edge)).take_while(|&other| other != edge);
            join_digits(ranks.into_iter().flatten().zip(digits))
                + earlier.map(|other| self.product(trace, other)).sum::<BigUint>()
        });
        let earlier = self.goals.iter().take_while(|&&goal| goal != trace.result(proof.step(Proof::ROOT)));
        Ok(rank + earlier.map(|goal| &self.counts[*goal]).sum::<BigUint>())
    }

    /// How many derivations a useful entry has, if that is known.
    pub fn count(&self, entry: EntryId) -> Option<Count> {
        self.counts.of(entry)
    }

    /// How many of its entry's derivations begin with an edge, if that is known.
    pub fn edge_count(&self, trace: &Trace, edge: StepId) -> Option<Count> {
        let is_infinite = trace.inference(edge).members().any(|member| self.count(member) == Some(Count::Infinite));
        is_infinite
            .then_some(Count::Infinite)
            .or_else(|| Some(self.product(trace, edge)).filter(|n| !n.is_zero()).map(Count::Finite))
    }

    fn product(&self, trace: &Trace, edge: StepId) -> BigUint {
        self.counts.product(trace.inference(edge))
    }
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
