//! Warnings about a grammar that is legal, but hardly what was meant.

mod empty_language;
mod hashes;
mod nonterminals;
mod shorthand;
mod stacks;
mod words;

use super::resolve::Places;
use super::syntax::Syntax;
use crate::base::text::{Fault, Report};
use crate::formalism::lig::grammar::Grammar;
use crate::formalism::lig::grammar::emptiness::is_empty;

pub fn check(syntax: &Syntax, grammar: &Grammar, mut places: Places, report: &mut Report) {
    let is_empty = is_empty(grammar);
    nonterminals::check(grammar, &places, is_empty, report);
    stacks::check(syntax, report);
    shorthand::check(syntax, grammar, &mut places, report);
    words::check(grammar, &places, report);
    hashes::check(syntax, report);
    if is_empty {
        empty_language::explain(syntax, grammar, &places, report);
    }
    if let Some((_, range)) = syntax.alternatives().find_map(|alternative| alternative.weight.clone()) {
        let is_in_brackets = report.source.text[range.clone()].starts_with('[');
        report.warning("weights", range, || {
            let doubt = if is_in_brackets { " If this is a stack, remove the space before it." } else { "" };
            Fault::new(
                "Weights are ignored, here and in the rest of the grammar.",
                format!("Nothing need change.{doubt}"),
            )
        });
    }
}
