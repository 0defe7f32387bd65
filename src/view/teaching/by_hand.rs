//! A derivation that the user makes by hand.

use serde::{Deserialize, Serialize};

use crate::view::{Prose, TreePicture};

/// How an attempt stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Standing {
    #[default]
    Open,
    /// No move has a fault, but no derivation has them all.
    Hopeless,
    Faulty,
    Finished,
}

/// Links and saved progress store these, so names may be added but never changed.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct HandMove {
    /// The first of the pieces that it combines, counted among those that stand side by side, and how many they are.
    /// In a TAG, a node of the derived tree.
    pub at: usize,
    #[serde(default)]
    pub count: usize,
    /// A production's number, a word's category, or the name of a rule or an elementary tree.
    pub rule: String,
    /// Where the rule leaves something to work out.
    #[serde(default)]
    pub result: Option<String>,
}

/// Something that the user presses.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Gesture {
    /// A piece, or a node of the derived tree.
    Pick(usize),
    Make(HandMove),
    Hint,
    Undo,
    Clear,
}

/// A move that can be tried on what is picked. It need not be a right one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub hand_move: HandMove,
    pub label: String,
    pub remark: String,
    pub picture: Option<TreePicture>,
}

/// A word, or a place where something was made of nothing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub word: Option<String>,
    /// Its number among the pieces, as long as nothing has been made of it.
    pub piece: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Constituent {
    pub label: String,
    pub rule: String,
    pub first_column: usize,
    pub columns: usize,
    /// One more than the highest of its parts. A word's is 0.
    pub level: usize,
    pub piece: Option<usize>,
}

/// What has been built from the words up.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Pieces {
    pub columns: Vec<Column>,
    pub constituents: Vec<Constituent>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Board {
    pub standing: Standing,
    pub title: String,
    pub text: Prose,
    /// `None` for a TAG, whose trees are a figure.
    pub pieces: Option<Pieces>,
    pub picked: std::ops::Range<usize>,
    /// What to do next.
    pub prompt: Prose,
    pub offers: Vec<Offer>,
    /// The move that waits for its result, and the symbols to write that with.
    pub question: Option<(HandMove, Vec<String>)>,
}

impl Offer {
    pub fn new(rule: impl Into<String>, label: impl Into<String>, remark: impl Into<String>) -> Offer {
        let hand_move = HandMove { rule: rule.into(), ..HandMove::default() };
        Offer { hand_move, label: label.into(), remark: remark.into(), picture: None }
    }
}
