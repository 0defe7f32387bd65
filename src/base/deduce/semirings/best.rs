//! The weight of the best derivation, with the edge that it begins with.

use super::MAX_WORK;
use crate::base::deduce::StepId;
use crate::base::deduce::inside::{Semiring, Term};
use crate::base::weight::Weight;

/// Less than this is rounding, and must not make a cycle of weight 1 seem to gain.
const LEAST_GAIN: f64 = 1.0 + 1e-12;

/// Of an entry with a derivation, the best one.
#[derive(Clone, Copy, Default)]
pub struct Best {
    /// Infinite if a cycle makes each derivation better than the last.
    pub weight: Weight,
    /// Of several that tie, the first. Following these always ends.
    pub edge: Option<StepId>,
}

impl Semiring for Best {
    fn add<'a>(&mut self, edge: StepId, weight: Weight, members: impl Iterator<Item = &'a Self> + Clone) {
        let weight = members.fold(weight, |product, member| product * member.weight);
        if self.edge.is_none() || weight > self.weight {
            *self = Best { weight, edge: Some(edge) };
        }
    }

    /// Relaxes until nothing improves. Knuth's order would be wrong for weights above 1.
    fn solve(equations: &[Vec<Term<Self>>]) -> Vec<Self> {
        let first = |unknown: usize, weight| Best { weight, edge: equations[unknown][0].constant.edge };
        let mut values: Vec<Best> = (0..equations.len()).map(|unknown| first(unknown, Weight::ZERO)).collect();
        let size: usize = equations.iter().map(Vec::len).sum();
        for round in 0..=MAX_WORK / size {
            let mut has_improved = false;
            for (unknown, terms) in equations.iter().enumerate() {
                for Term { constant, unknowns } in terms {
                    let weight = unknowns.iter().fold(constant.weight, |product, &own| product * values[own].weight);
                    if weight > values[unknown].weight * Weight::of(LEAST_GAIN) {
                        // A derivation that repeats no entry on its way down has been found by now.
                        let is_unbounded = round >= equations.len() || !weight.is_finite();
                        let unbounded = first(unknown, if weight.is_finite() { Weight::INFINITE } else { weight });
                        values[unknown] = if is_unbounded { unbounded } else { Best { weight, ..*constant } };
                        has_improved = true;
                    }
                }
            }
            if !has_improved {
                return values;
            }
        }
        (0..equations.len()).map(|unknown| first(unknown, Weight::UNKNOWN)).collect()
    }
}
