//! Finds the place where a grammar without sentences first goes wrong.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::super::resolve::Places;
use super::super::syntax::Syntax;
use crate::base::text::{Fault, Report, clip};
use crate::formalism::StackSymbol;
use crate::formalism::lig::grammar::emptiness::productive;
use crate::formalism::lig::grammar::{Grammar, Nonterminal, Object, Production};

/// What a stack pattern shows of the top.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Top {
    Any,
    Empty,
    Symbol(StackSymbol),
}

fn top(object: &Object) -> Top {
    object.symbols.last().map_or(if object.inherits { Top::Any } else { Top::Empty }, |&symbol| Top::Symbol(symbol))
}

/// Follows the children that cannot finish, from the start down.
pub fn explain(syntax: &Syntax, grammar: &Grammar, places: &Places, report: &mut Report) {
    let by_left = grammar.by_left();
    let lefts: FxHashSet<(Nonterminal, Top)> =
        grammar.productions.iter().map(|production| (production.left.nonterminal, top(&production.left))).collect();
    let is_stuck = |object: &Object| {
        top(object) != Top::Any
            && ![Top::Any, top(object)].iter().any(|&top| lefts.contains(&(object.nonterminal, top)))
    };
    let is_productive = productive(grammar, |production| !production.objects().any(is_stuck));
    let name = |object: &Object| clip(grammar.nonterminals.name(object.nonterminal));
    let start = grammar.start_object();
    let mut object = &start;
    let mut user: Option<&Production> = None;
    let mut visited = FxHashSet::default();
    loop {
        let index = object.nonterminal as usize;
        let place = places.nonterminals[index].clone();
        let name = name(object);
        let blocks = |child: &&Object| is_stuck(child) || !is_productive[child.nonterminal as usize];
        let mut blocked =
            by_left[index].iter().flat_map(|&own| own.objects().filter(blocks).map(move |child| (own, child)));
        let (range, cause, fix) = if by_left[index].is_empty() {
            (place, format!("`{name}` has no production."), "Give it one.".to_owned())
        } else if is_stuck(object) {
            let range = user.map_or(place, |production| place_of_child(syntax, grammar, production, object));
            match top(object) {
                Top::Symbol(top) => {
                    let top = clip(grammar.stack_symbol_name(top));
                    let stack = grammar.as_written(vec!["..", &top]).join(" ");
                    let fix = format!("Give it one, such as `{name}[{stack}] -> {name}[..] b`.");
                    (range, format!("`{name}` has `{top}` on top here, and no production for that."), fix)
                }
                _ => {
                    let fix =
                        format!("Give it one for `{name}[]`, or write `{name}[..]` for a stack that is handed on.");
                    (range, format!("`{name}` has an empty stack here, and no production for that."), fix)
                }
            }
        } else if is_productive[index] {
            let fix =
                "Check that what is pushed is popped in the opposite order, by the child that inherits it.".into();
            (place, format!("No derivation from `{name}` gets all its stacks empty."), fix)
        } else if visited.insert(index)
            && let Some((production, child)) =
                blocked.find(|(_, child)| is_stuck(child) || !visited.contains(&(child.nonterminal as usize)))
        {
            object = child;
            user = Some(production);
            continue;
        } else {
            let ending = if grammar.has_stacks() { format!("{name}[] -> ε") } else { format!("{name} -> ε") };
            let fix = format!("Add a production whose children are only words, or `{ending}`.");
            (place, format!("`{name}` never ends: each of its productions has a child that cannot finish."), fix)
        };
        return report.empty_language(range, || Fault::new(cause, fix));
    }
}

/// That of its top symbol, if it has one, since a warning there says more.
fn place_of_child(syntax: &Syntax, grammar: &Grammar, production: &Production, child: &Object) -> Range<usize> {
    let alternative = syntax.alternatives().find(|alternative| alternative.range == production.range);
    let top_name = child.symbols.last().map(|&top| grammar.stack_symbol_name(top));
    let mut named = alternative.into_iter().flat_map(|alternative| &alternative.symbols).filter(|symbol| {
        symbol.name.text == grammar.nonterminals.name(child.nonterminal) && symbol.inherits() == child.inherits
    });
    let place = named.find_map(|symbol| {
        let symbols = symbol.stack.as_ref().map_or(&[][..], |stack| &stack.symbols);
        let top = if grammar.top_on_left { symbols.first() } else { symbols.last() };
        (top.map(|top| &*top.text) == top_name).then(|| top.map_or(symbol.range(), |top| top.range.clone()))
    });
    place.unwrap_or(production.range.clone())
}
