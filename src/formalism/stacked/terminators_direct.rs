//! `terminators-direct`: Algorithm 1 of Vijay-Shanker and Weir 1993, in time O(n⁷).
//!
//! The rules are those of [`super::terminators`], but a pop through the pointer is one step:
//!
//! ```text
//! (P, δ·γ, ptr), its secondary, and an eligible (T, mid'·γ', ptr') that ptr names  ⇒  (A, mid'·δ, ptr')    Rules 4, 5
//! ```
//!
//! That step has seven free positions: the ends of the result, the boundary between primary and secondary, and the two
//! ends of each pointer.

use super::terminators::{Rewritten, fill_in, offer, rewrite};
use super::{Job, Matcher, Sharing, StackAlgorithm, Step, Work};
use crate::base::deduce::{EntryId, GroupId};

pub struct TerminatorsDirect;

impl<M: Matcher> StackAlgorithm<M> for TerminatorsDirect {
    fn sharing(&self) -> Sharing {
        Sharing::Terminators
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut M, work: &mut Work) {
        offer(entry, matcher, work);
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut M, work: &mut Work) {
        match job {
            Job::Rewrite(matched) => {
                if let Rewritten::NeedsTerminator(popped, terminators) = rewrite(matched, group, member, matcher, work)
                {
                    work.for_each(terminators, popped.span, Job::PopThrough(matched, member));
                }
            }
            Job::PopThrough(matched, primary) => {
                let popped = matcher.replace_top(matched, primary, &work.chart);
                let item = fill_in(popped, work.chart[member], matcher);
                work.derive(item, Step::pop_through(matched, primary, member).into());
            }
            Job::Join(_) => unreachable!("there is no TEMP"),
        }
    }
}
