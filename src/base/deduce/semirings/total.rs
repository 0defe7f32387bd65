//! The sum of the weights of all derivations.
//!
//! In a cycle, plain iteration can creep for ever, and cannot tell a slow sum from an infinite one. So it is solved by
//! Newton's method, as in Etessami and Yannakakis 2009. Unless an edge has two members in the cycle, one round is exact.

use std::collections::BTreeMap;

use super::MAX_WORK;
use crate::base::deduce::StepId;
use crate::base::deduce::inside::{Semiring, Term};
use crate::base::weight::Weight;

/// On the edge of being infinite, a round gains only one bit, and rounding hides all past half of the digits.
const CLOSE_ENOUGH: f64 = 3e-8;
const MAX_ROUNDS: usize = 200;

/// Of an entry's derivations.
#[derive(Clone, Copy, Default)]
pub struct Total(pub Weight);

impl Semiring for Total {
    fn add<'a>(&mut self, _: StepId, weight: Weight, members: impl Iterator<Item = &'a Self> + Clone) {
        self.0 = self.0 + members.fold(weight, |product, member| product * member.0);
    }

    fn solve(equations: &[Vec<Term<Self>>]) -> Vec<Self> {
        newton(equations).unwrap_or_else(|| vec![Weight::UNKNOWN; equations.len()]).into_iter().map(Total).collect()
    }
}

/// `None` if it takes too much work.
fn newton(equations: &[Vec<Term<Total>>]) -> Option<Vec<Weight>> {
    let mut values = vec![Weight::ZERO; equations.len()];
    // By how much each right side exceeds its value.
    let mut residuals: Vec<Weight> =
        equations.iter().map(|terms| part(terms, &values, &values, |changed| changed == 0)).collect();
    let mut work = 0;
    for _ in 0..MAX_ROUNDS {
        let rows = equations.iter().map(|terms| derivatives(terms, &values)).collect();
        let changes = eliminate(rows, residuals, &mut work)?;
        // The linear part is now paid for. That leaves the products of two or more changes, so nothing is subtracted.
        residuals = equations.iter().map(|terms| part(terms, &values, &changes, |changed| changed >= 2)).collect();
        let mut is_close = true;
        for (value, change) in values.iter_mut().zip(changes) {
            *value = *value + change;
            is_close &= change <= *value * Weight::of(CLOSE_ENOUGH);
        }
        if is_close || residuals.iter().all(|&own| own == Weight::ZERO) {
            return Some(values);
        }
    }
    None
}

/// Multiplies out a right side at `values` + `changes`, and adds up the products with a `wanted` number of changes.
fn part(terms: &[Term<Total>], values: &[Weight], changes: &[Weight], wanted: fn(u32) -> bool) -> Weight {
    let mut sum = Weight::ZERO;
    for Term { constant, unknowns } in terms {
        for changed in (0..1_u32 << unknowns.len()).filter(|changed| wanted(changed.count_ones())) {
            let factor =
                |(place, &own): (usize, &usize)| if changed >> place & 1 == 1 { changes[own] } else { values[own] };
            sum = sum + unknowns.iter().enumerate().map(factor).fold(constant.0, |product, own| product * own);
        }
    }
    sum
}

/// By unknown.
type Row = BTreeMap<usize, Weight>;

fn add_to(row: &mut Row, unknown: usize, weight: Weight) {
    let sum = row.entry(unknown).or_default();
    *sum = *sum + weight;
}

fn derivatives(terms: &[Term<Total>], values: &[Weight]) -> Row {
    let mut row = Row::new();
    for Term { constant, unknowns } in terms {
        for (place, &unknown) in unknowns.iter().enumerate() {
            let others = unknowns.iter().enumerate().filter(|(other, _)| *other != place);
            add_to(&mut row, unknown, others.fold(constant.0, |product, (_, &own)| product * values[own]));
        }
    }
    row
}

/// The least x with x = rows · x + constants.
fn eliminate(mut rows: Vec<Row>, mut constants: Vec<Weight>, work: &mut usize) -> Option<Vec<Weight>> {
    for own in 0..rows.len() {
        let mut row = std::mem::take(&mut rows[own]);
        while let Some((earlier, factor)) =
            row.first_entry().filter(|first| *first.key() < own).map(|first| first.remove_entry())
        {
            constants[own] = constants[own] + factor * constants[earlier];
            for (&unknown, &weight) in &rows[earlier] {
                add_to(&mut row, unknown, factor * weight);
            }
            *work += rows[earlier].len() + 1;
        }
        if *work > MAX_WORK {
            return None;
        }
        let loops = row.remove(&own).unwrap_or_default().star();
        constants[own] = constants[own] * loops;
        rows[own] = row.into_iter().map(|(unknown, weight)| (unknown, weight * loops)).collect();
    }
    // Each row now has only later unknowns.
    for own in (0..rows.len()).rev() {
        constants[own] =
            rows[own].iter().fold(constants[own], |sum, (&later, &weight)| sum + weight * constants[later]);
    }
    Some(constants)
}
