//! What a reader says about a text: its faults, and its tokens for highlighting.

use std::fmt;
use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::{Source, grouped};

/// Past this many faults of one kind, the rest are only counted.
const MAX_ALIKE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

/// What is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub cause: String,
    pub fix: String,
    /// Each of these mends the fault if it takes the place of the diagnostic's range.
    pub replacements: Vec<String>,
}

impl Fault {
    pub fn new(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Fault { cause: cause.into(), fix: fix.into(), replacements: Vec::new() }
    }

    pub fn control_character(character: char) -> Self {
        let cause = format!("Here stands an invisible control character, U+{:04X}.", character as u32);
        Fault::new(cause, "Delete it. If the file is not plain text, save it as plain text.").replace_with("")
    }

    pub fn replace_with(self, replacement: impl Into<String>) -> Self {
        Fault { replacements: vec![replacement.into()], ..self }
    }

    pub fn replace_with_either(self, both: [String; 2]) -> Self {
        Fault { replacements: both.into(), ..self }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} {}", self.cause, self.fix)
    }
}

/// A fault with its place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub range: Range<usize>,
    pub line: u32,
    pub column: u32,
    pub fault: Fault,
}

impl Diagnostic {
    pub fn new(source: &Source, severity: Severity, range: Range<usize>, fault: Fault) -> Self {
        let (line, column) = source.place(range.start);
        Diagnostic { severity, range, line, column, fault }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Comment,
    Directive,
    Nonterminal,
    Word,
    StackSymbol,
    Punctuation,
    Meaning,
}

impl TokenKind {
    /// The kinds' names in style sheets, in the order of the variants.
    pub const NAMES: [&str; 7] =
        ["comment", "directive", "nonterminal", "word", "stack-symbol", "punctuation", "meaning"];
}

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub range: Range<usize>,
    pub kind: TokenKind,
}

/// The faults of one kind: how many there were, and where the first one lies that was only counted.
#[derive(Default)]
struct SimilarFaults {
    count: usize,
    first_unlisted: Option<Range<usize>>,
}

/// Collects diagnostics and tokens while a text is read.
pub struct Report<'a> {
    pub source: &'a Source<'a>,
    diagnostics: Vec<Diagnostic>,
    similar: IndexMap<(Severity, &'static str), SimilarFaults, FxBuildHasher>,
    tokens: Vec<Token>,
}

impl<'a> Report<'a> {
    pub fn new(source: &'a Source<'a>) -> Self {
        Report { source, diagnostics: Vec::new(), similar: IndexMap::default(), tokens: Vec::new() }
    }

    /// `kind` names faults like this one, in the plural. `fault` is not called in a flood, so it may be slow.
    pub fn error(&mut self, kind: &'static str, range: Range<usize>, fault: impl FnOnce() -> Fault) {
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
        if !range.is_empty() {
            self.tokens.push(Token { range, kind });
        }
    }

    pub fn error_count(&self) -> usize {
        self.similar
            .iter()
            .filter(|((severity, _), _)| *severity == Severity::Error)
            .map(|(_, alike)| alike.count)
            .sum()
    }

    /// The diagnostics and the tokens, each in the order of the text.
    pub fn finish(mut self) -> (Vec<Diagnostic>, Vec<Token>) {
        for ((severity, kind), alike) in self.similar {
            if let Some(range) = alike.first_unlisted {
                let cause = format!("More {kind} from here on: {}.", grouped(alike.count - MAX_ALIKE));
                let fault = Fault::new(cause, "Mend the ones above, and the next will be listed.");
                self.diagnostics.push(Diagnostic::new(self.source, severity, range, fault));
            }
        }
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.range.start);
        self.tokens.sort_by_key(|token| token.range.start);
        (self.diagnostics, self.tokens)
    }
}
