//! How a run stands.

use serde::{Deserialize, Serialize};

use super::{Chip, Prose, ReadingCount};
use crate::text::Setting;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Running,
    Accepted,
    Rejected,
    Stopped,
}

impl Outcome {
    pub fn title(self) -> &'static str {
        ["Parsing", "Accepted", "Rejected", "Stopped"][self as usize]
    }
}

/// A sentence about the outcome, with the entries that it speaks of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: Prose,
    pub chips: Vec<Chip>,
    pub offer: Option<Offer>,
}

impl Note {
    pub fn saying(text: Prose) -> Note {
        Note { text, chips: Vec::new(), offer: None }
    }
}

/// A button that changes the grammar as a note suggests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub label: String,
    pub setting: Setting,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub outcome: Outcome,
    pub algorithm: String,
    /// Digits or "infinite". `None` while the run is going, or if it stopped.
    pub derivations: Option<String>,
    /// `None` until they are known, and for a formalism without meanings.
    pub readings: Option<ReadingCount>,
    pub entries: u32,
    pub steps: u32,
    pub step_limit: u32,
    /// Whether higher limits would take a stopped run further.
    pub can_go_on: bool,
    pub unknown_words: Vec<String>,
    /// Why the sentence was rejected, the run stopped, or a reading is missing.
    pub notes: Vec<Note>,
}
