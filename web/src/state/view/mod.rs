//! What the user is looking at, and the transport.

mod by_hand;
mod camera;
mod transport;

use mildly::internal::app::share_link::{CompareSettings, SavedSelection};
use mildly::internal::app::{Selection, Tab, Viewpoint};
use mildly::internal::output::draw::{CameraMode, Size};
use mildly::internal::view::{ChartLayout, EntryId, FilledCell, Gesture, Guess, Outcome, Span, StepFilter, Weighing};

pub use self::by_hand::HandAction;
pub use self::transport::{Move, SPEEDS, Stride, Transport};
use super::{RunAction, State};
use mildly::internal::app::session::Request;

#[derive(Clone, Default)]
pub struct ViewState {
    pub viewpoint: Viewpoint,
    /// The first atom of a link that the user is drawing.
    pub picked_atom: Option<u32>,
    /// The cells that the user has filled in, and the one that is being worked on.
    pub filled: Vec<FilledCell>,
    pub(super) picked_cell: Option<Span>,
    pub transport: Transport,
    /// The user's choice. The viewpoint has it only where there is a derivation to choose from.
    pub only: StepFilter,
    /// Whether the derivations are gone through from the most likely down.
    pub is_by_weight: bool,
}

pub enum ViewAction {
    Move(Move),
    TogglePlay,
    PlayReplay,
    SetStride(Stride),
    SetSpeed(usize),
    ShowTab(Tab),
    Select(Option<Selection>),
    ShowDetail(String),
    ShowDerivation(String),
    /// The one at this place from the most likely down. `None` goes back to the usual order.
    ShowByWeight(Option<u32>),
    ShowReadings(usize),
    ToggleMeanings,
    ShowWeights(Option<Weighing>),
    Filter(StepFilter),
    ChooseLayout(ChartLayout),
    Hover(Option<EntryId>),
    ToggleShortestSentences,
    Search(String),
    ShowTablePage(u32),
    ByHand(HandAction),
    OpenLevels(u32),
    OpenNode(EntryId),
    Compare(CompareSettings),
    Pick(Option<(usize, usize)>),
    CancelSweep(bool),
    Resize(Size),
    ResizeSide(Size),
    SetCameraMode(CameraMode),
    Drag(f64, f64),
    /// By a factor, about a pixel.
    Zoom(f64, f64, f64),
}

impl State {
    pub(super) fn apply_to_view(&mut self, action: ViewAction) {
        match action {
            ViewAction::Move(to) => self.go(to),
            ViewAction::TogglePlay => self.toggle_play(),
            ViewAction::PlayReplay => {
                self.show_tab(Tab::Replay);
                self.view.viewpoint.replayed = 0;
                self.view.transport.is_playing = true;
            }
            ViewAction::SetStride(stride) => self.view.transport.stride = stride,
            ViewAction::SetSpeed(speed) => self.view.transport.speed = speed,
            ViewAction::ShowTab(tab) => self.show_tab(tab),
            ViewAction::Select(selection) => match (selection, self.source_asking_for_cell()) {
                (Some(Selection::Cell(span)), Some(source)) => self.guess(source, Some(Guess::Typed(span.to_string()))),
                (Some(Selection::Node(node)), _) if self.view.viewpoint.tab == Tab::Try => {
                    self.gesture(Gesture::Pick(node))
                }
                _ => self.select(selection),
            },
            ViewAction::ShowDetail(rank) => self.view.viewpoint.detail_rank = rank,
            ViewAction::ShowDerivation(rank) => self.show_derivation(rank),
            ViewAction::ShowByWeight(place) => {
                self.view.is_by_weight = place.is_some();
                if let Some(place) = place {
                    self.apply_to_run(RunAction::Request(Request::ShowByWeight(place)));
                }
            }
            ViewAction::ShowReadings(page) => self.view.viewpoint.reading_page = Some(page),
            ViewAction::ToggleMeanings => {
                self.view.viewpoint.shows_meanings = !self.view.viewpoint.shows_meanings;
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            ViewAction::ShowWeights(shown) => {
                self.view.viewpoint.weights = shown;
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            ViewAction::Filter(only) => {
                self.view.only = only;
                self.view.viewpoint.page = None;
                self.next_exercise();
            }
            ViewAction::ChooseLayout(layout) => {
                self.show_tab(Tab::Chart);
                self.view.viewpoint.layout = Some(layout);
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            ViewAction::Hover(entry) => self.view.viewpoint.hovered = entry,
            ViewAction::Search(query) => {
                self.view.viewpoint.query = query;
                self.view.viewpoint.page = Some(0);
            }
            ViewAction::ShowTablePage(page) => self.view.viewpoint.page = Some(page),
            ViewAction::ByHand(action) => self.apply_by_hand(action),
            ViewAction::OpenLevels(levels) => {
                self.view.viewpoint.levels = Some(levels);
                self.view.viewpoint.opened = Vec::new();
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            ViewAction::OpenNode(entry) => {
                self.view.viewpoint.opened.push(entry);
                self.select(Some(Selection::Entry(entry)));
            }
            ViewAction::Compare(settings) => {
                self.view.viewpoint.is_sweep_cancelled &= settings.family == self.view.viewpoint.compare.family;
                self.view.viewpoint.compare = settings;
                self.view.viewpoint.pick = None;
            }
            ViewAction::Pick(pick) => self.view.viewpoint.pick = pick,
            ViewAction::CancelSweep(is_cancelled) => self.view.viewpoint.is_sweep_cancelled = is_cancelled,
            ViewAction::ToggleShortestSentences => self.view.viewpoint.shows_shortest_sentences ^= true,
            ViewAction::Resize(size) => self.view.viewpoint.size = Some(size),
            ViewAction::ResizeSide(size) => self.view.viewpoint.side_size = Some(size),
            ViewAction::SetCameraMode(camera_mode) => self.view.viewpoint.camera_mode = camera_mode,
            ViewAction::Drag(right, down) => self.drag(right, down),
            ViewAction::Zoom(factor, x, y) => self.zoom(factor, x, y),
        }
    }

    /// Sets what the worker must know of the other parts of the state.
    pub(super) fn derive_viewpoint(&mut self) {
        self.view.viewpoint.least_font = self.least_font();
        self.view.viewpoint.only = if self.can_filter() { self.view.only } else { StepFilter::All };
        let viewpoint = &mut self.view.viewpoint;
        let practice =
            self.teaching.practice.as_ref().filter(|practice| practice.solved.is_none() && viewpoint.tab == Tab::Chart);
        viewpoint.is_asking = practice.is_some();
        viewpoint.asked = practice.and_then(|practice| practice.asked);
    }

    /// A sentence without a derivation has no steps that matter more than the others.
    pub fn can_filter(&self) -> bool {
        self.run
            .status
            .summary
            .as_ref()
            .is_none_or(|summary| matches!(summary.outcome, Outcome::Accepted | Outcome::Running))
    }

    pub(super) fn show_tab(&mut self, tab: Tab) {
        if tab.in_bar() == Tab::Compare {
            self.view.viewpoint.selection = self.selected_cell();
        }
        if tab != self.view.viewpoint.tab {
            self.view.viewpoint.tab = tab;
            self.view.viewpoint.hovered = None;
            self.view.viewpoint.camera_mode = CameraMode::Auto;
            self.view.viewpoint.page = None;
            self.view.transport.is_playing &= tab != Tab::Replay;
        }
    }

    pub(super) fn show_derivation(&mut self, rank: String) {
        self.view.viewpoint.selection.take_if(|selection| matches!(selection, Selection::Node(_)));
        self.view.viewpoint.derivation_rank = rank;
        self.view.viewpoint.reading_page = None;
    }

    pub(super) fn select(&mut self, selection: Option<Selection>) {
        self.view.viewpoint.selection = selection;
        self.view.viewpoint.follows_selection = selection.is_some();
        self.view.picked_atom = None;
        self.view.viewpoint.detail_rank = String::new();
        self.view.viewpoint.pick = None;
        if selection.is_some() {
            self.follow();
        }
    }

    pub(super) fn selected_cell(&self) -> Option<Selection> {
        let linked = self.run.snapshot.as_ref().and_then(|snapshot| snapshot.bookmark.selection.as_ref());
        match (self.view.viewpoint.selection?, linked) {
            (cell @ Selection::Cell(_), _) => Some(cell),
            (_, Some(SavedSelection::Entry(key))) => Some(Selection::Cell(key.span)),
            _ => None,
        }
    }
}
