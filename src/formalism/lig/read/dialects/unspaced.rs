//! Productions with one letter to a symbol, as textbooks write them: `S -> 0S1 | AB`, `E' -> +TE' | ε`.

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::super::lexer::{Name, Symbol};
use super::super::resolve::trial;
use super::super::syntax::Syntax;
use super::outline;
use crate::base::text::{Dialect, Line, Report, canonical, clip, is_space, straighten};
use crate::formalism::lig::grammar::emptiness::productive;

pub const UNSPACED: Dialect = Dialect { name: "unspaced", is_guess: true };

/// Alone in an alternative, these are hardly meant letter by letter. They stay whole, and get a warning.
const NAMES_FOR_NOTHING: [&str; 6] = ["epsilon", "lambda", "null", "empty", "EPSILON", "NULL"];

/// The most bytes in a left side that is looked for.
const MAX_NAME_BYTES: usize = 24;

/// A capital with perhaps primes or digits.
fn is_short(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_uppercase)
        && letters
            .all(|sign| sign.is_numeric() || matches!(straighten(sign), '\'' | '′' | '_') || is_combining_mark(sign))
}

/// What can be seen of the evidence before the lines are cut into tokens.
pub fn has_no_space(lines: &[Line]) -> bool {
    let is_tight = |right: &str| right.split('|').all(|part| !part.trim_matches(is_space).contains(is_space));
    outline::heads(lines).all(|head| is_short(head.left)) && outline::right_sides(lines).all(is_tight)
}

/// The evidence: every left side is short, no alternative has a space, one has a left side inside it, and the language
/// is then not empty.
pub fn read<'a>(syntax: &mut Syntax<'a>, report: &mut Report<'a>) {
    let is_named = report.notation.names(UNSPACED);
    let touch = |pair: &[Symbol]| pair[0].range().end == pair[1].range().start;
    if !report.notation.reads(UNSPACED, || {
        syntax.lefts().all(|left| is_short(&left.name.text))
            && syntax.alternatives().all(|alternative| alternative.symbols.windows(2).all(touch))
    }) {
        return;
    }
    let lefts: FxHashSet<String> = syntax.lefts().map(|left| left.name.text.to_string()).collect();
    // A curly prime takes three bytes.
    let longest = (3 * lefts.iter().map(String::len).max().unwrap_or(0)).min(MAX_NAME_BYTES);
    let splitter = Splitter { text: report.source.text, lefts, longest };
    let is_a_left = |symbol: &Symbol| symbol.stack.is_some() || splitter.lefts.contains(&*symbol.name.text);
    let mut split = syntax.clone();
    // The first name that was split, and the first that had a left side in it.
    let mut example = None;
    let mut telling = None;
    for alternative in split.alternatives_mut() {
        let has_several = alternative.symbols.len() > 1;
        for symbol in std::mem::take(&mut alternative.symbols) {
            let letters = splitter.split(symbol);
            let is_telling = telling.is_none() && (has_several || letters.len() > 1) && letters.iter().any(is_a_left);
            if is_telling {
                telling = Some(alternative.range.clone());
            }
            if letters.len() > 1 && (is_telling || example.is_none()) {
                example = Some(letters.clone());
            }
            alternative.symbols.extend(letters);
        }
    }
    let Some(example) = example else { return };
    // With a fault elsewhere in the grammar there is no language to look at, and the fault is what matters.
    let has_a_sentence =
        || trial(&split, report).is_none_or(|grammar| productive(&grammar, |_| true)[grammar.start as usize]);
    if is_named || telling.is_some() && !are_names(syntax, &splitter.lefts) && has_a_sentence() {
        let range = example[0].name.range.start..example[example.len() - 1].name.range.end;
        let written = clip(&report.source.text[range.clone()]);
        let spaced: Vec<&str> = example.iter().map(|symbol| &*symbol.name.text).collect();
        report.dialect(UNSPACED, range, || {
            format!("Each letter is read as a symbol of its own, so `{written}` is `{}`.", clip(&spaced.join(" ")))
        });
        *syntax = split;
    }
}

/// Whether the grammar is a list of words such as `S -> Sam | Sue | Bob`, in which a name begins with a left side by chance.
fn are_names(syntax: &Syntax, lefts: &FxHashSet<String>) -> bool {
    let is_a_word = |name: &str| name.chars().count() > 2 && name.chars().skip(1).all(char::is_lowercase);
    let names = || syntax.alternatives().flat_map(|alternative| &alternative.symbols).map(|symbol| &*symbol.name.text);
    // Textbooks take their letters from the two ends of the alphabet, as in `S -> Sabc | abc`.
    names().all(|name| is_a_word(name) || lefts.contains(name))
        && names().flat_map(str::chars).any(|letter| ('e'..='w').contains(&letter))
}

struct Splitter<'a> {
    text: &'a str,
    lefts: FxHashSet<String>,
    /// The most bytes that one of them could take in the text.
    longest: usize,
}

impl<'a> Splitter<'a> {
    /// The stack goes to the last part.
    fn split(&self, symbol: Symbol<'a>) -> Vec<Symbol<'a>> {
        let Name { text, range, is_quoted } = &symbol.name;
        if *is_quoted || symbol.name.is_epsilon() || NAMES_FOR_NOTHING.contains(&&**text) {
            return vec![symbol];
        }
        let mut parts = Vec::new();
        let mut at = range.start;
        while at < range.end {
            let rest = &self.text[at..range.end];
            let part = self.longest_left_side(rest).unwrap_or_else(|| first_letter(rest));
            parts.push(Symbol::from(Name::new(part, at..at + part.len(), false)));
            at += part.len();
        }
        if let Some(last) = parts.last_mut() {
            last.stack = symbol.stack;
        }
        parts
    }

    fn longest_left_side(&self, text: &'a str) -> Option<&'a str> {
        let mut prefixes = (1..=self.longest.min(text.len())).rev().filter_map(|end| text.get(..end));
        prefixes.find(|prefix| {
            self.lefts.contains(*prefix) || !prefix.is_ascii() && self.lefts.contains(&canonical(prefix))
        })
    }
}

/// With its accents.
fn first_letter(text: &str) -> &str {
    &text[..text.char_indices().skip(1).find(|&(_, sign)| !is_combining_mark(sign)).map_or(text.len(), |(at, _)| at)]
}
