//! What the page and its worker say to each other. Both are built together, so this is no promise to anyone.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Tab;
use crate::deduce::{EntryId, Span};
use crate::document::{Check, Refusal};
use crate::draw::{Aim, Figure, Size};
use crate::export::{Order, Unexportable};
use crate::formalism::{Algorithm, Control};
use crate::lesson::{Fact, Query};
use crate::link::{Compared, Selected};
use crate::run::StepKey;
use crate::text::Diagnostic;
use crate::view::{
    Alternatives, ArcSketch, Asked, CellComparison, CellDetail, Converted, Elementaries, EntryDetail, Exercise, Form,
    Jumps, Measure, NodeDetail, Outcome, PopView, Prose, ReadingList, Refused, RefusedDetail, Replay, Samples, Sketch,
    StepView, Summary, Trial,
};

/// What the user has typed and chosen.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Input {
    pub grammar: String,
    pub sentence: String,
    /// `None` is the grammar's default.
    pub algorithm: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Selection {
    Entry(EntryId),
    Cell(Span),
    Node(usize),
    Refused(Refused),
}

/// What the user is looking at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Look {
    pub tab: Tab,
    /// `None` is the last step, however far the run gets.
    pub step: Option<u32>,
    pub selection: Option<Selection>,
    /// Which of the selected entry's stacks, or which page of the selected cell: decimal, from 0. Empty is 0.
    pub detail_rank: String,
    /// Decimal, from 0. Empty is 0.
    pub derivation_rank: String,
    /// How many substitutions and adjunctions a replay has done, and whether to show the last in motion.
    pub replayed: u32,
    pub is_moving: bool,
    /// The links that the user has drawn, in that order.
    pub drawn: Vec<(u32, u32)>,
    /// Whether the next step is to be guessed, and what of it. `None` takes turns.
    pub is_asking: bool,
    pub asked: Option<Asked>,
    /// Whether the grammar's shortest sentences are listed.
    pub shows_samples: bool,
    /// Whether large type matters more than seeing all of the chart.
    pub prefers_close_up: bool,
    pub useful_only: bool,
    pub shows_meanings: bool,
    /// `None` is the page with the reading of the derivation that is shown.
    pub reading_page: Option<usize>,
    pub query: String,
    /// The page of the table of steps. `None` is the one with the current step.
    pub page: Option<u32>,
    /// `None` until the page has measured the view.
    pub size: Option<Size>,
    pub aim: Aim,
    /// Whether the selection was changed after the step, and so is what the camera should keep in view.
    pub follows_selection: bool,

    /// How many levels of the forest are open. `None` is as many as fit.
    pub levels: Option<u32>,
    /// The forest's nodes that are open besides.
    pub opened: Vec<EntryId>,
    /// The size of the tree beside the forest.
    pub side_size: Option<Size>,

    pub compare: Compared,
    /// The side and the index of the item that is picked in the compared cell.
    pub pick: Option<(usize, usize)>,
    pub is_sweep_cancelled: bool,
}

/// What a link points at, in terms that outlast the order of the trace.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    pub step: Option<u32>,
    pub step_key: Option<StepKey>,
    pub selection: Option<Selected>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Request {
    /// Parse this. With a bookmark it is a newly opened document, and without one an edit.
    Load {
        revision: u32,
        input: Input,
        bookmark: Option<Bookmark>,
    },
    Look(Box<Look>),
    /// The part of the grammar that the editor shows, in UTF-16 units.
    Scroll(Range<usize>),
    /// Raise the limits of a stopped run.
    GoOn,
    ShowInTree(EntryId),
    /// Find a derivation like the present one that takes the step with this number.
    Take(u32),
    /// Find a derivation that has the reading with this number.
    ShowReading(usize),
    /// Find the facts for a lesson's page, which has this number.
    Inquire(u32, Vec<Query>),
    /// Export what is being looked at.
    Export(Order),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Reply {
    Grammar(GrammarView),
    /// Start, end and kind of each token near the editor's view, in UTF-16 units.
    Tokens(Vec<u32>),
    /// The elementary trees near the editor's view.
    Trees(Elementaries),
    Status(Status),
    Checks(ChecksView),
    Samples(Samples),
    Facts(u32, Vec<Result<Fact, String>>),
    Frame(Box<Frame>),
    /// The worker has found what a bookmark or "Show in tree" asks for.
    Found(Found),
    Exported(Order, Result<String, Unexportable>),
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct GrammarView {
    /// `None` if the grammar has errors.
    pub kind: Option<String>,
    /// With ranges in UTF-16 units.
    pub diagnostics: Vec<Diagnostic>,
    /// This and the rest are of the last grammar without errors.
    pub algorithms: Vec<Algorithm>,
    pub controls: Vec<Control>,
    pub form: Form,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Status {
    /// Of the last input that could be parsed.
    pub summary: Option<Summary>,
    /// Whether that is an earlier input than the present one.
    pub is_outdated: bool,
    pub refusal: Option<Refusal>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChecksView {
    /// All of them, or of very many some, the failed ones first.
    pub listed: Vec<(Check, Outcome)>,
    pub total: usize,
    pub done: usize,
    pub failed: usize,
}

/// Everything that one [`Look`] shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Frame {
    pub tab: Tab,
    pub number: u32,
    pub step: Option<StepView>,
    /// Those of the step's entries.
    pub sketches: Vec<(EntryId, Sketch)>,
    /// What to say before the first step.
    pub introduction: Prose,
    pub exercise: Option<Exercise>,
    pub replay: Option<Replay>,
    /// The term and the meaning of the proof that is shown.
    pub terms: Option<(String, Option<String>)>,
    pub refused_next: Vec<Refused>,
    pub jumps: Jumps,
    pub content: Content,
    pub detail: Option<Detail>,
    pub readings: Option<ReadingList>,
    pub bookmark: Bookmark,
}

impl Frame {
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
    Trial(Box<Trial>),
    /// A LIG, with a sentence to open it with if the present one will not do.
    Text(Converted, Option<String>),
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

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Found {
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
    pub standings: Vec<Standing>,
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
pub struct Standing {
    pub algorithm: Algorithm,
    /// On the sentence, once its run has ended.
    pub measure: Option<Measure>,
    pub why_stopped: Option<Prose>,
    /// On the family, with the last n that this rests on.
    pub trend: Option<(String, u32)>,
    pub stopped_at: Option<u32>,
}
