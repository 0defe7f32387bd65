//! What a reader says about a text's faults.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Setting, Source};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
    /// How a text in another notation was read.
    Note,
}

/// What is wrong, and what to do about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub cause: String,
    pub fix: String,
    /// Each of these mends the fault if it takes the place of the diagnostic's range.
    pub replacements: Vec<String>,
    /// So does this, wherever it goes.
    pub setting: Option<Box<Setting>>,
}

impl Fault {
    pub fn new(cause: impl Into<String>, fix: impl Into<String>) -> Self {
        Fault { cause: cause.into(), fix: fix.into(), replacements: Vec::new(), setting: None }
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

    pub fn set(self, setting: Setting) -> Self {
        Fault { setting: Some(setting.into()), ..self }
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
    /// An error about a line as a whole.
    pub fn at_line(line: u32, fault: Fault) -> Diagnostic {
        Diagnostic { severity: Severity::Error, range: 0..0, line, column: 1, fault }
    }

    pub fn new(source: &Source, severity: Severity, range: Range<usize>, fault: Fault) -> Self {
        let (line, column) = source.place(range.start);
        Diagnostic { severity, range, line, column, fault }
    }
}
