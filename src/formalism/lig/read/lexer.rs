//! Cuts a line into symbols with their stacks, arrows and bars.

use std::borrow::Cow;
use std::ops::Range;

use smallvec::SmallVec;

use super::write::quoted;
use crate::base::text::{Fault, Line, Quotes, Report, TokenKind, canonical, is_empty_word, is_space};
use crate::base::weight::Weight;

/// Word processors turn the hyphens of `->` and `-->` into dashes.
const ARROWS: [&str; 7] = ["-->", "->", "→", "⟶", "–>", "—>", "−>"];
const DOTS: [&str; 3] = ["...", "..", "…"];

#[derive(Clone)]
pub struct Name<'a> {
    /// In canonical form, without its quotes.
    pub text: Cow<'a, str>,
    pub range: Range<usize>,
    /// A dialect sets this on what it knows to be a word.
    pub is_quoted: bool,
}

impl<'a> Name<'a> {
    pub fn new(text: &'a str, range: Range<usize>, is_quoted: bool) -> Self {
        Name { text: if text.is_ascii() { text.into() } else { canonical(text).into() }, range, is_quoted }
    }

    /// All of `written`, which has no quotes.
    pub fn plain(written: Line<'a>) -> Self {
        Name::new(written.text, written.range(), false)
    }

    pub fn is_epsilon(&self) -> bool {
        is_empty_word(&self.text, self.is_quoted)
    }
}

/// Where `..` stands in a pair of brackets.
#[derive(Clone, Copy, PartialEq)]
pub enum Dots {
    None,
    Alone,
    First,
    Last,
}

#[derive(Clone)]
pub struct Brackets<'a> {
    pub range: Range<usize>,
    pub dots: Dots,
    /// From left to right.
    pub symbols: SmallVec<[Name<'a>; 1]>,
}

#[derive(Clone)]
pub struct Symbol<'a> {
    pub name: Name<'a>,
    pub stack: Option<Box<Brackets<'a>>>,
}

impl<'a> From<Name<'a>> for Symbol<'a> {
    fn from(name: Name<'a>) -> Self {
        Symbol { name, stack: None }
    }
}

impl Symbol<'_> {
    /// Makes it a nonterminal even if it has no production, as empty brackets do.
    pub fn declare_nonterminal(&mut self) {
        let range = self.name.range.end..self.name.range.end;
        self.stack.get_or_insert(Brackets { range, dots: Dots::None, symbols: SmallVec::new() }.into());
    }

    /// Its name, if it has neither quotes nor a stack.
    pub fn bare(&self) -> Option<&str> {
        (!self.name.is_quoted && self.stack.is_none()).then_some(&self.name.text)
    }

    pub fn range(&self) -> Range<usize> {
        self.name.range.start..self.stack.as_ref().map_or(self.name.range.end, |stack| stack.range.end)
    }

    pub fn inherits(&self) -> bool {
        self.stack.as_ref().is_some_and(|stack| stack.dots != Dots::None)
    }
}

pub enum Token<'a> {
    Symbol(Symbol<'a>),
    Arrow(Range<usize>),
    Bar(Range<usize>),
    /// The number, and its place with the signs round it.
    Weight(&'a str, Range<usize>),
}

impl<'a> From<Name<'a>> for Token<'a> {
    fn from(name: Name<'a>) -> Self {
        Token::Symbol(name.into())
    }
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        match self {
            Token::Symbol(symbol) => symbol.range(),
            Token::Arrow(range) | Token::Bar(range) | Token::Weight(_, range) => range.clone(),
        }
    }
}

/// What a dialect cuts up otherwise than Mildly's notation does. The lexer asks before each token outside brackets.
pub trait Signs {
    /// The tokens that `rest` begins with, if they are the dialect's. `before` are those of the line so far.
    fn read<'a>(&self, rest: Line<'a>, before: &[Token], report: &mut Report) -> Option<Vec<Token<'a>>>;
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> Option<usize> {
    prefixes.iter().find(|&&prefix| text.starts_with(prefix)).map(|prefix| prefix.len())
}

/// The length of the arrow that `text` begins with.
pub fn arrow(text: &str) -> Option<usize> {
    starts_with_any(text, &ARROWS)
}

pub fn ends_name(rest: &str, in_brackets: bool) -> bool {
    let Some(next) = rest.chars().next() else { return true };
    !next.is_ascii_alphanumeric()
        && (is_space(next)
            || next.is_control()
            || matches!(next, '|' | '[' | ']' | '#')
            || arrow(rest).is_some()
            || in_brackets && (next == ',' || starts_with_any(rest, &DOTS).is_some()))
}

/// The name without quotes that `text` begins with.
pub fn plain_name(text: &str, in_brackets: bool) -> &str {
    let end = text.char_indices().skip(1).map(|(at, _)| at).find(|&at| ends_name(&text[at..], in_brackets));
    &text[..end.unwrap_or(text.len())]
}

/// Reports the tokens of all but names and weights, whose kind depends on the rest of the grammar.
pub fn lex<'a>(line: Line<'a>, signs: &[Box<dyn Signs + '_>], report: &mut Report) -> Vec<Token<'a>> {
    let mut lexer = Lexer { line, rest: line.text, quotes: Default::default(), report };
    let mut tokens = Vec::with_capacity(8);
    loop {
        let follows_space = lexer.skip_space();
        let Some(next) = lexer.rest.chars().next() else { return tokens };
        if let Some(found) = signs.iter().find_map(|signs| signs.read(line.part(lexer.rest), &tokens, lexer.report)) {
            for token in found {
                lexer.take(token.range().end - lexer.offset());
                tokens.push(token);
            }
        } else if let Some(length) = arrow(lexer.rest) {
            tokens.push(Token::Arrow(lexer.token(length, TokenKind::Punctuation)));
        } else if let Some(weight) = follows_space.then(|| lexer.weight()).flatten() {
            tokens.push(weight);
        } else {
            lexer.sign_or_name(next, &mut tokens);
        }
    }
}

struct Lexer<'a, 'report, 'source> {
    line: Line<'a>,
    rest: &'a str,
    /// Outside brackets and in them, where more signs end a name.
    quotes: [Quotes; 2],
    report: &'report mut Report<'source>,
}

impl<'a> Lexer<'a, '_, '_> {
    fn sign_or_name(&mut self, next: char, tokens: &mut Vec<Token<'a>>) {
        match next {
            '#' => drop(self.token(self.rest.len(), TokenKind::Comment)),
            '|' => tokens.push(Token::Bar(self.token(1, TokenKind::Punctuation))),
            '[' => match (self.brackets(), tokens.last_mut()) {
                (brackets, Some(Token::Symbol(Symbol { stack: stack @ None, .. }))) => *stack = Some(brackets.into()),
                (brackets, _) => self.report.error("stacks without a nonterminal", brackets.range, || {
                    let fix = "Put one just before it, as in `S[..]`. If the bracket is a word, quote it: `\"[\"`.";
                    Fault::new("This stack has no nonterminal.", fix)
                }),
            },
            ']' => {
                let range = self.take(1);
                self.report.error("stray brackets", range, || {
                    Fault::new("This `]` closes nothing.", "Delete it. If it is a word, quote it: `\"]\"`.")
                        .replace_with("")
                });
            }
            _ => tokens.push(self.name(false).into()),
        }
    }

    fn offset(&self) -> usize {
        self.line.range_of(self.rest).start
    }

    fn take(&mut self, length: usize) -> Range<usize> {
        let start = self.offset();
        self.rest = &self.rest[length..];
        start..start + length
    }

    fn token(&mut self, length: usize, kind: TokenKind) -> Range<usize> {
        let range = self.take(length);
        self.report.token(range.clone(), kind);
        range
    }

    fn skip_space(&mut self) -> bool {
        let before = self.rest.len();
        while let Some(next) = self.rest.chars().next().filter(|&next| is_space(next) || next.is_control()) {
            let range = self.take(next.len_utf8());
            if !is_space(next) {
                self.report.control_character(next, range);
            }
        }
        self.rest.len() < before
    }

    /// `[0.5]`, as in NLTK.
    fn weight(&mut self) -> Option<Token<'a>> {
        Weight::in_brackets(self.rest).map(|(number, length)| Token::Weight(number, self.take(length)))
    }

    fn name(&mut self, in_brackets: bool) -> Name<'a> {
        let text = self.rest;
        let ends = |rest: &str| ends_name(rest, in_brackets);
        if let Some((inside, length)) = self.quotes[usize::from(in_brackets)].read(text, ends) {
            let name = Name::new(inside, self.take(length), true);
            if !name.text.is_empty() && name.text.chars().all(is_space) {
                self.report.error("words of white space", name.range.clone(), || {
                    let cause = "White space cannot be a word: it separates the words of a sentence.";
                    Fault::new(cause, "Use a visible word such as `_`, or `ε` for nothing.")
                });
            }
            return name;
        }
        let written = plain_name(text, in_brackets);
        let name = Name::new(written, self.take(written.len()), false);
        if let Some(quote) = Quotes::opening(text) {
            let fault = || Quotes::unclosed(&name.text, quote, &quoted(&name.text));
            self.report.error("unclosed quotes", name.range.clone(), fault);
        }
        name
    }

    /// Books mark the bottom of a stack with `#`.
    fn hash_in_brackets(&mut self) {
        let range = self.take(1);
        self.report.error("comments in brackets", range, || {
            let cause = "`#` begins a comment, even inside brackets, so this `[` is never closed.";
            Fault::new(cause, "For a stack symbol, write `\"#\"`.").replace_with("\"#\"")
        });
    }

    fn brackets(&mut self) -> Brackets<'a> {
        let open = self.token(1, TokenKind::Punctuation);
        let mut symbols = SmallVec::<[Name; 1]>::new();
        let mut dots = Vec::new();
        let mut end = open.end;
        loop {
            self.skip_space();
            if self.rest.starts_with(']') {
                end = self.token(1, TokenKind::Punctuation).end;
                break;
            } else if self.rest.starts_with(',') {
                self.token(1, TokenKind::Punctuation);
            } else if let Some(length) = starts_with_any(self.rest, &DOTS) {
                dots.push((symbols.len(), self.token(length, TokenKind::Punctuation)));
            } else if self.rest.strip_prefix('#').is_some_and(|after| after.chars().take(80).any(|own| own == ']')) {
                self.hash_in_brackets();
            } else if ends_name(self.rest, true) {
                self.report.error("unclosed brackets", open.clone(), || {
                    Fault::new("This `[` is never closed.", "Add `]` after the stack's last symbol.")
                });
                // The next bracket is most likely a later symbol's. Skipping it saves a second error for one slip.
                if self.rest.starts_with('[') {
                    self.take(self.rest.find(']').map_or(self.rest.len(), |close| close + 1));
                }
                break;
            } else {
                symbols.push(self.name(true));
            }
            end = self.offset();
        }
        // Some books write the empty stack `[ε]`.
        symbols.retain(|name| !name.is_epsilon());
        let range = open.start..end;
        let dots = match dots[..] {
            [] => Dots::None,
            [_] if symbols.is_empty() => Dots::Alone,
            [(0, _)] => Dots::First,
            [(before, _)] if before >= symbols.len() => Dots::Last,
            [.., (_, ref misplaced)] => {
                self.report.error("misplaced `..`", misplaced.clone(), || {
                    let cause = "`..` stands for the bottom part of the stack, so it comes once, and at one end.";
                    Fault::new(cause, "Write it like `[.. A B]`, where `B` is the top.")
                });
                Dots::Alone
            }
        };
        Brackets { range, dots, symbols }
    }
}
