//! The part of a chart that is in view.

use std::ops::Range;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{AxiomLink, Chip, ProofFrame, Role};
use crate::base::deduce::{EntryId, Span};
use crate::base::text::Sentence;

/// What a chart's cells stand for.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Tiling {
    /// A cell holds the entries with its span.
    Pyramid,
    /// The cell j–j holds the entries that end at j, and there are no others.
    Columns,
}

/// How the chart is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ChartLayout {
    /// Only the cells that have entries, each as a bracket over its words.
    Shelves,
    /// Every cell, as textbooks draw it.
    Pyramid,
}

impl ChartLayout {
    /// By its name in links, in the command and in the libraries.
    pub fn named(name: &str) -> Option<ChartLayout> {
        match name {
            "shelves" => Some(ChartLayout::Shelves),
            "pyramid" => Some(ChartLayout::Pyramid),
            _ => None,
        }
    }
}

/// What a layout must know of one cell of the finished chart.
pub struct CellShape {
    pub span: Span,
    /// Without the one that is just the word. A cell may have none, and still take part in a step.
    pub entries: usize,
    /// The first few.
    pub sample: Vec<Chip>,
    /// Whether it has nothing but refused attempts.
    pub is_only_refused: bool,
}

/// What the layout must know of the whole chart, so that cells keep their places from step to step.
pub struct ChartShape {
    pub tiling: Tiling,
    /// What stands between the positions: the words, or the atoms of `frame`.
    pub sentence: Rc<Sentence>,
    pub frame: Option<Rc<ProofFrame>>,
    /// For each width, from 0: the most entries in a cell of that width.
    pub fullest: Vec<u32>,
    /// Enough chips to judge how wide a cell must be.
    pub sample: Vec<Chip>,
}

/// The cells that the layout has room for.
pub struct VisibleCells {
    /// Each width in view, with the starts in view and the number of rows of chips in each cell.
    pub rows: Vec<(u32, Range<u32>, usize)>,
    /// Whether chips would be large enough to read.
    pub shows_chips: bool,
    /// On shelves, the word and the useful entries get their room before the others.
    pub is_for_shelves: bool,
}

pub struct CellView {
    pub span: Span,
    pub chips: Vec<Chip>,
    /// Those of them that some derivation uses.
    pub useful: Vec<EntryId>,
    /// How many entries have no room.
    pub more: usize,
}

/// The cells in view that hold something.
pub enum Cells {
    Chips(Vec<CellView>),
    Counts(Vec<(Span, u32)>),
}

/// An entry that stands out.
#[derive(Clone, Copy)]
pub struct RoleMark {
    pub entry: EntryId,
    pub cell: Span,
    pub span: Span,
    pub gap: Option<Span>,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ArrowKind {
    /// From an antecedent to the result.
    Feeds(Role),
    /// The pointer that matters just now.
    Pointer,
    /// A pointer that follows from that one.
    FurtherPointer,
    /// A pointer that shows only while its entry is under the mouse.
    IdlePointer,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Arrow {
    pub kind: ArrowKind,
    pub from: (EntryId, Span),
    pub to: (EntryId, Span),
}

pub struct ChartView {
    pub cells: Cells,
    /// The last cell that has had its turn. `None` before the first step.
    pub reached: Option<Span>,
    pub marks: Vec<RoleMark>,
    pub arrows: Vec<Arrow>,
    /// The entries that are drawn whole however little room there is, each with its cell: those of the step, the
    /// selected one, and what they point to.
    pub whole: Vec<(Span, Chip)>,
    /// The entry under the mouse, with the first that it points to and that one's cell.
    pub hovered: Option<(Chip, Option<(EntryId, Span)>)>,
    /// The step's number, if its result is to come in with a motion.
    pub entering: Option<u32>,
    /// Those of the selection, or else of the step.
    pub links: Vec<AxiomLink>,
    /// The cells that have refused attempts so far, in order, and how many.
    pub refused: Vec<(Span, usize)>,
    pub selected_entry: Option<EntryId>,
    pub selected_cell: Option<Span>,
    /// The span of the selection, and its gap.
    pub selected_words: Option<(Span, Option<Span>)>,
    /// The place of the first word that no sentence could have there, from 0.
    pub impossible_word: Option<u32>,
}

impl ChartView {
    pub fn role_of(&self, entry: Option<EntryId>) -> Option<Role> {
        self.marks.iter().find(|mark| Some(mark.entry) == entry).map(|mark| mark.role)
    }
}
