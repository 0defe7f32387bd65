//! The user's selection, as each view understands it: an entry is also a node of a tree, and the other way round.

use num_bigint::BigUint;

use super::{Stage, rank};
use crate::app::{Look, Selection};
use crate::base::deduce::{EntryId, Span};
use crate::run::Moment;
use crate::view::{Refused, Tiling};

impl Stage {
    /// The selection, unless it was made in another run and names nothing in this one.
    pub(super) fn selection(&mut self, look: &Look) -> Option<Selection> {
        let selection = match look.selection? {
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
            Selection::Node(node) => self.shown(look).is_ok_and(|l| node < l.tree().nodes.len()),
        })
    }

    pub(super) fn selected_entry(&mut self, look: &Look) -> Option<EntryId> {
        match self.selection(look)? {
            Selection::Entry(entry) => Some(entry),
            Selection::Node(node) => self.shown(look).ok()?.tree().nodes[node].entry,
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    pub(super) fn selected_node(&mut self, look: &Look) -> Option<usize> {
        match self.selection(look)? {
            Selection::Entry(entry) => self.node_of(entry, &rank(&look.derivation_rank)),
            Selection::Node(node) => Some(node),
            Selection::Cell(_) | Selection::Refused(_) => None,
        }
    }

    pub(super) fn node_of(&mut self, entry: EntryId, rank: &BigUint) -> Option<usize> {
        self.layout(rank).ok()?.tree().node_of(entry)
    }

    pub(super) fn moment(&mut self, look: &Look) -> Moment {
        let (selected_span, selected_refusal) = match self.selection(look) {
            Some(Selection::Cell(span)) => (Some(span), None),
            Some(Selection::Refused(refused)) => (Some(refused.cell), Some(refused)),
            _ => (None, None),
        };
        let selected_entry = self.selected_entry(look);
        Moment {
            step: self.step_number(look),
            useful_only: look.useful_only,
            is_asking: look.is_asking,
            selected_entry,
            selected_span,
            selected_refusal,
        }
    }
}
