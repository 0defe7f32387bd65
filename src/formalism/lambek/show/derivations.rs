//! A derivation as a proof net, with its sequent proof and its term.

use super::{LambekParser, proof};
use crate::base::deduce::{Deduce, Proof, StepId};
use crate::base::order::Order;
use crate::base::weight::Weight;
use crate::formalism::ShowDerivations;
use crate::view::{AxiomLink, Net, Tree, letter};

impl ShowDerivations for LambekParser {
    fn size(&self, _: StepId) -> u32 {
        1
    }

    /// A word's category has it where its head is linked.
    fn weight(&self, step: StepId) -> Weight {
        let ends = self.attempt(step).link.into_iter().flat_map(|(left, right)| [left, right]);
        let mut heads = ends.filter(|&atom| self.frame().atoms[atom as usize].owner.is_none());
        heads.find_map(|head| self.rules().problem.lexeme(head)).map_or(Weight::ONE, |lexeme| lexeme.weight)
    }

    fn choice(&self, step: StepId) -> Option<String> {
        Some(self.attempt(step).link.map_or("+".into(), |(left, right)| format!("{}-{}", letter(left), letter(right))))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let link = |step| {
            Some(AxiomLink {
                ends: self.attempt(step).link?,
                entry: Some(self.trace().result(step)),
                ..AxiomLink::default()
            })
        };
        let mut links: Vec<AxiomLink> = proof.steps().filter_map(link).collect();
        links.order_by_key(|link| link.ends);
        let linking = self.linking(&links);
        let mut tree = proof::sequent_proof(&linking);
        let (term, meaning) = proof::terms(&self.rules().problem, &linking);
        tree.net = Some(Net { term, meaning, ..self.net(links) });
        tree
    }
}
