//! The equivalent LIG: Vijay-Shanker and Weir 1993.
//!
//! It has two nonterminals: `b` is a node before adjunction, its *bottom*, and `t` after it, its *top*. The top of the
//! stack is the node. Under it wait the nodes where unfinished adjunctions began, so only nodes on a spine have `..`.
//!
//! ```text
//! b[.. η] -> t[η1] … t[.. ηs] … t[ηk]      η's children; ηs is on the spine
//! t[.. η] -> b[.. η]                       unless η is OA
//! t[.. η] -> t[.. η root(β)]               for β in Adj(η)
//! b[.. η foot(β)] -> b[.. η]               the same
//! t[leaf] -> word | ε        t[site] -> t[root(α)]        S[] -> t[root(α)]
//! ```

use super::grammar::{Grammar, Kind, NodeId};
use crate::base::text::{MAX_CONVERTED_BYTES, clip, plural};
use crate::formalism::lig::{name, quoted};
use crate::formalism::{Automaton, Conversion, ConversionError, Convert};
use crate::view::{ConvertedGrammar, Provenance};

const HEADER: &str = "\
%lig
# b is a node before adjunction (its bottom), and t after it (its top).
# The stack's top is the node, as tree@address. Under it wait the nodes where unfinished adjunctions began.";

impl Convert for Grammar {
    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError> {
        self.features.as_ref().map_or_else(|| equivalent_lig(self), |own| Err(ConversionError::for_features(own.line)))
    }

    fn automaton(&self) -> Option<Automaton> {
        self.automaton_of_entries()
    }
}

fn equivalent_lig(grammar: &Grammar) -> Result<ConvertedGrammar, ConversionError> {
    let mut out = ConvertedGrammar::default();
    for line in HEADER.lines() {
        out.push(line, None);
    }
    let symbol = |node: NodeId| name(&grammar.node_name(node)).into_owned();
    let stack = |node: NodeId| format!("{}{}", if grammar.node(node).is_on_spine { ".. " } else { "" }, symbol(node));
    let from = |node: NodeId| Some(Provenance { line: grammar.node(node).line, node });
    let root_of = |tree| grammar.tree(tree).root;

    // A tree that is dropped is written all the same, so that the LIG has a start and knows the same words.
    for root in (0..grammar.trees.len() as u32).filter(|&tree| grammar.is_start_tree(tree)).map(root_of) {
        out.push(format_args!("S[] -> t[{}]", symbol(root)), from(root));
    }
    for (node, id) in grammar.nodes.iter().zip(0..) {
        if node.parent.is_none() {
            out.push("", None);
            out.push(format_args!("# {}, line {}", clip(&grammar.tree_of(id).name), node.line), from(id));
        }
        let own = stack(id);
        // A tree's weight goes to the productions for the top of its root.
        let weight = if node.parent.is_none() { grammar.tree_of(id).weight.suffix() } else { String::new() };
        let mut add = |text: String| out.push(text, from(id));
        match node.kind {
            Kind::Word => add(format!("t[{own}] -> {}", quoted(grammar.text(id)))),
            Kind::Empty => add(format!("t[{own}] -> ε")),
            Kind::Site => {
                for &tree in grammar.substitutable(id) {
                    add(format!("t[{own}] -> t[{}]{weight}", symbol(root_of(tree))));
                }
            }
            Kind::Inner | Kind::Foot if !node.needs_adjunction => add(format!("t[{own}] -> b[{own}]{weight}")),
            Kind::Inner | Kind::Foot => {}
        }
        for (root, foot) in
            grammar.adjoinable(id).iter().filter_map(|&tree| Some((root_of(tree), grammar.tree(tree).foot?)))
        {
            add(format!("t[{own}] -> t[{own} {}]{weight}", symbol(root)));
            add(format!("b[{own} {}] -> b[{own}]", symbol(foot)));
        }
        if node.kind == Kind::Inner {
            add(format!(
                "b[{own}] ->{}",
                node.children.iter().map(|&child| format!(" t[{}]", stack(child))).collect::<String>()
            ));
        }
        if out.text.len() > MAX_CONVERTED_BYTES {
            return Err(too_large(grammar));
        }
    }
    Ok(out)
}

fn too_large(grammar: &Grammar) -> ConversionError {
    let productions = |id: NodeId| match grammar.node(id).kind {
        Kind::Site => grammar.substitutable(id).len(),
        _ => 1 + 2 * grammar.adjoinable(id).len(),
    };
    let size: u64 = (0..grammar.nodes.len() as NodeId).map(|node| productions(node) as u64).sum();
    let size = plural(size, "production", "productions");
    ConversionError::TooLarge(format!("The LIG would have about {size}, and its text would pass the limit of 2 MB."))
}
