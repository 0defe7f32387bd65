//! A weight with no space before it, which NLTK allows: `S -> NP VP[1.0]`.

use rustc_hash::FxHashSet;

use super::super::lexer::{Brackets, Dots, Symbol};
use super::super::syntax::Syntax;
use crate::base::text::{Dialect, Report, clip};
use crate::base::weight::Weight;

const WEIGHT_TIGHT: Dialect = Dialect { name: "weight-tight", is_guess: true };

/// The brackets of a symbol, if they have just one number in them.
fn number_in<'a, 'b>(symbol: &'b Symbol<'a>) -> Option<&'b Brackets<'a>> {
    let is_one_number =
        |stack: &&Brackets| matches!(&stack.symbols[..], [only] if !only.is_quoted && Weight::is_written(&only.text));
    symbol.stack.as_deref().filter(|stack| stack.dots == Dots::None).filter(is_one_number)
}

/// They are weights if each ends its alternative, and no left side has one of them on its stack.
pub fn read<'a>(syntax: &mut Syntax<'a>, report: &mut Report<'a>) {
    if !report.notation.allows_guesses() || !syntax.symbols().any(|symbol| number_in(symbol).is_some()) {
        return;
    }
    let stacks = syntax.lefts().filter_map(|left| left.stack.as_ref());
    let popped: FxHashSet<&str> = stacks.flat_map(|stack| &stack.symbols).map(|name| &*name.text).collect();
    let has_a_stack = syntax.alternatives().any(|alternative| {
        let numbers =
            alternative.symbols.iter().rev().enumerate().filter_map(|(index, own)| Some((index, number_in(own)?)));
        let is_a_stack = |(from_end, stack): (usize, &Brackets)| {
            from_end > 0 || alternative.weight.is_some() || popped.contains(&*stack.symbols[0].text)
        };
        numbers.into_iter().any(is_a_stack)
    });
    if has_a_stack {
        return;
    }
    for alternative in syntax.alternatives_mut() {
        let Some(last) = alternative.symbols.last_mut() else { continue };
        let Some(stack) = number_in(last) else { continue };
        let range = stack.symbols[0].range.clone();
        let number = &report.source.text[range.clone()];
        report.dialect(WEIGHT_TIGHT, stack.range.clone(), || {
            format!("`[{}]` is read as a weight, since no left side has it on its stack.", clip(number))
        });
        last.stack = None;
        alternative.range.end = last.name.range.end;
        alternative.weight = Some((number, range));
    }
}
