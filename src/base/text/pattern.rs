//! A check that stands for many sentences, such as `a^n b^m c^(n+m) where n != m`.

use std::cmp::Ordering;

use super::{DirectiveKind, Fault, Names, clip, first_directive, is_space};
use crate::base::order::Order;

/// Each letter runs from 1 to this.
const MAX_VALUE: i64 = 4;
const MAX_LETTERS: usize = 5;

/// Each with whether it lets the left side be less, equal and greater.
const RELATIONS: [(&str, [bool; 3]); 11] = [
    ("!=", [true, false, true]),
    ("<>", [true, false, true]),
    ("≠", [true, false, true]),
    ("<=", [true, true, false]),
    ("≤", [true, true, false]),
    (">=", [false, true, true]),
    ("≥", [false, true, true]),
    ("==", [false, true, false]),
    ("=", [false, true, false]),
    ("<", [true, false, false]),
    (">", [false, false, true]),
];

/// A sum of products, such as `2n + m - 1`. Each has a number and some letters.
struct Sum(Vec<(i64, Vec<char>)>);

struct Comparison {
    left: Sum,
    allowed: [bool; 3],
    right: Sum,
}

pub struct Pattern {
    /// Text up to a `^`, and the exponent after it.
    parts: Vec<(String, Sum)>,
    end: String,
    letters: Vec<char>,
    /// All comparisons of one of these lists must hold.
    condition: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Instance {
    pub sentence: String,
    /// Such as `n = 2, m = 1`. Empty if the check has no letters.
    pub values: String,
}

impl Pattern {
    /// A text without letters is a pattern with one instance.
    pub fn read(text: &str, vocabulary: &Names) -> Result<Pattern, Fault> {
        let mut pattern =
            Pattern { parts: Vec::new(), end: text.into(), letters: Vec::new(), condition: vec![Vec::new()] };
        if !text.contains('^') {
            return Ok(pattern);
        }
        let (words, condition) = split_at_where(text);
        pattern.read_exponents(words, vocabulary)?;
        if pattern.letters.is_empty() {
            pattern.end = text.into();
            return Ok(pattern);
        } else if pattern.letters.len() > MAX_LETTERS {
            return Err(Fault::new(format!("A check can have {MAX_LETTERS} letters at most."), "Use fewer."));
        }
        if let Some(condition) = condition {
            pattern.condition = read_condition(condition, &pattern.letters)?;
        }
        if pattern.instances().next().is_none() {
            let cause = format!("No values from 1 to {MAX_VALUE} fit this check, so it would test nothing.");
            return Err(Fault::new(cause, "Loosen its condition, or write numbers in the place of its letters."));
        }
        Ok(pattern)
    }

    fn read_exponents(&mut self, text: &str, vocabulary: &Names) -> Result<(), Fault> {
        let mut written = String::new();
        for spaced in text.split_inclusive(is_space) {
            if vocabulary.contains(spaced.trim_end_matches(is_space)) {
                written += &spaced.replace('^', LITERAL);
            } else {
                written += spaced;
            }
        }
        let mut rest = written.as_str();
        let mut before = String::new();
        while let Some((head, tail)) = rest.split_once('^') {
            before += head;
            before.push('^');
            rest = tail;
            let has_base = before.chars().nth_back(1).is_some_and(|last| !is_space(last));
            let Some((exponent, after)) = exponent_at(tail, text, vocabulary).filter(|_| has_base) else { continue };
            let sum = Sum::read(exponent)?;
            for letter in sum.letters() {
                if !self.letters.contains(&letter) {
                    self.letters.push(letter);
                }
            }
            self.parts.push((std::mem::take(&mut before).replace(LITERAL, "^"), sum));
            rest = after;
        }
        self.end = (before + rest).replace(LITERAL, "^");
        Ok(())
    }

    /// Those with the lowest values first, so that the first to fail is a simple one.
    pub fn instances(&self) -> impl Iterator<Item = Instance> {
        let mut all: Vec<Vec<i64>> = vec![Vec::new()];
        for _ in &self.letters {
            all = all.iter().flat_map(|some| (1..=MAX_VALUE).map(|next| [some, &[next][..]].concat())).collect();
        }
        all.order_by_key(|values| values.iter().sum::<i64>());
        all.into_iter().filter_map(|values| self.instance(&values))
    }

    fn instance(&self, values: &[i64]) -> Option<Instance> {
        let value_of = |letter: char| self.letters.iter().position(|&own| own == letter).map_or(0, |at| values[at]);
        if !self.condition.iter().any(|all| all.iter().all(|comparison| comparison.holds(&value_of))) {
            return None;
        }
        let mut sentence = String::new();
        let following = self.parts.iter().skip(1).map(|(text, _)| text).chain([&self.end]);
        for ((text, exponent), next) in self.parts.iter().zip(following) {
            let times = u64::try_from(exponent.value(&value_of)).ok()?;
            // In `0^n1^n`, the number must not run into the next word.
            let space = if next.starts_with(|next: char| next.is_ascii_digit()) { " " } else { "" };
            sentence += &format!("{text}{times}{space}");
        }
        let values: Vec<String> =
            self.letters.iter().zip(values).map(|(own, value)| format!("{own} = {value}")).collect();
        Some(Instance { sentence: sentence + &self.end, values: values.join(", ") })
    }
}

/// Stands for a `^` that is part of a word, while the others are read.
const LITERAL: &str = "\u{0}";

/// The sentence to open a grammar with: one that its first `%accept` line stands for. The very first is often too simple.
pub fn first_sentence(grammar: &str) -> Option<String> {
    let check = first_directive(grammar, DirectiveKind::Accept)?;
    // The grammar has not been read, so its words are not known.
    let may_have_the_word =
        grammar.lines().any(|line| line.split(['%', '#']).next().is_some_and(|own| own.contains('^')));
    let pattern = Pattern::read(check, &Names::default()).ok().filter(|_| !may_have_the_word);
    let first = pattern.and_then(|pattern| pattern.instances().take(2).last());
    Some(first.map_or_else(|| check.into(), |instance| instance.sentence))
}

/// `where` can be a word too, so a condition must have a relation.
fn split_at_where(text: &str) -> (&str, Option<&str>) {
    let is_condition = |rest: &str| RELATIONS.iter().any(|(sign, _)| rest.contains(sign));
    match text.rsplit_once(" where ") {
        Some((words, condition)) if is_condition(condition) => (words.trim_end_matches([' ', ',']), Some(condition)),
        _ => (text, None),
    }
}

/// The exponent with letters that `text` begins with, and what follows it. `whole` is the check.
fn exponent_at<'a>(text: &'a str, whole: &str, vocabulary: &Names) -> Option<(&'a str, &'a str)> {
    let letter = |text: &str| text.chars().next().filter(char::is_ascii_lowercase);
    let digits = text.find(|next: char| !next.is_ascii_digit()).unwrap_or(text.len());
    let (exponent, after) = match text.chars().next()? {
        '(' => text[1..].split_once(')')?,
        '{' => text[1..].split_once('}')?,
        // `a^2b` is a a b, but in `a^n b^2n` the n is known for a letter.
        _ if digits > 0 && !whole.contains(&format!("^{}", letter(&text[digits..])?)) => return None,
        _ => letter(&text[digits..]).map(|_| text.split_at(digits + 1))?,
    };
    let mut letters = exponent.matches(|own: char| own.is_ascii_lowercase()).peekable();
    letters.peek()?;
    // In a grammar of formulas, `x^y` is three words.
    let is_formula = vocabulary.contains("^") && letters.any(|letter| vocabulary.contains(letter));
    (!is_formula).then_some((exponent, after))
}

fn read_condition(text: &str, letters: &[char]) -> Result<Vec<Vec<Comparison>>, Fault> {
    let mut alternatives = Vec::new();
    for alternative in text.split(" or ") {
        let mut all = Vec::new();
        for chain in alternative.split(" and ").flat_map(|part| part.split(',')) {
            all.extend(read_chain(chain)?);
        }
        let mut used = all.iter().flat_map(|own| own.left.letters().chain(own.right.letters()));
        if let Some(stray) = used.find(|letter| !letters.contains(letter)) {
            return Err(Fault::new(
                format!("The condition speaks of `{stray}`, but no word is repeated `^{stray}` times."),
                "Use the letters that stand after `^`.",
            ));
        }
        drop(used);
        alternatives.push(all);
    }
    Ok(alternatives)
}

/// `n < m <= k` is two comparisons.
fn read_chain(text: &str) -> Result<Vec<Comparison>, Fault> {
    let is_sign = |letter: char| "!=<>≠≤≥".contains(letter);
    let sides: Vec<&str> = text.split(is_sign).filter(|side| !side.is_empty()).collect();
    let signs: Vec<&str> = text.split(|letter| !is_sign(letter)).filter(|sign| !sign.is_empty()).collect();
    let fault = || {
        Fault::new(
            format!("`{}` is no comparison.", clip(text.trim())),
            "Write it like `n != m` or `n < 2m`, and join several with `and` or `or`.",
        )
    };
    if signs.is_empty() || sides.len() != signs.len() + 1 {
        return Err(fault());
    }
    let compare = |(pair, sign): (&[&str], &str)| {
        let &(_, allowed) = RELATIONS.iter().find(|relation| relation.0 == sign).ok_or_else(fault)?;
        Ok(Comparison { left: Sum::read(pair[0])?, allowed, right: Sum::read(pair[1])? })
    };
    sides.windows(2).zip(signs).map(compare).collect()
}

impl Comparison {
    fn holds(&self, value_of: &dyn Fn(char) -> i64) -> bool {
        match self.left.value(value_of).cmp(&self.right.value(value_of)) {
            Ordering::Less => self.allowed[0],
            Ordering::Equal => self.allowed[1],
            Ordering::Greater => self.allowed[2],
        }
    }
}

impl Sum {
    fn read(text: &str) -> Result<Sum, Fault> {
        let signed = text.replace(is_space, "").replace(['-', '−'], "+-");
        let product = |term: &str| {
            let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term));
            let (digits, letters) = term.split_at(term.find(|own: char| !own.is_ascii_digit()).unwrap_or(term.len()));
            let letters: Vec<char> = letters.chars().filter(|&own| own != '*').collect();
            let factor = if digits.is_empty() { letters.first().map(|_| 1)? } else { digits.parse::<i64>().ok()? };
            letters.iter().all(char::is_ascii_lowercase).then_some((sign * factor, letters))
        };
        signed.split('+').map(product).collect::<Option<_>>().map(Sum).ok_or_else(|| {
            Fault::new(
                format!("`{}` cannot be worked out.", clip(text.trim())),
                "Write small letters and numbers, as in `n`, `2n + 1` or `n*m`.",
            )
        })
    }

    fn letters(&self) -> impl Iterator<Item = char> {
        self.0.iter().flat_map(|(_, letters)| letters).copied()
    }

    fn value(&self, value_of: &dyn Fn(char) -> i64) -> i64 {
        let product = |(factor, letters): &(i64, Vec<char>)| {
            letters.iter().fold(*factor, |product, &letter| product.saturating_mul(value_of(letter)))
        };
        self.0.iter().map(product).fold(0, i64::saturating_add)
    }
}
