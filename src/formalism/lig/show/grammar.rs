//! The grammar and its productions, for people to read.

use crate::base::text::clip;
use crate::formalism::ShowGrammar;
use crate::formalism::lig::Lig;
use crate::formalism::lig::grammar::normal_form::Partial;
use crate::formalism::lig::grammar::{Child, Grammar, Object, Production};
use crate::formalism::lig::read::write::brackets;
use crate::view::Form;

impl ShowGrammar for Lig {
    fn kind(&self) -> &'static str {
        match self.not_linear {
            Some(_) => "Indexed",
            None if self.grammar.has_stacks() => "Linear indexed",
            None => "Context-free",
        }
    }

    fn form(&self) -> Form {
        Form::Tree
    }

    fn is_context_free(&self) -> bool {
        !self.grammar.has_stacks()
    }
}

/// The most children that [`production`] spells out.
const MAX_CHILDREN_SHOWN: usize = 24;
/// How many children a dotted production shows on each side of a dot.
const CHILDREN_NEAR_A_DOT: usize = 4;

/// A production of the user's, for people to read.
pub fn production(grammar: &Grammar, production: &Production) -> String {
    let object = |object: &Object| {
        let symbols = object.symbols.iter().map(|&symbol| grammar.stack_symbol_name(symbol));
        let stack = if grammar.has_stacks() { brackets(grammar, object.inherits, symbols) } else { String::new() };
        format!("{}{stack}", grammar.nonterminals.name(object.nonterminal))
    };
    let child = |child: &Child| child.object().map_or_else(|| grammar.child_name(child).to_owned(), object);
    let mut children: Vec<String> = production.children.iter().take(MAX_CHILDREN_SHOWN).map(child).collect();
    match production.children.len() {
        0 => children.push("ε".into()),
        1..=MAX_CHILDREN_SHOWN => {}
        _ => children.push("…".into()),
    }
    format!("{} → {}", object(&production.left), children.join(" "))
}

/// `S→a•S b•c`, where the dots enclose the children found. A dot at the very start is left out.
pub fn dotted(grammar: &Grammar, partial: &Partial) -> String {
    let production = &grammar.productions[partial.production];
    let from = partial.found.start;
    let to = partial.found.end;
    let list = |range: std::ops::Range<usize>| {
        let name = |place: usize| clip(grammar.child_name(&production.children[place]));
        let names: Vec<_> = if range.len() > 2 * CHILDREN_NEAR_A_DOT {
            let first = range.clone().take(CHILDREN_NEAR_A_DOT);
            let last = range.end - CHILDREN_NEAR_A_DOT..range.end;
            first.map(name).chain(["…".into()]).chain(last.map(name)).collect()
        } else {
            range.map(name).collect()
        };
        names.join(" ")
    };
    let left = clip(grammar.nonterminals.name(production.left.nonterminal));
    let before = if from == 0 { String::new() } else { list(0..from) + "•" };
    let moved = tally(" −", partial.popped) + &tally(" +", partial.pushed);
    format!("{left}→{before}{}•{}{moved}", list(from..to), list(to..production.children.len()))
}

pub fn tally(sign: &str, count: usize) -> String {
    if count == 0 { String::new() } else { format!("{sign}{count}") }
}
