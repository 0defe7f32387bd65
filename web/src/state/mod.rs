//! All that the page knows, and the one place where it changes.
//!
//! The state has five parts, each in a module with its actions. An action may also touch another part, as an edit
//! resets the view.

mod document;
mod run;
mod teaching;
mod view;
mod window;

use std::rc::Rc;

use yew::prelude::*;

pub use self::document::{DocumentAction, DocumentState, NewDocument};
pub use self::run::{Consent, RunAction, RunState};
pub use self::teaching::{
    Attempt, Class, HandedIn, Maker, MakerAction, Marking, OpenLesson, PendingLesson, QuestionSource, TeachingAction,
    TeachingState,
};
pub use self::view::{HandAction, Move, SPEEDS, Stride, ViewAction, ViewState};
pub use self::window::{WindowAction, WindowState};

pub type Store = UseReducerHandle<State>;
pub type Dispatcher = UseReducerDispatcher<State>;

#[derive(Clone, Default)]
pub struct State {
    pub document: DocumentState,
    pub run: RunState,
    pub view: ViewState,
    pub teaching: TeachingState,
    pub window: WindowState,
}

pub enum Action {
    Document(DocumentAction),
    Run(RunAction),
    View(ViewAction),
    Teaching(TeachingAction),
    Window(WindowAction),
}

impl From<DocumentAction> for Action {
    fn from(action: DocumentAction) -> Self {
        Action::Document(action)
    }
}

impl From<RunAction> for Action {
    fn from(action: RunAction) -> Self {
        Action::Run(action)
    }
}

impl From<ViewAction> for Action {
    fn from(action: ViewAction) -> Self {
        Action::View(action)
    }
}

impl From<TeachingAction> for Action {
    fn from(action: TeachingAction) -> Self {
        Action::Teaching(action)
    }
}

impl From<HandAction> for Action {
    fn from(action: HandAction) -> Self {
        Action::View(ViewAction::ByHand(action))
    }
}

impl From<MakerAction> for Action {
    fn from(action: MakerAction) -> Self {
        Action::Teaching(TeachingAction::Make(action))
    }
}

impl From<WindowAction> for Action {
    fn from(action: WindowAction) -> Self {
        Action::Window(action)
    }
}

/// Every action makes a new state, so two are equal only if they are the same. That spares comparing whole grammars.
impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        if let Action::Run(RunAction::WorkerMessage((revision, replies))) = &action
            && (*revision != self.document.revision || replies.is_empty())
        {
            return self;
        }
        let mut state = (*self).clone();
        // A figure that is drawn again would start its motion again.
        if !matches!(
            action,
            Action::Run(RunAction::WorkerMessage(_)) | Action::View(ViewAction::SetSpeed(_) | ViewAction::Hover(_))
        ) {
            state.view.viewpoint.is_moving = false;
        }
        match action {
            Action::Document(action) => state.apply_to_document(action),
            Action::Run(action) => state.apply_to_run(action),
            Action::View(action) => state.apply_to_view(action),
            Action::Teaching(action) => state.apply_to_teaching(action),
            Action::Window(action) => state.apply_to_window(action),
        }
        state.follow_exercise();
        state.derive_viewpoint();
        Rc::new(state)
    }
}

impl State {
    pub fn new(document: NewDocument) -> State {
        let mut state = State::default();
        state.open(document);
        state.derive_viewpoint();
        state
    }
}
