//! A feature grammar and its chart as views. This file has what the others share.

mod derivations;
mod entries;
mod grammar;
mod link_keys;
mod meanings;
mod rejections;
mod steps;

use super::algorithms::unification::{Label, Unification};
use super::grammar::{Child, Grammar, Production};
use crate::base::deduce::{Deduce, Deduction, EntryId, StepId};
use crate::base::feature::Bindings;

pub type FcfgParser = Deduction<Unification>;

impl FcfgParser {
    fn grammar(&self) -> &Grammar {
        &self.rules().grammar
    }

    fn bindings(&self, entry: EntryId) -> &Bindings {
        &self.rules().table[self.chart()[entry].bindings]
    }

    fn production(&self, step: StepId) -> &Production {
        &self.grammar().productions[self.trace().inference(step).rule as usize]
    }

    /// The dotted entry that a step extends, and the complete one that it takes.
    fn antecedents(&self, step: StepId) -> (Option<EntryId>, Option<EntryId>) {
        let [dotted, complete, _] = self.trace().inference(step).antecedents;
        (dotted.entry(), complete.entry())
    }

    /// How many children were found before the step.
    fn dot(&self, step: StepId) -> usize {
        match self.antecedents(step).0.map(|dotted| self.chart()[dotted].label) {
            Some(Label::Dotted(_, dot)) => dot as usize,
            _ => 0,
        }
    }

    /// The one that the step finds. An empty production has none.
    pub fn child(&self, step: StepId) -> Option<&Child> {
        self.production(step).children.get(self.dot(step))
    }

    fn completes(&self, step: StepId) -> bool {
        matches!(self.chart()[self.trace().result(step)].label, Label::Complete(_))
    }
}
