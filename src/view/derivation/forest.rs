//! The packed forest.

use serde::{Deserialize, Serialize};

use crate::view::Chip;

/// One way to derive an entry.
#[derive(Clone, Debug, PartialEq)]
pub struct ForestBranch {
    /// Among its entry's alternatives, from 1.
    pub number: usize,
    /// The number of its step.
    pub step: u32,
    /// Whether the derivation that is shown takes it.
    pub is_taken: bool,
    /// Whether its entry's best derivation does, in a weighted grammar.
    pub is_best: bool,
    /// Indices into [`ForestView::nodes`].
    pub members: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ForestNode {
    pub chip: Chip,
    /// Digits or "infinite", if it is known.
    pub count: Option<String>,
    pub is_taken: bool,
    pub alternatives: usize,
    /// Those that are drawn. None while the node is closed.
    pub branches: Vec<ForestBranch>,
}

/// The part of the forest that is open. Each entry is one node, however many derivations use it.
#[derive(Clone, Debug, PartialEq)]
pub struct ForestView {
    /// The goals come first.
    pub nodes: Vec<ForestNode>,
    pub levels: u32,
    /// Whether a closed node is left, and whether there is room to open it.
    pub has_closed: bool,
    pub is_full: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternative {
    pub number: usize,
    pub step: u32,
    pub line: Option<u32>,
    pub members: Vec<Chip>,
    pub count: Option<String>,
    /// In a weighted grammar: "best 0.2, total 0.3", and whether it wins.
    pub weights: Option<String>,
    pub is_taken: bool,
}

/// A page of an entry's alternatives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Alternatives {
    pub chip: Chip,
    pub count: Option<String>,
    pub total: usize,
    pub page: u32,
    pub pages: u32,
    pub listed: Vec<Alternative>,
}
