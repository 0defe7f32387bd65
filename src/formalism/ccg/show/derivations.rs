//! Recovers a derivation from a proof in the chart: first its shape, then each node's whole category and meaning.

use rustc_hash::FxHashMap;

use super::{CcgParser, meanings};
use crate::base::deduce::{Deduce, EntryId, Proof, Side, StepId};
use crate::base::meaning::{Semantics, Term, Terms};
use crate::base::weight::Weight;
use crate::formalism::ccg::algorithms::matcher::is_conjoined;
use crate::formalism::ccg::grammar::rule::Combinator;
use crate::formalism::stacked::{Case, Cursor, Holes, Stack, StackSymbol, Step};
use crate::formalism::{ShowDerivations, ShowSteps};
use crate::view::{Node, NodeKind, Notation, Tree};

/// The work that is given to a tree's meanings, and the text that is kept of them all and of one.
const MEANING_BUDGET: u64 = 1_500_000;
const MEANING_BYTES: usize = 2_000_000;
const MAX_MEANING_BYTES: usize = 10_000;

impl ShowDerivations for CcgParser {
    fn size(&self, step: StepId) -> u32 {
        u32::from(self.step(step).case != Case::Join && !is_conjoined(&self.chart()[self.trace().result(step)]))
    }

    fn weight(&self, step: StepId) -> Weight {
        self.lexeme(self.step(step)).map_or(Weight::ONE, |lexeme| lexeme.weight)
    }

    /// `saw:(S\NP)/NP`, or the name of a rule. Where that leaves a choice open, more follows.
    fn choice(&self, id: StepId) -> Option<String> {
        let step = self.step(id);
        let result = self.chart().trace().result(id);
        let category = || self.categories().text(self.stored(result));
        if let Some(lexeme) = self.lexeme(step) {
            let is_ambiguous =
                self.chart().trace().edges(result).filter(|&edge| self.step(edge).case == Case::Leaf).nth(1).is_some();
            let number = if is_ambiguous { format!(":{}", step.rule + 1) } else { String::new() };
            return Some(format!("{}:{}{number}", self.word(lexeme), category()));
        }
        match self.combinator(step)? {
            Combinator::Conjoin => None,
            Combinator::Raise(_) => Some(format!("{}:{}", self.schema(step)?, category())),
            _ => self.schema(step).map(|schema| schema.to_string()),
        }
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let mut tree = Tree::new(Notation::Slashes, false);
        let mut holes = Holes::new(proof);
        let mut node_steps: Vec<NodeStep> = Vec::new();
        let mut waiting = vec![(Cursor::ROOT, None, false)];
        while let Some((mut cursor, parent, inherits)) = waiting.pop() {
            let entry = self.chart().trace().result(proof.step(cursor.at));
            if self.step(proof.step(cursor.at)).case == Case::Join {
                cursor = holes.primary(cursor);
            }
            let step = self.step(proof.step(cursor.at));
            let span = self.chart()[entry].span;
            let node = Node {
                inherits,
                entry: Some(entry),
                line: self.line(proof.step(cursor.at)),
                rule: self.schema(step).map(|schema| schema.to_string()),
                ..Node::new(NodeKind::Inner, &self.categories().atoms.text(self.stored(entry).target), span)
            };
            let node = tree.add(node, parent);
            node_steps.push(NodeStep { node, entry, step });
            let Some(combinator) = self.combinator(step) else {
                tree.add(
                    Node::new(NodeKind::Word, &self.matcher().sentence.words[span.start as usize], span),
                    Some(node),
                );
                continue;
            };
            let primary = holes.primary(cursor);
            let mut children = match combinator {
                Combinator::Coordinate => {
                    vec![(holes.secondary(primary), false), (Some(holes.primary(primary)), false)]
                }
                _ => vec![(Some(primary), combinator.side().is_some())],
            };
            children.push((holes.secondary(cursor), false));
            if combinator.side() != Some(Side::Left) {
                children.reverse();
            }
            waiting.extend(children.into_iter().filter_map(|(child, inherits)| Some((child?, Some(node), inherits))));
        }
        add_categories(self, &mut tree, &node_steps);
        add_meanings(self, &mut tree, &node_steps);
        self.add_final_values(&mut tree, &node_steps);
        tree.find_terminators();
        tree
    }

    fn semantics(&self) -> Option<&dyn Semantics> {
        Some(self)
    }
}

/// How a node that has a category came about. Parents come before their children.
pub struct NodeStep {
    pub node: usize,
    entry: EntryId,
    /// Never a join.
    pub step: Step,
}

fn add_categories(parser: &CcgParser, tree: &mut Tree, node_steps: &[NodeStep]) {
    let categories = parser.categories();
    let stacks = &parser.categories().stacks;
    let mut symbols: FxHashMap<StackSymbol, u32> = FxHashMap::default();
    let mut push = |tree: &mut Tree, under, symbol| {
        let own = *symbols.entry(symbol).or_insert_with(|| tree.add_stack_symbol(&categories.argument_text(symbol)));
        tree.push(under, &[own])
    };
    // Whole categories share their inner arguments, in the tree as in the chart.
    let mut copied: FxHashMap<Stack, Option<usize>> = [(Stack::EMPTY, None)].into_iter().collect();
    for &NodeStep { node, entry, step } in node_steps.iter().rev() {
        let item = parser.chart()[entry];
        tree.nodes[node].stack = match (item.pointer, parser.combinator(step), step.secondary) {
            (Some(_), Some(Combinator::Compose(_, degree)), Some(secondary)) => {
                let under = tree.heir(node).and_then(|primary| tree.pop(tree.nodes[primary].stack, 1));
                let passed = categories.outermost(parser.stored(secondary), degree);
                passed.into_iter().fold(under, |under, symbol| push(tree, under, symbol))
            }
            _ => {
                let downwards = std::iter::successors(Some(item.local), |&stack| Some(stacks.pop(stack)));
                let new: Vec<Stack> = downwards.take_while(|stack| !copied.contains_key(stack)).collect();
                for &stack in new.iter().rev() {
                    copied.insert(stack, push(tree, copied[&stacks.pop(stack)], stacks.top(stack)));
                }
                copied[&item.local]
            }
        };
    }
}

fn add_meanings(parser: &CcgParser, tree: &mut Tree, node_steps: &[NodeStep]) {
    let mut terms = Terms::default();
    let mut found = vec![None::<Term>; tree.nodes.len()];
    for &NodeStep { node, step, .. } in node_steps.iter().rev() {
        let children: Option<Vec<Term>> = tree.nodes[node].children.iter().map(|&child| found[child]).collect();
        let mut combine = |combinator, primary, secondary| {
            meanings::combine(combinator, primary, secondary, tree.height(node), &mut terms)
        };
        let term = match (parser.combinator(step), children.as_deref()) {
            (Some(Combinator::Coordinate), Some(&[left, conjunction, right])) => {
                let half = combine(Combinator::Conjoin, conjunction, Some(right));
                Some(combine(Combinator::Coordinate, half, Some(left)))
            }
            (Some(rule), Some(&[left, right])) if rule.side() == Some(Side::Left) => {
                Some(combine(rule, right, Some(left)))
            }
            (Some(rule), Some(&[primary, ref rest @ ..])) => Some(combine(rule, primary, rest.first().copied())),
            _ => parser.lexeme(step).map(|lexeme| meanings::lexical(parser, lexeme, &mut terms)),
        };
        found[node] = term.filter(|_| terms.spent < MEANING_BUDGET).and_then(|term| terms.normalise(term));
    }
    let share = (MEANING_BYTES / node_steps.len()).min(MAX_MEANING_BYTES);
    for (index, term) in found.into_iter().enumerate() {
        tree.nodes[index].meaning =
            term.map(|term| terms.print(term, if index == 0 { MAX_MEANING_BYTES } else { share }));
    }
}
