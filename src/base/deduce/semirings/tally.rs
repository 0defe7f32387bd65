//! The number of derivations. Every edge counts as 1.

use num_bigint::BigUint;

use crate::base::deduce::inside::{Semiring, Term};
use crate::base::deduce::{Count, StepId};
use crate::base::weight::Weight;

/// Empty productions can square a count with each line of the grammar, so counts need a limit too.
pub const MAX_DIGITS: u32 = 30_000;
const MAX_BITS: u64 = (MAX_DIGITS as f64 * std::f64::consts::LOG2_10) as u64 + 1;

#[derive(Clone)]
pub enum Tally {
    /// Most are, and then need no memory of their own.
    Small(u64),
    Large(BigUint),
    PastTheLimit,
    Infinite,
}

impl Default for Tally {
    fn default() -> Tally {
        Tally::Small(0)
    }
}

impl Tally {
    /// `None` if it is past the limit.
    pub fn count(&self) -> Option<Count> {
        match self {
            Tally::Small(count) => Some(Count::Finite((*count).into())),
            Tally::Large(count) => Some(Count::Finite(count.clone())),
            Tally::PastTheLimit => None,
            Tally::Infinite => Some(Count::Infinite),
        }
    }

    pub fn product<'a>(factors: impl Iterator<Item = &'a Tally>) -> Tally {
        let mut product = Tally::Small(1);
        for factor in factors {
            product = match (product, factor) {
                (Tally::Infinite, _) | (_, Tally::Infinite) => Tally::Infinite,
                (Tally::PastTheLimit, _) | (_, Tally::PastTheLimit) => Tally::PastTheLimit,
                (Tally::Small(own), &Tally::Small(other)) => own
                    .checked_mul(other)
                    .map_or_else(|| Tally::Large((u128::from(own) * u128::from(other)).into()), Tally::Small),
                (Tally::Small(own), Tally::Large(other)) => Tally::Large(other * own),
                (Tally::Large(own), &Tally::Small(other)) => Tally::Large(own * other),
                (Tally::Large(own), Tally::Large(other)) => Tally::Large(own * other),
            };
        }
        product
    }

    pub fn plus(self, other: Tally) -> Tally {
        let sum = match (self, other) {
            (Tally::Small(own), Tally::Small(other)) => match own.checked_add(other) {
                Some(sum) => return Tally::Small(sum),
                None => BigUint::from(own) + other,
            },
            (Tally::Infinite, _) | (_, Tally::Infinite) => return Tally::Infinite,
            (Tally::PastTheLimit, _) | (_, Tally::PastTheLimit) => return Tally::PastTheLimit,
            (Tally::Large(large), Tally::Small(small)) | (Tally::Small(small), Tally::Large(large)) => large + small,
            (Tally::Large(own), Tally::Large(other)) => own + other,
        };
        if sum.bits() > MAX_BITS { Tally::PastTheLimit } else { Tally::Large(sum) }
    }
}

impl Semiring for Tally {
    fn add<'a>(&mut self, _: StepId, _: Weight, members: impl Iterator<Item = &'a Self> + Clone) {
        *self = std::mem::take(self).plus(Tally::product(members));
    }

    /// Each entry has a derivation, and that can go round the cycle any number of times.
    fn solve(equations: &[Vec<Term<Self>>]) -> Vec<Self> {
        vec![Tally::Infinite; equations.len()]
    }
}
