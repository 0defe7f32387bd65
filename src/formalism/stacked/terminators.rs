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
//! temp   m = 0, ptr is set, mid is one symbol δ  ⇒ TEMP(A, δ, ptr)                             Rule 5.i
//! join   TEMP(A, δ, ptr), and an eligible
//!        (T, mid'·γ', ptr') that ptr names       ⇒ (A, mid'·δ, ptr')                           Rules 4, 5.ii
//! local  anything else                           ⇒ (A, mid·γ1…γm, ptr)                         Rules 2, 3, 6, 7, 9
//! ```
//!
//! Rules 3, 7 and 8 are for a primary with a pointer, and 2, 6, 9 and 10 for one without. Rule 5 is for a terminator
//! with a pointer, and 4 for one without. The paper splits only Rule 5; here Rule 4 goes through TEMP too.
//!
//! In a CCG, the top is the argument that the primary takes, γ1…γm are those that the secondary passes on, and A = P.
//!
//! The paper does not ask that the entry in a join be eligible. Verdicts are right either way, but without this guard
//! a short stack is reached both whole and through a pointer, and its derivations are counted twice.

use super::{Case, Chart, Eligible, Item, Job, Match, Matcher, Sharing, Stack, StackAlgorithm, Step, Work};
use crate::base::deduce::{Antecedent, EntryId, GroupId};

pub struct Terminators;

impl<M: Matcher> StackAlgorithm<M> for Terminators {
    fn sharing(&self) -> Sharing {
        Sharing::Terminators
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut M, work: &mut Work) {
        match work.chart[entry] {
            Item { is_temp: true, pointer: Some(terminators), span, .. } => {
                work.for_each(terminators, span, Job::Join(entry))
            }
            _ => offer(entry, matcher, work),
        }
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut M, work: &mut Work) {
        match job {
            Job::Rewrite(matched) => {
                if let Rewritten::NeedsTerminator(popped, _) = rewrite(matched, group, member, matcher, work) {
                    let step = Step::rewrite(Case::Temp, matched, member.into());
                    work.derive(Item { is_temp: true, ..popped }, step.into());
                }
            }
            // TEMP has forgotten where primary and secondary met. That is one position less: n⁶ and not n⁷.
            Job::Join(temp) => {
                let item = fill_in(work.chart[temp], work.chart[member], matcher);
                work.derive(item, Step::join(temp, member).into());
            }
            Job::PopThrough(..) => unreachable!("a pop through the pointer goes by way of TEMP"),
        }
    }
}

/// A stack that a secondary might have to match is kept whole. So an entry is eligible only from that height on.
pub fn offer(entry: EntryId, matcher: &mut impl Matcher, work: &mut Work) {
    let Item { local, pointer, .. } = work.chart[entry];
    let is_eligible = pointer.is_some() || matcher.stacks().height(local) >= matcher.ttc();
    matcher.offer(entry, is_eligible, work);
}

pub enum Rewritten {
    Done,
    /// A pop has used up the middle. This is what is left, and the entries that can supply a new one.
    NeedsTerminator(Item, GroupId),
}

/// The cases *link* and *local*.
pub fn rewrite(
    matched: Match,
    group: GroupId,
    primary: EntryId,
    matcher: &mut impl Matcher,
    work: &mut Work,
) -> Rewritten {
    let head = work.chart.key(group);
    if matcher.m(matched) >= 2 && head.eligible == Eligible::Yes {
        // Every entry with this head gives the same result, so the first speaks for all. This is the sharing.
        if work.chart.members(group)[0] == primary {
            let local = matcher.push_new_symbols(Stack::EMPTY, matched, head.top, &work.chart);
            let item = Item::new(matcher.left(matched, head.symbol), local, Some(group), work.chart.open_span());
            work.derive(item, Step::rewrite(Case::MakePointer, matched, Antecedent::filter(primary)).into());
        }
        return Rewritten::Done;
    }
    let item = matcher.replace_top(matched, primary, &work.chart);
    match item.pointer {
        Some(terminators) if matcher.stacks().height(item.local) == 1 => Rewritten::NeedsTerminator(item, terminators),
        _ => {
            work.derive(item, Step::rewrite(Case::Local, matched, primary.into()).into());
            Rewritten::Done
        }
    }
}

/// `(A, mid'·δ, ptr')` from `(A, δ, ptr)` and the terminator `(T, mid'·γ', ptr')`.
pub fn fill_in(popped: Item, terminator: Item, matcher: &mut impl Matcher) -> Item {
    let stacks = matcher.stacks();
    let local = stacks.push(stacks.pop(terminator.local), stacks.top(popped.local));
    Item::new(popped.symbol, local, terminator.pointer, popped.span)
}

/// The rule's number in the paper, which LIG and CCG share. `m` is that of the step's rewrite, if it has one.
pub fn rule_in_paper(step: Step, m: usize, chart: &Chart) -> u32 {
    let has_pointer = |entry: Option<EntryId>| entry.is_some_and(|entry| chart[entry].pointer.is_some());
    match (step.case, m, has_pointer(step.primary.entry())) {
        (Case::Leaf, ..) => 1,
        (Case::Local, 0, false) => 2,
        (Case::Local, 0, true) => 3,
        (Case::Join | Case::PopThrough, ..) if !has_pointer(step.terminator) => 4,
        // A TEMP has not met its terminator yet, and the paper has TEMP only in Rule 5.
        (Case::Temp | Case::Join | Case::PopThrough, ..) => 5,
        (Case::Local, 1, false) => 6,
        (Case::Local, 1, true) => 7,
        (Case::MakePointer, _, true) => 8,
        (Case::Local, ..) => 9,
        (Case::MakePointer, _, false) => 10,
    }
}
