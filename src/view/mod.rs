//! Plain data for what is shown. Formalisms and runs fill these types in; the page and [`crate::output`] only read them.

mod algorithm;
mod chart;
mod compare;
mod converted;
mod derivation;
mod elementary;
mod entry;
mod features;
mod grammar;
mod net;
mod prose;
mod shortest_sentences;
mod step;
mod summary;
mod teaching;
mod weights;

pub use self::algorithm::{Algorithm, Storage};
pub use self::chart::{
    Arrow, ArrowKind, CellShape, CellView, Cells, ChartLayout, ChartShape, ChartView, RoleMark, Tiling, VisibleCells,
};
pub use self::compare::{
    CellComparison, ComparedItem, Highlight, ItemKind, Measurement, Panel, PopView, Quantity, Series, StackGrid,
    StackGrowth, StackShape, how_many,
};
pub use self::converted::{ConvertedGrammar, Provenance};
pub use self::derivation::forest::{Alternative, Alternatives, ForestBranch, ForestNode, ForestView};
pub use self::derivation::reading::{ReadingCount, ReadingList, ReadingView};
pub use self::derivation::tree::{Form, Growth, Node, NodeDetail, NodeKind, Tree};
pub use self::derivation::tree_instance::{Origin, Replay, TreeInstance};
pub use self::elementary::{Corner, DottedTree, PictureNode, TreePicture, TreePictures, stretches};
pub use self::entry::{
    CHIP_SYMBOLS, CellDetail, Chip, ChipKind, ChipPiece, EntryDetail, EntryPart, Notation, Pointer, Sketch,
    StackSample, StackSegment, StepList, category_text,
};
pub use self::features::{MATRIX_LINES, NamedMatrix, NearMiss, Unification};
pub use self::grammar::{CannotStart, Check, CheckResult, Switch};
pub use self::net::{
    ArcSketch, AxiomLink, Connective, Edge, EdgeKind, HandLinking, Net, ProofFrame, Refused, RefusedDetail, SignedAtom,
    TermGraph, UnfoldedCategory, Vertex, letter,
};
pub use self::prose::{Fragment, Prose, Role, fill, plain};
pub use self::shortest_sentences::{SearchState, ShortestSentences};
pub use self::step::{Explanation, Jumps, StepFilter, StepView, Stops, TraceStep};
pub use self::summary::{DeadEnd, Edit, Note, Outcome, SuggestedEdit, Summary};
pub use self::teaching::agreement::{Agreement, Grade, spelled};
pub use self::teaching::by_hand::{Board, Column, Constituent, Gesture, HandMove, Offer, Pieces, Standing};
pub use self::teaching::question::{CellPuzzle, Exercise, Guess, Puzzle, QuestionKind, read_span};
pub use self::teaching::worksheet::{CellMark, FilledCell, Worksheet};
pub use self::weights::{Arithmetic, DerivationWeight, SentenceWeights, Weighing};
pub use crate::base::deduce::{EntryId, Span};
pub use crate::base::feature::Matrix;
pub use crate::base::order::Order;
pub use crate::base::weight::Weight;
