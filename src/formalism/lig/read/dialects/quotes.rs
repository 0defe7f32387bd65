//! Quotes as NLTK, Python and the Penn Treebank have them: `'a'S'b'`, `'owl\'s'` and `'s`.
//!
//! In Mildly's notation each of these would be an error, or one word with quotes inside it.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::super::lexer::{Name, Signs, Token, ends_name, plain_name};
use super::outline::{self, within_reach};
use crate::base::text::{Dialect, Line, Quotes, Report, canonical, clip, is_space};

const TIGHT: Dialect = Dialect { name: "tight-quotes", is_guess: true };
const ESCAPED: Dialect = Dialect { name: "escaped-quotes", is_guess: true };
const CLITIC: Dialect = Dialect { name: "clitics", is_guess: false };

/// The words of the treebank that begin with an apostrophe, without it.
const CLITICS: [&str; 12] = ["", "s", "re", "ve", "ll", "d", "m", "t", "n", "em", "til", "tis"];

pub struct TightQuotes<'a> {
    lines: Vec<Line<'a>>,
    left_sides: OnceCell<FxHashSet<&'a str>>,
    has_single_quotes: OnceCell<bool>,
}

impl Signs for TightQuotes<'_> {
    fn read<'a>(&self, rest: Line<'a>, _: &[Token], report: &mut Report) -> Option<Vec<Token<'a>>> {
        let near = rest.part(within_reach(rest.text));
        if near.text.starts_with(['|', '[', ']', '#'])
            || !plain_name(near.text, false).contains(['\'', '"', '’', '”', '‘', '“'])
        {
            return None;
        }
        let (dialect, names) = (escaped(near).map(|name| (ESCAPED, vec![name])))
            .or_else(|| self.glued(near).map(|names| (TIGHT, names)))
            .or_else(|| self.clitic(near).map(|name| (CLITIC, vec![name])))?;
        let range = near.offset..names.last()?.range.end;
        let written = clip(&rest.text[..range.len()]);
        report.dialect(dialect, range, || match dialect {
            TIGHT => format!("Quotes need no space round them, so `{written}` is {} symbols.", names.len()),
            ESCAPED => format!("A backslash escapes a quote, so `{written}` is “{}”.", clip(&names[0].text)),
            _ => format!("`{written}` is read as a word that begins with an apostrophe."),
        });
        Some(names.into_iter().map(Token::from).collect())
    }
}

impl<'source> TightQuotes<'source> {
    pub fn new(lines: &[Line<'source>]) -> Self {
        TightQuotes { lines: lines.to_vec(), left_sides: OnceCell::new(), has_single_quotes: OnceCell::new() }
    }

    /// Two or more quoted words and left sides, with nothing between them.
    fn glued<'a>(&self, near: Line<'a>) -> Option<Vec<Name<'a>>> {
        let mut names = Vec::new();
        let mut rest = near.text;
        while names.is_empty() || !ends_name(rest, false) {
            let name = match Quotes::default().read(rest, |_| true) {
                Some((inside, _)) if inside.is_empty() || inside.contains(is_space) => return None,
                Some((inside, length)) => Name::new(inside, near.range_of(&rest[..length]), true),
                None => Name::plain(near.part(self.left_side_at(rest)?)),
            };
            rest = &rest[name.range.len()..];
            names.push(name);
        }
        let is_alternating = names.windows(2).all(|pair| pair[0].is_quoted || pair[1].is_quoted);
        (names.len() > 1 && is_alternating).then_some(names)
    }

    /// The longest that `text` begins with.
    fn left_side_at<'a>(&self, text: &'a str) -> Option<&'a str> {
        let left_sides = self.left_sides.get_or_init(|| {
            outline::heads(&self.lines)
                .filter(|head| !head.left.is_empty())
                .map(|head| plain_name(head.left, false))
                .collect()
        });
        let run = plain_name(text, false);
        let ends = run.char_indices().rev().map(|(at, letter)| at + letter.len_utf8());
        ends.map(|end| &run[..end]).find(|&prefix| left_sides.contains(prefix))
    }

    /// In a grammar that quotes its words, a closing quote has more likely been forgotten.
    fn clitic<'a>(&self, near: Line<'a>) -> Option<Name<'a>> {
        let run = plain_name(near.text, false);
        let word = canonical(run).to_lowercase();
        let is_quoted = |run: &str| run.len() > 2 && run.starts_with('\'') && run.ends_with('\'');
        let has_single_quotes =
            || outline::right_sides(&self.lines).flat_map(|right| right.split(is_space)).any(is_quoted);
        let is_clitic = CLITICS.contains(&word.strip_prefix('\'')?)
            && Quotes::default().read(near.text, |rest| ends_name(rest, false)).is_none()
            && !self.has_single_quotes.get_or_init(has_single_quotes);
        is_clitic.then(|| Name::new(run, near.range_of(run), true))
    }
}

/// `'\'` is a backslash, since its second quote closes it.
fn escaped(near: Line) -> Option<Name> {
    let quote = Quotes::opening(near.text)?;
    let (inside, length) = Quotes::default().read(near.text, |rest| ends_name(rest, false))?;
    let mut name = Name::new(inside, near.range_of(&near.text[..length]), true);
    let escape = format!("\\{quote}");
    if !name.text.contains(&escape) {
        return None;
    }
    name.text = name.text.replace(&escape, &quote.to_string()).into();
    Some(name)
}
