//! Names entries and steps for share links. Users have stored these texts, so their form must never change.

use super::FcfgParser;
use crate::base::deduce::{Deduce, EntryId, StepId};
use crate::formalism::LinkKeys;
use crate::formalism::fcfg::algorithms::unification::Label;

impl LinkKeys for FcfgParser {
    fn entry_key(&self, entry: EntryId) -> String {
        let item = self.chart()[entry];
        let label = match item.label {
            Label::Complete(name) => self.grammar().nonterminals.name(name).into(),
            Label::Dotted(production, dot) => format!("#{}.{dot}", production + 1),
        };
        format!("{label} {} {}..{}", self.bindings(entry).key(), item.span.start, item.span.end)
    }

    fn rule_key(&self, step: StepId) -> String {
        (self.trace().inference(step).rule + 1).to_string()
    }
}
