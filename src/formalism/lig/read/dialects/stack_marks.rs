//! Other signs for the inherited stack, alone or with a symbol: `S[σ] -> a S[fσ]`, `T[*F]`, `A[∘∘ x]`.

use super::super::lexer::{Brackets, Dots, Name, Symbol};
use super::super::resolve::trial;
use super::super::syntax::Syntax;
use crate::base::text::{Dialect, Fault, Report, TokenKind};
use crate::formalism::lig::grammar::emptiness::is_empty;

pub const STACK_MARKS: Dialect = Dialect { name: "stack-marks", is_guess: true };

/// Those that are seldom anything else come first, and each before any that is a part of it.
const MARKS: [&str; 14] = ["∘∘", "◦◦", "°°", "○○", "···", "··", "⋯", "σ", "α", "oo", "*", "∗", ".", "$"];

/// The evidence: there is no `..`, a rule hands the mark on, and the language is otherwise empty.
pub fn read<'a>(syntax: &mut Syntax<'a>, report: &mut Report<'a>) {
    let is_named = report.notation.names(STACK_MARKS);
    let has_stacks = syntax.lefts().any(|left| left.stack.is_some());
    if !has_stacks || !report.notation.reads(STACK_MARKS, || !syntax.symbols().any(Symbol::inherits)) {
        return;
    }
    let handed_on = |mark: &&str| {
        let is_marked = |symbol: &Symbol| symbol.stack.as_ref().is_some_and(|stack| side_of(mark, stack).is_some());
        syntax.rules.iter().any(|rule| rule.left.as_ref().is_some_and(is_marked) && rule.children().any(is_marked))
    };
    let marks: Vec<&str> = MARKS.into_iter().filter(handed_on).collect();
    let Some(&likeliest) = marks.first() else { return };
    let has_a_sentence = |syntax: &Syntax| trial(syntax, report).is_some_and(|grammar| !is_empty(&grammar));
    if !is_named && has_a_sentence(syntax) {
        return warn(likeliest, syntax, report);
    }
    let works = |mark: &&str| {
        let mut changed = syntax.clone();
        replace(mark, &mut changed, &mut Report::new(report.source));
        has_a_sentence(&changed)
    };
    // Where no mark gives a sentence, the grammar has a slip too. But `α@1` may be just a name, so it takes a lone `α`.
    let is_sure = |mark: &&str| is_named || stacks(syntax).any(|stack| is_alone(mark, stack));
    if let Some(mark) = marks.iter().copied().find(works).or_else(|| marks.iter().copied().find(is_sure)) {
        replace(mark, syntax, report);
    }
}

/// Whether a stack symbol is hardly anything but a mark.
pub fn is_mark(name: &str) -> bool {
    MARKS.iter().take_while(|&&mark| mark != "*").any(|&mark| mark == name)
}

fn stacks<'a, 'b>(syntax: &'b Syntax<'a>) -> impl Iterator<Item = &'b Brackets<'a>> {
    syntax.symbols().filter_map(|symbol| symbol.stack.as_deref())
}

fn is_alone(mark: &str, stack: &Brackets) -> bool {
    matches!(&stack.symbols[..], [only] if only.text == mark && !only.is_quoted)
}

/// At which end of the brackets the mark stands.
fn side_of(mark: &str, stack: &Brackets) -> Option<Dots> {
    let unquoted = |name: &&Name| !name.is_quoted && stack.dots == Dots::None;
    if stack.symbols.first().filter(unquoted).is_some_and(|first| first.text.starts_with(mark)) {
        Some(Dots::First)
    } else {
        stack.symbols.last().filter(unquoted).filter(|last| last.text.ends_with(mark)).map(|_| Dots::Last)
    }
}

fn replace<'a>(mark: &str, syntax: &mut Syntax<'a>, report: &mut Report<'a>) {
    for stack in syntax.symbols_mut().filter_map(|symbol| symbol.stack.as_mut()) {
        let Some(side) = side_of(mark, stack) else { continue };
        let index = if side == Dots::First { 0 } else { stack.symbols.len() - 1 };
        let range = stack.symbols[index].range.clone();
        let written = &report.source.text[range.clone()];
        let (rest, rest_start, mark_start) = match (written.strip_prefix(mark), written.strip_suffix(mark)) {
            (Some(rest), _) if side == Dots::First => (rest, range.start + mark.len(), range.start),
            (_, Some(rest)) => (rest, range.start, range.start + rest.len()),
            _ => continue,
        };
        let mark_range = mark_start..mark_start + mark.len();
        report.token(mark_range.clone(), TokenKind::Punctuation);
        report.dialect(STACK_MARKS, mark_range, || {
            format!("`{mark}` is read as the inherited stack, which Mildly writes `..`.")
        });
        if rest.is_empty() {
            stack.symbols.remove(index);
        } else {
            stack.symbols[index] = Name::new(rest, rest_start..rest_start + rest.len(), false);
        }
        stack.dots = if stack.symbols.is_empty() { Dots::Alone } else { side };
    }
}

/// The grammar has sentences as it stands, but may have been meant to have more.
fn warn(mark: &str, syntax: &Syntax, report: &mut Report) {
    let is_with_a_symbol = |stack: &Brackets| side_of(mark, stack).is_some() && !is_alone(mark, stack);
    if let Some(alone) = stacks(syntax).find(|stack| is_alone(mark, stack))
        && stacks(syntax).any(is_with_a_symbol)
    {
        report.warning("marks of other notations", alone.symbols[0].range.clone(), || {
            let cause = format!("`{mark}` is read as a stack symbol, since the grammar has sentences that way.");
            let fix =
                format!("For the inherited stack, add `%notation stack-marks`. If it is a symbol, write `\"{mark}\"`.");
            Fault::new(cause, fix).set(STACK_MARKS.setting())
        });
    }
}
