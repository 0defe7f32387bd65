//! All that can happen to the state.

use std::rc::Rc;

use mildly::internal::deduce::EntryId;
use mildly::internal::draw::{Aim, Size};
use mildly::internal::export::Order;
use mildly::internal::lesson::Lesson;
use mildly::internal::link::Compared;
use mildly::internal::session::{Request, Selection, Tab};
use mildly::internal::text::Setting;
use mildly::internal::view::{Asked, Guess};

use super::{Asker, Move, Opening, Stride, Wanted};
use crate::worker::Answer;

pub enum Action {
    Open(Box<Opening>),
    EditGrammar(String),
    Set(Setting),
    EditSentence(String),
    ChooseAlgorithm(Option<String>),

    Move(Move),
    TogglePlay,
    PlayReplay,
    SetStride(Stride),
    SetSpeed(usize),

    ShowTab(Tab),
    Select(Option<Selection>),
    ShowInTree(EntryId),
    ShowDetail(String),
    ShowDerivation(String),
    ShowReadings(usize),
    ToggleMeanings,
    ToggleUsefulOnly,
    Search(String),
    ShowPage(u32),

    PressAtom(u32),
    /// Takes back all drawn links but this many.
    KeepLinks(usize),

    OpenLevels(u32),
    OpenNode(EntryId),

    Compare(Compared),
    Pick(Option<(usize, usize)>),
    /// The family's sentence for the slider's n.
    SetN(String),
    CancelSweep(bool),

    Want(Wanted),
    /// The lesson has come, or a sentence on why not.
    Loaded(Wanted, Result<Rc<Lesson>, String>),
    CloseLesson,
    /// `None` asks for the answer.
    Guess(Asker, Option<Guess>),
    TogglePractice,
    AskFor(Option<Asked>),
    NextExercise,
    ToggleSamples,
    ShowHelp(Option<String>),
    Present(bool),

    ToggleFold,
    Resize(Size),
    ResizeSide(Size),
    Aim(Aim),
    Drag(f64, f64),
    /// By a factor, about a pixel.
    Zoom(f64, f64, f64),

    /// `None` lets go of the last export.
    Export(Option<Order>),
    Ask(Request),
    Answer(Answer),
    WorkerDied,
    RestartWorker,
    Notify(Option<String>),
}
