//! What LIG, CCG and TAG show in the same way.

pub mod holes;
pub mod stack_set;
pub mod whole_stacks;

use super::{Chart, Step};
use crate::base::deduce::{EntryId, Side, Trace};
use crate::base::text::plural;
use crate::prose;
use crate::view::{Fragment, Prose, Role};

impl Step {
    /// The antecedents as people are told of them: in the order of their words, then the terminator. Those of a join
    /// are its TEMP's. `side` is the secondary's.
    pub fn roles(self, side: Option<Side>, chart: &Chart) -> Vec<(Role, EntryId)> {
        let half = self.first_half(chart);
        let mut roles = [
            (Role::Primary, half.primary.entry()),
            (Role::Secondary, half.secondary),
            (Role::Terminator, self.terminator),
        ];
        if side == Some(Side::Left) {
            roles.swap(0, 1);
        }
        roles.into_iter().filter_map(|(role, entry)| Some((role, entry?))).collect()
    }
}

/// Why a chart is large that keeps each stack whole, or whatever the formalism calls it.
pub fn fullest_cell(trace: &Trace, noun: &str) -> Option<Prose> {
    let fullest = trace.fullest_cell()?;
    Some(prose!(
        "This algorithm keeps each whole {} as an entry of its own. The cell over {} alone has {}.",
        Fragment::text(noun),
        Fragment::text(fullest.span),
        Fragment::text(plural(fullest.entries.len(), "entry", "entries"))
    ))
}
