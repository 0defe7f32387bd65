//! Faults, as users of the library see them.

use std::fmt;

use crate::base::text::{self, Severity};
use crate::view::CannotStart;

/// A fault in a grammar, with its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Counted from 1.
    pub line: u32,
    /// In characters, counted from 1.
    pub column: u32,
    /// What is wrong. This is for people, and its wording may change.
    pub cause: String,
    /// What would likely mend it.
    pub fix: String,
}

impl Diagnostic {
    pub(super) fn of(text::Diagnostic { line, column, fault, .. }: &text::Diagnostic) -> Diagnostic {
        Diagnostic { line: *line, column: *column, cause: fault.cause.clone(), fix: fault.fix.clone() }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:{}: {} {}", self.line, self.column, self.cause, self.fix)
    }
}

/// Why a grammar was not read, a sentence not parsed, or a derivation or figure not given.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// The faults in the grammar. There are none if the error lies elsewhere.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    pub(super) fn new(message: impl fmt::Display) -> Error {
        Error { message: message.to_string(), diagnostics: Vec::new() }
    }

    pub(super) fn in_grammar(all: &[text::Diagnostic]) -> Error {
        let diagnostics: Vec<_> =
            all.iter().filter(|own| own.severity == Severity::Error).map(Diagnostic::of).collect();
        Error { message: diagnostics.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n"), diagnostics }
    }

    pub(super) fn of_refusal(refusal: CannotStart) -> Error {
        match refusal {
            CannotStart::Grammar(diagnostic) => {
                Error::in_grammar(&[text::Diagnostic { severity: Severity::Error, ..diagnostic }])
            }
            other => Error::new(other),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
