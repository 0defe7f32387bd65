//! The λ-term of each rule.
//!
//! ```text
//! composition    f  g      ⇒  λz1…zm. f(g z1…zm)
//! substitution   f  g      ⇒  λz. f z (g z)
//! type raising   a         ⇒  λP. P a
//! coordination   f  c  g   ⇒  λx1…xk. c (f x1…xk) (g x1…xk)      where the conjuncts take k arguments
//! ```
//!
//! An entry with a pointer has derivations with a hole, so its term is a function of what goes into the hole.

use super::CcgParser;
use crate::base::deduce::{EntryId, StepId};
use crate::base::meaning::{self, Semantics, Term, Terms};
use crate::formalism::ccg::grammar::lexicon::Lexeme;
use crate::formalism::ccg::grammar::rule::Combinator;

/// A word that has no meaning stands for itself.
pub fn lexical(parser: &CcgParser, lexeme: &Lexeme, terms: &mut Terms) -> Term {
    let given = lexeme.meaning.as_deref().and_then(|text| meaning::read(text, terms).ok());
    given.unwrap_or_else(|| terms.constant(parser.word(lexeme)))
}

/// `term` applied to the variables of the `count` innermost binders.
fn saturate(term: Term, count: u32, terms: &mut Terms) -> Term {
    (0..count).rev().fold(term, |function, index| {
        let variable = terms.variable(index);
        terms.apply(function, variable)
    })
}

fn bind(name: &str, count: u32, body: Term, terms: &mut Terms) -> Term {
    (0..count).fold(body, |body, _| terms.lambda(name, body))
}

/// The term of a rule's result, which takes `arity` arguments. Only composition's `primary` may have free variables,
/// which must be numbered as they are under its binders.
pub fn combine(combinator: Combinator, primary: Term, secondary: Option<Term>, arity: u32, terms: &mut Terms) -> Term {
    let secondary = secondary.unwrap_or(primary);
    let (name, count, body) = match combinator {
        Combinator::Compose(_, degree) => {
            let argument = saturate(secondary, degree, terms);
            ("z", degree, terms.apply(primary, argument))
        }
        Combinator::Substitute(_) => {
            let function = saturate(primary, 1, terms);
            let argument = saturate(secondary, 1, terms);
            ("z", 1, terms.apply(function, argument))
        }
        Combinator::Raise(_) => {
            let function = terms.variable(0);
            ("P", 1, terms.apply(function, primary))
        }
        // The conjunction and the right conjunct wait as a pair, λk. k c g.
        Combinator::Conjoin => {
            let taker = terms.variable(0);
            let half = terms.apply(taker, primary);
            ("k", 1, terms.apply(half, secondary))
        }
        Combinator::Coordinate => {
            let conjunction = terms.variable(arity + 1);
            let right = terms.variable(arity);
            let left = saturate(secondary, arity, terms);
            let right = saturate(right, arity, terms);
            let half = terms.apply(conjunction, left);
            let body = terms.apply(half, right);
            let taker = bind("k", 2, bind("x", arity, body, terms), terms);
            return terms.apply(primary, taker);
        }
    };
    bind(name, count, body, terms)
}

impl Semantics for CcgParser {
    fn meaning(&self, id: StepId, [primary, secondary, terminator]: [Option<Term>; 3], terms: &mut Terms) -> Term {
        let step = self.step(id);
        let result = self.chart().trace().result(id);
        if let Some(lexeme) = self.lexeme(step) {
            return lexical(self, lexeme, terms);
        }
        let combinator = self.combinator(step);
        let has_hole = |entry: Option<EntryId>| entry.is_some_and(|entry| self.chart()[entry].pointer.is_some());
        let hole = terms.variable(if let Some(Combinator::Compose(_, degree)) = combinator { degree } else { 0 });
        let mut fill = |term: Option<Term>, entry: Option<EntryId>, filler: Term| match term {
            Some(term) if has_hole(entry) => terms.apply(term, filler),
            Some(term) => term,
            None => filler,
        };
        // A terminator fills the primary's hole. A link's primary is the hole.
        let filler = fill(terminator, step.terminator, hole);
        let primary = fill(primary, step.primary.entry(), filler);
        let arity = self.categories().arity(self.stored(result));
        let term = combinator.map_or(primary, |combinator| combine(combinator, primary, secondary, arity, terms));
        bind("h", has_hole(Some(result)).into(), term, terms)
    }
}
