//! Recovers a derivation tree from a proof, and unifies all of it at once to find each node's final values.

use super::FcfgParser;
use crate::base::deduce::{Deduce, Proof, ProofId, Span, StepId};
use crate::base::feature::{Clash, Tolerance, Unifier, Value};
use crate::base::meaning::{Semantics, Term, Terms};
use crate::base::text::{Sentence, clip};
use crate::base::weight::Weight;
use crate::formalism::fcfg::algorithms::unification::take_child;
use crate::formalism::fcfg::grammar::{Child, MeaningBody};
use crate::formalism::{ShowDerivations, ShowRejections};
use crate::prose;
use crate::view::{Fragment, Matrix, NearMiss, Node, NodeKind, Notation, Prose, Tree};

/// A larger tree's nodes show what their entries have, and no meanings.
const MAX_UNIFIED_NODES: usize = 20_000;
const MEANING_BUDGET: u64 = 1_500_000;
const MAX_MEANING_BYTES: usize = 2_000;

/// A node that has a category, with the steps that found its children, from the first to the last.
struct Expansion {
    node: usize,
    steps: Vec<StepId>,
}

impl ShowDerivations for FcfgParser {
    fn size(&self, step: StepId) -> u32 {
        u32::from(self.completes(step))
    }

    fn weight(&self, step: StepId) -> Weight {
        if self.completes(step) { self.production(step).weight } else { Weight::ONE }
    }

    /// `p3` for the step that completes the third production.
    fn choice(&self, step: StepId) -> Option<String> {
        self.completes(step).then(|| format!("p{}", self.trace().inference(step).rule + 1))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let (mut tree, expansions) = self.shape(proof);
        let is_large = tree.nodes.len() > MAX_UNIFIED_NODES;
        let matrices = if is_large || self.grammar().is_by_hand {
            expansions.iter().map(|own| self.matrix(self.trace().result(own.steps[own.steps.len() - 1]))).collect()
        } else {
            self.unify_whole(&mut tree, &expansions)
        };
        for (expansion, matrix) in expansions.iter().zip(matrices).filter(|(_, matrix)| !matrix.is_empty()) {
            tree.nodes[expansion.node].features = Some(Box::new(matrix));
        }
        if self.grammar().has_meanings && !is_large {
            self.add_meanings(&mut tree, &expansions);
        }
        tree
    }

    fn semantics(&self) -> Option<&dyn Semantics> {
        self.grammar().has_meanings.then_some(self)
    }
}

impl FcfgParser {
    /// Parents come before their children.
    fn shape(&self, proof: &Proof) -> (Tree, Vec<Expansion>) {
        let grammar = self.grammar();
        let mut tree = Tree::new(Notation::Brackets, false);
        let node_at = |at: ProofId| {
            let entry = self.trace().result(proof.step(at));
            let production = self.production(proof.step(at));
            let label = grammar.nonterminals.name(production.left.name);
            Node {
                entry: Some(entry),
                line: Some(production.line),
                ..Node::new(NodeKind::Inner, label, self.chart()[entry].span)
            }
        };
        let mut expansions = Vec::new();
        let mut waiting = vec![(tree.add(node_at(Proof::ROOT), None), Proof::ROOT)];
        while let Some((node, last)) = waiting.pop() {
            let mut chain: Vec<ProofId> = std::iter::successors(Some(last), |&at| proof.children(at)[0]).collect();
            chain.reverse();
            for &at in &chain {
                let end = self.chart()[self.trace().result(proof.step(at))].span.end;
                match (proof.children(at)[1], self.child(proof.step(at))) {
                    (Some(child), _) => waiting.push((tree.add(node_at(child), Some(node)), child)),
                    (_, Some(Child::Word(word))) => {
                        tree.add(
                            Node::new(NodeKind::Word, grammar.words.name(*word), Span::new(end - 1, end)),
                            Some(node),
                        );
                    }
                    _ => drop(tree.add(Node::new(NodeKind::Empty, "ε", Span::new(end, end)), Some(node))),
                }
            }
            expansions.push(Expansion { node, steps: chain.into_iter().map(|at| proof.step(at)).collect() });
        }
        (tree, expansions)
    }

    /// The final values of the expansions' nodes. Where they clash, the tree learns of it.
    fn unify_whole(&self, tree: &mut Tree, expansions: &[Expansion]) -> Vec<Matrix> {
        let mut unifier = Unifier::new(Tolerance::ANY);
        let mut values: Vec<Value> = unifier.variables(tree.nodes.len());
        let mut place = None;
        // A value's origin is twice its node, and one more if the production asks for it of a child.
        for Expansion { node, steps } in expansions.iter().rev() {
            let production = self.production(steps[0]);
            let variables = unifier.variables(production.variables.count() as usize);
            unifier.origin = 2 * *node as u32 + 1;
            for (index, &child) in tree.nodes[*node].children.iter().enumerate().take(production.children.len()) {
                take_child(&mut unifier, production, index, &variables, values[child]);
            }
            unifier.origin = 2 * *node as u32;
            values[*node] = unifier.instantiate(&production.left.features, &variables).unwrap_or(values[*node]);
            place = place.or(unifier.has_failed().then_some(*node));
        }
        unifier.origin = u32::MAX;
        self.grammar().take_as_start(&mut unifier, values[0]);
        if unifier.has_failed() && self.forgives_clashes() {
            let place = place.unwrap_or(0);
            let of_clash = unifier.clashes.first().map(|clash| self.near_miss(tree, place, clash, &unifier));
            tree.near_miss = Some(of_clash.unwrap_or_else(|| NearMiss::containing_itself(place)));
        }
        let own: Vec<Value> = expansions.iter().map(|expansion| values[expansion.node]).collect();
        unifier.matrices(&own, &self.grammar().signature)
    }

    fn near_miss(&self, tree: &Tree, place: usize, clash: &Clash, unifier: &Unifier) -> NearMiss {
        let signature = &self.grammar().signature;
        let origins = clash.values.map(|value| unifier.origin_of(value).0);
        let node_of = |origin: u32| Some(origin as usize / 2).filter(|&node| node < tree.nodes.len());
        let no_words = Sentence::default();
        let sentence = self.rules().sentence.as_deref().unwrap_or(&no_words);
        let line_of = |node: usize| Fragment::text(tree.nodes[node].line.unwrap_or(0));
        let who = |origin: u32| -> Prose {
            let Some(node) = node_of(origin) else { return prose!("the start") };
            let Node { span, label, .. } = &tree.nodes[node];
            match span.width() {
                _ if origin % 2 == 1 => prose!("the {} of line {}", Fragment::code(clip(label)), line_of(node)),
                0 => prose!("the empty {}", Fragment::code(clip(label))),
                _ => prose!("“{}”", Fragment::text(sentence.excerpt(span.start..span.end))),
            }
        };
        let [asked, found] = unifier.clashing(clash, signature).map(Fragment::Code);
        let text = match origins.map(|origin| origin % 2 == 1) {
            [false, false] => [
                who(origins[0]),
                prose!(" is {}, and ", asked),
                who(origins[1]),
                prose!(" is {}, but line {} makes them agree.", found, line_of(place)),
            ]
            .concat(),
            [false, true] => {
                [who(origins[0]), prose!(" is {}, and ", asked), who(origins[1]), prose!(" wants {}.", found)].concat()
            }
            [true, _] => {
                [who(origins[1]), prose!(" is {}, and ", found), who(origins[0]), prose!(" wants {}.", asked)].concat()
            }
        };
        NearMiss {
            place,
            sources: origins.into_iter().filter_map(node_of).collect(),
            features: unifier.clashing_features(clash, signature),
            text: [prose!("The features clash: "), text].concat(),
            clashes: unifier.clashes.len(),
        }
    }

    fn add_meanings(&self, tree: &mut Tree, expansions: &[Expansion]) {
        let mut terms = Terms::default();
        let mut found = vec![None::<Term>; tree.nodes.len()];
        for Expansion { node, steps } in expansions.iter().rev() {
            let mut so_far = None;
            for (&step, &child) in steps.iter().zip(&tree.nodes[*node].children) {
                so_far = Some(self.meaning(step, [so_far, found[child], None], &mut terms));
            }
            let is_whole = tree.nodes[*node]
                .children
                .iter()
                .all(|&child| found[child].is_some() || tree.nodes[child].kind != NodeKind::Inner);
            found[*node] =
                so_far.filter(|_| is_whole && terms.spent < MEANING_BUDGET).and_then(|term| terms.normalise(term));
            if self.production(steps[0]).meaning.body != MeaningBody::None {
                tree.nodes[*node].meaning = found[*node].map(|term| terms.print(term, MAX_MEANING_BYTES));
            }
        }
    }
}
