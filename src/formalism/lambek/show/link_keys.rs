//! Names entries and steps for share links. Users have stored these texts, so their form must never change.

use super::LambekParser;
use crate::base::deduce::{EntryId, Span, StepId};
use crate::formalism::{LinkKeys, ProofNets};

impl LinkKeys for LambekParser {
    fn entry_key(&self, entry: EntryId) -> String {
        let Span { start, end } = self.chart()[entry].span;
        let is_bracketed = self.chart()[entry].is_bracketed;
        let own = if self.rules().shares { self.class(entry) } else { self.link_texts(entry).join(" ") };
        format!("{start}..{end} {} {own}", if is_bracketed { "bracketed" } else { "adjoined" })
    }

    fn rule_key(&self, step: StepId) -> String {
        self.attempt(step).link.map_or(String::new(), |(left, right)| format!("{left} {right}"))
    }
}
