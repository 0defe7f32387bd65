//! Finds the left side and the alternatives in each line.

use std::ops::Range;

use super::lexer::{Symbol, Token, lex};
use crate::base::text::{Directive, Fault, Report, clip};

/// What people write for an arrow in other notations.
const FALSE_ARROWS: [&str; 10] = ["--", "=>", "⇒", "::=", ":=", "=", ":", ">", "-", "<-"];

/// A left side with its alternatives.
pub struct WrittenRule {
    pub left: Option<Symbol>,
    pub alternatives: Vec<WrittenAlternative>,
    /// An unsound rule is kept only so that its symbols are highlighted and known.
    pub is_sound: bool,
}

pub struct WrittenAlternative {
    pub symbols: Vec<Symbol>,
    pub line: u32,
    /// Its symbols, or the arrow or bar before it if it has none.
    pub range: Range<usize>,
}

impl WrittenRule {
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.left.iter().chain(self.alternatives.iter().flat_map(|alternative| &alternative.symbols))
    }
}

/// A rule goes on in the next line if that begins with `|`, or after a `\` as in NLTK.
pub fn rules(report: &mut Report) -> Vec<WrittenRule> {
    let mut statements: Vec<(Vec<Token>, bool)> = Vec::new();
    for line in Directive::other_lines(report.source) {
        let errors_before = report.error_count();
        let tokens = lex(line, report);
        let is_sound = report.error_count() == errors_before;
        let has_arrow = tokens.iter().any(|token| matches!(token, Token::Arrow(_)));
        match statements.last_mut() {
            _ if tokens.is_empty() => {}
            Some((previous, all_sound))
                if matches!(tokens[0], Token::Bar(_)) || !has_arrow && previous.last().is_some_and(is_backslash) =>
            {
                previous.pop_if(|last| is_backslash(last));
                if matches!((previous.last(), &tokens[0]), (Some(Token::Bar(_)), Token::Bar(_))) {
                    previous.pop();
                }
                previous.extend(tokens);
                *all_sound &= is_sound;
            }
            _ => statements.push((tokens, is_sound)),
        }
    }
    statements.into_iter().map(|(tokens, is_sound)| rule(tokens, is_sound, report)).collect()
}

fn is_backslash(token: &Token) -> bool {
    matches!(token, Token::Symbol(Symbol { name, stack: None }) if name.text == "\\" && !name.is_quoted)
}

fn rule(tokens: Vec<Token>, is_sound: bool, report: &mut Report) -> WrittenRule {
    let errors_before = report.error_count();
    if is_sound {
        check_left_side(&tokens, report);
    }
    let mut tokens = tokens.into_iter().peekable();
    let left = match tokens.next_if(|first| matches!(first, Token::Symbol(_))) {
        Some(Token::Symbol(symbol)) => Some(symbol),
        _ => None,
    };
    let mut alternatives = Vec::<WrittenAlternative>::new();
    let mut has_arrow = false;
    for token in tokens {
        let range = token.range();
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
            alternatives.push(WrittenAlternative { symbols: Vec::new(), line: 0, range: range.clone() });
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
    let rule = WrittenRule { left, alternatives, is_sound };
    for symbol in rule.symbols().filter(|symbol| symbol.name.is_epsilon() && symbol.stack.is_some()) {
        report.error("empty words with a stack", symbol.range(), || {
            Fault::new("The empty word cannot have a stack.", "Remove the brackets, or name a nonterminal.")
        });
    }
    WrittenRule { is_sound: is_sound && report.error_count() == errors_before, ..rule }
}

fn check_left_side(tokens: &[Token], report: &mut Report) {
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
        (None, [_, Token::Symbol(second), rest @ ..]) if FALSE_ARROWS.contains(&second.name.text.as_str()) => {
            // In `- >`, the head belongs to it too.
            let head = rest.first().filter(|next| matches!(next, Token::Symbol(next) if next.name.text == ">"));
            let range = second.range().start..head.map_or(second.range(), Token::range).end;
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
