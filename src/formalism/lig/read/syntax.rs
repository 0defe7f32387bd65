//! Finds the left side and the alternatives in each line.

use std::ops::Range;

use super::lexer::{Lexeme, Symbol, lex};
use crate::base::text::{Directive, Fault, Report, clip};

/// What people write for an arrow in other notations.
const FALSE_ARROWS: [&str; 10] = ["--", "=>", "⇒", "::=", ":=", "=", ":", ">", "-", "<-"];

/// A left side with its alternatives.
pub struct Rule {
    pub left: Option<Symbol>,
    pub alternatives: Vec<Alternative>,
    /// An unsound rule is kept only so that its symbols are highlighted and known.
    pub is_sound: bool,
}

pub struct Alternative {
    pub symbols: Vec<Symbol>,
    pub line: u32,
    /// Its symbols, or the arrow or bar before it if it has none.
    pub range: Range<usize>,
}

impl Rule {
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.left.iter().chain(self.alternatives.iter().flat_map(|alternative| &alternative.symbols))
    }
}

/// A rule goes on in the next line if that begins with `|`, or after a `\` as in NLTK.
pub fn rules(report: &mut Report) -> Vec<Rule> {
    let mut statements: Vec<(Vec<Lexeme>, bool)> = Vec::new();
    for line in Directive::other_lines(report.source) {
        let errors_before = report.error_count();
        let lexemes = lex(line, report);
        let is_sound = report.error_count() == errors_before;
        let has_arrow = lexemes.iter().any(|lexeme| matches!(lexeme, Lexeme::Arrow(_)));
        match statements.last_mut() {
            _ if lexemes.is_empty() => {}
            Some((previous, all_sound))
                if matches!(lexemes[0], Lexeme::Bar(_)) || !has_arrow && previous.last().is_some_and(is_backslash) =>
            {
                previous.pop_if(|last| is_backslash(last));
                if matches!((previous.last(), &lexemes[0]), (Some(Lexeme::Bar(_)), Lexeme::Bar(_))) {
                    previous.pop();
                }
                previous.extend(lexemes);
                *all_sound &= is_sound;
            }
            _ => statements.push((lexemes, is_sound)),
        }
    }
    statements.into_iter().map(|(lexemes, is_sound)| rule(lexemes, is_sound, report)).collect()
}

fn is_backslash(lexeme: &Lexeme) -> bool {
    matches!(lexeme, Lexeme::Symbol(Symbol { name, stack: None }) if name.text == "\\" && !name.is_quoted)
}

fn rule(lexemes: Vec<Lexeme>, is_sound: bool, report: &mut Report) -> Rule {
    let errors_before = report.error_count();
    if is_sound {
        check_left_side(&lexemes, report);
    }
    let mut lexemes = lexemes.into_iter().peekable();
    let left = match lexemes.next_if(|first| matches!(first, Lexeme::Symbol(_))) {
        Some(Lexeme::Symbol(symbol)) => Some(symbol),
        _ => None,
    };
    let (mut alternatives, mut has_arrow) = (Vec::<Alternative>::new(), false);
    for lexeme in lexemes {
        let (range, is_symbol) = (lexeme.range(), matches!(lexeme, Lexeme::Symbol(_)));
        if matches!(lexeme, Lexeme::Arrow(_)) && std::mem::replace(&mut has_arrow, true) {
            report.error("second arrows", range.clone(), || {
                let fix = "Begin each production on a line of its own. If the arrow is a word, quote it.";
                Fault::new("This production already has an arrow.", fix)
            });
        }
        if !is_symbol || alternatives.is_empty() {
            alternatives.push(Alternative { symbols: Vec::new(), line: 0, range: range.clone() });
        }
        let last = alternatives.len() - 1;
        let alternative = &mut alternatives[last];
        if alternative.symbols.is_empty() {
            (alternative.line, alternative.range) = (report.source.line_at(range.start).number, range.clone());
        }
        if let Lexeme::Symbol(symbol) = lexeme {
            alternative.range.end = range.end;
            alternative.symbols.push(symbol);
        }
    }
    let rule = Rule { left, alternatives, is_sound };
    for symbol in rule.symbols().filter(|symbol| symbol.name.is_epsilon() && symbol.stack.is_some()) {
        report.error("empty words with a stack", symbol.range(), || {
            Fault::new("The empty word cannot have a stack.", "Remove the brackets, or name a nonterminal.")
        });
    }
    Rule { is_sound: is_sound && report.error_count() == errors_before, ..rule }
}

fn check_left_side(lexemes: &[Lexeme], report: &mut Report) {
    let arrow = lexemes.iter().position(|lexeme| matches!(lexeme, Lexeme::Arrow(_)));
    let up_to = |end: usize| lexemes[0].range().start..lexemes[end - 1].range().end;
    match (arrow, lexemes) {
        (Some(1), [Lexeme::Symbol(left), ..]) if left.name.is_epsilon() && left.stack.is_none() => {
            report.error("faulty left sides", left.range(), || {
                Fault::new("The empty word cannot be a left side.", "Name a nonterminal, as in `S -> ε`.")
            });
        }
        (Some(1), [Lexeme::Symbol(_), ..]) => {}
        (_, [Lexeme::Arrow(range) | Lexeme::Bar(range), ..]) => {
            report.error("faulty left sides", range.clone(), || {
                Fault::new("This production has no left side.", "Begin it with a nonterminal and an arrow: `S -> …`.")
            })
        }
        (Some(arrow), _) => report.error("faulty left sides", up_to(arrow), || {
            let fix = "Keep one nonterminal before the arrow. Its stack goes into brackets: `S[.. A]`.";
            Fault::new("A left side is one nonterminal, and this one has more.", fix)
        }),
        (None, [_, Lexeme::Symbol(second), rest @ ..]) if FALSE_ARROWS.contains(&second.name.text.as_str()) => {
            // In `- >`, the head belongs to it too.
            let head = rest.first().filter(|next| matches!(next, Lexeme::Symbol(next) if next.name.text == ">"));
            let range = second.range().start..head.map_or(second.range(), Lexeme::range).end;
            let written = &report.source.text[range.clone()];
            report.error("lines without an arrow", range, || {
                let cause = format!("`{}` is not a production's arrow.", clip(written));
                Fault::new(cause, "Write `->`.").replace_with("->")
            });
        }
        (None, _) => report.error("lines without an arrow", up_to(lexemes.len()), || {
            Fault::new("This line has no arrow.", "Write a production like `S -> a S b`, or begin a comment with `#`.")
        }),
    }
}
