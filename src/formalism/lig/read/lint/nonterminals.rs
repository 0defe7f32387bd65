//! Nonterminals that no derivation can use. Stacks are ignored here, so a warning is always right.

use super::super::resolve::Places;
use super::words::spaced;
use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::lig::grammar::emptiness::productive;
use crate::formalism::lig::grammar::{Grammar, Productions};

pub fn check(grammar: &Grammar, places: &Places, is_empty: bool, report: &mut Report) {
    let by_left = grammar.by_left();
    let is_reachable = reachable(grammar, &by_left);
    let is_productive = productive(grammar, |_| true);
    let defined = || grammar.nonterminals.iter().zip(&by_left).filter(|(_, own)| !own.is_empty()).map(|(name, _)| name);
    for (index, (name, place)) in grammar.nonterminals.iter().zip(&places.nonterminals).enumerate() {
        let place = place.clone();
        let shown = clip(name);
        if by_left[index].is_empty() {
            report.warning("nonterminals without a production", place, || {
                let cause = format!("`{shown}` has no production, so it derives nothing.");
                let meant = spaced(grammar, name, true).or_else(|| nearest(name, defined()).map(str::to_owned));
                match meant {
                    Some(meant) => Fault::new(cause, format!("Did you mean `{}`?", clip(&meant))).replace_with(meant),
                    None => Fault::new(cause, "Give it one."),
                }
            });
        } else if !is_productive[index] && is_empty {
            // One warning names the place where that begins.
        } else if !is_productive[index] {
            report.warning("unproductive nonterminals", place, || {
                let cause = format!(
                    "`{shown}` never derives a sentence: each of its productions has a child that cannot finish."
                );
                Fault::new(cause, "Add a production whose children are only words, or `ε`.")
            });
        } else if !is_reachable[index] {
            report.warning("unreachable nonterminals", place, || {
                let start = clip(grammar.nonterminals.name(grammar.start));
                let cause = format!("`{shown}` cannot be reached from the start symbol `{start}`.");
                Fault::new(cause, "Use it on a right side, choose another start with `%start`, or delete it.")
            });
        }
    }
}

fn reachable(grammar: &Grammar, by_left: &[Productions]) -> Vec<bool> {
    let mut is_reachable = vec![false; by_left.len()];
    let mut found = vec![grammar.start];
    while let Some(nonterminal) = found.pop() {
        if !is_reachable[nonterminal as usize] {
            is_reachable[nonterminal as usize] = true;
            found.extend(
                by_left[nonterminal as usize]
                    .iter()
                    .flat_map(|production| production.objects().map(|object| object.nonterminal)),
            );
        }
    }
    is_reachable
}
