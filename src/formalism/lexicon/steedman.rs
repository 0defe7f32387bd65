//! A word's line as Steedman writes it: `likes := (S\NP)/NP : λx.λy.like′ x y`.

use rustc_hash::FxHashSet;

use super::is_in_name;
use crate::base::text::{Dialect, Directive, Source, is_space};

pub const STEEDMAN: Dialect = Dialect { name: "steedman", is_guess: false };
pub const ARROW: &str = ":=";

/// The words of the logic, which are neither functions nor arguments.
const OPERATORS: [&str; 8] = ["and", "or", "implies", "iff", "not", "exists", "all", "forall"];
const BINDERS: [&str; 7] = ["λ", "\\", "∀", "∃", "exists", "all", "forall"];

/// The word before `:=`, the arrow, and what follows it up to a comment.
pub fn split(line: &str) -> Option<(&str, &str, &str)> {
    let code = line.split('#').next()?;
    let at = code.find(ARROW)?;
    let word = code[..at].trim_matches(is_space);
    let (arrow, right) = code[at..].split_at(ARROW.len());
    (!word.is_empty() && !word.contains(is_space) && !word.ends_with(':') && !right.starts_with('>'))
        .then_some((word, arrow, right))
}

/// The right sides are categories, and not those of productions: none has two names in a row or a left side's capital
/// name, and one has a slash or a meaning.
pub fn is_meant(source: &Source) -> bool {
    if !source.text.contains(ARROW) {
        return false;
    }
    let entries: Vec<_> = Directive::other_lines(source).filter_map(|line| split(line.text)).collect();
    let lefts: FxHashSet<&str> = entries.iter().map(|&(word, ..)| word).collect();
    let is_category = |&(.., right): &(&str, &str, &str)| {
        let category = right.split([':', '{']).next().unwrap_or_default();
        let runs: Vec<&str> = category.split(is_space).filter(|run| !run.is_empty()).collect();
        let is_a_row = runs.windows(2).any(|pair| pair[0].ends_with(is_in_name) && pair[1].starts_with(is_in_name));
        let mut names = category.split(|sign| !is_in_name(sign));
        !is_a_row && !names.any(|name| name.starts_with(char::is_uppercase) && lefts.contains(name))
    };
    entries.iter().all(is_category) && entries.iter().any(|(.., right)| right.contains(['/', '\\', ':']))
}

/// A meaning in NLTK's syntax. Steedman applies a function by writing its argument after it, and after a prime needs no
/// space for that: `λxλy.like′xy` is `λx y.like′(x)(y)`.
pub fn meaning(text: &str) -> String {
    let mut new = String::new();
    let mut bound = FxHashSet::default();
    let mut is_binding = false;
    let mut follows_operand = false;
    let mut rest = text.trim_matches(is_space);
    while let Some(first) = rest.chars().next() {
        let name = first_name(rest);
        let token = if name.is_empty() { &rest[..first.len_utf8()] } else { name };
        rest = &rest[token.len()..];
        match token {
            "λ" | "\\" if is_binding => new.push(' '),
            _ if is_space(first) => {
                let is_before_argument =
                    follows_operand && !first_name(rest).is_empty() && !OPERATORS.contains(&first_name(rest));
                new += if is_before_argument { "" } else { " " };
            }
            _ if name.is_empty() || OPERATORS.contains(&name) => {
                is_binding = BINDERS.contains(&token);
                follows_operand = token == ")";
                new += token;
            }
            _ if is_binding => {
                bound.insert(name);
                new += name;
            }
            _ => {
                let letters: Vec<&str> = name.split_inclusive(|_| true).collect();
                let is_several =
                    follows_operand && !bound.contains(name) && letters.iter().all(|own| bound.contains(own));
                for operand in if is_several { letters } else { vec![name] } {
                    new += &if follows_operand { format!("({operand})") } else { operand.into() };
                }
                follows_operand = true;
            }
        }
    }
    new
}

/// Letters and digits, and then perhaps primes.
fn first_name(text: &str) -> &str {
    let is_letter = |sign: char| sign != 'λ' && (sign.is_alphanumeric() || sign == '_');
    let after = text.trim_start_matches(is_letter);
    let after = if after.len() < text.len() { after.trim_start_matches(['\'', '’', '′']) } else { after };
    &text[..text.len() - after.len()]
}
