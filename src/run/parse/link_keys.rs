//! Names steps and entries by what they say, so that a link finds them even if the order of the trace has changed.

use serde::{Deserialize, Serialize};

use super::Run;
use crate::base::deduce::{EntryId, Span, StepId};

/// Stored in links: the fields' names must never change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EntryKey {
    pub span: Span,
    pub says: String,
}

/// Stored in links: the fields' names must never change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepKey {
    pub derives: EntryKey,
    /// The antecedents without the filters: which entry serves as a filter depends on the order.
    pub from: Vec<String>,
    pub by: String,
}

impl Run {
    pub fn entry_key(&self, entry: EntryId) -> EntryKey {
        EntryKey { span: self.trace().cell_of(entry).span, says: self.parser.entry_key(entry) }
    }

    pub fn step_key(&self, step: StepId) -> StepKey {
        StepKey {
            derives: self.entry_key(self.trace().result(step)),
            from: self.trace().inference(step).members().map(|member| self.parser.entry_key(member)).collect(),
            by: self.parser.rule_key(step),
        }
    }

    pub fn find_entry(&self, key: &EntryKey) -> Option<EntryId> {
        let cell = self.trace().cell(Some(key.span).filter(|span| span.start <= span.end)?)?;
        cell.entries.clone().map(EntryId).find(|&entry| self.parser.entry_key(entry) == key.says)
    }

    /// Tries `guess` before it searches the key's cell.
    pub fn find_step(&self, key: &StepKey, guess: Option<StepId>) -> Option<StepId> {
        let fits = |&step: &StepId| self.step_key(step) == *key;
        let guess = guess.filter(|guess| guess.0 < self.trace().step_count()).filter(fits);
        guess.or_else(|| self.trace().edges(self.find_entry(&key.derives)?).find(fits))
    }
}
