//! Finds the step, selection or derivation that a link or a button asks for.

use num_bigint::BigUint;

use super::{ShownRun, rank};
use crate::app::share_link::SavedSelection;
use crate::app::{Bookmark, LookupResult, Selection, Viewpoint};
use crate::base::deduce::{EntryId, StepId};
use crate::base::text::grouped;

fn found(rank: Result<BigUint, String>) -> LookupResult {
    LookupResult {
        derivation_rank: rank.as_ref().ok().map(BigUint::to_string),
        problem: rank.err(),
        ..LookupResult::default()
    }
}

impl ShownRun {
    /// Looks up what a link points at.
    pub fn find(&mut self, bookmark: &Bookmark, viewpoint: &Viewpoint) -> LookupResult {
        let mut found = LookupResult::default();
        if let Some(asked) = bookmark.step {
            let steps = self.run.trace().step_count();
            let number = match &bookmark.step_key {
                Some(key) => self.run.find_step(key, StepId::numbered(asked)).map(StepId::number),
                None => Some(asked).filter(|&asked| asked <= steps),
            };
            found.step = Some((asked, number.unwrap_or(asked.min(steps))));
            found.problem = number.is_none().then(|| {
                format!(
                    "The link's step {} is not in this run, so it opens at step {}.",
                    grouped(asked),
                    grouped(asked.min(steps))
                )
            });
        }
        found.selection = bookmark.selection.as_ref().and_then(|selected| match selected {
            SavedSelection::Entry(key) => self.run.find_entry(key).map(Selection::Entry),
            SavedSelection::Cell(span) => Some(Selection::Cell(*span)),
            SavedSelection::Refused(refused) => Some(Selection::Refused(*refused)),
            SavedSelection::Node(place) => {
                self.shown(viewpoint).ok()?.tree().walk().get(*place).copied().map(Selection::Node)
            }
        });
        found
    }

    /// Finds a derivation with a node for `entry`: the present one if it has one.
    pub fn find_in_tree(&mut self, entry: EntryId, viewpoint: &Viewpoint) -> LookupResult {
        let present = rank(&viewpoint.derivation_rank);
        let rank = match self.node_of(entry, &present) {
            None if entry.0 < self.run.trace().entry_count() => {
                self.run.rank_with(&present, self.run.trace().first_edge(entry))
            }
            _ => Ok(present),
        };
        let selection = rank.as_ref().ok().and_then(|rank| self.node_of(entry, rank)).map(Selection::Node);
        LookupResult { selection, ..found(rank) }
    }

    /// Finds a derivation like the present one that takes the step with this number.
    pub fn take(&mut self, number: u32, viewpoint: &Viewpoint) -> LookupResult {
        let step = StepId::numbered(number).filter(|step| step.0 < self.run.trace().step_count());
        step.map_or(LookupResult::default(), |step| LookupResult {
            // That keeps the place of the change in view, in the forest and in the tree.
            selection: Some(Selection::Entry(self.run.trace().result(step))),
            ..found(self.run.rank_with(&rank(&viewpoint.derivation_rank), step))
        })
    }

    pub fn find_by_weight(&mut self, place: u32) -> LookupResult {
        found(self.run.rank_by_weight(place))
    }

    pub fn find_reading(&mut self, number: usize) -> LookupResult {
        found(self.run.rank_of_reading(number))
    }
}
