//! The files of CL-Toolbox: `N = {S}`, `T = {a}`, `S = S`, `I = {α : (S a)}`, `A = {…}` and `G = <…>`, in any order.

use super::lexer::{Dialect, Token};
use super::syntax::{self, WrittenTree};
use crate::base::text::{Fault, Names, Report, TokenKind, is_space};

#[derive(Default)]
pub struct Sets<'a> {
    pub nonterminals: Names,
    pub words: Names,
    pub start: Option<&'a Token>,
    /// Each with whether it is listed as auxiliary.
    pub trees: Vec<(WrittenTree<'a>, bool)>,
}

/// Whether a line begins one of these sets.
pub fn begins_set(line: &str, names: &[char]) -> bool {
    let skip = |text| str::trim_start_matches(text, is_space);
    let value = skip(line).strip_prefix(names).and_then(|rest| skip(rest).strip_prefix('='));
    value.is_some_and(|value| skip(value).starts_with('{') || skip(value).is_empty())
}

pub fn read<'a>(tokens: &'a [Token], report: &mut Report) -> Sets<'a> {
    let is_head = |&at: &usize| tokens[at].name().is_some() && tokens.get(at + 1).is_some_and(|next| next.is('='));
    let heads: Vec<usize> = (0..tokens.len()).filter(is_head).chain([tokens.len()]).collect();
    if heads[0] > 0 {
        report.error("text outside a part", tokens[0].range.clone(), || {
            Fault::new("This belongs to no part of the grammar.", "Put trees into `I = {…}` or `A = {…}`.")
        });
    }
    let mut parts = Sets::default();
    for ends in heads.windows(2) {
        let head = &tokens[ends[0]];
        let value = &tokens[ends[0] + 2..ends[1]];
        report.token(head.range.clone(), TokenKind::Directive);
        match (head.name().map_or("", |name| &name.text), value) {
            ("G", _) => {}
            ("S", [start]) if start.name().is_some() => parts.start = Some(start),
            ("S", _) => report.error("faulty parts", head.range.clone(), || {
                Fault::new("`S =` takes one label.", "Write it like `S = S`.")
            }),
            (set @ ("N" | "T"), _) => {
                let (names, kind) = match set {
                    "N" => (&mut parts.nonterminals, TokenKind::Nonterminal),
                    _ => (&mut parts.words, TokenKind::Word),
                };
                for (token, name) in members(head, value, report).iter().filter_map(|own| Some((own, own.name()?))) {
                    names.intern(&name.text);
                    report.token(token.range.clone(), kind);
                }
            }
            (set @ ("I" | "A"), _) => {
                for member in members(head, value, report).split(|token| token.is(',')) {
                    let trees = syntax::trees(member, Dialect::Toolbox, report);
                    parts.trees.extend(trees.into_iter().map(|tree| (tree, set == "A")));
                }
            }
            _ => report.error("unknown parts", head.range.clone(), || {
                Fault::new("A TAG has no such part.", "Its parts are `N`, `T`, `S`, `I` and `A`.")
            }),
        }
    }
    parts
}

/// What stands between a set's braces.
fn members<'a>(head: &Token, value: &'a [Token], report: &mut Report) -> &'a [Token] {
    let opened = value.split_first().filter(|(first, _)| first.is('{')).map(|(_, rest)| rest);
    let close = opened.unwrap_or(value).iter().position(|token| token.is('}'));
    match (opened, close) {
        (Some(rest), Some(close)) if close + 1 < rest.len() => {
            report.error("text outside a part", rest[close + 1].range.clone(), || {
                Fault::new("The set has ended before this.", "Move it inside the braces.")
            });
        }
        (Some(_), Some(_)) => {}
        _ => report.error("faulty parts", head.range.clone(), || {
            let lacking = if opened.is_none() { "`{`" } else { "`}`" };
            Fault::new(format!("This set lacks its {lacking}."), "Write it like `N = {S, NP}`.")
        }),
    }
    let rest = opened.unwrap_or(value);
    &rest[..close.unwrap_or(rest.len())]
}
