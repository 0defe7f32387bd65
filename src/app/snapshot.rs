//! All that is shown of a run from one viewpoint, which the worker tells the page.

use serde::{Deserialize, Serialize};

use super::share_link::SavedSelection;
use super::{Selection, Tab};
use crate::base::deduce::EntryId;
use crate::output::draw::Figure;
use crate::run::StepKey;
use crate::view::{
    Algorithm, Alternatives, ArcSketch, Arithmetic, Board, CellComparison, CellDetail, ChartLayout, ConvertedGrammar,
    DerivationWeight, EntryDetail, Exercise, HandLinking, HandMove, Jumps, Measurement, NodeDetail, PopView, Prose,
    ReadingList, Refused, RefusedDetail, Replay, Sketch, StackGrowth, StepView, Stops, Tiling, Unification, Worksheet,
};

/// Everything that one [`Viewpoint`](super::Viewpoint) shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub tab: Tab,
    pub number: u32,
    /// The step that stands for the finished chart: the last that the filter lets through.
    pub last: u32,
    pub step: Option<StepView>,
    /// Those of the step's entries.
    pub sketches: Vec<(EntryId, Sketch)>,
    pub unifications: Vec<Unification>,
    pub arithmetic: Option<Arithmetic>,
    /// Of the derivation that is shown, and its place from the best down if that is known.
    pub derivation_weight: Option<DerivationWeight>,
    pub place_by_weight: Option<u32>,
    /// What to say before the first step.
    pub introduction: Prose,
    pub exercise: Option<Exercise>,
    pub replay: Option<Replay>,
    /// The term and the meaning of the proof that is shown.
    pub terms: Option<(String, Option<String>)>,
    pub refused_next: Vec<Refused>,
    pub jumps: Jumps,
    /// `None` if the transport stops at every step.
    pub stops: Option<Stops>,
    /// How the chart is drawn, if it is in view.
    pub layout: Option<ChartLayout>,
    pub tiling: Tiling,
    /// How wide the stage must be for the sentence to stand on one line.
    pub sentence_width: f64,
    /// Those that have been made by hand.
    pub moves: Vec<HandMove>,
    pub content: Content,
    pub detail: Option<Detail>,
    pub readings: Option<ReadingList>,
    pub bookmark: Bookmark,
}

impl Snapshot {
    /// The arc that the view Graphs shows: the selection's, or else the step's.
    pub fn arc(&self, follows_selection: bool) -> Option<&ArcSketch> {
        let sketch = match self.detail.as_ref().filter(|_| follows_selection) {
            Some(Detail::Refused(refused)) => return Some(&refused.sketch),
            Some(Detail::Entry(entry, _)) => entry.sketch.as_ref(),
            _ => self.sketches.first().map(|(_, sketch)| sketch),
        };
        if let Sketch::Arc(arc) = sketch? { Some(arc) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Content {
    Figure(Figure),
    Forest {
        forest: Figure,
        tree: Option<Figure>,
        levels: u32,
        has_closed: bool,
        is_wide: bool,
    },
    Compare(CompareView),
    Table(Table),
    HandLinking(Box<HandLinking>),
    /// With a TAG's trees.
    ByHand(Box<Board>, Option<Figure>),
    Worksheet(Worksheet),
    /// A LIG, with a sentence to open it with if the present one will not do.
    Text(ConvertedGrammar, Option<String>),
    /// Why there is nothing to show.
    Nothing(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub rows: Vec<StepView>,
    pub page: u32,
    pub pages: u32,
    pub matches: u32,
    /// How much of the trace has been searched, if not yet all.
    pub searched_percent: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Detail {
    /// The entry, and what to call it.
    Entry(Box<EntryDetail>, String),
    Cell(CellDetail),
    Refused(Box<RefusedDetail>),
    Alternatives(Alternatives),
    Node(Box<NodeDetail>, Option<Box<EntryDetail>>),
}

/// What a link points at, in terms that outlast the order of the trace.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    pub step: Option<u32>,
    pub step_key: Option<StepKey>,
    pub selection: Option<SavedSelection>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct LookupResult {
    /// The step that was asked for, and its number now.
    pub step: Option<(u32, u32)>,
    pub selection: Option<Selection>,
    pub derivation_rank: Option<String>,
    /// What could not be found.
    pub problem: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CompareView {
    pub body: CompareBody,
    pub results: Vec<AlgorithmResult>,
    /// The sentence's length.
    pub words: u32,
    pub last_position: u32,
    pub family: String,
    pub is_suggested: bool,
    pub family_fault: Option<String>,
    /// The sentence's n, if it is in the family.
    pub n: Option<u32>,
    /// How many of the plotted sentences are rejected, and of how many.
    pub rejected: (usize, usize),
    /// Whether points of the plot are still missing.
    pub is_sweeping: bool,
    pub step_limit: u32,
    /// Once `naive` has run, if entries have stacks.
    pub growth: Option<StackGrowth>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum CompareBody {
    Stacks {
        cell: Box<CellComparison>,
        card_height: f64,
        plot: Option<String>,
    },
    Pop {
        pop: Box<PopView>,
        svg: String,
    },
    /// Why there is nothing to show.
    Nothing(String),
}

/// How one algorithm fares.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct AlgorithmResult {
    pub algorithm: Algorithm,
    /// On the sentence, once its run has ended.
    pub measure: Option<Measurement>,
    pub why_stopped: Option<Prose>,
    /// On the family, with the last n that this rests on.
    pub trend: Option<(String, u32)>,
    pub stopped_at: Option<u32>,
}
