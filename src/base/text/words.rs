//! Small helpers for names and words: comparing them, and putting them into messages.

use std::borrow::Cow;
use std::fmt::Display;

use num_bigint::BigUint;

use super::composed;

/// The ways to write the empty word, unquoted.
pub const EPSILONS: [&str; 7] = ["ε", "ϵ", "eps", "𝜀", "𝜖", "\\epsilon", "\\varepsilon"];

/// Some books write these for the empty word, and others for a letter.
pub const EPSILON_LOOKALIKES: [&str; 3] = ["λ", "Λ", "ɛ"];

/// White space, with the invisible characters that pasting and old editors leave behind.
pub fn is_space(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{1a}')
}

/// Turns a curly quote into the straight one that was typed.
pub fn straighten(letter: char) -> char {
    match letter {
        '‘' | '’' | '‚' => '\'',
        '“' | '”' | '„' => '"',
        _ => letter,
    }
}

/// The form in which words and names are compared: NFC, with straight quotes.
pub fn canonical(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { composed(text).chars().map(straighten).collect() }
}

/// The candidate that `typed` is most likely a slip for, if any is close.
pub fn nearest<'a>(typed: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let slips = (typed.chars().count() + 1) / 3;
    closest(typed, candidates).filter(|&(distance, _)| distance <= slips).map(|(_, name)| name)
}

/// The candidate with the fewest edits from `typed`, whatever their case, and that number.
pub(super) fn closest<'a>(typed: &str, candidates: impl Iterator<Item = &'a str>) -> Option<(usize, &'a str)> {
    // Comparing costs the product of the lengths, so long names are clipped.
    let comparable = |name: &str| clip(name).to_lowercase();
    let typed = comparable(typed);
    let distances = candidates.map(|candidate| (strsim::osa_distance(&typed, &comparable(candidate)), candidate));
    distances.min_by_key(|&(distance, _)| distance)
}

/// Cuts a name to a length that fits into a message.
pub fn clip(name: &str) -> Cow<'_, str> {
    match name.char_indices().nth(40) {
        Some((end, _)) => format!("{}…", &name[..end]).into(),
        None => name.into(),
    }
}

/// A whole number with commas between the thousands.
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.char_indices() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 entry", "1,000 entries".
pub fn plural(number: impl Display, one: &str, many: &str) -> String {
    let number = grouped(number);
    format!("{number} {}", if number == "1" { one } else { many })
}

/// The rank, counted from 0, of what people give this number, counted from 1.
pub fn rank_of(number: &str) -> Option<BigUint> {
    number.parse::<BigUint>().ok().filter(|number| *number > BigUint::ZERO).map(|number| number - 1_u8)
}
