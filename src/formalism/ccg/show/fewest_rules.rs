//! Finds the fewest rules that would accept a sentence, where no single one does.
//!
//! More rules never accept less. So once some set accepts, only sets with one rule fewer need be tried, and none that
//! lies within a set that has failed.

use std::rc::Rc;

use super::grammar::{setting, with};
use crate::formalism::GrammarVariant;
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::rule::Schema;
use crate::view::{Edit, Fragment, Note, SuggestedEdit};

/// The plainest come first.
const RULES: [&str; 13] = [">", "<", ">B", "<B", ">Bx", "<Bx", "conj", ">T", "<T", ">S", "<Sx", ">B2", "<B2"];
/// How many of them a search has. The later ones can make a run too long, so it is then made again without.
const RULE_COUNTS: [usize; 3] = [13, 11, 7];
const MAX_RUNS: u32 = 120;

/// Bit i stands for the i-th of the rules that are lacking.
type RuleSet = u32;

#[derive(Clone)]
struct Search {
    ccg: Rc<Ccg>,
    lacking: Rc<[Schema]>,
    /// The smallest that has accepted.
    best: RuleSet,
    failed: Vec<RuleSet>,
    runs: u32,
}

/// The largest sets to begin with. Each leads to smaller ones if it accepts.
pub fn variants(ccg: &Rc<Ccg>) -> impl Iterator<Item = GrammarVariant> {
    RULE_COUNTS.into_iter().filter_map(|count| {
        let is_lacking =
            |schema: &Schema| !ccg.rules.iter().any(|rule| rule.schema == *schema && rule.restrictions.is_empty());
        let lacking: Rc<[Schema]> =
            RULES[..count].iter().filter_map(|name| Schema::single(name)).filter(is_lacking).collect();
        let all = (1 << lacking.len()) - 1;
        (lacking.len() > 1)
            .then(|| Search { ccg: ccg.clone(), lacking, best: all, failed: Vec::new(), runs: 0 }.variant(all))
    })
}

impl Search {
    fn variant(self, set: RuleSet) -> GrammarVariant {
        let added: Vec<&Schema> =
            self.lacking.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1).map(|(_, own)| own).collect();
        let rules = added.iter().fold(self.ccg.rules.clone(), |rules, schema| with(&rules, schema));
        let mut text = vec![Fragment::text("No single rule would help, but it would be accepted with ")];
        for (index, schema) in added.iter().enumerate() {
            let after = match added.len() - index {
                1 => ".",
                2 => " and ",
                _ => ", ",
            };
            text.extend([Fragment::code(schema), Fragment::text(after)]);
        }
        let offer = SuggestedEdit { label: "Add them".into(), edit: Edit::Setting(setting(&rules)) };
        GrammarVariant {
            group: None,
            formalism: Some(Rc::new(Ccg { rules, ..Ccg::clone(&self.ccg) })),
            note: Note { text, chips: Vec::new(), offer: Some(offer) },
            refine: Some(Box::new(move |accepts| self.after(set, accepts))),
        }
    }

    fn after(mut self, set: RuleSet, accepts: bool) -> Option<GrammarVariant> {
        self.runs += 1;
        if accepts {
            self.best = set;
        } else {
            self.failed.push(set);
        }
        let size = self.best.count_ones() - 1;
        let is_open = |set: &RuleSet| set.count_ones() == size && self.failed.iter().all(|failed| set & !failed != 0);
        let open = (0..1 << self.lacking.len()).filter(is_open);
        let next = open.min_by_key(|set| (set & !self.best != 0, *set)).filter(|_| size > 1 && self.runs < MAX_RUNS)?;
        Some(self.variant(next))
    }
}
