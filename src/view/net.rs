//! The Lambek calculus: proof frames, links, and term graphs.

use std::fmt;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Chip, Prose, Role, Standing};
use crate::base::deduce::{EntryId, Span};

/// An atom's name among all of the row: `a` to `z`, then `a2` and so on. Links store these.
pub fn letter(atom: u32) -> String {
    let own = char::from(b'a' + (atom % 26) as u8);
    if atom < 26 { own.into() } else { format!("{own}{}", atom / 26 + 1) }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SignedAtom {
    /// Its place in the whole row.
    pub number: u32,
    pub name: String,
    pub is_positive: bool,
}

impl fmt::Display for SignedAtom {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.name, if self.is_positive { '⁺' } else { '⁻' })
    }
}

/// A slash of a category.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Connective {
    pub slash: char,
    pub is_positive: bool,
    /// Among the category's atoms: where it begins, where its two parts meet, and where it ends.
    pub stops: [usize; 3],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UnfoldedCategory {
    pub text: String,
    /// Its word's place. Several categories with one word are alternatives.
    pub word: usize,
    /// The word. A sequent has none.
    pub caption: String,
    pub is_goal: bool,
    pub line: Option<u32>,
    /// Indices into [`ProofFrame::atoms`].
    pub atoms: Range<usize>,
    /// Each after those of its parts.
    pub connectives: Vec<Connective>,
}

/// The row of atoms, or some categories of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ProofFrame {
    pub atoms: Vec<SignedAtom>,
    pub categories: Vec<UnfoldedCategory>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct AxiomLink {
    /// The atoms' numbers, the left one first.
    pub ends: (u32, u32),
    pub role: Option<Role>,
    pub is_faulty: bool,
    /// The entry whose step made it.
    pub entry: Option<EntryId>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Net {
    pub frame: ProofFrame,
    pub links: Vec<AxiomLink>,
    /// Empty unless the links are a proof.
    pub term: String,
    /// The term with the words' meanings put in, if any has one.
    pub meaning: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Vertex {
    /// `None` is τ.
    pub atom: Option<SignedAtom>,
    pub is_inside: bool,
    pub is_faulty: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum EdgeKind {
    /// From a functor to its argument.
    Argument,
    Link,
    /// A path through atoms that are forgotten.
    Shortcut,
    /// A path that must come to be.
    Duty,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    /// Indices into [`TermGraph::vertices`].
    pub from: usize,
    pub to: usize,
    pub kind: EdgeKind,
    pub is_faulty: bool,
}

/// The graph of the categories that an arc touches.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TermGraph {
    pub vertices: Vec<Vertex>,
    /// `None` if it is too large. The vertices are then only those outside.
    pub edges: Option<Vec<Edge>>,
    /// Those of the abstract term graph, if there is one.
    pub kept: Option<Vec<Edge>>,
}

/// Either part is left out if it is too large to draw.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ArcSketch {
    pub net: Option<Net>,
    pub graph: Option<TermGraph>,
}

/// One of the attempts that were refused in a cell. Links store this.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refused {
    pub cell: Span,
    pub place: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RefusedDetail {
    pub refused: Refused,
    /// How many the cell has.
    pub total: usize,
    pub title: String,
    pub text: Prose,
    pub rule: String,
    pub arcs: Vec<Chip>,
    pub links: Vec<AxiomLink>,
    pub sketch: ArcSketch,
}

/// The links that a user has drawn, and what is to be said of them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandLinking {
    pub net: Net,
    /// The atoms of the categories that the links have ruled out.
    pub excluded: Vec<u32>,
    pub graph: Option<TermGraph>,
    pub status: Standing,
    pub title: String,
    pub text: Prose,
}
