//! A sentence's derivations, grouped by their meanings.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::base::text::plural;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadingCount {
    pub found: usize,
    /// If not, a limit was met, and there may be more.
    pub is_exact: bool,
}

impl fmt::Display for ReadingCount {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", if self.is_exact { "" } else { "at least " }, plural(self.found, "reading", "readings"))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadingView {
    /// From 0.
    pub number: usize,
    pub text: String,
    /// How many derivations were found to have it.
    pub derivations: String,
}

/// A page of the readings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadingList {
    pub count: ReadingCount,
    pub page: usize,
    pub pages: usize,
    pub listed: Vec<ReadingView>,
    /// The number of the reading of the derivation that is shown.
    pub present: Option<usize>,
}
