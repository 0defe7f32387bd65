//! Recovers a derivation tree, in the user's own productions, from a proof in the chart.
//!
//! The proof of an entry with a pointer has a *hole* where its terminator goes, because a link's primary is only a
//! filter. A pop through the pointer finds a terminator, and *plugs* that one's proof into the hole.

use std::rc::Rc;

use super::describe::Reading;
use super::entry::{Case, Step};
use super::grammar::{Child, Object, Production};
use super::normal_form::{NormalForm, Origin};
use crate::deduce::{Proof, ProofId, Span, StepId};
use crate::view::{Node, NodeKind, Tree};

/// 1 for the step that completes a production of the user's, so that a proof's size is its tree's.
pub fn size(reading: Reading, step: StepId) -> u32 {
    let result = reading.chart[reading.chart.trace().result(step)];
    u32::from(reading.step(step).case != Case::Join && matches!(reading.form.origin(result.symbol), Origin::User(_)))
}

pub fn tree(reading: Reading, proof: &Proof) -> Tree {
    let grammar = reading.grammar;
    let stack_symbols = grammar.stack_symbols.iter().map(Rc::from).collect();
    let tree = Tree::new(stack_symbols, grammar.top_on_left);
    let mut recovery = Recovery { reading, proof, plugs: Vec::new(), tree };
    let root = Cursor { at: Proof::ROOT, plug: None };
    recovery.add_node(root, None);
    let mut unexpanded = vec![(0, root)];
    while let Some((node, cursor)) = unexpanded.pop() {
        unexpanded.extend(recovery.expand(node, cursor));
    }
    recovery.tree.find_terminators();
    recovery.tree
}

/// A place in the proof, with what goes into the hole below it.
#[derive(Clone, Copy)]
struct Cursor {
    at: ProofId,
    /// An index into [`Recovery::plugs`].
    plug: Option<usize>,
}

struct Recovery<'a> {
    reading: Reading<'a>,
    proof: &'a Proof,
    plugs: Vec<Cursor>,
    tree: Tree,
}

impl Recovery<'_> {
    fn step(&self, cursor: Cursor) -> Step {
        self.reading.step(self.proof.step(cursor.at))
    }

    fn primary(&mut self, cursor: Cursor) -> Cursor {
        let [primary, _, terminator] = self.proof.children(cursor.at);
        // The terminator's own hole, if it has one, is the hole of the result.
        let plug = terminator.map_or(cursor.plug, |at| {
            self.plugs.push(Cursor { at, plug: cursor.plug });
            Some(self.plugs.len() - 1)
        });
        match primary {
            Some(at) => Cursor { at, plug },
            None => self.plugs[plug.expect("a goal has no pointer, so every hole is plugged")],
        }
    }

    /// Moves from a join to its TEMP, whose step has the production.
    fn first_half(&mut self, cursor: Cursor) -> Cursor {
        if self.step(cursor).case == Case::Join { self.primary(cursor) } else { cursor }
    }

    fn is_partial(&self, cursor: Cursor) -> bool {
        let entry = self.reading.chart.trace().result(self.proof.step(cursor.at));
        matches!(self.reading.form.origin(self.reading.chart[entry].symbol), Origin::Partial(_))
    }

    /// Undoes the normal form: follows the primaries through the production's parts, and gathers its children.
    fn children(&mut self, mut cursor: Cursor, production: &Production) -> Vec<Cursor> {
        let mut children = vec![cursor; production.children.len()];
        loop {
            let rewrite = self.reading.rewrite(self.step(cursor));
            if let (Some(secondary), Some(at)) = (&rewrite.secondary, self.proof.children(cursor.at)[1]) {
                // Under the finer grain, a secondary's stack has been popped empty first.
                let mut child = Cursor { at, plug: None };
                while self.is_partial(child) {
                    child = self.primary(child);
                }
                children[secondary.place] = child;
            }
            let primary = self.primary(cursor);
            if !self.is_partial(primary) {
                children[NormalForm::primary_place(production)] = primary;
                return children;
            }
            cursor = self.first_half(primary);
        }
    }

    /// Gives a node its production and children. Returns the children that are nonterminals.
    fn expand(&mut self, node: usize, cursor: Cursor) -> Vec<(usize, Cursor)> {
        let cursor = self.first_half(cursor);
        let step = self.step(cursor);
        let Some(index) = self.reading.production_index(step) else { return Vec::new() };
        let production = &self.reading.grammar.productions[index];
        self.tree.nodes[node].line = Some(production.line);
        if production.as_leaf().is_some() {
            self.add_leaf(node, production.children.first(), self.tree.nodes[node].span);
            return Vec::new();
        }
        let inherited = self.tree.pop(self.tree.nodes[node].stack, production.left.symbols.len());
        let mut nonterminals = Vec::new();
        for (child, cursor) in production.children.iter().zip(self.children(cursor, production)) {
            let added = self.add_node(cursor, Some(node));
            if let Child::Object(Object { inherits, symbols, .. }) = child {
                self.tree.nodes[added].stack = self.tree.push(inherited.filter(|_| *inherits), symbols);
                self.tree.nodes[added].inherits = *inherits;
                nonterminals.push((added, cursor));
            }
        }
        nonterminals
    }

    fn add_node(&mut self, cursor: Cursor, parent: Option<usize>) -> usize {
        let entry = self.reading.chart.trace().result(self.proof.step(cursor.at));
        let (item, grammar) = (self.reading.chart[entry], self.reading.grammar);
        let (kind, label) = match *self.reading.form.origin(item.symbol) {
            Origin::Word(word) => (NodeKind::Word, grammar.words.name(word)),
            _ => (NodeKind::Inner, grammar.nonterminals.name(item.symbol)),
        };
        self.tree.add(Node { entry: Some(entry), ..Node::new(kind, label, item.span) }, parent)
    }

    fn add_leaf(&mut self, parent: usize, word: Option<&Child>, span: Span) {
        let leaf = match word {
            Some(word) => Node::new(NodeKind::Word, self.reading.grammar.child_name(word), span),
            None => Node::new(NodeKind::Empty, "ε", span),
        };
        self.tree.add(leaf, Some(parent));
    }
}
