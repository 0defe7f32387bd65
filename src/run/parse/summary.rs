//! The verdict, and why it is what it is.

use super::{Phase, Run};
use crate::base::deduce::{Cell, EntryId, Limit, Span};
use crate::base::order::Order;
use crate::base::text::{Sentence, grouped, plural};
use crate::prose;
use crate::view::{CHIP_SYMBOLS, Chip, ChipKind, DeadEnd, Edit, Fragment, Note, Outcome, SuggestedEdit, Summary};

/// The most unknown words, or entries, that a rejection lists.
const MAX_LISTED: usize = 4;
/// The most pieces, side by side, that it shows of a sentence that nothing spans.
const MAX_PIECES: usize = 6;

impl Run {
    pub fn summary(&self) -> Summary {
        let outcome = self.outcome();
        let (mut notes, can_go_on) = match (outcome, &self.phase) {
            (Outcome::Rejected, _) => (self.why_rejected(), false),
            (_, Phase::Stopped(limit)) => {
                (self.why_stopped(*limit), matches!(limit, Limit::Steps(_) | Limit::Memory(_)))
            }
            _ => (Vec::new(), false),
        };
        notes.extend(self.note_on_weights());
        // A change that would help says more than the pieces that were found.
        notes.splice(0..0, self.notes_on_readings_or_hints());
        Summary {
            outcome,
            algorithm: self.algorithm.clone(),
            derivations: self.count().map(|count| count.to_string()),
            readings: self.reading_count(),
            weights: self.sentence_weights(),
            order: self.parser.linked().map(|linked| linked.order()),
            graphs: self.parser.linked().and_then(|linked| linked.graph_count()),
            entries: self.trace().entry_count(),
            steps: self.trace().step_count(),
            step_limit: self.limits.steps,
            can_go_on,
            unknown_words: self.sentence.unknown_words().into_iter().map(str::to_owned).collect(),
            notes,
        }
    }

    fn why_stopped(&self, limit: Limit) -> Vec<Note> {
        let unfinished = |limit: String| {
            let met = prose!("The run met the limit of {} before the chart was full.", Fragment::text(limit));
            [Some(met), self.parser.why_so_large()].into_iter().flatten().map(Note::saying).collect()
        };
        match limit {
            Limit::Steps(steps) => unfinished(plural(steps, "step", "steps")),
            Limit::Memory(bytes @ ..1_000_000_000) => unfinished(format!("{} MB of memory", bytes as f64 / 1e6)),
            Limit::Memory(bytes) => unfinished(format!("{} GB of memory", bytes as f64 / 1e9)),
            Limit::EntrySize => vec![Note::saying(self.parser.why_entry_grows())],
            Limit::Digits(digits) => vec![Note::saying(prose!(
                "The sentence has derivations, but their number passes the limit of {} digits.",
                Fragment::text(grouped(digits))
            ))],
        }
    }

    /// Only of a rejected sentence, and only if the parser reads from left to right.
    pub fn dead_end(&self) -> Option<DeadEnd> {
        (self.outcome() == Outcome::Rejected && self.forest().is_some()).then(|| self.parser.dead_end())?
    }

    fn why_rejected(&self) -> Vec<Note> {
        let unknown = self.sentence.unknown_words();
        let dead_end = self.dead_end().map(|end| Note::saying(end.explain(&self.sentence)));
        if !unknown.is_empty() {
            let describe = |word: &&str| {
                let explained = self.formalism.explain_unknown(word);
                explained.unwrap_or_else(|| Sentence::describe_unknown(word, self.formalism.vocabulary()))
            };
            let mut sentences: Vec<String> = unknown.iter().take(MAX_LISTED).map(describe).collect();
            if unknown.len() > MAX_LISTED {
                sentences
                    .push(format!("It lacks {} too.", plural(unknown.len() - MAX_LISTED, "more word", "more words")));
            }
            let mut notes: Vec<Note> =
                sentences.into_iter().map(|text| Note::saying(vec![Fragment::Text(text)])).collect();
            if let (Some(last), Some(respelled)) = (notes.last_mut(), &self.sentence.respelled) {
                let label = if unknown.contains(&"(") { "Leave out the brackets" } else { "Split it into letters" };
                last.offer = Some(SuggestedEdit { label: label.into(), edit: Edit::Sentence(respelled.clone()) });
            }
            return notes.into_iter().chain(dead_end).collect();
        }
        let known: Vec<Note> = dead_end.into_iter().chain(self.parser.why_rejected()).collect();
        // A clash of features says all that there is to say.
        if self.near_miss().is_some() {
            return Vec::new();
        }
        if known.is_empty() { vec![self.longest_pieces()] } else { known }
    }

    fn longest_pieces(&self) -> Note {
        let whole = Span::new(0, self.sentence.width());
        let mut chips: Vec<Chip> = Vec::new();
        for cell in self.trace().cells().iter().rev() {
            let is_apart = |chip: &Chip| chip.span.end <= cell.span.start || cell.span.end <= chip.span.start;
            if chips.len() < MAX_PIECES && chips.iter().all(is_apart) && (cell.span.width() > 0 || chips.is_empty()) {
                chips.extend(self.complete_entries(cell).take(if cell.span == whole { MAX_LISTED } else { 1 }));
            }
        }
        let width = chips.first().map(|chip| chip.span.width());
        chips.order_by_key(|chip| chip.span.start);
        let (before, after) = match width {
            None if whole.width() == 0 => ("The sentence is empty, and ", " does not derive it."),
            None if self.trace().entry_count() > 0 => {
                ("The goal is ", ", but nothing larger than a word is complete anywhere.")
            }
            None => ("Nothing in the grammar fits any part of the sentence, so ", " does not span it."),
            Some(width) if width == whole.width() => ("The goal is ", ". What spans the whole sentence is only:"),
            Some(_) => ("The goal is ", ", but nothing spans the whole sentence. The longest pieces found:"),
        };
        Note { text: [prose!(before), self.parser.goal(), prose!(after)].concat(), chips, offer: None }
    }

    fn complete_entries(&self, cell: &Cell) -> impl Iterator<Item = Chip> {
        let entries = cell.entries.clone().map(EntryId);
        let complete = entries.filter(|&entry| self.parser.chip_kind(entry) == ChipKind::Complete);
        complete.map(|entry| self.parser.chip(entry, CHIP_SYMBOLS))
    }
}
