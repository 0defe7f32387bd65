//! Recovers a derivation tree, in the user's own productions, from a proof in the chart.

use super::LigParser;
use crate::base::deduce::{Proof, Span, StepId};
use crate::base::weight::Weight;
use crate::formalism::ShowDerivations;
use crate::formalism::lig::grammar::normal_form::{NormalForm, SymbolOrigin};
use crate::formalism::lig::grammar::{Child, Object, Production};
use crate::formalism::stacked::{Case, Cursor, Holes, Step};
use crate::view::{Node, NodeKind, Notation, Tree};

impl ShowDerivations for LigParser {
    /// 1 for the step that completes a production of the user's, so that a proof's size is its tree's.
    fn size(&self, step: StepId) -> u32 {
        let result = self.chart()[self.chart().trace().result(step)];
        u32::from(
            self.step(step).case != Case::Join
                && matches!(self.normal_form().origin(result.symbol), SymbolOrigin::User(_)),
        )
    }

    /// Of the normal form's pieces the last has it, and of a pop through the pointer the first half.
    fn weight(&self, step: StepId) -> Weight {
        let step = self.step(step);
        let form = self.normal_form();
        let (left, production) = match step.case {
            Case::Join => return Weight::ONE,
            Case::Leaf => (form.leaves[step.rule as usize].left, form.leaves[step.rule as usize].production),
            _ => (self.rewrite(step).left, Some(self.rewrite(step).production)),
        };
        form.weight(left, production, self.grammar())
    }

    /// `p3` for the step that completes the third production.
    fn choice(&self, step: StepId) -> Option<String> {
        let production = self.production_index(self.step(step)).filter(|_| self.size(step) > 0)?;
        Some(format!("p{}", production + 1))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let grammar = self.grammar();
        let mut tree = Tree::new(Notation::Brackets, grammar.top_on_left);
        for name in grammar.stack_symbols.iter() {
            tree.add_stack_symbol(name);
        }
        let mut recovery = Recovery { parser: self, holes: Holes::new(proof), tree };
        recovery.add_node(Cursor::ROOT, None);
        let mut unexpanded = vec![(0, Cursor::ROOT)];
        while let Some((node, cursor)) = unexpanded.pop() {
            unexpanded.extend(recovery.expand(node, cursor));
        }
        recovery.tree.find_terminators();
        recovery.tree
    }
}

struct Recovery<'a> {
    parser: &'a LigParser,
    holes: Holes<'a>,
    tree: Tree,
}

impl Recovery<'_> {
    fn step(&self, cursor: Cursor) -> Step {
        self.parser.step(self.holes.proof.step(cursor.at))
    }

    /// Moves from a join to its TEMP, whose step has the production.
    fn first_half(&mut self, cursor: Cursor) -> Cursor {
        if self.step(cursor).case == Case::Join { self.holes.primary(cursor) } else { cursor }
    }

    fn is_partial(&self, cursor: Cursor) -> bool {
        let entry = self.parser.chart().trace().result(self.holes.proof.step(cursor.at));
        matches!(self.parser.normal_form().origin(self.parser.chart()[entry].symbol), SymbolOrigin::Partial(_))
    }

    /// Undoes the normal form: follows the primaries through the production's parts, and gathers its children.
    fn children(&mut self, mut cursor: Cursor, production: &Production) -> Vec<Cursor> {
        let mut children = vec![cursor; production.children.len()];
        loop {
            let rewrite = self.parser.rewrite(self.step(cursor));
            if let (Some(secondary), Some(mut child)) = (&rewrite.secondary, self.holes.secondary(cursor)) {
                // Under the finer grain, a secondary's stack has been popped empty first.
                while self.is_partial(child) {
                    child = self.holes.primary(child);
                }
                children[secondary.place] = child;
            }
            let primary = self.holes.primary(cursor);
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
        let Some(index) = self.parser.production_index(step) else { return Vec::new() };
        let production = &self.parser.grammar().productions[index];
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
        let entry = self.parser.chart().trace().result(self.holes.proof.step(cursor.at));
        let item = self.parser.chart()[entry];
        let grammar = self.parser.grammar();
        let (kind, label) = match *self.parser.normal_form().origin(item.symbol) {
            SymbolOrigin::Word(word) => (NodeKind::Word, grammar.words.name(word)),
            _ => (NodeKind::Inner, grammar.nonterminals.name(item.symbol)),
        };
        self.tree.add(Node { entry: Some(entry), ..Node::new(kind, label, item.span) }, parent)
    }

    fn add_leaf(&mut self, parent: usize, word: Option<&Child>, span: Span) {
        let leaf = match word {
            Some(word) => Node::new(NodeKind::Word, self.parser.grammar().child_name(word), span),
            None => Node::new(NodeKind::Empty, "ε", span),
        };
        self.tree.add(leaf, Some(parent));
    }
}
