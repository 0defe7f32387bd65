//! Warnings about a grammar that is legal, but hardly what was meant.

mod empty_language;
mod hashes;
mod nonterminals;
mod shorthand;
mod stacks;
mod weights;
mod words;

use super::resolve::Places;
use super::syntax::Syntax;
use crate::base::text::Report;
use crate::formalism::lig::grammar::Grammar;
use crate::formalism::lig::grammar::emptiness::is_empty;

pub fn check(syntax: &Syntax, grammar: &Grammar, mut places: Places, report: &mut Report) {
    let is_empty = is_empty(grammar);
    nonterminals::check(grammar, &places, is_empty, report);
    stacks::check(syntax, grammar, report);
    shorthand::check(syntax, grammar, &mut places, report);
    words::check(grammar, &places, report);
    hashes::check(syntax, report);
    if is_empty {
        empty_language::explain(syntax, grammar, &places, report);
    }
    weights::check(syntax, report);
}
