//! Finds the productions in the text: `VP[NUM=?n]/?x -> V[NUM=?n] NP/?x | 'walks'`.

use std::ops::Range;

use crate::base::feature::reader::{Pair, Reader};
use crate::base::text::{Directive, Fault, Line, Report, TokenKind, canonical, is_space};
use crate::base::weight::Weight;

#[derive(Clone)]
pub struct WrittenSymbol {
    pub name: String,
    /// Of the name alone.
    pub range: Range<usize>,
    pub is_quoted: bool,
    /// `None` if it has neither brackets nor a slash.
    pub features: Option<Vec<Pair>>,
}

pub struct Alternative {
    pub symbols: Vec<WrittenSymbol>,
    pub weight: Weight,
    pub line: u32,
    pub range: Range<usize>,
}

pub struct WrittenRule {
    pub left: WrittenSymbol,
    pub alternatives: Vec<Alternative>,
}

/// A rule goes on after a line that ends in `\`, and in one that begins with `|`.
pub fn rules<'a>(report: &mut Report<'a>) -> Vec<WrittenRule> {
    let source = report.source;
    let lines: Vec<Line> = Directive::other_lines(source).collect();
    let goes_on = |line: &Line, next: &Line| {
        line.text.trim_end_matches(is_space).ends_with('\\') && next.number == line.number + 1
    };
    let mut rules: Vec<WrittenRule> = Vec::new();
    for part in lines.chunk_by(goes_on) {
        let range = part[0].offset..part[part.len() - 1].range().end;
        let mut reader = Reader { rest: &source.text[range.clone()], offset: range.start, report };
        if is_at_end(&mut reader) {
            continue;
        }
        match rules.last_mut() {
            Some(last) if reader.takes("|") => {
                last.alternatives.extend(alternatives(&mut reader).into_iter().flatten())
            }
            _ => rules.extend(rule(&mut reader)),
        }
    }
    rules
}

/// Takes a comment, if one begins here.
pub fn is_at_end(reader: &mut Reader) -> bool {
    reader.skip_space();
    if reader.rest.starts_with('#') {
        reader.take(reader.rest.len(), Some(TokenKind::Comment));
    }
    reader.rest.is_empty()
}

fn rule(reader: &mut Reader) -> Option<WrittenRule> {
    let left = symbol(reader)?;
    reader.report.token(left.range.clone(), TokenKind::Nonterminal);
    if left.is_quoted {
        reader.report.error("words on left sides", left.range, || {
            Fault::new("A word in quotes cannot be a left side.", "Write a category, as in `N[num=sg] -> 'dog'`.")
        });
        return None;
    } else if !reader.takes("->") && !reader.takes("→") {
        return reader.fail("`->` should come after the left side.", "Write it like `NP[num=?n] -> Det N[num=?n]`.");
    }
    Some(WrittenRule { left, alternatives: alternatives(reader)? })
}

fn alternatives(reader: &mut Reader) -> Option<Vec<Alternative>> {
    // Most rules of a large grammar are its lexicon, with one word each.
    let mut all = Vec::with_capacity(1);
    loop {
        let mut symbols = Vec::with_capacity(1);
        let before = reader.offset;
        reader.skip_space();
        let mut range = reader.offset..reader.offset;
        let mut weight = Weight::ONE;
        while !is_at_end(reader) && !reader.rest.starts_with('|') {
            if let Some((number, length)) = Weight::in_brackets(reader.rest) {
                let range = reader.take(length, None);
                weight = reader.report.weight(number, range);
                continue;
            }
            symbols.push(symbol(reader)?);
            range.end = reader.offset;
        }
        let range = if symbols.is_empty() { before..before } else { range };
        all.push(Alternative { symbols, weight, line: reader.report.source.line_at(range.start).number, range });
        if !reader.takes("|") {
            return Some(all);
        }
    }
}

pub fn symbol(reader: &mut Reader) -> Option<WrittenSymbol> {
    if reader.is_at_quote() {
        let (name, range) = reader.quoted(TokenKind::Word)?;
        return Some(WrittenSymbol { name, range, is_quoted: true, features: None });
    }
    let (name, range) = reader.name(None);
    if name.is_empty() {
        return match reader.rest.chars().next() {
            Some('[') => reader
                .fail("These features belong to no category.", "Write them just after its name, as in `NP[num=sg]`."),
            Some('?') => {
                reader.fail("A variable cannot stand for a child's name.", "Write a production for each category.")
            }
            Some('-' | '→') => {
                reader.fail("An arrow cannot stand here.", "Write one left side and one arrow in each line.")
            }
            _ => reader.fail("This cannot stand in a production.", "Delete it. If it is a word, put it in quotes."),
        };
    }
    let features = if reader.rest.starts_with(['[', '/']) { Some(reader.category_features(0)?) } else { None };
    Some(WrittenSymbol { name: canonical(name), range, is_quoted: false, features })
}
