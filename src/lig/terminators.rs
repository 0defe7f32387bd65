//! `terminators`: Algorithm 2 of Vijay-Shanker and Weir 1993, in time O(n⁶).
//!
//! Follow a node's primary children down: the first with a shorter stack is its *terminator*. Nothing in between
//! reads what lies under the terminator's top. So an entry stores only the top of its stack, and points to the
//! terminator for the rest.
//!
//! Take a rewrite that replaces the top γ by γ1…γm, and a primary `(P, mid·γ, ptr)`. An antecedent in braces is a
//! filter.
//!
//! ```text
//! link   m ≥ 2, {primary} eligible               ⇒ (A, γ1…γm, pointer to the primary's head)   Rules 8, 10
//! temp   m = 0, ptr is set, mid is one symbol δ  ⇒ TEMP(A, δ, ptr)                             Rules 4, 5
//! join   TEMP(A, δ, ptr), and an eligible
//!        (T, mid'·γ', ptr') that ptr names       ⇒ (A, mid'·δ, ptr')                           Rules 4, 5
//! local  anything else                           ⇒ (A, mid·γ1…γm, ptr)                         Rules 2, 3, 6, 7, 9
//! ```
//!
//! The paper does not ask that the entry in a join be eligible. Verdicts are right either way, but without this guard
//! a short stack is reached both whole and through a pointer, and its derivations are counted twice.

use super::entry::{Case, Item, Job, Match, Step, Work};
use super::matcher::Matcher;
use super::parser::Algorithm;
use super::stacks::Stack;
use crate::deduce::{Antecedent, EntryId, GroupId};

pub struct Terminators;

impl Algorithm for Terminators {
    const SHARES_STACKS: bool = true;

    fn new(_: &Matcher) -> Self {
        Terminators
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let item = work.chart[entry];
        match item.pointer {
            Some(terminators) if item.is_temp => work.for_each(terminators, item.span, Job::Join(entry)),
            // A stack that a secondary might have to match is kept whole.
            _ => {
                let is_eligible =
                    item.pointer.is_some() || matcher.stacks.height(item.local) >= matcher.lig.normal_form.ttc;
                matcher.offer(entry, is_eligible, work);
            }
        }
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut Matcher, work: &mut Work) {
        match job {
            Job::Rewrite(matched) => rewrite(matched, group, member, matcher, work),
            Job::Join(temp) => join(temp, member, matcher, work),
        }
    }
}

fn rewrite(matched: Match, group: GroupId, primary: EntryId, matcher: &mut Matcher, work: &mut Work) {
    let (left, m) = (matcher.rewrite(matched).left, matcher.rewrite(matched).m());
    let (head, span) = (work.chart.key(group), work.chart.open_span());

    if m >= 2 && head.is_eligible {
        // Every entry with this head gives the same result, so the first speaks for all. This is the sharing.
        if work.chart.members(group)[0] == primary {
            let local = matcher.push_new_symbols(Stack::EMPTY, matched, head.top);
            let step = Step::rewrite(Case::Link, matched, Antecedent::filter(primary));
            work.derive(Item::new(left, local, Some(group), span), step.into());
        }
        return;
    }

    let Item { local, pointer, .. } = work.chart[primary];
    let local = matcher.replace_top(local, matched);
    // With a pointer, an entry must store a symbol under its top. If a pop has used that up, fetch more.
    let is_temp = pointer.is_some() && matcher.stacks.height(local) == 1;
    let step = Step::rewrite(if is_temp { Case::Temp } else { Case::Local }, matched, primary.into());
    work.derive(Item { symbol: left, local, pointer, span, is_temp }, step.into());
}

/// TEMP has forgotten where primary and secondary met. That takes one position out of this step: n⁶ and not n⁷.
fn join(temp: EntryId, terminator: EntryId, matcher: &mut Matcher, work: &mut Work) {
    let (pending, found) = (work.chart[temp], work.chart[terminator]);
    let stacks = &mut matcher.stacks;
    let local = stacks.push(stacks.pop(found.local), stacks.top(pending.local));
    work.derive(Item::new(pending.symbol, local, found.pointer, pending.span), Step::join(temp, terminator).into());
}
