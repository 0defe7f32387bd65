//! The sentences of a TAG with features, which has no equivalent LIG here.
//!
//! A run in which every word takes no room has each entry of any sentence. If those are finitely many, they are the
//! states of an automaton. It pushes the bottom at which a tree adjoins, and pops it at that tree's foot.

use std::rc::Rc;

use super::algorithms::bottom_up::{BottomUp, Rule};
use super::algorithms::terminators::Terminators;
use super::grammar::{Grammar, Kind};
use crate::base::deduce::{Deduce, Deduction, Limits, Progress, Side, StepId};
use crate::base::text::{Fault, Report, clip};
use crate::formalism::{Automaton, Move};

/// A larger grammar is not searched for a sentence while it is read.
const MAX_NODES_TRIED: usize = 5_000;

impl Grammar {
    /// The finished run, if there are features and it stays within the limits.
    fn with_every_word(&self, limits: Limits) -> Option<Deduction<BottomUp<Terminators>>> {
        self.features.as_ref()?;
        let mut silent = self.clone();
        for node in silent.nodes.iter_mut().filter(|node| node.kind == Kind::Word) {
            node.kind = Kind::Empty;
        }
        let mut run = Deduction::new(BottomUp::new(silent.into(), Rc::default()));
        (run.advance(u32::MAX, limits) == Progress::Finished).then_some(run)
    }

    pub(super) fn warn_if_features_never_fit(&self, report: &mut Report) {
        if report.is_language_empty() || self.nodes.len() > MAX_NODES_TRIED {
            return;
        }
        if self.with_every_word(Automaton::QUICK_LIMITS).is_some_and(|run| run.goals().is_empty()) {
            report.empty_language(self.node(self.tree(self.start_trees()[0]).root).range.clone(), || {
                let cause = format!("No trees make a `{}` whose features fit.", clip(self.labels.name(self.start)));
                Fault::new(cause, "Try a sentence, and its verdict will name the clash.")
            });
        }
    }

    pub(super) fn automaton_of_entries(&self) -> Option<Automaton> {
        let run = self.with_every_word(Automaton::LIMITS)?;
        let (trace, chart) = (run.trace(), run.chart());
        let state = Automaton::state_of;
        let mut automaton = Automaton::of_entries(trace, run.goals());
        for step in (0..trace.step_count()).map(StepId) {
            let inference = trace.inference(step);
            let result = chart[trace.result(step)];
            let node = self.node(run.rules().node_of(run.rules().stacks.top(result.local)));
            let mut add = |own: Move, to| automaton.add_chain(state(trace.result(step)), &[own], to);
            match (Rule::of(inference), inference.antecedents.map(|used| used.entry())) {
                (Rule::Predict, _) => {
                    for &bottom in chart.members(result.pointer?) {
                        add(Move::Pop(bottom.0), state(bottom));
                    }
                }
                (_, [None, ..]) if node.kind == Kind::Word => add(Move::Word(Side::Right, node.label), Automaton::END),
                (_, [None, ..]) => add(Move::Stay, Automaton::END),
                (_, [Some(root), _, Some(bottom)]) => add(Move::Push(bottom.0), state(root)),
                (_, [Some(primary), Some(secondary), _]) => {
                    let is_foot_below = self.node(node.children[result.symbol as usize - 1]).is_on_spine;
                    add(
                        Move::Child(if is_foot_below { Side::Left } else { Side::Right }, state(secondary)),
                        state(primary),
                    );
                }
                (_, [Some(primary), ..]) => add(Move::Stay, state(primary)),
            }
        }
        Some(automaton)
    }
}
