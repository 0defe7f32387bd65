//! A grammar's shortest sentences.

use serde::{Deserialize, Serialize};

use crate::base::text::plural;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ending {
    Running,
    /// The language has further sentences, and none of them is shorter.
    More,
    Whole,
    /// A limit was met.
    Cut,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Samples {
    pub sentences: Vec<String>,
    pub ending: Ending,
    /// No sentence with fewer words is missing.
    pub length: usize,
    /// Whether every string of words had to be parsed.
    pub is_by_trial: bool,
}

impl Samples {
    pub fn remark(&self) -> String {
        let why = if self.is_by_trial {
            " This grammar has no LIG of a workable size, so every string of its words is tried."
        } else {
            ""
        };
        match (self.ending, self.length) {
            (Ending::Running, _) => "Looking…".into(),
            (Ending::More, _) => "These are the shortest. There are more.".into(),
            (Ending::Whole, _) if self.sentences.is_empty() => {
                "The language is empty: the grammar accepts no sentence at all.".into()
            }
            (Ending::Whole, _) => "That is the whole language.".into(),
            (Ending::Cut, 0) => format!("A limit stopped the search before it had found anything.{why}"),
            (Ending::Cut, length) => format!(
                "A limit cut the list. It has all sentences of up to {}.{why}",
                plural(length - 1, "word", "words")
            ),
        }
    }
}
