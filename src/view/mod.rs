//! Plain data for what is shown. Formalisms fill these types in; the page and [`crate::draw`] only read them.

mod chart;
mod compare;
mod converted;
mod elementary;
mod entry;
mod forest;
mod graft;
mod net;
mod prose;
mod puzzle;
mod reading;
mod samples;
mod step;
mod summary;
mod tree;

pub use chart::{Arrow, ArrowKind, CellView, Cells, ChartShape, ChartView, Mark, Tiling, Window};
pub use compare::{
    CellComparison, Item, ItemKind, Light, Measure, Panel, PopView, Quantity, STACK_TILE, Series, how_many,
};
pub use converted::{Converted, Provenance};
pub use elementary::{Corner, DottedTree, Elementaries, Elementary, ElementaryNode, stretches};
pub use entry::{
    CHIP_SYMBOLS, CellDetail, Chip, ChipKind, EntryDetail, Notation, Part, Piece, Pointer, Segment, Sketch,
    StackSample, StepList, category_text,
};
pub use forest::{Alternative, Alternatives, Branching, ForestNode, ForestView};
pub use graft::{Graft, Origin, Replay};
pub use net::{
    ArcSketch, AxiomLink, Edge, EdgeKind, Joint, Net, ProofFrame, Refused, RefusedDetail, SignedAtom, Standing,
    TermGraph, Trial, Unfolded, Vertex, letter,
};
pub use prose::{Fragment, Prose, Role, fill, plain};
pub use puzzle::{Asked, CellPuzzle, Exercise, Guess, Puzzle, read_span};
pub use reading::{ReadingCount, ReadingList, ReadingView};
pub use samples::{Ending, Samples};
pub use step::{Explanation, Jumps, StepView};
pub use summary::{DeadEnd, Note, Offer, Outcome, Summary};
pub use tree::{Form, Node, NodeDetail, NodeKind, Tree};
