//! Productions as textbooks and other tools write them. Each dialect is one file, and works at one of three stages:
//!
//! 1. *Signs* cut up what the lexer would read otherwise: [`bnf`], [`quotes`], [`square_brackets`].
//! 2. A *layout* finds the rules in the text: [`jflap`], [`toolbox`], [`weight_first`], [`weight_last`], [`rule_ends`].
//! 3. A *pass* changes the syntax tree: [`weight_tight`], [`unspaced`], [`empty_word`], [`stack_marks`].
//!
//! A grammar that works must go on meaning what it meant. So each asks for its own evidence, and where that falls just
//! short, it only warns. Whatever it reads, it tells [`Report::dialect`].

mod bnf;
mod columns;
mod empty_word;
mod jflap;
mod outline;
mod quotes;
mod rule_ends;
mod square_brackets;
mod stack_marks;
mod toolbox;
mod unspaced;
mod weight_first;
mod weight_last;
mod weight_tight;

pub use self::stack_marks::is_mark;
use super::lexer::{self, Dots, Name, Signs, Symbol, Token};
use super::syntax::{self, Statement, Syntax};
use crate::base::text::{Dialect, Directive, DirectiveKind, Fault, Line, Report, Source, TokenKind};

/// Those that `%notation` can ask for. The others need nothing but what they would read.
pub const DIALECTS: [Dialect; 6] = [
    unspaced::UNSPACED,
    bnf::BNF,
    rule_ends::FULL_STOPS,
    rule_ends::SEMICOLONS,
    empty_word::LAMBDA,
    stack_marks::STACK_MARKS,
];

type AllSigns<'a> = Vec<Box<dyn Signs + 'a>>;

/// Whether a text is in a layout whose lines could be taken for a lexicon's or a TAG's.
pub fn has_own_layout(source: &Source) -> bool {
    let lines = code_lines(source);
    jflap::is_meant(&lines) || weight_first::is_meant(&lines) || weight_last::is_meant(&lines)
}

fn code_lines<'a>(source: &Source<'a>) -> Vec<Line<'a>> {
    Directive::other_lines(source).collect()
}

pub fn read<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Syntax<'a> {
    let lines = code_lines(report.source);
    let is_bnf = report.notation.reads(bnf::BNF, || bnf::is_meant(&lines));
    let signs = signs(&lines, is_bnf, report);
    let mut syntax = layout(&lines, &signs, report).unwrap_or_else(|| {
        syntax::rules(&lines, &signs, if is_bnf { bnf::goes_on } else { Statement::goes_on_in }, report).into()
    });
    if let Some(start) = start(directives, &signs, report) {
        syntax.start = Some(start);
    }
    weight_tight::read(&mut syntax, report);
    unspaced::read(&mut syntax, report);
    empty_word::read(&mut syntax, report);
    stack_marks::read(&mut syntax, report);
    if is_bnf {
        bnf::warn_of_ebnf(&syntax, report);
    }
    syntax
}

fn signs<'a>(lines: &[Line<'a>], is_bnf: bool, report: &Report) -> AllSigns<'a> {
    let mut signs: AllSigns = Vec::new();
    let text = report.source.text;
    if is_bnf {
        signs.push(Box::new(bnf::Bnf));
    }
    if report.notation.allows_guesses() && text.contains(['\'', '"', '’', '”']) {
        signs.push(Box::new(quotes::TightQuotes::new(lines)));
    }
    if report.notation.allows_guesses() && text.contains("#epsilon") {
        signs.push(Box::new(empty_word::HashEpsilon));
    }
    if report.notation.reads(unspaced::UNSPACED, || is_bnf || unspaced::has_no_space(lines))
        && square_brackets::are_words(lines)
    {
        signs.push(Box::new(square_brackets::SquareBrackets));
    }
    signs
}

fn layout<'a>(lines: &[Line<'a>], signs: &AllSigns, report: &mut Report<'a>) -> Option<Syntax<'a>> {
    let may_guess = report.notation.allows_guesses();
    if may_guess && jflap::is_meant(lines) {
        Some(jflap::read(lines, report))
    } else if may_guess && toolbox::is_meant(lines) {
        Some(toolbox::read(lines, signs, report))
    } else if may_guess && weight_first::is_meant(lines) {
        Some(weight_first::read(lines, report))
    } else if may_guess && weight_last::is_meant(lines) {
        Some(weight_last::read(lines, report))
    } else {
        rule_ends::read(lines, signs, report)
    }
}

/// The nonterminal that `%start` names, if there is such a line and it is sound.
fn start<'a>(directives: &[Directive<'a>], signs: &AllSigns, report: &mut Report) -> Option<Name<'a>> {
    let first = Directive::only(directives, DirectiveKind::Start, report)?;
    match &lexer::lex(first.argument_line(), signs, report)[..] {
        [Token::Symbol(Symbol { name, stack })]
            if stack.as_ref().is_none_or(|stack| stack.symbols.is_empty() && stack.dots == Dots::None) =>
        {
            report.token(name.range.clone(), TokenKind::Nonterminal);
            Some(name.clone())
        }
        _ => {
            report.error("faulty `%start` lines", first.whole_range(), || {
                Fault::new("`%start` takes one nonterminal, whose stack is empty.", "Write it like `%start S`.")
            });
            None
        }
    }
}
