//! How a run stands.

use serde::{Deserialize, Serialize};

use super::{Chip, Fragment, Prose, ReadingCount, SentenceWeights};
use crate::base::text::{Sentence, Setting, clip, grouped};
use crate::prose;

/// The most words that are named as those that could have come next.
const MAX_EXPECTED: usize = 12;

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
        match self {
            Outcome::Running => "Parsing",
            Outcome::Accepted => "Accepted",
            Outcome::Rejected => "Rejected",
            Outcome::Stopped => "Stopped",
        }
    }
}

/// A sentence about the outcome, with the entries that it speaks of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub text: Prose,
    pub chips: Vec<Chip>,
    pub offer: Option<SuggestedEdit>,
}

impl Note {
    pub fn saying(text: Prose) -> Note {
        Note { text, chips: Vec::new(), offer: None }
    }
}

/// How far a rejected sentence is the beginning of some sentence of the grammar.
#[derive(Clone, Debug, PartialEq)]
pub struct DeadEnd {
    pub words_read: u32,
    /// All the words that could come next.
    pub expected: Vec<String>,
    /// Whether the words that were read are a sentence.
    pub could_end: bool,
}

impl DeadEnd {
    pub fn explain(&self, sentence: &Sentence) -> Prose {
        let mut choices: Vec<String> =
            self.expected.iter().take(MAX_EXPECTED).map(|word| format!("“{}”", clip(word))).collect();
        if self.expected.len() > MAX_EXPECTED {
            choices.push(format!("one of {} more", grouped(self.expected.len() - MAX_EXPECTED)));
        }
        if self.could_end {
            choices.push("the end of the sentence".into());
        }
        let choices = Fragment::text(match choices.split_last() {
            None => {
                return prose!("The grammar has no sentence at all, since no tree that starts one can be completed.");
            }
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} or {last}", others.join(", ")),
        });
        match sentence.words.get(self.words_read as usize) {
            None => prose!("The sentence ends too early. It could go on with {}.", choices),
            Some(word) => {
                let number = Fragment::text(grouped(self.words_read + 1));
                let word = Fragment::text(clip(word));
                prose!(
                    "Word {}, “{}”, is the first that no sentence could have there. In its place, only {} could come.",
                    number,
                    word,
                    choices
                )
            }
        }
    }
}

/// A button that changes the input as a note suggests.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SuggestedEdit {
    pub label: String,
    pub edit: Edit,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    Setting(Setting),
    Sentence(String),
    /// No edit: it shows the derivation that the note speaks of.
    ShowNearMiss,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    pub outcome: Outcome,
    pub algorithm: String,
    /// Digits or "infinite". `None` while the run is going, or if it stopped.
    pub derivations: Option<String>,
    /// `None` until they are known, and for a formalism without meanings.
    pub readings: Option<ReadingCount>,
    /// Of a weighted grammar, once the derivations are counted.
    pub weights: Option<SentenceWeights>,
    /// In the Lambek calculus, the highest order of a category.
    pub order: Option<u32>,
    /// Under `term-graphs`. A graph has one entry or two.
    pub graphs: Option<u32>,
    pub entries: u32,
    pub steps: u32,
    pub step_limit: u32,
    /// Whether higher limits would take a stopped run further.
    pub can_go_on: bool,
    pub unknown_words: Vec<String>,
    /// Why the sentence was rejected, the run stopped, or a reading is missing.
    pub notes: Vec<Note>,
}
