//! Cuts a line into symbols with their stacks, arrows and bars.

use std::ops::Range;

use super::write::quoted;
use crate::base::text::{Fault, Line, Quotes, Report, TokenKind, canonical, is_empty_word, is_space};

/// Word processors turn the hyphens of `->` and `-->` into dashes.
const ARROWS: [&str; 7] = ["-->", "->", "→", "⟶", "–>", "—>", "−>"];
const DOTS: [&str; 3] = ["...", "..", "…"];

#[derive(Clone)]
pub struct Name {
    /// In canonical form, without its quotes.
    pub text: String,
    pub range: Range<usize>,
    pub is_quoted: bool,
}

impl Name {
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

pub struct Brackets {
    pub range: Range<usize>,
    pub dots: Dots,
    /// From left to right.
    pub symbols: Vec<Name>,
}

pub struct Symbol {
    pub name: Name,
    pub stack: Option<Brackets>,
}

impl Symbol {
    pub fn range(&self) -> Range<usize> {
        self.name.range.start..self.stack.as_ref().map_or(self.name.range.end, |stack| stack.range.end)
    }

    pub fn inherits(&self) -> bool {
        self.stack.as_ref().is_some_and(|stack| stack.dots != Dots::None)
    }
}

pub enum Token {
    Symbol(Symbol),
    Arrow(Range<usize>),
    Bar(Range<usize>),
}

impl Token {
    pub fn range(&self) -> Range<usize> {
        match self {
            Token::Symbol(symbol) => symbol.range(),
            Token::Arrow(range) | Token::Bar(range) => range.clone(),
        }
    }
}

fn starts_with_any(text: &str, prefixes: &[&str]) -> Option<usize> {
    prefixes.iter().find(|&&prefix| text.starts_with(prefix)).map(|prefix| prefix.len())
}

pub fn ends_name(rest: &str, in_brackets: bool) -> bool {
    rest.chars().next().is_none_or(|next| is_space(next) || next.is_control() || "|[]#".contains(next))
        || starts_with_any(rest, &ARROWS).is_some()
        || in_brackets && (rest.starts_with(',') || starts_with_any(rest, &DOTS).is_some())
}

/// Reports the tokens of all but the symbols' names, whose kind depends on the rest of the grammar.
pub fn lex(line: Line, report: &mut Report) -> Vec<Token> {
    let mut lexer = Lexer { line, rest: line.text, quotes: Default::default(), report };
    let mut tokens = Vec::new();
    loop {
        let follows_space = lexer.skip_space();
        let Some(next) = lexer.rest.chars().next() else { return tokens };
        if let Some(length) = starts_with_any(lexer.rest, &ARROWS) {
            tokens.push(Token::Arrow(lexer.token(length, TokenKind::Punctuation)));
            continue;
        }
        match next {
            '#' => drop(lexer.token(lexer.rest.len(), TokenKind::Comment)),
            '|' => tokens.push(Token::Bar(lexer.token(1, TokenKind::Punctuation))),
            '[' if follows_space && lexer.skip_probability() => {}
            '[' => match (lexer.brackets(), tokens.last_mut()) {
                (brackets, Some(Token::Symbol(Symbol { stack: stack @ None, .. }))) => *stack = Some(brackets),
                (brackets, _) => lexer.report.error("stacks without a nonterminal", brackets.range, || {
                    let fix = "Put one just before it, as in `S[..]`. If the bracket is a word, quote it: `\"[\"`.";
                    Fault::new("This stack has no nonterminal.", fix)
                }),
            },
            ']' => {
                let range = lexer.take(1);
                lexer.report.error("stray brackets", range, || {
                    Fault::new("This `]` closes nothing.", "Delete it. If it is a word, quote it: `\"]\"`.")
                        .replace_with("")
                });
            }
            _ => tokens.push(Token::Symbol(Symbol { name: lexer.name(false), stack: None })),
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

impl Lexer<'_, '_, '_> {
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

    /// Skips one of NLTK's probabilities, `[0.5]`.
    fn skip_probability(&mut self) -> bool {
        let inside = &self.rest[1..];
        let length = inside.find(|letter: char| !letter.is_ascii_digit() && !" .eE+-".contains(letter));
        let Some(length) = length.filter(|&length| inside[length..].starts_with(']')) else { return false };
        let is_number = inside[..length].trim().parse::<f64>().is_ok();
        if is_number {
            let range = self.token(length + 2, TokenKind::Comment);
            self.report.warn_once("probabilities", range, || {
                let fix = "Nothing need change. If this is a stack, remove the space before it.";
                Fault::new("Probabilities are ignored, here and in the rest of the grammar.", fix)
            });
        }
        is_number
    }

    fn name(&mut self, in_brackets: bool) -> Name {
        let text = self.rest;
        let ends = |rest: &str| ends_name(rest, in_brackets);
        if let Some((inside, length)) = self.quotes[usize::from(in_brackets)].read(text, ends) {
            let name = Name { text: canonical(inside), range: self.take(length), is_quoted: true };
            if !name.text.is_empty() && name.text.chars().all(is_space) {
                self.report.error("words of white space", name.range.clone(), || {
                    let cause = "White space cannot be a word: it separates the words of a sentence.";
                    Fault::new(cause, "Use a visible word such as `_`, or `ε` for nothing.")
                });
            }
            return name;
        }
        let length = text.char_indices().skip(1).map(|(at, _)| at).find(|&at| ends(&text[at..])).unwrap_or(text.len());
        let name = Name { text: canonical(&text[..length]), range: self.take(length), is_quoted: false };
        if let Some(quote) = Quotes::opening(text) {
            let fault = || Quotes::unclosed(&name.text, quote, &quoted(&name.text));
            self.report.error("unclosed quotes", name.range.clone(), fault);
        }
        name
    }

    fn brackets(&mut self) -> Brackets {
        let open = self.token(1, TokenKind::Punctuation);
        let mut symbols = Vec::new();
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
                let name = self.name(true);
                self.report.token(name.range.clone(), TokenKind::StackSymbol);
                symbols.push(name);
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
