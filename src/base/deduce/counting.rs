//! Counts derivations: count(entry) = Σ over its edges of Π over their members.

use std::ops::Index;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::{Count, EntryId, Forest, Inference, Limit, StepId, Trace};

/// Empty productions can square a count with each line of the grammar, so counts need a limit too.
const MAX_DIGITS: u32 = 30_000;
const MAX_BITS: u64 = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Unvisited,
    /// On the walk's path, or else with a cycle under it. To a step that uses it, both mean a cycle.
    Cyclic,
    /// An index into [`Counts::values`].
    Counted(u32),
}

/// The counts of the useful entries.
#[derive(Default)]
pub(super) struct Counts {
    progress: Vec<Progress>,
    /// 0 for any that were not counted once one had overflowed.
    values: Vec<BigUint>,
}

impl Counts {
    /// `None` if no derivation uses the entry, or its count is not known.
    pub(super) fn of(&self, entry: EntryId) -> Option<Count> {
        match self.progress.get(entry.index())? {
            Progress::Unvisited => None,
            Progress::Cyclic => Some(Count::Infinite),
            Progress::Counted(_) => {
                Some(self[entry].clone()).filter(|count| *count != BigUint::ZERO).map(Count::Finite)
            }
        }
    }

    pub(super) fn product(&self, inference: &Inference) -> BigUint {
        let mut factors = inference.members().map(|member| &self[member]);
        match (factors.next(), factors.next()) {
            (Some(first), Some(second)) => factors.fold(first * second, |product, factor| product * factor),
            (Some(only), None) => only.clone(),
            _ => BigUint::one(),
        }
    }

    fn small_product(&self, inference: &Inference) -> Option<u64> {
        inference.members().try_fold(1_u64, |product, member| product.checked_mul(self[member].to_u64()?))
    }
}

impl Index<EntryId> for Counts {
    type Output = BigUint;

    /// Of an entry with finitely many derivations.
    fn index(&self, entry: EntryId) -> &BigUint {
        let Progress::Counted(place) = self.progress[entry.index()] else { unreachable!("the entry has been counted") };
        &self.values[place as usize]
    }
}

/// An entry on the walk's path.
struct Visit {
    entry: EntryId,
    /// The next to look under.
    edge: Option<StepId>,
    /// The edges before that add up to these two. Most products are small, and then need no memory of their own.
    small_sum: u128,
    large_sum: BigUint,
    is_cyclic: bool,
}

/// A depth-first walk down from the goals that counts on the way back up. It is resumable, and it keeps its own
/// stack, because derivations can be thousands deep.
pub struct Counting {
    goals: Vec<EntryId>,
    unvisited_goals: Vec<EntryId>,
    path: Vec<Visit>,
    counts: Counts,
    has_overflowed: bool,
}

impl Counting {
    /// A walk that has not begun.
    pub fn new(trace: &Trace, goals: &[EntryId]) -> Self {
        let entries = if goals.is_empty() { 0 } else { trace.entry_count() as usize };
        let counts = Counts { progress: vec![Progress::Unvisited; entries], values: Vec::new() };
        Counting {
            goals: goals.to_vec(),
            unvisited_goals: goals.to_vec(),
            path: Vec::new(),
            counts,
            has_overflowed: false,
        }
    }

    /// Looks at about `fuel` edges. Returns the result once the walk is over.
    pub fn advance(&mut self, trace: &Trace, fuel: u32) -> Option<Result<Forest, Limit>> {
        for _ in 0..fuel {
            match self.path.last().map(|visit| visit.edge) {
                Some(Some(edge)) => self.look_under(trace, edge),
                Some(None) => self.leave(),
                None => match self.unvisited_goals.pop() {
                    Some(goal) if self.progress_of(goal) == Progress::Unvisited => self.enter(trace, goal),
                    Some(_) => {}
                    None => return Some(self.finish()),
                },
            }
        }
        None
    }

    fn progress_of(&self, entry: EntryId) -> Progress {
        self.counts.progress[entry.index()]
    }

    fn enter(&mut self, trace: &Trace, entry: EntryId) {
        self.counts.progress[entry.index()] = Progress::Cyclic;
        let edge = Some(trace.first_edge(entry));
        self.path.push(Visit { entry, edge, small_sum: 0, large_sum: BigUint::ZERO, is_cyclic: false });
    }

    fn look_under(&mut self, trace: &Trace, edge: StepId) {
        let inference = trace.inference(edge);
        let mut is_cyclic = false;
        for member in inference.members() {
            match self.progress_of(member) {
                Progress::Unvisited => return self.enter(trace, member),
                progress_of => is_cyclic |= progress_of == Progress::Cyclic,
            }
        }
        let visit = self.path.last_mut().expect("the edge is that of a visit");
        visit.edge = trace.next_edge(edge);
        visit.is_cyclic = visit.is_cyclic || is_cyclic;
        if !visit.is_cyclic && !self.has_overflowed {
            match self.counts.small_product(inference) {
                Some(product) => visit.small_sum += u128::from(product),
                None => visit.large_sum += self.counts.product(inference),
            }
        }
    }

    fn leave(&mut self) {
        let Some(visit) = self.path.pop().filter(|visit| !visit.is_cyclic) else { return };
        let count = if self.has_overflowed { BigUint::ZERO } else { visit.large_sum + visit.small_sum };
        self.has_overflowed |= count.bits() > MAX_BITS;
        self.counts.progress[visit.entry.index()] = Progress::Counted(self.counts.values.len() as u32);
        self.counts.values.push(count);
    }

    fn finish(&mut self) -> Result<Forest, Limit> {
        let total = match self.goals.iter().any(|&goal| self.progress_of(goal) == Progress::Cyclic) {
            true => Count::Infinite,
            false if self.has_overflowed => return Err(Limit::Digits(MAX_DIGITS)),
            false => Count::Finite(self.goals.iter().map(|&goal| &self.counts[goal]).sum()),
        };
        let entries = (0..self.counts.progress.len() as u32).map(EntryId);
        let useful = entries.filter(|&entry| self.progress_of(entry) != Progress::Unvisited).collect();
        Ok(Forest::new(std::mem::take(&mut self.goals), useful, std::mem::take(&mut self.counts), total))
    }
}
