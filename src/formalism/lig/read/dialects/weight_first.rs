//! A weight, a left side and a right side in three columns, as in the courses at Johns Hopkins and Stanford:
//!
//! ```text
//! 1   ROOT   S .   # a comment
//! ```

use super::super::lexer::{self, Name, Token};
use super::super::syntax::{self, Statement, Syntax};
use super::columns::{self, Columns, first_run};
use super::{AllSigns, outline};
use crate::base::text::{Dialect, Line, Report, TokenKind, clip, is_space};
use crate::base::weight::Weight;

const WEIGHT_FIRST: Dialect = Dialect { name: "weight-first", is_guess: false };

/// Every rule has that form.
pub fn is_meant(lines: &[Line]) -> bool {
    let mut rules = lines.iter().filter(|line| !outline::is_blank(line.text)).peekable();
    rules.peek().is_some() && rules.all(|line| split(line.text).is_some())
}

/// The weight, the left side, and the right side with its comment.
fn split(text: &str) -> Option<[&str; 3]> {
    let text = text.trim_start_matches(is_space);
    let weight = Some(first_run(text)).filter(|run| Weight::is_written(run) && !run.ends_with('.'))?;
    let rest = text[weight.len()..].trim_start_matches(is_space);
    let left = first_run(rest);
    let right = &rest[left.len()..];
    // `1 -> a` is a production, `1 => N` a word's line, and `1 S -> a` a production with a number.
    let is_arrow =
        |run: &str| lexer::arrow(run).is_some() || ["=>", "⇒", "::", ":="].iter().any(|own| run.starts_with(own));
    let has_arrow = is_arrow(left) || is_arrow(right.trim_start_matches(is_space)) || left.contains("->");
    (!left.is_empty() && !left.starts_with(['#', '|']) && !has_arrow).then_some([weight, left, right])
}

pub fn read<'a>(lines: &[Line<'a>], report: &mut Report) -> Syntax<'a> {
    let signs: AllSigns = vec![Box::new(Columns)];
    let mut rules = Vec::new();
    for line in lines {
        let parts = split(line.text);
        let rest = parts.map_or(line.text, |[.., right]| right);
        let (right, comment) = rest.split_at(rest.find('#').unwrap_or(rest.len()));
        report.token(line.range_of(comment), TokenKind::Comment);
        let Some([weight, left, _]) = parts else { continue };
        report.dialect(WEIGHT_FIRST, line.range_of(weight), || {
            format!(
                "Each line is read as a weight, a left side and a right side. So this is a rule for `{}`.",
                clip(left)
            )
        });
        let mut statement = Statement::lex(&[line.part(right)], &signs, report);
        statement.tokens.splice(0..0, [Name::plain(line.part(left)).into(), Token::Arrow(line.range_of(left))]);
        statement.tokens.push(Token::Weight(weight, line.range_of(weight)));
        rules.push(syntax::rule(statement, report));
    }
    columns::finish(rules, None)
}
