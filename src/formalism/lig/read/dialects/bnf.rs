//! Backus–Naur form: `<signed number> ::= <sign><number>`. A name keeps its angle brackets.

use super::super::lexer::{Name, Signs, Token, plain_name};
use super::super::syntax::{Statement, Syntax};
use super::outline::{self, BNF_ARROW, within_reach};
use crate::base::text::{Dialect, Fault, Line, Quotes, Report, TokenKind, clip, is_space};

pub const BNF: Dialect = Dialect { name: "bnf", is_guess: true };

/// The arrow is `::=`, or every left side is in angle brackets.
pub fn is_meant(lines: &[Line]) -> bool {
    let has_arrow = |line: &Line| {
        line.text.contains(BNF_ARROW) && outline::head(line.text).is_some_and(|head| head.arrow == BNF_ARROW)
    };
    let mut heads = outline::heads(lines).peekable();
    heads.peek().is_some() && heads.all(|head| in_angles(head.left).is_some()) || lines.iter().any(has_arrow)
}

/// The name in angle brackets that `text` begins with. In `a < b | c > d` there is none.
fn in_angles(text: &str) -> Option<&str> {
    let after = within_reach(text.strip_prefix('<')?);
    let inside = &after[..after.find(|sign: char| matches!(sign, '<' | '>' | '|' | '"' | '#') || sign.is_control())?];
    let is_name = inside.starts_with(char::is_alphanumeric) && !inside.ends_with(is_space);
    (is_name && after[inside.len()..].starts_with('>')).then(|| &text[..inside.len() + 2])
}

/// Any line without an arrow continues the rule above it, if that has just ended in a `|` or its arrow.
pub fn goes_on<'a>(rule: &Statement<'a>, next: &Statement<'a>) -> bool {
    rule.goes_on_in(next) || !next.has_arrow() && matches!(rule.tokens.last(), Some(Token::Bar(_) | Token::Arrow(_)))
}

pub struct Bnf;

impl Signs for Bnf {
    fn read<'a>(&self, rest: Line<'a>, before: &[Token], report: &mut Report) -> Option<Vec<Token<'a>>> {
        let text = rest.text;
        let is_arrow =
            |text: &str| text.starts_with(BNF_ARROW) && before.iter().all(|own| matches!(own, Token::Symbol(_)));
        let token = if is_arrow(text) {
            let range = rest.range_of(&text[..BNF_ARROW.len()]);
            report.token(range.clone(), TokenKind::Punctuation);
            Token::Arrow(range)
        } else if text.starts_with(['|', '[', ']', '#']) || Quotes::opening(text).is_some() && !is_glued_quote(text) {
            return None;
        } else {
            let run = plain_name(within_reach(text), false);
            let begins_token = |&at: &usize| in_angles(&text[at..]).is_some() || is_arrow(&text[at..]);
            let end = run.char_indices().skip(1).map(|(at, _)| at).find(begins_token);
            let written = in_angles(text).or(end.map(|end| &text[..end])).filter(|&written| written != run)?;
            name(rest.part(written)).into()
        };
        report.dialect(BNF, token.range(), || {
            "It is read as BNF: `::=` is the arrow, and what stands in angle brackets is one symbol.".into()
        });
        Some(vec![token])
    }
}

/// As in `"+"<term>`.
fn is_glued_quote(text: &str) -> bool {
    Quotes::default().read(within_reach(text), |_| true).is_some_and(|(_, length)| in_angles(&text[length..]).is_some())
}

fn name(written: Line) -> Name {
    let whole = Quotes::default().read(written.text, str::is_empty);
    let mut name = whole.map_or(Name::plain(written), |(inside, _)| Name::new(inside, written.range(), true));
    if name.text.contains(is_space) {
        name.text = name.text.split(is_space).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ").into();
    }
    name
}

/// EBNF's signs are words in BNF, and may well be meant so.
pub fn warn_of_ebnf(syntax: &Syntax, report: &mut Report) {
    for alternative in syntax.alternatives() {
        let symbols = &alternative.symbols;
        for (index, symbol) in symbols.iter().enumerate() {
            let follows_closely = index > 0 && symbols[index - 1].range().end == symbol.range().start;
            let is_postfix =
                follows_closely && symbols.get(index + 1).is_none_or(|next| next.range().start > symbol.range().end);
            let sign = match symbol.bare() {
                Some(sign @ ("*" | "+" | "?")) if is_postfix => sign,
                Some(text) if text.starts_with(['{', '[']) => &text[..1],
                _ => continue,
            };
            report.warn_once("signs of EBNF", symbol.range(), || {
                let cause = format!(
                    "`{}` is read as a word, and not as EBNF's sign for a repeated or optional part.",
                    clip(sign)
                );
                let fix =
                    "For such a part, write a rule like `<list> ::= <item> <list> | ε`. If it is a word, quote it.";
                Fault::new(cause, fix)
            });
        }
    }
}
