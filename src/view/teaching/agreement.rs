//! How a grammar's language compares with a reference's, up to a length.

use serde::{Deserialize, Serialize};

use crate::base::text::plural;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Agreement {
    /// The length that was asked for, and the one that has been reached.
    pub asked: u32,
    pub up_to: Option<u32>,
    pub is_over: bool,
    /// The words of the shortest sentence of each kind.
    pub wrongly_accepted: Option<Vec<String>>,
    pub wrongly_rejected: Option<Vec<String>>,
}

/// How a piece of homework has fared.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Grade {
    Passed,
    Failed,
    /// Nothing wrong was found, but a limit was met.
    Stopped,
    Error,
}

impl Grade {
    pub fn name(self) -> &'static str {
        match self {
            Grade::Passed => "passed",
            Grade::Failed => "failed",
            Grade::Stopped => "stopped",
            Grade::Error => "error",
        }
    }
}

impl Agreement {
    pub fn grade(&self) -> Grade {
        if self.wrongly_accepted.is_some() || self.wrongly_rejected.is_some() {
            Grade::Failed
        } else if self.up_to == Some(self.asked) {
            Grade::Passed
        } else {
            Grade::Stopped
        }
    }

    /// How far it goes, where that is not said by two counterexamples. No length proves that grammars are equivalent.
    pub fn remark(&self) -> String {
        let Some(up_to) = self.up_to else {
            return if self.is_over { "A limit was met before any sentence was compared." } else { "Comparing…" }
                .into();
        };
        let words = plural(up_to, "word", "words");
        let found = match (&self.wrongly_accepted, &self.wrongly_rejected) {
            (None, None) => format!("It agrees up to {words}."),
            (None, Some(_)) => format!("Up to {words}, it accepts nothing that it should not."),
            (Some(_), None) => format!("Up to {words}, it accepts all that it should."),
            (Some(_), Some(_)) => return String::new(),
        };
        match up_to < self.asked {
            true if self.is_over => format!("{found} A limit kept the comparison from going on to {}.", self.asked),
            true => format!("{found} Comparing…"),
            false => found,
        }
    }
}

/// A counterexample as it would be typed.
pub fn spelled(words: &[String]) -> String {
    if words.is_empty() { "ε".into() } else { words.join(" ") }
}
