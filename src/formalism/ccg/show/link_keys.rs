//! Names entries and steps for share links. Users have stored these texts, so their form must never change.

use super::CcgParser;
use crate::base::deduce::{EntryId, StepId};
use crate::formalism::LinkKeys;
use crate::formalism::ccg::algorithms::matcher::is_conjoined;
use crate::formalism::stacked::{Case, Eligible, Head, Step};

/// How many of the outermost arguments tell entries apart in a link, besides their number.
const ARGUMENTS_IN_A_KEY: u32 = 64;

impl LinkKeys for CcgParser {
    fn entry_key(&self, entry: EntryId) -> String {
        let item = self.chart()[entry];
        let category = self.stored(entry);
        let categories = self.categories();
        let outermost = categories.outermost(category, ARGUMENTS_IN_A_KEY);
        let arguments: String = outermost.into_iter().map(|symbol| categories.argument_text(symbol)).collect();
        let pointer = item.pointer.map(|group| self.chart().key(group)).map_or(
            String::new(),
            |Head { top, span, eligible, .. }| {
                let m = if let Eligible::ForPushOf(m) = eligible { format!(" {m}") } else { String::new() };
                format!(" >{} {}..{}{m}", categories.argument_text(top), span.start, span.end)
            },
        );
        let kind = if item.is_temp {
            "temp "
        } else if is_conjoined(&item) {
            "conj "
        } else {
            ""
        };
        let target = categories.atoms.text(category.target);
        let arity = categories.arity(category);
        format!("{kind}{target}{arguments} {arity} {}..{}{pointer}", item.span.start, item.span.end)
    }

    fn rule_key(&self, step: StepId) -> String {
        match self.step(step) {
            Step { case: Case::Leaf, rule, .. } => (rule + 1).to_string(),
            step => self.schema(step).map_or(String::new(), |schema| schema.to_string()),
        }
    }
}
