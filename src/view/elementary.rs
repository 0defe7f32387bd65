//! A TAG's elementary trees, on their own and as the pictures of entries.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::NamedMatrix;
use crate::base::deduce::Span;
use crate::base::order::Order;
use crate::base::text::Sentence;

/// Up to this many letters, a sketch shows every word of the sentence.
const MAX_LETTERS: usize = 38;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PictureNode {
    /// With `*` or `↓`.
    pub text: String,
    /// Or another remark in small letters.
    pub constraint: String,
    pub is_word: bool,
    pub is_on_spine: bool,
    pub children: Vec<usize>,
    /// Its top and bottom structures, as far as they say anything.
    pub features: Vec<NamedMatrix>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TreePicture {
    pub name: String,
    pub line: u32,
    pub is_auxiliary: bool,
    pub is_dropped: bool,
    /// The root's number among all nodes of the grammar. The others follow it.
    pub first_node: u32,
    /// Each before its children. Empty if the tree is too large to draw.
    pub nodes: Vec<PictureNode>,
}

/// Some of a grammar's trees, and how many it has.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TreePictures {
    pub shown: Vec<TreePicture>,
    pub total: usize,
}

/// Where a dot stands at its node. Above a node lies whatever adjoins there.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Corner {
    LeftAbove,
    LeftBelow,
    RightBelow,
    RightAbove,
}

/// An entry as its tree with a dot, over the words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DottedTree {
    pub tree: TreePicture,
    pub dot: (usize, Corner),
    /// The nodes that the entry covers.
    pub found: Range<usize>,
    pub span: Span,
    pub gap: Option<Span>,
    /// Where the tree began, if the entry says.
    pub begun: Option<u32>,
    /// The whole sentence, in stretches that end at each of those positions.
    pub stretches: Vec<(Span, String)>,
}

/// The words one by one if they are few, and else what lies between the `stops`, shortened.
pub fn stretches(sentence: &Sentence, stops: impl Iterator<Item = u32>) -> Vec<(Span, String)> {
    let letters = sentence.words.iter().take(MAX_LETTERS).map(|word| word.chars().count() + 1).sum::<usize>();
    let mut stops: Vec<u32> = if letters <= MAX_LETTERS {
        (0..=sentence.width()).collect()
    } else {
        stops.chain([0, sentence.width()]).collect()
    };
    stops.order();
    stops.dedup();
    let room = if letters <= MAX_LETTERS { MAX_LETTERS } else { MAX_LETTERS / (stops.len() - 1) };
    let stretch = |ends: &[u32]| {
        let mut text = sentence.excerpt(ends[0]..ends[1]);
        if text.chars().count() > room {
            text = text.chars().take(room - 1).chain(['…']).collect();
        }
        (Span::new(ends[0], ends[1]), text)
    };
    stops.windows(2).map(stretch).collect()
}
