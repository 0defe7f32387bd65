//! `links`: Vijay-Shanker and Weir 1990, in time O(n⁷).
//!
//! An entry keeps a *piece* from the top of its category. When a composition would make that too long, it is *cut*:
//! the result keeps only what is passed on, and links to the primary for the rest. Take a primary `(A, α·arg, link)`,
//! and a secondary that passes on β, with m = |β|. An antecedent in braces is a filter.
//!
//! ```text
//! cut    {primary} is cut by m                                    ⇒ (A, β, link to its head, with m)   cases 1b, 2a
//! pop    α·β is empty, and an (A, α'·arg', link') that link names ⇒ (A, α', link')                     case 4b
//! local  anything else                                            ⇒ (A, α·β, link)                     1a, 2b, 3, 4a
//! ```
//!
//! Case 1 is for a primary without a link. With one, case 2 is for m > 1, case 3 for m = 1, and case 4 for m = 0.
//!
//! The paper's link has no m, and names entries that would not have been cut too. Verdicts are right either way, but
//! their derivations are then counted twice.

use rustc_hash::FxHashMap;

use super::matcher::Matcher;
use crate::base::deduce::{Antecedent, EntryId, GroupId};
use crate::formalism::stacked::{
    Case, Eligible, Head, Item, Job, Matcher as _, Sharing, Stack, StackAlgorithm, Step, Work,
};

pub struct Links {
    /// The paper's k1 + k2: the highest degree, plus TTC. That is its k2 if all arguments are atoms, as it assumes.
    bound: u32,
    /// The degrees of the rules that can cut.
    degrees: Vec<u32>,
    /// Of each group of primaries, those that a degree cuts.
    cut: FxHashMap<(GroupId, u32), GroupId>,
}

impl Links {
    pub fn new(matcher: &Matcher) -> Self {
        let mut degrees: Vec<u32> = matcher.ccg.degrees().filter(|&degree| degree > 1).collect();
        degrees.sort_unstable();
        degrees.dedup();
        Links { bound: degrees.last().unwrap_or(&0) + matcher.ttc(), degrees, cut: FxHashMap::default() }
    }

    fn cuts(&self, primary: Item, m: u32, matcher: &mut Matcher) -> bool {
        let Some(alpha) = matcher.stacks().height(primary.local).checked_sub(1) else { return false };
        m > 1 && if primary.pointer.is_some() { alpha > 0 } else { alpha + m >= self.bound }
    }
}

impl StackAlgorithm<Matcher> for Links {
    fn sharing(&self) -> Sharing {
        Sharing::Links
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let group = matcher.offer(entry, false, work);
        for &m in &self.degrees {
            if self.cuts(work.chart[entry], m, matcher) {
                let head = Head { eligible: Eligible::ForPushOf(m as u16), ..work.chart.key(group) };
                self.cut.insert((group, m), work.file(entry, head));
            }
        }
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut Matcher, work: &mut Work) {
        let item = work.chart[member];
        let span = work.chart.open_span();
        match job {
            Job::Rewrite(matched) if self.cuts(item, matcher.m(matched) as u32, matcher) => {
                // Every entry in the link gives the same result, so the first speaks for all. This is the sharing.
                let link = self.cut[&(group, matcher.m(matched) as u32)];
                if work.chart.members(link)[0] == member {
                    let piece = matcher.push_new_symbols(Stack::EMPTY, matched, work.chart.key(link).top, &work.chart);
                    let step = Step::rewrite(Case::MakePointer, matched, Antecedent::filter(member));
                    work.derive(Item::new(item.symbol, piece, Some(link), span), step.into());
                }
            }
            Job::Rewrite(matched) => match matcher.replace_top(matched, member, &work.chart) {
                Item { local: Stack::EMPTY, pointer: Some(link), .. } => {
                    work.for_each(link, span, Job::PopThrough(matched, member))
                }
                result => work.derive(result, Step::rewrite(Case::Local, matched, member.into()).into()),
            },
            Job::PopThrough(matched, primary) => {
                let result = Item { local: matcher.stacks().pop(item.local), span, ..item };
                work.derive(result, Step::pop_through(matched, primary, member).into());
            }
            Job::Join(_) => unreachable!("there is no TEMP"),
        }
    }

    fn bytes(&self) -> u64 {
        16 * self.cut.capacity() as u64
    }
}
