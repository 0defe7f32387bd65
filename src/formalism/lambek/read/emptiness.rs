//! Warns of a Lambek lexicon that has no sentence, by what its words give and take.

use rustc_hash::FxHashSet;

use crate::base::text::Report;
use crate::formalism::lambek::grammar::formula::{Formula, Formulas, Shape};
use crate::formalism::lexicon::emptiness::{self, Exchange};
use crate::formalism::lexicon::{Lexeme, Scope};

/// The atom that a formula yields in the end, and the arguments that it takes first.
fn unfold(mut formula: Formula, formulas: &Formulas) -> (u32, Vec<Formula>) {
    let mut arguments = Vec::new();
    loop {
        match formulas.shape(formula) {
            Shape::Atom(target) => return (target, arguments),
            Shape::Slash { result, argument, .. } => {
                arguments.push(argument);
                formula = result;
            }
        }
    }
}

pub fn check(scope: &Scope<Formulas>, lexemes: &[Lexeme<Formula>], goal: Formula, report: &mut Report) {
    let formulas = &scope.categories;
    let Some(first) = lexemes.first() else { return };
    let (goal, supplied) = unfold(goal, formulas);
    let of_words = lexemes.iter().rev().map(|lexeme| (lexeme.category, &lexeme.range));
    let mut waiting: Vec<_> = supplied.into_iter().map(|formula| (formula, &first.range)).chain(of_words).collect();
    let mut seen = FxHashSet::default();
    let mut exchanges = Vec::new();
    while let Some((formula, place)) = waiting.pop() {
        if !seen.insert(formula) {
            continue;
        }
        let (target, arguments) = unfold(formula, formulas);
        let mut takes = Vec::new();
        for argument in arguments {
            let (taken, supplied) = unfold(argument, formulas);
            takes.push(taken);
            waiting.extend(supplied.into_iter().map(|own| (own, place)));
        }
        exchanges.push(Exchange { gives: vec![target], takes, place: place.clone() });
    }
    let first_use =
        |atom| scope.first_uses.get(&atom).or(scope.declared_goal.as_ref()).or(Some(&first.place.range)).cloned();
    emptiness::check(&exchanges, goal, |atom| formulas.names.name(atom).into(), first_use, report);
}
