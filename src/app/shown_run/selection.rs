//! The user's selection, as each view understands it: an entry is also a node of a tree, and the other way round.

use num_bigint::BigUint;

use super::{ShownRun, rank};
use crate::app::{Selection, Viewpoint};
use crate::base::deduce::{EntryId, Span};
use crate::run::ChartQuery;
use crate::view::{Refused, Tiling};

impl ShownRun {
    /// The selection, unless it was made in another run and names nothing in this one.
    pub(super) fn selection(&mut self, viewpoint: &Viewpoint) -> Option<Selection> {
        let selection = match viewpoint.selection? {
            Selection::Cell(span) if self.run.parser().tiling() == Tiling::Columns => {
                Selection::Cell(Span::new(span.end, span.end))
            }
            other => other,
        };
        Some(selection).filter(|&selection| match selection {
            Selection::Entry(entry) => entry.0 < self.run.trace().entry_count(),
            Selection::Cell(span) => span.start <= span.end && span.end <= self.run.row().width(),
            Selection::Refused(Refused { cell, .. }) => self
                .run
                .parser()
                .linked()
                .is_some_and(|linked| linked.refused_cells(u32::MAX).iter().any(|own| own.0 == cell)),
            Selection::Node(node) => self.shown(viewpoint).is_ok_and(|l| node < l.tree().nodes.len()),
        })
    }

    pub(super) fn selected_entry(&mut self, viewpoint: &Viewpoint) -> Option<EntryId> {
        match self.selection(viewpoint)? {
            Selection::Entry(entry) => Some(entry),
            Selection::Node(node) => self.shown(viewpoint).ok()?.tree().nodes[node].entry,
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    pub(super) fn selected_node(&mut self, viewpoint: &Viewpoint) -> Option<usize> {
        match self.selection(viewpoint)? {
            Selection::Entry(entry) => self.node_of(entry, &rank(&viewpoint.derivation_rank)),
            Selection::Node(node) => Some(node),
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    pub(super) fn node_of(&mut self, entry: EntryId, rank: &BigUint) -> Option<usize> {
        self.layout(rank).ok()?.tree().node_of(entry)
    }

    pub(super) fn query(&mut self, viewpoint: &Viewpoint) -> ChartQuery {
        let (selected_span, selected_refusal) = match self.selection(viewpoint) {
            Some(Selection::Cell(span)) => (Some(span), None),
            Some(Selection::Refused(refused)) => (Some(refused.cell), Some(refused)),
            _ => (None, None),
        };
        let selected_entry = self.selected_entry(viewpoint);
        let to_guess = self.step_to_guess(viewpoint);
        ChartQuery {
            // A question shows the chart just before its step, however many steps the filter passes over.
            step: to_guess.map_or_else(|| self.step_number(viewpoint), |step| step.0),
            kept: self.kept(viewpoint.only, viewpoint),
            is_moving: viewpoint.is_moving,
            hovered: viewpoint.hovered,
            is_asking: to_guess.is_some(),
            selected_entry,
            selected_span,
            selected_refusal,
        }
    }
}
