//! The finished chart as something to fill in.

use std::collections::{BTreeMap, BTreeSet};

use super::Run;
use crate::base::deduce::{EntryId, Span};
use crate::view::{ChipKind, Worksheet};

const MAX_WORDS: u32 = 12;
const MAX_CHOICES: usize = 60;
const MAX_SYMBOLS: usize = 20;

impl Run {
    /// Fails with a sentence on why there is none.
    pub fn worksheet(&self) -> Result<Worksheet, String> {
        let words = self.sentence.width();
        if self.parser.linked().is_some() {
            return Err("A Lambek chart holds graphs, which cannot be filled in. Link its atoms in Try it.".into());
        } else if words > MAX_WORDS {
            return Err(format!("A chart to fill in can have {MAX_WORDS} words at most."));
        } else if self.is_deducing() || self.has_stopped() {
            return Err("The chart can be filled in once the parser has finished its own.".into());
        }
        let mut found: BTreeMap<Span, BTreeSet<String>> = BTreeMap::new();
        let mut choices = BTreeSet::new();
        let entries = (0..self.trace().entry_count()).map(EntryId);
        for entry in entries.filter(|&entry| self.parser.chip_kind(entry) == ChipKind::Complete) {
            let chip = self.parser.chip(entry, MAX_SYMBOLS);
            found.entry(chip.span).or_default().insert(chip.to_string());
            choices.insert(chip.to_string());
            if choices.len() > MAX_CHOICES {
                return Err(format!(
                    "This chart has more than {MAX_CHOICES} different entries, too many to fill in by hand."
                ));
            }
        }
        let narrowest = u32::from(found.keys().all(|span| span.width() > 0) && words > 0);
        let spans =
            (narrowest..=words).flat_map(|width| (0..=words - width).map(move |start| Span::new(start, start + width)));
        Ok(Worksheet {
            words: self.sentence.words.iter().map(|word| word.to_string()).collect(),
            cells: spans.map(|span| (span, Vec::from_iter(found.remove(&span).unwrap_or_default()))).collect(),
            choices: choices.into_iter().collect(),
        })
    }
}
