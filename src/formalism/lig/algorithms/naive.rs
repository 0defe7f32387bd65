//! `naive`: CKY with whole stacks.
//!
//! ```text
//! (P, σ·γ) and its secondary  ⇒  (A, σ·γ1…γm)
//! ```
//!
//! A cell can hold exponentially many stacks, or endlessly many if a production pushes without reading a word. Stacks
//! are interned, so that their number is the only reason for this to be slow.
//!
//! Whole stacks can be compared, so this algorithm alone also runs productions with `..` on several children.

use rustc_hash::FxHashMap;

use super::matcher::Matcher;
use crate::base::deduce::{EntryId, GroupId, Inference};
use crate::formalism::lig::grammar::normal_form::SecondaryStack;
use crate::formalism::stacked::{
    Case, Item, Job, Match, Matcher as _, Partners, Sharing, Stack, StackAlgorithm, Step, Symbol, Work,
};

pub struct Naive {
    /// The rewrites whose secondary gets a copy of the stack, by each symbol that takes part.
    copying: FxHashMap<Symbol, Vec<u32>>,
    /// The primaries and secondaries that agree on such a rewrite, on the inherited stack and on their boundary.
    partners: Partners<(u32, Stack, u32), EntryId>,
}

impl Naive {
    pub fn new(matcher: &Matcher) -> Self {
        let mut copying: FxHashMap<Symbol, Vec<u32>> = FxHashMap::default();
        for (index, rewrite) in (0..).zip(&matcher.tables.form.rewrites) {
            if let Some(secondary) = &rewrite.secondary
                && matches!(secondary.stack, SecondaryStack::Copied(_))
            {
                copying.entry(rewrite.primary).or_default().push(index);
                if secondary.symbol != rewrite.primary {
                    copying.entry(secondary.symbol).or_default().push(index);
                }
            }
        }
        Naive { copying, partners: Partners::new() }
    }

    /// The new matches, each with its primary, in which `entry` and its partner inherit the same stack.
    fn copying_matches(&mut self, entry: EntryId, matcher: &Matcher, work: &Work) -> Vec<(Match, EntryId)> {
        let Item { symbol, local, span, .. } = work.chart[entry];
        let mut matches = Vec::new();
        for &index in self.copying.get(&symbol).into_iter().flatten() {
            let rewrite = &matcher.tables.form.rewrites[index as usize];
            let Some(secondary) = &rewrite.secondary else { continue };
            let SecondaryStack::Copied(on_top) = &secondary.stack else { continue };
            let matched = |secondary| Match { rewrite: index, secondary: Some(secondary) };
            if symbol == rewrite.primary
                && let Some(inherited) = matcher.stacks.pop_all(local, rewrite.pops.as_slice())
            {
                let key = (index, inherited, secondary.side.boundary_of_primary(span));
                let secondaries = self.partners.add_primary(key, entry);
                matches.extend(secondaries.iter().map(|&secondary| (matched(secondary), entry)));
            }
            if symbol == secondary.symbol
                && let Some(inherited) = matcher.stacks.pop_all(local, on_top)
            {
                let key = (index, inherited, secondary.side.boundary_of_secondary(span));
                let primaries = self.partners.add_secondary(key, entry);
                matches.extend(primaries.iter().map(|&primary| (matched(entry), primary)));
            }
        }
        matches
    }
}

impl StackAlgorithm<Matcher> for Naive {
    fn sharing(&self) -> Sharing {
        Sharing::None
    }

    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work) {
        matcher.offer(entry, false, work);
        for (matched, primary) in self.copying_matches(entry, matcher, work) {
            let (item, inference) = rewrite(matched, primary, matcher, work);
            work.derive_in(item.span, item, inference);
        }
    }

    fn apply(&mut self, job: Job, _: GroupId, primary: EntryId, matcher: &mut Matcher, work: &mut Work) {
        if let Job::Rewrite(matched) = job {
            let (item, inference) = rewrite(matched, primary, matcher, work);
            work.derive(item, inference);
        }
    }

    fn bytes(&self) -> u64 {
        self.partners.bytes()
    }
}

fn rewrite(matched: Match, primary: EntryId, matcher: &mut Matcher, work: &Work) -> (Item, Inference) {
    let span = work.chart[primary].span;
    let span = matched.secondary.map_or(span, |secondary| span.union(work.chart[secondary].span));
    let item = Item { span, ..matcher.replace_top(matched, primary, &work.chart) };
    (item, Step::rewrite(Case::Local, matched, primary.into()).into())
}
