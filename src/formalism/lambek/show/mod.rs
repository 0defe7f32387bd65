//! A Lambek grammar and its chart as views. This file has what the others share.

mod by_hand;
mod derivations;
mod entries;
mod frames;
mod grammar;
mod link_keys;
mod linking;
mod nets;
mod proof;
mod rejections;
mod steps;

use super::algorithms::arcs::{Arcs, Attempt};
use super::algorithms::frame::Frame;
use super::algorithms::term_graph::Unlabelled;
use crate::base::deduce::{Deduce, Deduction, EntryId, StepId};

/// A run of either algorithm.
type LambekParser = Deduction<Arcs>;

impl LambekParser {
    fn frame(&self) -> &Frame {
        &self.rules().problem.frame
    }

    fn attempt(&self, step: StepId) -> Attempt {
        self.rules().attempt_of(self.trace().inference(step))
    }

    fn graph(&self, entry: EntryId) -> Unlabelled {
        let arc = &self.chart()[entry];
        self.rules().stored(arc).graph.unlabelled(self.frame(), arc.span)
    }

    /// Whether an earlier entry has this one's graph.
    fn is_twin(&self, entry: EntryId) -> bool {
        let arc = &self.chart()[entry];
        arc.is_bracketed != self.rules().stored(arc).is_bracketed
    }
}
