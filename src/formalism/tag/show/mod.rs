//! A TAG and its charts as views. This file has what the others share.

mod derivations;
pub mod derived_tree;
mod entries;
mod features;
mod grammar;
mod link_keys;
mod rejections;
mod steps;
pub mod whole_derivation;

use super::algorithms::bottom_up::{self, Adjunction, BottomUp};
use super::algorithms::earley::{self, Earley};
use super::grammar::{Grammar, NodeId};
use crate::base::deduce::{Deduce, Deduction, EntryId, StepId};
use crate::formalism::stacked::StackSymbol;

/// A run of `terminators` or `naive`.
type BottomUpParser<A> = Deduction<BottomUp<A>>;
type EarleyParser = Deduction<Earley>;

impl<A: Adjunction> BottomUpParser<A> {
    fn grammar(&self) -> &Grammar {
        &self.rules().grammar
    }

    fn node(&self, entry: EntryId) -> NodeId {
        self.rules().node_of(self.top(entry))
    }

    fn top(&self, entry: EntryId) -> StackSymbol {
        self.rules().stacks.top(self.chart()[entry].local)
    }

    /// A step's rule, its result's node, and its primary.
    fn read(&self, step: StepId) -> (bottom_up::Rule, NodeId, Option<EntryId>) {
        let inference = self.trace().inference(step);
        (bottom_up::Rule::of(inference), self.node(self.trace().result(step)), inference.antecedents[0].entry())
    }
}

impl EarleyParser {
    fn grammar(&self) -> &Grammar {
        &self.rules().grammar
    }

    fn node(&self, entry: EntryId) -> NodeId {
        self.rules().node(&self.chart()[entry])
    }

    /// The node that the rule is about: what its first antecedent waits for, or else the result's.
    fn subject(&self, step: StepId) -> NodeId {
        let first = self.trace().inference(step).antecedents[0].entry();
        first
            .and_then(|first| self.rules().awaited(&self.chart()[first]))
            .unwrap_or(self.node(self.trace().result(step)))
    }

    /// The root of the tree that a step adjoins or substitutes, with its place among the antecedents.
    fn attached(&self, step: StepId) -> Option<(usize, NodeId)> {
        let inference = self.trace().inference(step);
        let place =
            [earley::Rule::Adj0, earley::Rule::Subst].iter().position(|&rule| rule == earley::Rule::of(inference))?;
        Some((place, self.node(inference.antecedents[place].entry()?)))
    }
}
