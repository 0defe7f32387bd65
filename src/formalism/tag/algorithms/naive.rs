//! `naive`: CKY on the [equivalent LIG](crate::formalism::tag::convert), with whole stacks.
//!
//! ```text
//! predict  (rest·η, bottom), β in Adj(η)   ⇒ (rest·η·foot(β), bottom)       b[.. η foot(β)] -> b[.. η]
//! adjoin   (rest·η·root(β), top)           ⇒ (rest·η, top)                  t[.. η] -> t[.. η root(β)]
//! ```
//!
//! The stacks multiply with each adjunction on a spine. The other rules are in [`super::bottom_up`].

use super::bottom_up::{Adjunction, Rule, Work};
use crate::base::deduce::{EntryId, GroupId};
use crate::formalism::stacked::{Item, StackSymbol, Stacks};

pub struct Naive;

impl Adjunction for Naive {
    const SHARES: bool = false;

    fn predict(
        bottom: EntryId,
        _: GroupId,
        feet: impl Iterator<Item = StackSymbol>,
        stacks: &mut Stacks,
        work: &mut Work,
    ) {
        let Item { local, span, .. } = work.chart[bottom];
        for foot in feet {
            let item = Item::new(0, stacks.push(local, foot), None, span);
            work.derive_in(span, item, Rule::Predict.infer(bottom.into(), None, None));
        }
    }

    fn adjoin(root: EntryId, stacks: &mut Stacks, work: &mut Work) {
        let item = Item { local: stacks.pop(work.chart[root].local), ..work.chart[root] };
        work.derive_in(item.span, item, Rule::Adjoin.infer(root.into(), None, None));
    }
}
