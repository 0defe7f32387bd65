//! The trace read as a packed forest: which entries the goals use, and in how many derivations.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::by_size::BySize;
use super::{EntryId, Limit, NoProof, Proof, StepId, Trace};

/// Empty productions can square a count with each line of the grammar, so counts need a limit too.
const MAX_DIGITS: u32 = 30_000;
const MAX_BITS: u64 = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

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

/// A depth-first walk down from the goals that counts on the way back up. It is resumable, and it keeps its own
/// stack, because derivations can be thousands deep.
pub struct Survey {
    goals: Vec<EntryId>,
    unvisited_goals: Vec<EntryId>,
    /// The entries between a goal and here, each with the next edge to look under.
    path: Vec<(EntryId, Option<StepId>)>,
    /// `None` for the entries on the path.
    counts: FxHashMap<EntryId, Option<BigUint>>,
    /// The entries under which a derivation can go round a cycle.
    infinite: FxHashSet<EntryId>,
    has_overflowed: bool,
}

impl Survey {
    /// A walk that has not begun.
    pub fn new(goals: &[EntryId]) -> Self {
        Survey {
            goals: goals.to_vec(),
            unvisited_goals: goals.to_vec(),
            path: Vec::new(),
            counts: FxHashMap::default(),
            infinite: FxHashSet::default(),
            has_overflowed: false,
        }
    }

    /// Looks at about `fuel` edges. Returns the result once the walk is over.
    pub fn advance(&mut self, trace: &Trace, fuel: u32) -> Option<Result<Forest, Limit>> {
        for _ in 0..fuel {
            match self.path.pop() {
                Some((entry, Some(edge))) => self.look_under(trace, entry, edge),
                Some((entry, None)) => self.count(trace, entry),
                None => match self.unvisited_goals.pop() {
                    Some(goal) if self.counts.contains_key(&goal) => {}
                    Some(goal) => self.enter(trace, goal),
                    None => return Some(self.finish()),
                },
            }
        }
        None
    }

    fn enter(&mut self, trace: &Trace, entry: EntryId) {
        self.counts.insert(entry, None);
        self.path.push((entry, Some(trace.first_edge(entry))));
    }

    fn look_under(&mut self, trace: &Trace, entry: EntryId, edge: StepId) {
        match trace.inference(edge).members().find(|member| !self.counts.contains_key(member)) {
            Some(member) => {
                self.path.push((entry, Some(edge)));
                self.enter(trace, member);
            }
            None => self.path.push((entry, trace.next_edge(edge))),
        }
    }

    /// count(entry) = Σ over its edges of Π over their members.
    fn count(&mut self, trace: &Trace, entry: EntryId) {
        let mut count = BigUint::zero();
        let mut members = trace.edges(entry).flat_map(|edge| trace.inference(edge).members());
        // A member that is still on the path closes a cycle.
        if members.any(|member| self.counts[&member].is_none() || self.infinite.contains(&member)) {
            self.infinite.insert(entry);
        } else if !self.has_overflowed {
            for edge in trace.edges(entry) {
                count += product(trace.inference(edge).members().flat_map(|member| &self.counts[&member]));
            }
            self.has_overflowed = count.bits() > MAX_BITS;
        }
        self.counts.insert(entry, Some(count));
    }

    fn finish(&mut self) -> Result<Forest, Limit> {
        if self.has_overflowed && self.infinite.is_empty() {
            return Err(Limit::Digits(MAX_DIGITS));
        }
        let counts: FxHashMap<EntryId, BigUint> =
            self.counts.drain().map(|(entry, count)| (entry, count.unwrap_or_default())).collect();
        let mut useful: Vec<EntryId> = counts.keys().copied().collect();
        useful.sort_unstable();
        let total = match self.infinite.is_empty() {
            true => Count::Finite(self.goals.iter().map(|goal| &counts[goal]).sum()),
            false => Count::Infinite,
        };
        let (goals, infinite) = (std::mem::take(&mut self.goals), std::mem::take(&mut self.infinite));
        Ok(Forest { goals, useful, counts, infinite, total, by_size: None })
    }
}

fn product<'a>(mut factors: impl Iterator<Item = &'a BigUint>) -> BigUint {
    match (factors.next(), factors.next()) {
        (Some(first), Some(second)) => factors.fold(first * second, |product, factor| product * factor),
        (Some(only), None) => only.clone(),
        _ => BigUint::one(),
    }
}

/// The derivations of the goals, numbered from 0.
pub struct Forest {
    goals: Vec<EntryId>,
    useful: Vec<EntryId>,
    /// 0 for the infinite ones, and for any that were not counted once one had overflowed.
    counts: FxHashMap<EntryId, BigUint>,
    infinite: FxHashSet<EntryId>,
    total: Count,
    by_size: Option<BySize>,
}

impl Forest {
    /// Surveys a small trace in one go.
    pub fn of(trace: &Trace, goals: &[EntryId]) -> Result<Forest, Limit> {
        let mut survey = Survey::new(goals);
        loop {
            if let Some(result) = survey.advance(trace, u32::MAX) {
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
            let by_size = self.by_size.get_or_insert_with(|| BySize::new(trace, &self.useful, size));
            return by_size.proof(trace, &self.goals, rank);
        }
        let mut rank = rank.clone();
        let goal = pick(self.goals.iter().copied(), &mut rank, |goal| self.counts[goal].clone());
        Proof::grow(goal.ok_or(NoProof::OutOfRange)?, rank, |entry, mut rank| {
            let edge = pick(trace.edges(entry), &mut rank, |&edge| self.product(trace, edge))?;
            // The rank within the edge is a number with a digit for each member, the first member's the lowest.
            let members = trace.inference(edge).antecedents.map(|antecedent| {
                antecedent.member().map(|member| (member, take_digit(&mut rank, &self.counts[&member])))
            });
            Some((edge, members))
        })
    }

    /// The rank of a proof: the inverse of [`Forest::proof`].
    pub fn rank(&mut self, trace: &Trace, proof: &Proof, size: &dyn Fn(StepId) -> u32) -> Result<BigUint, NoProof> {
        if self.total == Count::Infinite {
            let by_size = self.by_size.get_or_insert_with(|| BySize::new(trace, &self.useful, size));
            return by_size.rank(trace, &self.goals, proof);
        }
        let rank = proof.fold(|edge, ranks: [Option<BigUint>; 3]| {
            let digits = trace.inference(edge).members().map(|member| self.counts[&member].clone());
            let earlier = trace.edges(trace.result(edge)).take_while(|&other| other != edge);
            join_digits(ranks.into_iter().flatten().zip(digits))
                + earlier.map(|other| self.product(trace, other)).sum::<BigUint>()
        });
        let earlier = self.goals.iter().take_while(|&&goal| goal != trace.result(proof.step(Proof::ROOT)));
        Ok(rank + earlier.map(|goal| &self.counts[goal]).sum::<BigUint>())
    }

    /// How many derivations a useful entry has, if that is known.
    pub fn count(&self, entry: EntryId) -> Option<Count> {
        let finite = || self.counts.get(&entry).filter(|count| !count.is_zero()).cloned().map(Count::Finite);
        self.infinite.contains(&entry).then_some(Count::Infinite).or_else(finite)
    }

    /// How many of its entry's derivations begin with an edge, if that is known.
    pub fn edge_count(&self, trace: &Trace, edge: StepId) -> Option<Count> {
        let is_infinite = trace.inference(edge).members().any(|member| self.infinite.contains(&member));
        is_infinite
            .then_some(Count::Infinite)
            .or_else(|| Some(self.product(trace, edge)).filter(|n| !n.is_zero()).map(Count::Finite))
    }

    fn product(&self, trace: &Trace, edge: StepId) -> BigUint {
        product(trace.inference(edge).members().map(|member| &self.counts[&member]))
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
