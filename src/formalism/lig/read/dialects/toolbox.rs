//! A grammar as four sets, as CL-Toolbox and many textbooks write it:
//!
//! ```text
//! N = {S}
//! T = {a, b}
//! S = S
//! P = {S -> a S b, S -> a b}
//! ```
//!
//! A member may stand in double quotes, and a production may begin with a weight: `"0.7 : A -> a"`.

use rustc_hash::FxHashSet;

use super::super::lexer::{Name, Token};
use super::super::syntax::{self, Statement, Syntax};
use super::{AllSigns, outline};
use crate::base::text::{Dialect, Fault, Line, Quotes, Report, TokenKind, clip, is_space};
use crate::base::weight::Weight;

const TOOLBOX: Dialect = Dialect { name: "cl-toolbox", is_guess: false };

/// The name of the part that a line begins, and its value.
fn part(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start_matches(is_space);
    let (name, rest) = text.split_at(text.chars().next().filter(|first| first.is_alphabetic())?.len_utf8());
    let value = rest.trim_start_matches(is_space).strip_prefix('=').filter(|value| !value.starts_with('>'))?;
    Some((name, value.trim_matches(is_space)))
}

pub fn is_meant(lines: &[Line]) -> bool {
    lines
        .iter()
        .filter_map(|line| part(line.text))
        .any(|(name, value)| matches!(name, "P" | "R") && value.starts_with('{'))
}

#[derive(Default)]
struct Sets<'a> {
    nonterminals: Vec<Line<'a>>,
    words: Vec<Line<'a>>,
    start: Vec<Line<'a>>,
    productions: Vec<Line<'a>>,
}

pub fn read<'a>(lines: &[Line<'a>], signs: &AllSigns, report: &mut Report) -> Syntax<'a> {
    let sets = sets(lines, report);
    let mut names = |members: &[Line<'a>], kind| -> Vec<Name<'a>> {
        let name = |&member: &Line<'a>| {
            report.token(member.range(), kind);
            Name::plain(member)
        };
        members.iter().map(name).collect()
    };
    let nonterminals = names(&sets.nonterminals, TokenKind::Nonterminal);
    let words = names(&sets.words, TokenKind::Word);
    let start = names(&sets.start, TokenKind::Nonterminal).into_iter().next();
    let mut syntax = Syntax { rules: Vec::new(), start };
    for productions in sets.productions.chunk_by(|_, next| next.text.starts_with('|')) {
        let (weight, first) = split_weight(productions[0]);
        let mut statement = Statement::lex(&[&[first], &productions[1..]].concat(), signs, report);
        statement.tokens.extend(weight);
        if !statement.tokens.is_empty() {
            syntax.rules.push(syntax::rule(statement, report));
        }
    }
    let texts = |names: &[Name]| names.iter().map(|name| name.text.to_string()).collect::<FxHashSet<String>>();
    let nonterminals = texts(&nonterminals);
    let words = texts(&words);
    let defined: FxHashSet<String> = syntax.lefts().map(|left| left.name.text.to_string()).collect();
    for symbol in syntax.symbols_mut().filter(|symbol| symbol.bare().is_some_and(|name| !defined.contains(name))) {
        if nonterminals.contains(&*symbol.name.text) {
            symbol.declare_nonterminal();
        } else if !symbol.name.is_epsilon() {
            symbol.name.is_quoted = words.contains(&*symbol.name.text);
        }
    }
    syntax
}

fn split_weight(production: Line<'_>) -> (Option<Token<'_>>, Line<'_>) {
    let parts = production.text.split_once(':').map(|(number, rest)| (number.trim_end_matches(is_space), rest));
    match parts.filter(|(number, _)| Weight::is_written(number)) {
        Some((number, rest)) => (Some(Token::Weight(number, production.range_of(number))), production.part(rest)),
        None => (None, production),
    }
}

fn sets<'a>(lines: &[Line<'a>], report: &mut Report) -> Sets<'a> {
    let mut sets = Sets::default();
    // The name of the set whose `}` has not yet come.
    let mut open: Option<Line> = None;
    for line in lines {
        let (code, comment) = outline::split_comment(line.text);
        report.token(line.range_of(comment), TokenKind::Comment);
        let mut value = code.trim_matches(is_space);
        let name = match (part(code), open) {
            _ if value.is_empty() => continue,
            (Some((name, own)), _) => {
                check_closed(open, report);
                report.token(line.range_of(name), TokenKind::Directive);
                report.dialect(TOOLBOX, line.range_of(name), || {
                    "It is read as CL-Toolbox writes a grammar: as sets of nonterminals, words and productions.".into()
                });
                open = own.starts_with('{').then(|| line.part(name));
                value = own.strip_prefix('{').unwrap_or(own);
                line.part(name)
            }
            (None, Some(name)) => name,
            (None, None) => {
                report.error("text outside a part", line.range_of(value), || {
                    Fault::new("This belongs to no part of the grammar.", "Put productions into `P = {…}`.")
                });
                continue;
            }
        };
        if let Some(inside) = value.trim_end_matches([',', ';']).strip_suffix('}').filter(|_| open.is_some()) {
            value = inside;
            open = None;
        }
        let members = members(line.part(value));
        match name.text {
            "N" | "V" => sets.nonterminals.extend(members),
            "T" | "Σ" => sets.words.extend(members),
            "S" => sets.start.extend(members),
            "P" | "R" => sets.productions.extend(members),
            "G" => {}
            _ => report.error("unknown parts", name.range(), || {
                Fault::new("A context-free grammar has no such part.", "Its parts are `N`, `T`, `S` and `P`.")
            }),
        }
    }
    check_closed(open, report);
    if let Some(second) = sets.start.get(1) {
        report.error("faulty parts", second.range(), || Fault::new("`S =` takes one name.", "Write it like `S = S`."));
    }
    sets
}

fn check_closed(open: Option<Line>, report: &mut Report) {
    if let Some(name) = open {
        report.error("faulty parts", name.range(), || {
            Fault::new(format!("The set `{}` lacks its `}}`.", clip(name.text)), "Write it like `N = {S, NP}`.")
        });
    }
}

/// What stands between the commas, without its quotes.
fn members(value: Line<'_>) -> Vec<Line<'_>> {
    let mut members = Vec::new();
    let mut start = 0;
    let mut is_in_brackets = false;
    for (at, sign) in outline::unquoted(value.text).chain([(value.text.len(), ',')]) {
        is_in_brackets = sign == '[' || is_in_brackets && sign != ']';
        if sign == ',' && !is_in_brackets || at == value.text.len() {
            let member = value.text[start..at].trim_matches(is_space);
            let inside = Quotes::default().read(member, str::is_empty).map_or(member, |(inside, _)| inside);
            members.extend((!inside.is_empty()).then(|| value.part(inside)));
            start = at + 1;
        }
    }
    members
}
