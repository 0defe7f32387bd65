//! Stretches of the sentence, and their two sides.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

/// The words `start..end`. Spans sort in the order in which cells are filled: by width, then from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    /// The position before the first word.
    pub start: u32,
    /// The position after the last word.
    pub end: u32,
}

impl Span {
    /// The span `start..end`.
    pub fn new(start: u32, end: u32) -> Self {
        Span { start, end }
    }

    /// The number of words.
    pub fn width(self) -> u32 {
        self.end - self.start
    }

    /// The smallest span that covers both.
    pub fn union(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }
}

impl Ord for Span {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.width(), self.start).cmp(&(other.width(), other.start))
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}–{}", self.start, self.end)
    }
}

/// Where a rule's secondary antecedent stands, seen from its primary one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Before it.
    Left,
    /// After it.
    Right,
}

impl Side {
    /// The other one.
    pub fn opposite(self) -> Side {
        if self == Side::Left { Side::Right } else { Side::Left }
    }

    /// For people.
    pub fn name(self) -> &'static str {
        if self == Side::Left { "left" } else { "right" }
    }

    /// The position at which a primary over `span` meets a secondary on this side.
    pub fn boundary_of_primary(self, span: Span) -> u32 {
        if self == Side::Left { span.start } else { span.end }
    }

    /// The position at which a secondary over `span`, standing on this side, meets its primary.
    pub fn boundary_of_secondary(self, span: Span) -> u32 {
        if self == Side::Left { span.end } else { span.start }
    }
}
