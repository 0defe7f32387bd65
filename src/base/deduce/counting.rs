//! Counts the goals' derivations, and in the same pass weighs them if the grammar has weights.

use super::inside::{Inside, Values};
use super::semirings::{Best, MAX_DIGITS, Tally, Total};
use super::{EntryId, Forest, Limit, StepId, Trace};
use crate::base::weight::Weight;

/// Each entry's best and total.
pub type Weights = Values<(Best, Total)>;

enum Pass {
    Plain(Inside<Tally>),
    Weighted(Inside<(Tally, (Best, Total))>),
}

/// A pass that can be resumed.
pub struct Counting {
    goals: Vec<EntryId>,
    pass: Pass,
}

impl Counting {
    /// One that has not begun.
    pub fn new(trace: &Trace, goals: &[EntryId], is_weighted: bool) -> Self {
        let pass = if is_weighted {
            Pass::Weighted(Inside::new(trace, goals.into()))
        } else {
            Pass::Plain(Inside::new(trace, goals.into()))
        };
        Counting { goals: goals.into(), pass }
    }

    /// Looks at about `fuel` edges. Returns the result once the pass is over.
    pub fn advance(
        &mut self,
        trace: &Trace,
        weigh: &dyn Fn(StepId) -> Weight,
        fuel: u32,
    ) -> Option<Result<Forest, Limit>> {
        let (counts, weights) = match &mut self.pass {
            Pass::Plain(inside) => (inside.advance(trace, |_| Weight::ONE, fuel)?, None),
            Pass::Weighted(inside) => {
                let (counts, weights) = inside.advance(trace, weigh, fuel)?.unzip();
                (counts, Some(weights))
            }
        };
        let goals = std::mem::take(&mut self.goals);
        let total = goals.iter().fold(Tally::default(), |sum, &goal| sum.plus(counts[goal].clone())).count();
        Some(total.map(|total| Forest::new(goals, counts, total, weights)).ok_or(Limit::Digits(MAX_DIGITS)))
    }
}

/// The weights of all entries, the useless ones too.
pub fn weigh_all(trace: &Trace, weigh: &dyn Fn(StepId) -> Weight) -> Weights {
    let mut inside = Inside::new(trace, (0..trace.entry_count()).rev().map(EntryId).collect());
    loop {
        if let Some(weights) = inside.advance(trace, weigh, u32::MAX) {
            return weights;
        }
    }
}
