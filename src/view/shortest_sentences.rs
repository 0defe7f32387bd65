//! A grammar's shortest sentences.

use serde::{Deserialize, Serialize};

use crate::base::text::plural;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum SearchState {
    Running,
    /// The language has further sentences, and none of them is shorter.
    More,
    Whole,
    /// A limit was met.
    Cut,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShortestSentences {
    pub sentences: Vec<String>,
    pub ending: SearchState,
    /// No sentence with fewer words is missing.
    pub length: usize,
    /// Whether every string of words had to be parsed.
    pub is_by_brute_force: bool,
}

impl ShortestSentences {
    pub fn remark(&self) -> String {
        let why = if self.is_by_brute_force {
            " This grammar has no LIG of a workable size, so every string of its words is tried."
        } else {
            ""
        };
        match (self.ending, self.length) {
            (SearchState::Running, _) => "Looking…".into(),
            (SearchState::More, _) => "These are the shortest. There are more.".into(),
            (SearchState::Whole, _) if self.sentences.is_empty() => {
                "The language is empty: the grammar accepts no sentence at all.".into()
            }
            (SearchState::Whole, _) => "That is the whole language.".into(),
            (SearchState::Cut, 0) => format!("A limit stopped the search before it had found anything.{why}"),
            (SearchState::Cut, length) => format!(
                "A limit cut the list. It has all sentences of up to {}.{why}",
                plural(length - 1, "word", "words")
            ),
        }
    }
}
