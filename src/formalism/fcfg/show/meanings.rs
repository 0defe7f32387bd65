//! A production's meaning is a function of its children's. A dotted entry's is that, applied to those found so far.

use super::FcfgParser;
use crate::base::deduce::StepId;
use crate::base::meaning::{self, Semantics, Term, Terms};
use crate::formalism::fcfg::grammar::{Meaning, MeaningBody};

impl Semantics for FcfgParser {
    fn meaning(&self, step: StepId, [so_far, child, _]: [Option<Term>; 3], terms: &mut Terms) -> Term {
        let production = self.production(step);
        let name = self.grammar().nonterminals.name(production.left.name);
        let function = so_far.unwrap_or_else(|| function(&production.meaning, name, terms));
        let term = child.map_or(function, |child| terms.apply(function, child));
        match production.meaning.body {
            MeaningBody::Joined(_) if self.completes(step) => {
                terms.normalise(term).map_or(term, |parts| terms.spelled(parts))
            }
            _ => term,
        }
    }
}

/// A category without a meaning stands for itself, by its `name`.
fn function(Meaning { parameters, body }: &Meaning, name: &str, terms: &mut Terms) -> Term {
    let bound: Vec<&str> = parameters.iter().map(String::as_str).collect();
    let body = match body {
        MeaningBody::None => terms.constant(name),
        MeaningBody::Term(text) => meaning::read_under(&bound, text, terms).unwrap_or_else(|_| terms.constant(name)),
        // With an empty constant first, no part is applied to the next.
        MeaningBody::Joined(parts) => parts.iter().fold(terms.constant(""), |joined, part| {
            let index = bound.iter().rev().position(|own| own == part && !own.is_empty());
            let part = index.map(|index| terms.variable(index as u32)).unwrap_or_else(|| terms.constant(part));
            terms.apply(joined, part)
        }),
    };
    bound.iter().rfold(body, |body, name| terms.lambda(name, body))
}
