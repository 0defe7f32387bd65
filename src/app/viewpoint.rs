//! What the user is looking at, which the page tells the worker.

use serde::{Deserialize, Serialize};

use super::Tab;
use super::share_link::CompareSettings;
use crate::base::deduce::{EntryId, Span};
use crate::output::draw::{CameraMode, Size};
use crate::view::{ChartLayout, Gesture, HandMove, QuestionKind, Refused, StepFilter, Weighing};

/// What the user is looking at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Viewpoint {
    pub tab: Tab,
    /// `None` is the last step, however far the run gets.
    pub step: Option<u32>,
    pub selection: Option<Selection>,
    /// Which of the selected entry's stacks, or which page of the selected cell: decimal, from 0. Empty is 0.
    pub detail_rank: String,
    /// Decimal, from 0. Empty is 0.
    pub derivation_rank: String,
    /// How many substitutions and adjunctions a replay has done.
    pub replayed: u32,
    /// Whether to show the step, or the last of those, in motion.
    pub is_moving: bool,
    /// The links that the user has drawn, in that order.
    pub drawn: Vec<(u32, u32)>,
    /// The moves that a derivation by hand was opened with, and all that the user has pressed since.
    pub moves: Vec<HandMove>,
    pub gestures: Vec<Gesture>,
    /// Whether the next step is to be guessed, and what of it. `None` takes turns.
    pub is_asking: bool,
    pub asked: Option<QuestionKind>,
    /// Whether the grammar's shortest sentences are listed.
    pub shows_shortest_sentences: bool,
    /// The least type size of the words and of the step's entries. With 0, as in an export, nothing has to give way.
    pub least_font: f64,
    /// `None` is the one that suits the view.
    pub layout: Option<ChartLayout>,
    pub only: StepFilter,
    /// The entry under the mouse.
    pub hovered: Option<EntryId>,
    pub shows_meanings: bool,
    /// Which weight each entry shows, if the grammar has weights.
    pub weights: Option<Weighing>,
    /// `None` is the page with the reading of the derivation that is shown.
    pub reading_page: Option<usize>,
    pub query: String,
    /// The page of the table of steps. `None` is the one with the current step.
    pub page: Option<u32>,
    /// `None` until the page has measured the view.
    pub size: Option<Size>,
    pub camera_mode: CameraMode,
    /// Whether the selection was changed after the step, and so is what the camera should keep in view.
    pub follows_selection: bool,

    /// How many levels of the forest are open. `None` is as many as fit.
    pub levels: Option<u32>,
    /// The forest's nodes that are open besides.
    pub opened: Vec<EntryId>,
    /// The size of the tree beside the forest.
    pub side_size: Option<Size>,

    pub compare: CompareSettings,
    /// The side and the index of the item that is picked in the compared cell.
    pub pick: Option<(usize, usize)>,
    pub is_sweep_cancelled: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Selection {
    Entry(EntryId),
    Cell(Span),
    Node(usize),
    Refused(Refused),
}
