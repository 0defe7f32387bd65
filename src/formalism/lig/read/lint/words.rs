//! Words without quotes that may be meant as something else.

use std::ops::Range;

use super::super::resolve::Places;
use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::lig::grammar::Grammar;
use crate::formalism::quoted;

/// Longer words are not searched for nonterminals.
const MAX_GLUED_LETTERS: usize = 24;

/// What other books and programs write, what they mean by it, and what to write here.
const FOREIGN_MARKS: [(&[&str], &str, &str); 2] = [
    (&["λ", "Λ", "ɛ", "∈", "є", "epsilon", "lambda", "EPSILON", "null", "NULL", "<empty>", "∅"], "the empty word", "ε"),
    (&["//", "/*"], "a comment", "#"),
];

pub fn check(grammar: &Grammar, places: &Places, report: &mut Report) {
    for (word, place) in grammar.words.iter().zip(&places.unquoted_words) {
        let Some(place) = place else { continue };
        let written = &report.source.text[place.clone()];
        // BNF's `<two words>` without a production is two words in one place.
        if !written.contains(' ') {
            check_word(grammar, word, place.clone(), report);
        } else if word.starts_with('<') {
            check_word(grammar, written, place.clone(), report);
        }
    }
}

fn check_word(grammar: &Grammar, word: &str, place: Range<usize>, report: &mut Report) {
    let shown = clip(word);
    let is_in_angles = |name: &str| name.len() > 2 && name.starts_with('<') && name.ends_with('>');
    let is_in_angles_like_the_start = is_in_angles(word) && is_in_angles(grammar.nonterminals.name(grammar.start));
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
    } else if word.starts_with(char::is_uppercase) || is_in_angles_like_the_start {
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
pub fn spaced(grammar: &Grammar, glued: &str, is_nonterminal: bool) -> Option<String> {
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
