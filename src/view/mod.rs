//! Plain data for what is shown. Formalisms and runs fill these types in; the page and [`crate::output`] only read them.

mod algorithm;
mod chart;
mod compare;
mod converted;
mod derivation;
mod elementary;
mod entry;
mod grammar;
mod net;
mod prose;
mod question;
mod shortest_sentences;
mod step;
mod summary;

pub use self::algorithm::{Algorithm, Storage};
pub use self::chart::{Arrow, ArrowKind, CellView, Cells, ChartShape, ChartView, Mark, Tiling, Window};
pub use self::compare::{
    CellComparison, Item, ItemKind, Light, Measure, Panel, PopView, Quantity, Series, StackGrid, StackShape, how_many,
};
pub use self::converted::{Converted, Provenance};
pub use self::derivation::forest::{Alternative, Alternatives, Branching, ForestNode, ForestView};
pub use self::derivation::reading::{ReadingCount, ReadingList, ReadingView};
pub use self::derivation::tree::{Form, Node, NodeDetail, NodeKind, Tree};
pub use self::derivation::tree_instance::{Graft, Origin, Replay};
pub use self::elementary::{Corner, DottedTree, Elementaries, Elementary, ElementaryNode, stretches};
pub use self::entry::{
    CHIP_SYMBOLS, CellDetail, Chip, ChipKind, EntryDetail, Notation, Part, Piece, Pointer, Segment, Sketch,
    StackSample, StepList, category_text,
};
pub use self::grammar::{Check, Control, Refusal};
pub use self::net::{
    ArcSketch, AxiomLink, Edge, EdgeKind, Joint, Net, ProofFrame, Refused, RefusedDetail, SignedAtom, Standing,
    TermGraph, Trial, Unfolded, Vertex, letter,
};
pub use self::prose::{Fragment, Prose, Role, fill, plain};
pub use self::question::{Asked, CellPuzzle, Exercise, Guess, Puzzle, read_span};
pub use self::shortest_sentences::{Ending, Samples};
pub use self::step::{Explanation, Jumps, StepView, TraceStep};
pub use self::summary::{DeadEnd, Note, Offer, Outcome, Summary};
pub use crate::base::deduce::{EntryId, Span};
