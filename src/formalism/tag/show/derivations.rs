//! Which steps put one tree into another. [`super::derived_tree`] builds the trees from that.

use super::derived_tree::{self, NodePhase, Relation};
use super::{BottomUpParser, EarleyParser};
use crate::base::deduce::{Deduce, Proof, StepId};
use crate::base::weight::Weight;
use crate::formalism::ShowDerivations;
use crate::formalism::tag::algorithms::bottom_up::{self, Adjunction, TOP};
use crate::formalism::tag::algorithms::earley::{self, Left};
use crate::view::Tree;

impl<A: Adjunction> ShowDerivations for BottomUpParser<A> {
    fn size(&self, step: StepId) -> u32 {
        u32::from(matches!(self.read(step).0, bottom_up::Rule::Adjoin | bottom_up::Rule::Substitute))
    }

    /// A tree has it where its root is done.
    fn weight(&self, step: StepId) -> Weight {
        let result = self.trace().result(step);
        let tree = self.grammar().tree_of(self.node(result));
        if tree.root == self.node(result) && self.chart()[result].symbol == TOP { tree.weight } else { Weight::ONE }
    }

    fn choice(&self, step: StepId) -> Option<String> {
        match self.read(step) {
            (bottom_up::Rule::NoAdjunction, node, _) => Some(self.grammar().choice(node, None)),
            (bottom_up::Rule::Adjoin | bottom_up::Rule::Substitute, node, root) => {
                Some(self.grammar().choice(node, root.map(|root| self.node(root))))
            }
            _ => None,
        }
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let place = |entry| NodePhase { node: self.node(entry), is_top: self.chart()[entry].symbol == TOP };
        derived_tree::tree(self.grammar(), self.trace(), proof, place, |step, antecedent| {
            match (self.read(step), antecedent) {
                ((bottom_up::Rule::Adjoin | bottom_up::Rule::Substitute, node, _), 0) => Relation::Attached(node),
                ((bottom_up::Rule::Predict, ..), _) => Relation::Host,
                _ => Relation::Same,
            }
        })
    }
}

impl ShowDerivations for EarleyParser {
    fn size(&self, step: StepId) -> u32 {
        u32::from(self.attached(step).is_some())
    }

    /// A tree has it where the dot has passed its root.
    fn weight(&self, step: StepId) -> Weight {
        let result = self.trace().result(step);
        let is_done = matches!(self.chart()[result], earley::Item { left: Left::Above(_), dot: 1.., .. });
        if is_done { self.grammar().tree_of(self.node(result)).weight } else { Weight::ONE }
    }

    fn choice(&self, step: StepId) -> Option<String> {
        let chooses = matches!(
            earley::Rule::of(self.trace().inference(step)),
            earley::Rule::Comp2And3 | earley::Rule::Subst | earley::Rule::Adj0
        );
        chooses.then(|| self.grammar().choice(self.subject(step), self.attached(step).map(|(_, root)| root)))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let place =
            |entry| NodePhase { node: self.node(entry), is_top: !matches!(self.chart()[entry].left, Left::Node(_)) };
        derived_tree::tree(self.grammar(), self.trace(), proof, place, |step, antecedent| match self.attached(step) {
            Some((place, _)) if place == antecedent => Relation::Attached(self.subject(step)),
            _ => Relation::Same,
        })
    }
}
