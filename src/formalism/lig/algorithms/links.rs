//! `links`: Vijay-Shanker and Weir 1989, in time O(n⁷).
//!
//! An entry keeps one symbol, its top. Its *link* points to the entries whose whole stacks can lie under that. The
//! normal form sees to it that each rewrite pushes one symbol, pops one or keeps the stack, and that secondaries have
//! empty stacks. An antecedent in braces is a filter.
//!
//! ```text
//! push γ  {(P, t, link)}                                 ⇒ (A, γ, link to the primary's head)   Steps 1a, 1b
//! pop γ   (P, γ, link), and (T, t', link') that it names ⇒ (A, t', link')                       Steps 2a, 2b
//! keep    (P, t, link)                                   ⇒ (A, t, link)
//! ```
//!
//! In 1a and 2a the secondary is on the left. The paper has no step that keeps the stack, and none for unary or empty
//! productions. Its entry for an empty stack has no top; ours has ⊥.

use super::matcher::Matcher;
use crate::base::deduce::{Antecedent, EntryId, GroupId};
use crate::formalism::stacked::{Case, Item, Job, Matcher as _, Sharing, Stack, StackAlgorithm, Step, Work};

pub struct Links;

impl StackAlgorithm<Matcher> for Links {
    fn sharing(&self) -> Sharing {
        Sharing::Links
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        matcher.offer(entry, true, work);
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let (Job::Rewrite(matched) | Job::PopThrough(matched, _)) = job else { unreachable!("there is no TEMP") };
        let rewrite = matcher.rewrite(matched);
        let span = work.chart.open_span();
        // Keeping and popping both give A the top and the link of `member`: the primary, or what its link names.
        let as_member = Item { symbol: rewrite.left, span, ..work.chart[member] };
        match (job, rewrite.m(), as_member.pointer) {
            (Job::PopThrough(_, primary), ..) => {
                work.derive(as_member, Step::pop_through(matched, primary, member).into())
            }
            (_, 0, Some(link)) => work.for_each(link, span, Job::PopThrough(matched, member)),
            (_, 1, _) => work.derive(as_member, Step::rewrite(Case::Local, matched, member.into()).into()),
            // Every entry with this head gives the same push, so the first speaks for all. This is the sharing.
            (_, 2, _) if work.chart.members(group)[0] == member => {
                let pushed = rewrite.pushes[rewrite.pushes.len() - 1];
                let item = Item { local: matcher.stacks.push(Stack::EMPTY, pushed), pointer: Some(group), ..as_member };
                work.derive(item, Step::rewrite(Case::MakePointer, matched, Antecedent::filter(member)).into());
            }
            _ => {}
        }
    }
}
