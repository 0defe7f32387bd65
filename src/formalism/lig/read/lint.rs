//! Warnings about a grammar that is legal, but hardly what was meant.

use std::collections::BTreeMap;
use std::ops::Range;

use super::lexer::Name;
use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::lig::grammar::{Child, Grammar, Nonterminal, Production, Word};
use crate::formalism::quoted;

/// Longer words are not searched for nonterminals.
const MAX_GLUED_LETTERS: usize = 24;

/// What other books and programs write, what they mean by it, and what to write here.
const FOREIGN_MARKS: [(&[&str], &str, &str); 2] =
    [(&["λ", "Λ", "epsilon", "lambda", "EPSILON", "∅"], "the empty word", "ε"), (&["//", "/*"], "a comment", "#")];
/// What other books write for the inherited stack.
const FOREIGN_DOTS: [&str; 9] = ["∘∘", "◦◦", "°°", "○○", "··", "···", "⋯", ".", "σ"];

/// Warns of a stack symbol that is most likely meant as `..`.
pub fn check_stack_symbol(name: &Name, report: &mut Report) {
    if !name.is_quoted && FOREIGN_DOTS.contains(&name.text.as_str()) {
        report.warning("marks of other notations", name.range.clone(), || {
            let fix =
                format!("For the inherited stack, write `..`. If it is a symbol, write `{}`.", quoted(&name.text));
            Fault::new(format!("`{}` is read as one stack symbol.", name.text), fix).replace_with("..")
        });
    }
}

/// Where things first stand in the text.
#[derive(Default)]
pub struct Places {
    pub nonterminals: Vec<Range<usize>>,
    pub unquoted_words: BTreeMap<Word, Range<usize>>,
}

pub fn check(grammar: &Grammar, places: &Places, report: &mut Report) {
    let mut by_left: Vec<Vec<&Production>> = vec![Vec::new(); places.nonterminals.len()];
    for production in &grammar.productions {
        by_left[production.left.nonterminal as usize].push(production);
    }
    let is_reachable = reachable(grammar, &by_left);
    let is_productive = productive(grammar);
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
    for (&word, place) in &places.unquoted_words {
        check_word(grammar, grammar.words.name(word), place.clone(), report);
    }
}

fn check_word(grammar: &Grammar, word: &str, place: Range<usize>, report: &mut Report) {
    let shown = clip(word);
    if let Some(&(_, meaning, ours)) = FOREIGN_MARKS.iter().find(|(marks, ..)| marks.contains(&word)) {
        report.warning("marks of other notations", place, || {
            let fix = format!("For {meaning}, write `{ours}`. If it is a word, write `{}`.", quoted(word));
            Fault::new(format!("`{shown}` is read as a word."), fix).replace_with(ours)
        });
    } else if word.contains(['/', '\\']) && word.trim_start_matches('(').starts_with(char::is_uppercase) {
        report.warn_once("categories as words", place, || {
            let fix =
                format!("If this is a CCG, begin it with `%ccg`. If it is a word, write `{}`.", clip(&quoted(word)));
            Fault::new(format!("`{shown}` looks like a category, but the grammar is read as productions."), fix)
        });
    } else if let Some(spaced) = spaced(grammar, word, false) {
        report.warning("words with a nonterminal in them", place, || {
            let cause = format!("`{shown}` is read as one word, though it has a nonterminal in it.");
            Fault::new(cause, format!("Write `{spaced}`, or `{}` if it is one word.", quoted(word)))
                .replace_with(spaced)
        });
    } else if word.starts_with(char::is_uppercase) {
        report.warning("capitalised words", place, || {
            let cause =
                format!("`{shown}` looks like a nonterminal, but it has no production, so it is read as a word.");
            let quoted = quoted(word);
            match nearest(word, grammar.nonterminals.iter()) {
                Some(near) => {
                    let fix = format!("Did you mean `{}`? If it is a word, write `{}`.", clip(near), clip(&quoted));
                    Fault::new(cause, fix).replace_with(near)
                }
                None => {
                    Fault::new(cause, format!("Give it a production, or write `{}` if it is a word.", clip(&quoted)))
                        .replace_with(quoted)
                }
            }
        });
    }
}

/// `a S b` for `aSb`. Only nonterminals with a capital count, or a grammar with `n -> man` would be all warnings.
fn spaced(grammar: &Grammar, glued: &str, is_nonterminal: bool) -> Option<String> {
    let is_a_name = |text: &str| {
        text.chars().count() > 2 && text.starts_with(char::is_uppercase) && text.chars().skip(1).all(char::is_lowercase)
    };
    if glued.chars().count() > MAX_GLUED_LETTERS || !glued.contains(char::is_uppercase) || is_a_name(glued) {
        return None;
    }
    let mut parts = Vec::new();
    let mut rest = glued;
    let mut has_nonterminal = false;
    while let Some(first) = rest.chars().next() {
        let prefixes = rest.char_indices().rev().map(|(offset, letter)| &rest[..offset + letter.len_utf8()]);
        let is_known = |part: &str| grammar.nonterminals.contains(part) || grammar.words.contains(part);
        let part =
            prefixes.into_iter().find(|&part| part != glued && is_known(part)).unwrap_or(&rest[..first.len_utf8()]);
        let is_declared = grammar.nonterminals.contains(part);
        // A capital that is left over makes a mistyped name more likely than a missing space.
        if !is_declared && part.contains(char::is_uppercase) && (is_nonterminal || !glued.contains(char::is_lowercase))
        {
            return None;
        }
        has_nonterminal |= is_declared && part.contains(char::is_uppercase);
        parts.push(part);
        rest = &rest[part.len()..];
    }
    (has_nonterminal && parts.len() > 1).then(|| parts.join(" "))
}

fn nonterminals_in(production: &Production) -> impl Iterator<Item = Nonterminal> {
    production.children.iter().filter_map(Child::object).map(|object| object.nonterminal)
}

fn reachable(grammar: &Grammar, by_left: &[Vec<&Production>]) -> Vec<bool> {
    let mut is_reachable = vec![false; by_left.len()];
    let mut found = vec![grammar.start];
    while let Some(nonterminal) = found.pop() {
        if !is_reachable[nonterminal as usize] {
            is_reachable[nonterminal as usize] = true;
            found.extend(by_left[nonterminal as usize].iter().flat_map(|production| nonterminals_in(production)));
        }
    }
    is_reachable
}

/// Ignores stacks, so a warning is always right, though a symbol that only its stacks keep from finishing gets none.
fn productive(grammar: &Grammar) -> Vec<bool> {
    let mut is_productive = vec![false; grammar.nonterminals.count() as usize];
    let mut users = vec![Vec::new(); is_productive.len()];
    let mut missing = vec![0; grammar.productions.len()];
    for (index, production) in grammar.productions.iter().enumerate() {
        for child in nonterminals_in(production) {
            users[child as usize].push(index);
            missing[index] += 1;
        }
    }
    let mut finished: Vec<usize> = (0..missing.len()).filter(|&index| missing[index] == 0).collect();
    while let Some(index) = finished.pop() {
        let left = grammar.productions[index].left.nonterminal as usize;
        if !is_productive[left] {
            is_productive[left] = true;
            for &user in &users[left] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    finished.push(user);
                }
            }
        }
    }
    is_productive
}
