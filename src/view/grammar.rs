//! What is shown beside the text of a grammar.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Outcome;
use crate::base::text::{Diagnostic, Setting};

/// A switch on the page that edits a directive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Switch {
    /// What it and its neighbours are for.
    pub group: String,
    pub name: String,
    pub title: String,
    pub is_on: bool,
    /// The restrictions, if it is on only in part.
    pub limits: Option<String>,
    /// What a press writes.
    pub setting: Setting,
}

/// An `%accept` or `%reject` line.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub line: u32,
    pub sentence: String,
    pub expected: Outcome,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CheckResult {
    pub outcome: Outcome,
    /// The sentence that has this outcome.
    pub sentence: String,
    /// If a check with letters does not hold: their values there, such as `n = 2, m = 1`.
    pub values: String,
}

impl CheckResult {
    pub fn of_whole(check: &Check, outcome: Outcome) -> CheckResult {
        CheckResult { outcome, sentence: check.sentence.clone(), values: String::new() }
    }

    /// `rejected`, or `rejected for n = 2`.
    pub fn describe(&self) -> String {
        let outcome = self.outcome.title().to_lowercase();
        if self.values.is_empty() { outcome } else { format!("{outcome} for {}", self.values) }
    }
}

/// Why a run cannot begin.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum CannotStart {
    Sentence(String),
    UnknownAlgorithm(String),
    Grammar(Diagnostic),
}

impl fmt::Display for CannotStart {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            CannotStart::Sentence(message) | CannotStart::UnknownAlgorithm(message) => f.write_str(message),
            CannotStart::Grammar(diagnostic) => write!(f, "Line {}: {}", diagnostic.line, diagnostic.fault.cause),
        }
    }
}
