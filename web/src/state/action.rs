//! All that can happen to the state.

use std::rc::Rc;

use mildly::internal::app::lesson::Lesson;
use mildly::internal::app::session::Request;
use mildly::internal::app::share_link::Compared;
use mildly::internal::app::{Selection, Tab};
use mildly::internal::base::text::Setting;
use mildly::internal::output::draw::{Aim, Size};
use mildly::internal::output::export::Order;
use mildly::internal::view::{Asked, EntryId, Guess};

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
