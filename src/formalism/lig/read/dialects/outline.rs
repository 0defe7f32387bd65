//! A rough look at lines, for the evidence that a dialect needs before they are cut into tokens.

use super::super::lexer;
use crate::base::text::{Line, is_space, straighten};

pub const BNF_ARROW: &str = "::=";

/// The most bytes in a quoted word, or in a name in angle brackets, that a dialect looks through.
pub const MAX_NAME_BYTES: usize = 200;

/// The start of `text`, as far as a name could reach.
pub fn within_reach(text: &str) -> &str {
    &text[..(0..=MAX_NAME_BYTES.min(text.len())).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
}

/// The signs outside quotes, with their offsets. The last is the `#` of a comment, if there is one.
pub fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at;
            let sign = text[start..].chars().next()?;
            at += sign.len_utf8();
            let quote = straighten(sign);
            let follows_name = || text[..start].ends_with(|last: char| last.is_alphanumeric() || last == sign);
            let closes = |&(_, own): &(usize, char)| straighten(own) == quote;
            if matches!(quote, '"' | '\'')
                && !follows_name()
                && let Some((offset, closer)) = within_reach(&text[at..]).char_indices().find(closes)
            {
                at += offset + closer.len_utf8();
                continue;
            }
            if sign == '#' && !text[start..].starts_with("#epsilon") {
                at = text.len();
            }
            return Some((start, sign));
        }
    })
}

/// A line's text before its comment, and the comment.
pub fn split_comment(text: &str) -> (&str, &str) {
    let is_comment = |&(at, sign): &(usize, char)| sign == '#' && !text[at..].starts_with("#epsilon");
    let start = if text.contains('#') { unquoted(text).find(is_comment) } else { None };
    text.split_at(start.map_or(text.len(), |(at, _)| at))
}

/// Whether a line has nothing but perhaps a comment.
pub fn is_blank(text: &str) -> bool {
    text.trim_start_matches(is_space).chars().next().is_none_or(|first| first == '#')
}

/// A line that begins a rule.
pub struct Head<'a> {
    pub left: &'a str,
    pub arrow: &'a str,
    /// With its comment.
    pub right: &'a str,
}

pub fn head(text: &str) -> Option<Head<'_>> {
    let arrow_at =
        |at: usize| lexer::arrow(&text[at..]).or(text[at..].starts_with(BNF_ARROW).then_some(BNF_ARROW.len()));
    let before_any_bar = unquoted(text).take_while(|&(_, sign)| sign != '|');
    let mut signs = before_any_bar.filter(|(_, sign)| !sign.is_ascii_alphanumeric());
    let (at, length) = signs.find_map(|(at, _)| Some((at, arrow_at(at)?)))?;
    Some(Head { left: text[..at].trim_matches(is_space), arrow: &text[at..at + length], right: &text[at + length..] })
}

pub fn heads<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = Head<'a>> {
    lines.iter().filter_map(|line| head(line.text))
}

/// The right side in each line, or all of a line that continues one, without comments.
pub fn right_sides<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = &'a str> {
    lines.iter().map(|line| split_comment(head(line.text).map_or(line.text, |head| head.right)).0)
}
