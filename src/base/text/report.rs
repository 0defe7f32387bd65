//! Collects what a reader finds, while it reads.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{
    Diagnostic, Dialect, Fault, Highlighting, Notation, Rewrite, Severity, Source, Token, TokenKind, grouped, is_space,
};
use crate::base::order::Order;
use crate::base::weight::Weight;

/// Past this many faults of one kind, the rest are only counted.
const MAX_ALIKE: usize = 20;

/// The faults of one kind: how many there were, and where the first one lies that was only counted.
#[derive(Default)]
struct SimilarFaults {
    count: usize,
    first_unlisted: Option<Range<usize>>,
}

pub struct Report<'a> {
    pub source: &'a Source<'a>,
    pub notation: Notation,
    pub rewrite: Rewrite,
    diagnostics: Vec<Diagnostic>,
    similar: IndexMap<(Severity, &'static str), SimilarFaults, FxBuildHasher>,
    error_count: usize,
    highlighting: Highlighting,
    /// Those that were used, each with the place where it first shows, and a sentence on it.
    dialects: Vec<(Dialect, Range<usize>, String)>,
    is_language_empty: bool,
    has_weights: bool,
    has_faulty_weight: bool,
}

impl<'a> Report<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Report {
            source,
            notation: Notation::default(),
            rewrite: Rewrite::default(),
            diagnostics: Vec::new(),
            similar: IndexMap::default(),
            error_count: 0,
            highlighting: Highlighting::of(source.text),
            dialects: Vec::new(),
            is_language_empty: false,
            has_weights: false,
            has_faulty_weight: false,
        }
    }

    /// `kind` names faults like this one, in the plural. `fault` is not called in a flood, so it may be slow.
    pub fn error(&mut self, kind: &'static str, range: Range<usize>, fault: impl FnOnce() -> Fault) {
        self.error_count += 1;
        self.add(Severity::Error, kind, range, fault);
    }

    /// Like [`Report::error`], for a fault that leaves the grammar usable.
    pub fn warning(&mut self, kind: &'static str, range: Range<usize>, fault: impl FnOnce() -> Fault) {
        self.add(Severity::Warning, kind, range, fault);
    }

    /// A warning that is given for the first fault of its kind alone.
    pub fn warn_once(&mut self, kind: &'static str, range: Range<usize>, fault: impl FnOnce() -> Fault) {
        if !self.similar.contains_key(&(Severity::Warning, kind)) {
            self.warning(kind, range, fault);
        }
    }

    pub fn control_character(&mut self, character: char, range: Range<usize>) {
        self.error("control characters", range, || Fault::control_character(character));
    }

    /// Quotes and a lexicon's words may have anything in them, but nobody could type such a word into a sentence.
    pub fn warn_of_control_characters_in_names(&mut self) {
        let text = self.source.text;
        let is_hidden = |letter: char| letter.is_control() && !is_space(letter);
        if !text.contains(is_hidden) {
            return;
        }
        let names: Vec<_> = self.tokens(TokenKind::Word).chain(self.tokens(TokenKind::Nonterminal)).collect();
        for name in names {
            if let Some((at, control)) = text[name.clone()].char_indices().find(|&(_, letter)| is_hidden(letter)) {
                let start = name.start + at;
                self.warning("control characters", start..start + control.len_utf8(), || {
                    Fault::control_character(control)
                });
            }
        }
    }

    /// Warns that there is no sentence, and that the cause lies in `range`. If that has a warning, it says so too.
    pub fn empty_language(&mut self, range: Range<usize>, fault: impl FnOnce() -> Fault) {
        self.is_language_empty = true;
        let known = self.diagnostics.iter().position(|diagnostic| diagnostic.range == range);
        if known.is_none() {
            self.diagnostics.push(Diagnostic::new(self.source, Severity::Warning, range, fault()));
        }
        let index = known.unwrap_or(self.diagnostics.len() - 1);
        self.diagnostics[index].fault.cause.insert_str(0, "The language is empty: no sentence can be accepted. ");
    }

    pub fn is_language_empty(&self) -> bool {
        self.is_language_empty
    }

    /// Reads a number that stands in `range` as a weight.
    pub fn weight(&mut self, number: &str, range: Range<usize>) -> Weight {
        self.token(range.clone(), TokenKind::Meaning);
        self.has_weights = true;
        Weight::read(number).unwrap_or_else(|| {
            self.has_faulty_weight = true;
            self.warning("faulty weights", range, || {
                if number.starts_with('-') {
                    Fault::new(
                        "A weight cannot be negative, so the grammar is parsed without weights.",
                        "Weights are multiplied. If these are logarithms, write the probabilities instead.",
                    )
                } else {
                    Fault::new(
                        "This weight has too many digits, so the grammar is parsed without weights.",
                        "Write it like `0.25` or `1e-30`.",
                    )
                }
            });
            Weight::ONE
        })
    }

    pub fn is_weighted(&self) -> bool {
        self.has_weights && !self.has_faulty_weight
    }

    /// Records that `range` was read in a dialect. `describe` says how, in a sentence, and is called the first time.
    pub fn dialect(&mut self, dialect: Dialect, range: Range<usize>, describe: impl FnOnce() -> String) {
        if !self.has_read(dialect) {
            self.dialects.push((dialect, range, describe()));
        }
    }

    pub fn has_read(&self, dialect: Dialect) -> bool {
        self.dialects.iter().any(|(own, ..)| *own == dialect)
    }

    pub fn has_read_a_dialect(&self) -> bool {
        !self.dialects.is_empty()
    }

    fn add(&mut self, severity: Severity, kind: &'static str, range: Range<usize>, fault: impl FnOnce() -> Fault) {
        let alike = self.similar.entry((severity, kind)).or_default();
        alike.count += 1;
        if alike.count <= MAX_ALIKE {
            self.diagnostics.push(Diagnostic::new(self.source, severity, range, fault()));
        } else {
            alike.first_unlisted.get_or_insert(range);
        }
    }

    pub fn token(&mut self, range: Range<usize>, kind: TokenKind) {
        self.highlighting.add(Token { range, kind });
    }

    /// Where the tokens of a kind stand that have been found so far.
    pub fn tokens(&self, kind: TokenKind) -> impl Iterator<Item = Range<usize>> {
        self.highlighting.tokens().filter(move |token| token.kind == kind).map(|token| token.range)
    }

    pub fn error_count(&self) -> usize {
        self.error_count
    }

    /// One note for all the dialects.
    fn note(&self) -> Option<Diagnostic> {
        let (_, range, _) = self.dialects.first()?;
        let sentences: Vec<&str> = self.dialects.iter().map(|(.., sentence)| sentence.as_str()).collect();
        let is_guessed = |dialect: Dialect| dialect.is_guess && !self.notation.names(dialect);
        let fix = if self.dialects.iter().any(|&(dialect, ..)| is_guessed(dialect)) {
            "If that is not what you meant, add the line `%notation mildly`."
        } else {
            "Nothing need change."
        };
        Some(Diagnostic::new(self.source, Severity::Note, range.clone(), Fault::new(sentences.join(" "), fix)))
    }

    /// The diagnostics are in the order of the text. The note, if there is one, comes first.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Highlighting) {
        let note = self.note();
        for ((severity, kind), alike) in self.similar {
            if let Some(range) = alike.first_unlisted {
                let cause = format!("More {kind} from here on: {}.", grouped(alike.count - MAX_ALIKE));
                let fault = Fault::new(cause, "Mend the ones above, and the next will be listed.");
                self.diagnostics.push(Diagnostic::new(self.source, severity, range, fault));
            }
        }
        self.diagnostics.order_by_key(|diagnostic| diagnostic.range.start);
        self.diagnostics.splice(0..0, note);
        self.diagnostics.dedup();
        (self.diagnostics, self.highlighting)
    }
}
