//! What linguists write to save space: `N -> owls, voles`, `NP -> (Det) N`, `Adj*`. Those signs are parts of words here.

use super::super::lexer::Symbol;
use super::super::resolve::Places;
use super::super::syntax::{Syntax, WrittenAlternative};
use crate::base::text::{Fault, Report, clip};
use crate::formalism::lig::grammar::Grammar;
use crate::formalism::quoted;

const SIGNS: [char; 5] = [',', ')', '?', '*', '+'];

/// Each doubles the alternatives in a fix.
const MAX_OPTIONAL: usize = 4;

pub fn check(syntax: &Syntax, grammar: &Grammar, places: &mut Places, report: &mut Report) {
    if !grammar.words.iter().any(|word| word.contains(SIGNS)) {
        return;
    }
    let has_a_sign = |symbol: &Symbol| symbol.bare().is_some_and(|name| name.contains(SIGNS));
    for alternative in syntax.alternatives().filter(|alternative| alternative.symbols.iter().any(has_a_sign)) {
        if commas(alternative, grammar, report)
            || optional(alternative, grammar, report)
            || repeated(alternative, grammar, report)
        {
            // Their other warnings would only say the same less well.
            for word in alternative
                .symbols
                .iter()
                .filter(|own| has_a_sign(own))
                .filter_map(|own| grammar.words.find(&own.name.text))
            {
                places.unquoted_words[word as usize] = None;
            }
        }
    }
}

/// The text of a word without quotes.
fn bare_word<'a>(symbol: &'a Symbol, grammar: &Grammar) -> Option<&'a str> {
    symbol.bare().filter(|name| !grammar.nonterminals.contains(name))
}

fn commas(alternative: &WrittenAlternative, grammar: &Grammar, report: &mut Report) -> bool {
    let text = &report.source.text[alternative.range.clone()];
    let is_listed = |word: &str| word.match_indices(',').any(|(at, _)| word[..at].ends_with(char::is_alphabetic));
    let is_a_list = alternative.symbols.iter().filter_map(|symbol| bare_word(symbol, grammar)).any(is_listed)
        && !text.contains(['[', '(', '"', '\n', '\r'])
        && !text.ends_with(',');
    if is_a_list {
        report.warning("commas between alternatives", alternative.range.clone(), || {
            let parts: Vec<&str> = text.trim_matches(['{', '}']).split(',').map(str::trim).collect();
            let mended = parts.join(" | ");
            let fix = format!(
                "Put `|` between alternatives: `{}`. If the comma is a word, put spaces round it.",
                clip(&mended)
            );
            Fault::new("A comma is read as part of a word, and not as “or”.", fix).replace_with(mended)
        });
    }
    is_a_list
}

fn optional(alternative: &WrittenAlternative, grammar: &Grammar, report: &mut Report) -> bool {
    let symbols = &alternative.symbols;
    // `(E)` alone is most likely meant as `( E )`.
    let parts: Vec<Option<&str>> = symbols
        .iter()
        .map(|symbol| optional_part(bare_word(symbol, grammar)?, grammar).filter(|_| symbols.len() > 1))
        .collect();
    let Some(first) = parts.iter().position(Option::is_some) else { return false };
    let source = report.source;
    report.warning("optional parts", alternative.range.clone(), || {
        let word = &symbols[first].name.text;
        let cause = format!("`{}` is read as one word, and not as a part that may be left out.", clip(word));
        let as_words = match (word.starts_with('('), parts[first]) {
            (true, Some(inside)) => format!("If the brackets are words, write `( {} )`.", clip(inside)),
            _ => format!("If it is a word, write `{}`.", clip(&quoted(word))),
        };
        if parts.iter().flatten().count() > MAX_OPTIONAL {
            return Fault::new(cause, format!("Give each such part a rule like `MaybeDet -> Det | ε`. {as_words}"));
        }
        let mut rows: Vec<Vec<&str>> = vec![Vec::new()];
        for (symbol, part) in symbols.iter().zip(&parts).rev() {
            let text = part.unwrap_or(&source.text[symbol.range()]);
            let with: Vec<Vec<&str>> = rows.iter().map(|row| [&[text], &row[..]].concat()).collect();
            rows = if part.is_some() { [with, rows].concat() } else { with };
        }
        let rows: Vec<String> =
            rows.iter().map(|row| if row.is_empty() { "ε".into() } else { row.join(" ") }).collect();
        let mended = rows.join(" | ");
        Fault::new(cause, format!("Write each choice out: `{}`. {as_words}", clip(&mended))).replace_with(mended)
    });
    true
}

/// What `(Det)`, `(very)` or `Det?` makes optional.
fn optional_part<'a>(word: &'a str, grammar: &Grammar) -> Option<&'a str> {
    let is_nonterminal = |name: &&str| grammar.nonterminals.contains(name);
    let is_name =
        |name: &&str| is_nonterminal(name) || name.chars().nth(1).is_some() && name.chars().all(char::is_alphabetic);
    let in_brackets = word.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    in_brackets.filter(is_name).or(word.strip_suffix('?').filter(is_nonterminal))
}

fn repeated(alternative: &WrittenAlternative, grammar: &Grammar, report: &mut Report) -> bool {
    let found = alternative.symbols.iter().find_map(|symbol| {
        let name = bare_word(symbol, grammar)?.strip_suffix(['*', '+'])?.trim_start_matches('(').trim_end_matches(')');
        grammar.nonterminals.contains(name).then_some((symbol, clip(name)))
    });
    let Some((symbol, name)) = found else { return false };
    report.warning("repeated parts", symbol.range(), || {
        let word = &symbol.name.text;
        let last = if word.ends_with('*') { "ε" } else { &name };
        let fix = format!("Use a new symbol, with the rule `{name}s -> {name} {name}s | {last}`. If the sign is a word, put a space before it.");
        Fault::new(format!("`{}` is read as one word, and not as a repeated part.", clip(word)), fix)
    });
    true
}
