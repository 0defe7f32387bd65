//! Cuts a TAG into brackets, punctuation, and names with their marks, constraints and features.

use std::ops::Range;

use crate::base::feature::reader::{Reader, Written};
use crate::base::text::{Directive, Fault, Line, Quotes, Report, TokenKind, canonical, is_space, straighten};
use crate::base::weight::Weight;

#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Own,
    /// CL-Toolbox's sets, in which `{ } , = :` are punctuation, and quotes mean nothing.
    Toolbox,
}

impl Dialect {
    fn is_blank(self, letter: char) -> bool {
        is_space(letter) || letter.is_control() || self == Dialect::Toolbox && straighten(letter) == '"'
    }

    fn is_sign(self, letter: char) -> bool {
        "()".contains(letter) || self == Dialect::Toolbox && "{},=:".contains(letter)
    }

    fn ends_name(self, letter: char) -> bool {
        self.is_blank(letter) || self.is_sign(letter) || "[]#".contains(letter)
    }

    /// The name that `text` begins with, if that has no quotes.
    fn first_name(self, text: &str) -> &str {
        &text[..text.find(|letter| self.ends_name(letter)).unwrap_or(text.len())]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum LeafMark {
    Foot,
    Site,
}

/// What stands between `[` and `]`, or after CL-Toolbox's `_`.
#[derive(Clone)]
pub struct Constraint {
    pub range: Range<usize>,
    /// Its kind, then the trees that it lists.
    pub names: Vec<(String, Range<usize>)>,
}

#[derive(Clone, Default)]
pub struct Name {
    /// In canonical form, without its quotes.
    pub text: String,
    pub is_quoted: bool,
    pub mark: Option<LeafMark>,
    pub constraint: Option<Constraint>,
    /// The top, and then the bottom.
    pub features: Vec<Written>,
}

#[derive(Clone)]
pub enum TokenContent {
    Sign(char),
    /// Boxed, since half of all tokens are signs.
    Name(Box<Name>),
    Weight(Weight),
}

#[derive(Clone)]
pub struct Token {
    pub content: TokenContent,
    /// Of a name, with its mark but without its constraint.
    pub range: Range<usize>,
    /// How far the line is indented, if this is its first token.
    pub indent: Option<usize>,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        matches!(self.content, TokenContent::Sign(own) if own == sign)
    }

    pub fn name(&self) -> Option<&Name> {
        if let TokenContent::Name(name) = &self.content { Some(name) } else { None }
    }

    /// With its constraint and its features.
    pub fn whole_range(&self) -> Range<usize> {
        let constraint = self.name().and_then(|name| name.constraint.as_ref()).map(|own| own.range.end);
        let features = self.name().and_then(|name| name.features.last()).map(|own| own.range.end);
        self.range.start..constraint.max(features).unwrap_or(0).max(self.range.end)
    }
}

/// The tokens of all lines but the directives, in CL-Toolbox's notation.
pub fn lex_sets(report: &mut Report) -> Vec<Token> {
    let mut tokens = Vec::new();
    for line in Directive::other_lines(report.source) {
        lex_trees(line, Dialect::Toolbox, &mut tokens, report);
    }
    tokens
}

/// Like [`lex_line`], for a line that may have trees in it.
pub fn lex_trees(line: Line, dialect: Dialect, tokens: &mut Vec<Token>, report: &mut Report) {
    let code = line.text.split('#').next().unwrap_or_default().trim_matches(is_space);
    let starts_square = |text: &str| text.trim_start_matches(is_space).starts_with('[');
    if !code.contains('(') && (starts_square(code) || code.split_once(':').is_some_and(|(_, tree)| starts_square(tree)))
    {
        report.error("trees in square brackets", line.range_of(code), || {
            Fault::new("A tree has round brackets. Square ones are for constraints.", "Write it like `(S (NP a) b)`.")
                .replace_with(code.replace('[', "(").replace(']', ")"))
        });
    } else {
        lex_line(line, dialect, tokens, report);
    }
}

pub fn lex_line(line: Line, dialect: Dialect, tokens: &mut Vec<Token>, report: &mut Report) {
    let mut lexer = Lexer { line, rest: line.text, dialect, quotes: Quotes::default(), report };
    let first = tokens.len();
    while let Some(next) = lexer.skip_space() {
        let indent = (tokens.len() == first).then(|| line.text.len() - lexer.rest.len());
        match next {
            '#' => drop(lexer.take(lexer.rest.len(), Some(TokenKind::Comment))),
            '[' if tokens[first..].last().is_some_and(|last| last.is(')'))
                && Weight::in_brackets(lexer.rest).is_some() =>
            {
                let (number, length) = Weight::in_brackets(lexer.rest).unwrap_or_default();
                let range = lexer.take(length, None);
                tokens.push(Token {
                    content: TokenContent::Weight(lexer.report.weight(number, range.clone())),
                    range,
                    indent,
                });
            }
            '[' => {
                let last = tokens[first..].last_mut().map(|token| &mut token.content);
                lexer.brackets(if let Some(TokenContent::Name(name)) = last { Some(name) } else { None });
            }
            ']' => {
                let range = lexer.take(1, None);
                lexer.report.error("stray brackets", range, || {
                    Fault::new("This `]` closes nothing.", "Delete it. Trees have round brackets.").replace_with("")
                });
            }
            _ if dialect.is_sign(next) => {
                let range = lexer.take(1, Some(TokenKind::Punctuation));
                tokens.push(Token { content: TokenContent::Sign(next), range, indent });
            }
            _ => {
                let (name, range) = lexer.name();
                tokens.push(Token { content: TokenContent::Name(name.into()), range, indent });
            }
        }
    }
}

fn mark(sign: char) -> Option<LeafMark> {
    match sign {
        '*' | '∗' => Some(LeafMark::Foot),
        '!' | '↓' => Some(LeafMark::Site),
        _ => None,
    }
}

/// `[]`, `[num=sg]` or `[+wh]`, but not `[SA: a=b]`.
fn begins_features(text: &str) -> bool {
    let inside = text[1..].trim_start_matches(is_space);
    let after_name = inside.trim_start_matches(|letter: char| !is_space(letter) && !"=:[]()".contains(letter));
    inside.starts_with([']', '+', '-']) || after_name.trim_start_matches(is_space).starts_with('=')
}

struct Lexer<'a, 'report, 'source> {
    line: Line<'a>,
    rest: &'a str,
    dialect: Dialect,
    quotes: Quotes,
    report: &'report mut Report<'source>,
}

impl Lexer<'_, '_, '_> {
    fn take(&mut self, length: usize, kind: Option<TokenKind>) -> Range<usize> {
        let range = self.line.range_of(&self.rest[..length]);
        self.rest = &self.rest[length..];
        if let Some(kind) = kind {
            self.report.token(range.clone(), kind);
        }
        range
    }

    /// Returns the character after the space.
    fn skip_space(&mut self) -> Option<char> {
        loop {
            let next = self.rest.chars().next()?;
            if !self.dialect.is_blank(next) {
                return Some(next);
            }
            let range = self.take(next.len_utf8(), None);
            if next.is_control() && !is_space(next) {
                self.report.control_character(next, range);
            }
        }
    }

    fn name(&mut self) -> (Name, Range<usize>) {
        if let Some(quoted) = self.quoted_name() {
            return quoted;
        }
        let mut text = self.dialect.first_name(self.rest);
        let range = self.take(text.len(), None);
        let mut name = Name::default();
        // CL-Toolbox has its suffix on either side of the mark.
        for _ in 0..2 {
            if let Some((at @ 1.., sign)) = text.char_indices().last().filter(|&(_, sign)| mark(sign).is_some())
                && name.mark.is_none()
            {
                name.mark = mark(sign);
                text = &text[..at];
            } else if let Some((label, kind @ ("NA" | "OA"))) = text.rsplit_once('_')
                && self.dialect == Dialect::Toolbox
                && !label.is_empty()
            {
                let range = self.line.range_of(kind);
                name.constraint = Some(Constraint { names: vec![(kind.into(), range.clone())], range });
                text = label;
            }
        }
        (Name { text: canonical(text), ..name }, range)
    }

    fn quoted_name(&mut self) -> Option<(Name, Range<usize>)> {
        let text = self.rest;
        let dialect = self.dialect;
        let quote = Quotes::opening(text).filter(|_| dialect == Dialect::Own)?;
        let ends = |rest: &str| rest.chars().next().is_none_or(|next| dialect.ends_name(next) || mark(next).is_some());
        let Some((inside, end)) = self.quotes.read(text, ends) else {
            let word = dialect.first_name(text);
            let fault = || Quotes::unclosed(word, quote, &crate::formalism::lig::quoted(word));
            self.report.error("unclosed quotes", self.line.range_of(word), fault);
            return None;
        };
        let sign = text[end..].chars().next().filter(|&sign| mark(sign).is_some());
        let range = self.take(end + sign.map_or(0, char::len_utf8), None);
        Some((Name { text: canonical(inside), is_quoted: true, mark: sign.and_then(mark), ..Name::default() }, range))
    }

    /// A constraint or a structure, which belongs to the name before it.
    fn brackets(&mut self, name: Option<&mut Name>) {
        let start = self.line.range_of(self.rest).start;
        let is_structure = begins_features(self.rest);
        let constraint = (!is_structure).then(|| self.constraint());
        let structure = if is_structure { self.structure() } else { None };
        let Some(name) = name.filter(|name| is_structure || name.constraint.is_none()) else {
            return self.report.error("constraints without a node", start..self.line.range_of(self.rest).start, || {
                Fault::new("This constraint belongs to no node.", "Put one just after a label, as in `S[NA]`.")
            });
        };
        name.features.extend(structure);
        name.constraint = name.constraint.take().or(constraint);
        // `S[NA]*` is `S*[NA]`.
        if let Some(sign) = self.rest.chars().next().filter(|&sign| name.mark.is_none() && mark(sign).is_some()) {
            name.mark = mark(sign);
            self.take(sign.len_utf8(), Some(TokenKind::Nonterminal));
        }
    }

    /// After an error it goes on at the next round bracket, which would otherwise be missed.
    fn structure(&mut self) -> Option<Written> {
        let range = self.line.range_of(self.rest);
        let rest = &self.report.source.text[range.clone()];
        let mut reader = Reader { rest, offset: range.start, report: self.report };
        let structure = reader.structure();
        let unread = if structure.is_some() { 0 } else { reader.rest.find(['(', ')']).unwrap_or(reader.rest.len()) };
        let length = reader.offset - range.start + unread;
        self.take(length, None);
        structure
    }

    fn constraint(&mut self) -> Constraint {
        let length = self.rest[1..].find(['[', ']', '(', ')', '#']).map_or(self.rest.len(), |end| end + 1);
        let is_closed = self.rest[length..].starts_with(']');
        let length = self.rest[..length].find(is_space).filter(|_| !is_closed).unwrap_or(length);
        let inside = &self.rest[1..length];
        let range = self.take(length + usize::from(is_closed), Some(TokenKind::StackSymbol));
        let names = inside.split(|letter| is_space(letter) || ":,{}".contains(letter)).filter(|name| !name.is_empty());
        let mut names: Vec<_> = names.map(|name| (canonical(name), self.line.range_of(name))).collect();
        if !is_closed {
            self.report.error("unclosed brackets", range.start..range.start + 1, || {
                Fault::new("This `[` is never closed.", "Add `]` after the constraint, as in `S[NA]`.")
            });
            // Whatever follows is no part of the constraint, and saying so would be a second error for one slip.
            names = vec![("NA".into(), range.clone())];
        }
        Constraint { range, names }
    }
}
