//! A weight after a semicolon, as in the course at Columbia. A line without an arrow names the start:
//!
//! ```text
//! TOP ; 1.0
//! TOP -> NP VP ; 0.5
//! ```

use super::super::lexer::{Name, Token};
use super::super::syntax::{self, Statement, Syntax};
use super::columns::{self, Columns, first_run};
use super::{AllSigns, outline};
use crate::base::text::{Dialect, Fault, Line, Report, TokenKind, clip, is_space};
use crate::base::weight::Weight;

const WEIGHT_LAST: Dialect = Dialect { name: "weight-last", is_guess: true };

/// Every rule has that form.
pub fn is_meant(lines: &[Line]) -> bool {
    let mut rules = lines.iter().filter(|line| !is_blank(line.text)).peekable();
    rules.peek().is_some() && rules.all(|line| split(line.text).is_some())
}

/// `# -> #` is the rule for the pound sign.
fn is_blank(text: &str) -> bool {
    outline::is_blank(text) && !text.starts_with("# -> ")
}

/// What stands before the semicolon, the weight, and a comment.
fn split(text: &str) -> Option<[&str; 3]> {
    text.rmatch_indices(';').take(10).find_map(|(at, _)| {
        let after = text[at + 1..].trim_start_matches(is_space);
        let weight = first_run(after);
        let comment = after[weight.len()..].trim_start_matches(is_space);
        (Weight::is_written(weight) && outline::is_blank(comment))
            .then(|| [text[..at].trim_matches(is_space), weight, comment])
    })
}

pub fn read<'a>(lines: &[Line<'a>], report: &mut Report) -> Syntax<'a> {
    let signs: AllSigns = vec![Box::new(Columns)];
    let mut rules = Vec::new();
    let mut start: Option<Name> = None;
    for line in lines {
        let Some([rule, weight, comment]) = split(line.text).filter(|_| !is_blank(line.text)) else {
            report.token(line.range_of(line.text.trim_start_matches(is_space)), TokenKind::Comment);
            continue;
        };
        let range = line.range_of(rule).end..line.range_of(weight).end;
        report.token(line.range_of(comment), TokenKind::Comment);
        report.dialect(WEIGHT_LAST, line.range_of(weight), || {
            "What follows the last `;` of a line is its weight.".into()
        });
        let mut statement = Statement::lex(&[line.part(rule)], &signs, report);
        match (&statement.tokens[..], &start) {
            ([Token::Symbol(symbol)], Some(first)) => report.error("second starts", symbol.range(), || {
                let fix =
                    format!("Keep one such line, for a new symbol with rules like `TOP -> {}`.", clip(&first.text));
                Fault::new("This names a second start symbol, and a grammar has one.", fix)
            }),
            ([Token::Symbol(symbol)], None) => {
                report.token(symbol.name.range.clone(), TokenKind::Nonterminal);
                start = Some(symbol.name.clone());
            }
            _ => {
                statement.tokens.push(Token::Weight(weight, range));
                rules.push(syntax::rule(statement, report));
            }
        }
    }
    columns::finish(rules, start)
}
