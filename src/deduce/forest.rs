//! The trace read as a packed forest: which entries the goals use, and in how many derivations.

use std::collections::VecDeque;
use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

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
    has_cycle: bool,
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
            has_cycle: false,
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
        for member in trace.inference(edge).members() {
            match self.counts.get(&member) {
                Some(Some(_)) => {}
                Some(None) => self.has_cycle = true,
                None => {
                    self.path.push((entry, Some(edge)));
                    return self.enter(trace, member);
                }
            }
        }
        self.path.push((entry, trace.next_edge(edge)));
    }

    /// count(entry) = Σ over its edges of Π over their members.
    fn count(&mut self, trace: &Trace, entry: EntryId) {
        let mut count = BigUint::zero();
        if !self.has_cycle && !self.has_overflowed {
            for edge in trace.edges(entry) {
                count += product(trace.inference(edge).members().flat_map(|member| &self.counts[&member]));
            }
            self.has_overflowed = count.bits() > MAX_BITS;
        }
        self.counts.insert(entry, Some(count));
    }

    fn finish(&mut self) -> Result<Forest, Limit> {
        if self.has_overflowed && !self.has_cycle {
            return Err(Limit::Digits(MAX_DIGITS));
        }
        let counts: FxHashMap<EntryId, BigUint> =
            self.counts.drain().map(|(entry, count)| (entry, count.unwrap_or_default())).collect();
        let mut useful: Vec<EntryId> = counts.keys().copied().collect();
        useful.sort_unstable();
        let total = match self.has_cycle {
            true => Count::Infinite,
            false => Count::Finite(self.goals.iter().map(|goal| &counts[goal]).sum()),
        };
        Ok(Forest { goals: std::mem::take(&mut self.goals), useful, counts, total, by_size: None })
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
    /// Meaningless if the total is infinite.
    counts: FxHashMap<EntryId, BigUint>,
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
            let edge = pick(trace.edges(entry), &mut rank, |&edge| self.edge_count(trace, edge))?;
            // The rank within the edge is a number with a digit for each member, the first member's the lowest.
            let members = trace.inference(edge).antecedents.map(|antecedent| {
                antecedent.member().map(|member| (member, take_digit(&mut rank, &self.counts[&member])))
            });
            Some((edge, members))
        })
    }

    /// The rank of a derivation that uses `target`. `None` if there is none, or if the total is infinite.
    pub fn rank_through(&self, trace: &Trace, target: EntryId) -> Option<BigUint> {
        if self.total == Count::Infinite || !self.counts.contains_key(&target) {
            return None;
        }
        let mut reached_by: FxHashMap<EntryId, Option<StepId>> = self.goals.iter().map(|&goal| (goal, None)).collect();
        let mut frontier: VecDeque<EntryId> = self.goals.iter().copied().collect();
        while !reached_by.contains_key(&target) {
            for edge in trace.edges(frontier.pop_front()?) {
                for member in trace.inference(edge).members() {
                    reached_by.entry(member).or_insert_with(|| {
                        frontier.push_back(member);
                        Some(edge)
                    });
                }
            }
        }
        // Climb to the goal, and take the first derivation of everything beside the way.
        let (mut entry, mut rank) = (target, BigUint::zero());
        while let Some(edge) = reached_by[&entry] {
            let lower_digits = trace.inference(edge).members().take_while(|&member| member != entry);
            rank *= product(lower_digits.map(|member| &self.counts[&member]));
            entry = trace.result(edge);
            let earlier_edges = trace.edges(entry).take_while(|&earlier| earlier != edge);
            rank += earlier_edges.map(|earlier| self.edge_count(trace, earlier)).sum::<BigUint>();
        }
        let earlier_goals = self.goals.iter().take_while(|&&goal| goal != entry);
        Some(rank + earlier_goals.map(|goal| &self.counts[goal]).sum::<BigUint>())
    }

    fn edge_count(&self, trace: &Trace, edge: StepId) -> BigUint {
        product(trace.inference(edge).members().map(|member| &self.counts[&member]))
    }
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
