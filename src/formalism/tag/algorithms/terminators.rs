//! `terminators`: the recognizer for TAG of Vijay-Shanker and Weir 1993, in time O(n⁶).
//!
//! An auxiliary tree is parsed from its foot up. Nothing on its spine reads what lies under the foot. So an entry there
//! stores only its own node, and points to its *terminator*: the bottom of the node η where the tree adjoins, over the
//! foot's span p..q. An antecedent in braces is a filter.
//!
//! ```text
//! predict  {(η, bottom, any, p, q)}, β in Adj(η)                     ⇒ (foot(β), bottom, (η, p, q), p, q)
//! adjoin   (root(β), top, (η, p, q), i, j), (η, bottom, ptr, p, q)   ⇒ (η, top, ptr, i, j)
//! ```
//!
//! `predict` is Rule 8.u.T if η is on a spine, and else 10.u.T. `adjoin` is Rule 5.u.T if it is, and else 4.u.T.
//!
//! `adjoin` has six positions: i, j, p, q, and the two of ptr. The other rules are in [`super::bottom_up`].

use super::bottom_up::{Adjunction, Job, Rule, TOP, Work};
use crate::base::deduce::{Antecedent, EntryId, GroupId};
use crate::formalism::stacked::{Item, Stack, StackSymbol, Stacks};

pub struct Terminators;

impl Adjunction for Terminators {
    const SHARES: bool = true;

    fn predict(
        bottom: EntryId,
        group: GroupId,
        feet: impl Iterator<Item = StackSymbol>,
        stacks: &mut Stacks,
        work: &mut Work,
    ) {
        // Every bottom of this node over this span gives the same result, so the first speaks for all.
        if work.chart.members(group)[0] == bottom {
            for foot in feet {
                let item = Item::new(0, stacks.push(Stack::EMPTY, foot), Some(group), work.chart.open_span());
                work.derive_in(item.span, item, Rule::Predict.infer(Antecedent::filter(bottom), None, None));
            }
        }
    }

    fn adjoin(root: EntryId, _: &mut Stacks, work: &mut Work) {
        let Item { pointer, span, .. } = work.chart[root];
        work.for_each(pointer.expect("an entry on a spine has a pointer"), span, Job::Adjoin(root));
    }
}

/// `adjoin`, with one of the terminators that the root's pointer names. The result stores `local`.
pub fn adjoin_at(root: EntryId, bottom: EntryId, local: Stack, work: &mut Work) {
    let item = Item { symbol: TOP, local, span: work.chart[root].span, ..work.chart[bottom] };
    work.derive(item, Rule::Adjoin.infer(root.into(), None, Some(bottom)));
}
