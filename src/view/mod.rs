//! Plain data for what is shown. Formalisms fill these types in; the page and [`crate::draw`] only read them.

mod chart;
mod compare;
mod entry;
mod forest;
mod prose;
mod reading;
mod step;
mod summary;
mod tree;

pub use chart::{Arrow, ArrowKind, CellView, Cells, ChartShape, ChartView, Mark, Window};
pub use compare::{
    CellComparison, Item, ItemKind, Light, Measure, Panel, PopView, Quantity, STACK_TILE, Series, how_many,
};
pub use entry::{
    CHIP_SYMBOLS, CellDetail, Chip, ChipKind, EntryDetail, Notation, Part, Piece, Pointer, Segment, StackSample,
    StepList, category_text,
};
pub use forest::{Alternative, Alternatives, Branching, ForestNode, ForestView};
pub use prose::{Fragment, Prose, Role, fill, plain};
pub use reading::{ReadingCount, ReadingList, ReadingView};
pub use step::{Explanation, Jumps, StepView};
pub use summary::{Note, Offer, Outcome, Summary};
pub use tree::{Node, NodeDetail, NodeKind, Tree};
