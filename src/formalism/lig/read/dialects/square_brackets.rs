//! Square brackets as words, in an unspaced grammar or in BNF that has no stacks: `S -> [S] | SS | ε`.

use super::super::lexer::{Name, Signs, Token};
use super::outline::{self, within_reach};
use crate::base::text::{Dialect, Line, Report};
use crate::base::weight::Weight;

const SQUARE_BRACKETS: Dialect = Dialect { name: "square-brackets", is_guess: true };

/// No left side has a stack, and some bracket could not be one: it follows no name, or has a left side in it.
pub fn are_words(lines: &[Line]) -> bool {
    if !lines.iter().any(|line| line.text.contains('[')) || outline::heads(lines).any(|head| head.left.contains('[')) {
        return false;
    }
    let begins_left_side: Vec<char> =
        outline::heads(lines).take(100).filter_map(|head| head.left.chars().next()).collect();
    outline::right_sides(lines).any(|right| {
        outline::unquoted(right).filter(|&(at, sign)| sign == '[' && !is_weight(&right[at..])).any(|(at, _)| {
            let follows_name =
                right[..at].trim_end().ends_with(|last: char| last.is_alphanumeric() || "'>".contains(last));
            !follows_name || inside(&right[at..]).contains(&*begins_left_side)
        })
    })
}

fn inside(from_bracket: &str) -> &str {
    within_reach(&from_bracket[1..]).split(']').next().unwrap_or_default()
}

fn is_weight(from_bracket: &str) -> bool {
    Weight::is_written(inside(from_bracket)) && inside(from_bracket).contains('.')
}

pub struct SquareBrackets;

impl Signs for SquareBrackets {
    fn read<'a>(&self, rest: Line<'a>, _: &[Token], report: &mut Report) -> Option<Vec<Token<'a>>> {
        if !rest.text.starts_with(']') && (!rest.text.starts_with('[') || is_weight(rest.text)) {
            return None;
        }
        let name = Name::plain(rest.part(&rest.text[..1]));
        report.dialect(SQUARE_BRACKETS, name.range.clone(), || {
            "No left side has a stack, so `[` and `]` are words.".into()
        });
        Some(vec![name.into()])
    }
}
