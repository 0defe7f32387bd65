//! A grammar that was made from another.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The node of an elementary tree that a production was made from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Provenance {
    pub line: u32,
    pub node: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ConvertedGrammar {
    pub text: String,
    /// For each line of the text, as far as this goes.
    pub provenances: Vec<Option<Provenance>>,
}

impl From<String> for ConvertedGrammar {
    fn from(text: String) -> Self {
        ConvertedGrammar { text, provenances: Vec::new() }
    }
}

impl ConvertedGrammar {
    pub fn push(&mut self, line: impl fmt::Display, provenance: Option<Provenance>) {
        self.text += &format!("{line}\n");
        self.provenances.push(provenance);
    }
}
