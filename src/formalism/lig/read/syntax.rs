//! The syntax tree that every dialect feeds, and how lines of tokens become its rules.

use std::collections::VecDeque;
use std::ops::Range;

use super::lexer::{Name, Signs, Symbol, Token, lex};
use crate::base::text::{Fault, Line, Report, clip};

/// What people write for an arrow in other notations.
const FALSE_ARROWS: [&str; 10] = ["--", "=>", "⇒", "::=", ":=", "=", ":", ">", "-", "<-"];

/// A grammar as it is written. Each part knows its place in the text.
#[derive(Clone, Default)]
pub struct Syntax<'a> {
    pub rules: Vec<WrittenRule<'a>>,
    pub start: Option<Name<'a>>,
}

/// A left side with its alternatives.
#[derive(Clone)]
pub struct WrittenRule<'a> {
    pub left: Option<Symbol<'a>>,
    pub alternatives: Vec<WrittenAlternative<'a>>,
    /// An unsound rule is kept only so that its symbols are highlighted and known.
    pub is_sound: bool,
}

#[derive(Clone)]
pub struct WrittenAlternative<'a> {
    pub symbols: Vec<Symbol<'a>>,
    pub line: u32,
    /// Its symbols, or the arrow or bar before it if it has none.
    pub range: Range<usize>,
    /// The number, and its place.
    pub weight: Option<(&'a str, Range<usize>)>,
}

impl<'a> Syntax<'a> {
    pub fn lefts(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.rules.iter().filter_map(|rule| rule.left.as_ref())
    }

    pub fn alternatives(&self) -> impl Iterator<Item = &WrittenAlternative<'a>> {
        self.rules.iter().flat_map(|rule| &rule.alternatives)
    }

    pub fn alternatives_mut(&mut self) -> impl Iterator<Item = &mut WrittenAlternative<'a>> {
        self.rules.iter_mut().flat_map(|rule| &mut rule.alternatives)
    }

    /// Those on both sides.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.rules.iter().flat_map(WrittenRule::symbols)
    }

    pub fn symbols_mut(&mut self) -> impl Iterator<Item = &mut Symbol<'a>> {
        self.rules.iter_mut().flat_map(|rule| {
            rule.left.iter_mut().chain(rule.alternatives.iter_mut().flat_map(|alternative| &mut alternative.symbols))
        })
    }
}

impl<'a> From<Vec<WrittenRule<'a>>> for Syntax<'a> {
    fn from(rules: Vec<WrittenRule<'a>>) -> Self {
        Syntax { rules, start: None }
    }
}

impl<'a> WrittenRule<'a> {
    pub fn children(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.alternatives.iter().flat_map(|alternative| &alternative.symbols)
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.left.iter().chain(self.children())
    }
}

/// The tokens of one rule, or of a part of it.
pub struct Statement<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Whether they were read without error.
    pub is_sound: bool,
}

impl<'a> Statement<'a> {
    pub fn lex(lines: &[Line<'a>], signs: &[Box<dyn Signs + '_>], report: &mut Report) -> Self {
        let errors_before = report.error_count();
        let mut each_line = lines.iter().map(|&line| lex(line, signs, report));
        let mut tokens = each_line.next().unwrap_or_default();
        tokens.extend(each_line.flatten());
        Statement { tokens, is_sound: report.error_count() == errors_before }
    }

    pub fn has_arrow(&self) -> bool {
        self.tokens.iter().any(|token| matches!(token, Token::Arrow(_)))
    }

    /// In Mildly's notation, a rule goes on in the next line if that begins with `|`, or after a `\` as in NLTK.
    pub fn goes_on_in(&self, next: &Self) -> bool {
        matches!(next.tokens[0], Token::Bar(_)) || !next.has_arrow() && self.tokens.last().is_some_and(is_backslash)
    }

    fn append(&mut self, next: Statement<'a>) {
        self.tokens.pop_if(|last| is_backslash(last));
        if matches!((self.tokens.last(), &next.tokens[0]), (Some(Token::Bar(_)), Token::Bar(_))) {
            self.tokens.pop();
        }
        self.tokens.extend(next.tokens);
        self.is_sound &= next.is_sound;
    }
}

/// The rules in some lines. `goes_on` says whether a rule so far goes on in a line that has tokens.
pub fn rules<'a>(
    lines: &[Line<'a>],
    signs: &[Box<dyn Signs + '_>],
    goes_on: fn(&Statement<'a>, &Statement<'a>) -> bool,
    report: &mut Report,
) -> Vec<WrittenRule<'a>> {
    let mut rules = Vec::new();
    let mut open: Option<Statement> = None;
    for &line in lines {
        let next = Statement::lex(&[line], signs, report);
        match &mut open {
            _ if next.tokens.is_empty() => {}
            Some(statement) if goes_on(statement, &next) => statement.append(next),
            _ => rules.extend(open.replace(next).map(|statement| rule(statement, report))),
        }
    }
    rules.extend(open.map(|statement| rule(statement, report)));
    rules
}

fn is_backslash(token: &Token) -> bool {
    matches!(token, Token::Symbol(symbol) if symbol.bare() == Some("\\"))
}

pub fn rule<'a>(Statement { tokens, is_sound }: Statement<'a>, report: &mut Report) -> WrittenRule<'a> {
    let errors_before = report.error_count();
    if is_sound {
        let signs: Vec<&Token> = tokens.iter().filter(|token| !matches!(token, Token::Weight(..))).collect();
        check_left_side(&if signs.is_empty() { tokens.iter().collect() } else { signs }, report);
    }
    // Lists that grow and shrink would scatter the tree in memory, and slow each pass over a large one.
    let separators = tokens.iter().filter(|token| matches!(token, Token::Arrow(_) | Token::Bar(_))).count();
    let mut alternatives = Vec::<WrittenAlternative>::with_capacity(separators);
    let mut tokens = VecDeque::from(tokens);
    let has_left = matches!(tokens.front(), Some(Token::Symbol(_)));
    let left = if has_left && let Some(Token::Symbol(symbol)) = tokens.pop_front() { Some(symbol) } else { None };
    let mut has_arrow = false;
    while let Some(token) = tokens.pop_front() {
        let range = token.range();
        if let Token::Weight(number, _) = token {
            match alternatives.last_mut() {
                Some(WrittenAlternative { weight: free @ None, .. }) => *free = Some((number, range)),
                _ => report.warning("weights without an alternative", range, || {
                    Fault::new(
                        "This weight is ignored. Each alternative has one, which stands after it.",
                        "If it is a stack, remove the space before it.",
                    )
                }),
            }
            continue;
        }
        let is_symbol = matches!(token, Token::Symbol(_));
        let is_arrow = matches!(token, Token::Arrow(_));
        if is_arrow && has_arrow {
            report.error("second arrows", range.clone(), || {
                let fix = "Begin each production on a line of its own. If the arrow is a word, quote it.";
                Fault::new("This production already has an arrow.", fix)
            });
        }
        has_arrow |= is_arrow;
        if !is_symbol || alternatives.is_empty() {
            let symbols = Vec::with_capacity(tokens.iter().take_while(|next| matches!(next, Token::Symbol(_))).count());
            alternatives.push(WrittenAlternative { symbols, line: 0, range: range.clone(), weight: None });
        }
        let last = alternatives.len() - 1;
        let alternative = &mut alternatives[last];
        if alternative.symbols.is_empty() {
            alternative.line = report.source.line_at(range.start).number;
            alternative.range = range.clone();
        }
        if let Token::Symbol(symbol) = token {
            alternative.range.end = range.end;
            alternative.symbols.push(symbol);
        }
    }
    WrittenRule { left, alternatives, is_sound: is_sound && report.error_count() == errors_before }
}

fn check_left_side(tokens: &[&Token], report: &mut Report) {
    let arrow = tokens.iter().position(|token| matches!(token, Token::Arrow(_)));
    let up_to = |end: usize| tokens[0].range().start..tokens[end - 1].range().end;
    match (arrow, tokens) {
        (Some(1), [Token::Symbol(left), ..]) if left.name.is_epsilon() && left.stack.is_none() => {
            report.error("faulty left sides", left.range(), || {
                Fault::new("The empty word cannot be a left side.", "Name a nonterminal, as in `S -> ε`.")
            });
        }
        (Some(1), [Token::Symbol(_), ..]) => {}
        (_, [Token::Arrow(range) | Token::Bar(range), ..]) => report.error("faulty left sides", range.clone(), || {
            Fault::new("This production has no left side.", "Begin it with a nonterminal and an arrow: `S -> …`.")
        }),
        (Some(arrow), _) => report.error("faulty left sides", up_to(arrow), || {
            let fix = "Keep one nonterminal before the arrow. Its stack goes into brackets: `S[.. A]`.";
            Fault::new("A left side is one nonterminal, and this one has more.", fix)
        }),
        (None, [_, Token::Symbol(second), rest @ ..]) if FALSE_ARROWS.contains(&&*second.name.text) => {
            // In `- >`, the head belongs to it too.
            let head = rest.first().filter(|next| matches!(next, Token::Symbol(next) if next.name.text == ">"));
            let range = second.range().start..head.map_or(second.range(), |head| head.range()).end;
            let written = &report.source.text[range.clone()];
            report.error("lines without an arrow", range, || {
                let cause = format!("`{}` is not a production's arrow.", clip(written));
                Fault::new(cause, "Write `->`.").replace_with("->")
            });
        }
        (None, _) => report.error("lines without an arrow", up_to(tokens.len()), || {
            Fault::new("This line has no arrow.", "Write a production like `S -> a S b`, or begin a comment with `#`.")
        }),
    }
}
