//! Stack symbols that are only pushed, or only popped. No derivation can use a production that has one.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::super::dialects::is_mark;
use super::super::lexer::{Name, Symbol};
use super::super::syntax::Syntax;
use super::super::write;
use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::lig::grammar::Grammar;

/// Each stack symbol, where it first stands.
type Uses<'a> = IndexMap<&'a str, &'a Name<'a>, FxBuildHasher>;

fn uses<'a, 'text: 'a>(symbols: impl Iterator<Item = &'a Symbol<'text>>) -> Uses<'a> {
    let mut uses = Uses::default();
    for name in symbols.filter_map(|symbol| symbol.stack.as_ref()).flat_map(|stack| &stack.symbols) {
        uses.entry(&name.text).or_insert(name);
    }
    uses
}

/// Much quicker than a look at the syntax, and all that most grammars need.
fn are_all_matched(grammar: &Grammar) -> bool {
    let mut is_popped = vec![false; grammar.stack_symbols.count() as usize];
    let mut is_pushed = is_popped.clone();
    for production in &grammar.productions {
        for &symbol in &production.left.symbols {
            is_popped[symbol as usize] = true;
        }
        for &symbol in production.objects().flat_map(|child| &child.symbols) {
            is_pushed[symbol as usize] = true;
        }
    }
    is_popped == is_pushed
}

pub fn check(syntax: &Syntax, grammar: &Grammar, report: &mut Report) {
    if !grammar.has_stacks() || are_all_matched(grammar) {
        return;
    }
    let popped = uses(syntax.lefts());
    let pushed = uses(syntax.alternatives().flat_map(|alternative| &alternative.symbols));
    for name in pushed.values().filter(|name| !popped.contains_key(&*name.text)) {
        report.warning("stack symbols that are never popped", name.range.clone(), || {
            let cause = format!(
                "`{}` is pushed, but no left side pops it, so no derivation that has it can end.",
                clip(&name.text)
            );
            fault(cause, name, &pushed, &popped, "Pop it on a left side, as in `T[.. X] -> T[..] b`.")
        });
    }
    for name in popped.values().filter(|name| !pushed.contains_key(&*name.text)) {
        report.warning("stack symbols that are never pushed", name.range.clone(), || {
            let cause =
                format!("`{}` is popped, but nothing pushes it, so this production is never used.", clip(&name.text));
            fault(cause, name, &popped, &pushed, "Push it on a right side, as in `S[..] -> a S[.. X]`.")
        });
    }
}

/// `name` is among those of its `own` side, and the `other` side lacks it.
fn fault(cause: String, name: &Name, own: &Uses, other: &Uses, advice: &str) -> Fault {
    let text = &*name.text;
    if is_mark(text) && !name.is_quoted {
        return Fault::new(cause, "For the inherited stack, write `..`.").replace_with("..");
    }
    let mut unmatched = other.keys().copied().filter(|symbol| !own.contains_key(symbol));
    let letters: Vec<&str> = text.split_inclusive(|_| true).collect();
    let is_known = |letter: &&str| other.contains_key(letter) || own.contains_key(letter);
    let meant = if letters.len() > 1 && letters.iter().all(is_known) {
        Some(letters.join(" "))
    } else {
        let near = nearest(text, unmatched.clone()).or_else(|| nearest(text, other.keys().copied()));
        // If just one symbol on the other side lacks a partner too, the two belong together.
        near.or(unmatched.next().filter(|_| unmatched.next().is_none())).map(|near| write::name(near).into())
    };
    match meant {
        Some(meant) => Fault::new(cause, format!("Did you mean `{}`?", clip(&meant))).replace_with(meant),
        None => Fault::new(cause, advice.replace('X', &clip(text))),
    }
}
