//! All that the page knows, and the one place where it changes.

mod action;
mod camera;
mod opening;
mod study;
mod transport;
mod worker;

use std::rc::Rc;

use mildly::internal::app::session::{ChecksView, GrammarView, Input, Request, Status};
use mildly::internal::app::share_link::{Compared, Selected};
use mildly::internal::app::{Bookmark, Content, Frame, Look, Selection, Tab};
use mildly::internal::output::draw::{Aim, Figure};
use mildly::internal::output::export::{Order, Unexportable};
use mildly::internal::view::{Elementaries, Guess, Samples};
use yew::prelude::*;

pub use self::action::Action;
pub use self::opening::Opening;
pub use self::study::{Asker, Attempt, Practice, Study, Wanted};
pub use self::transport::{Move, SPEEDS, Stride, Transport};
use crate::browser::drafts::Slot;

pub type Store = UseReducerHandle<State>;

#[derive(Clone, Default)]
pub struct State {
    pub input: Rc<Input>,
    /// Counts the changes of the input. Replies about an earlier one are dropped.
    pub revision: u32,
    /// The revision at which the present document was opened.
    pub opened_at: u32,
    /// The last revision at which the page, and not the editor, changed the grammar.
    pub rewritten_at: u32,
    pub file_name: AttrValue,
    /// A warning about the file that it came from.
    pub doubt: Option<AttrValue>,
    /// Where edits are saved, if the document came from a draft.
    pub slot: Option<Slot>,
    /// Whether the document exists nowhere else, as an example or a link does.
    pub is_draft: bool,
    pub bookmark: Option<Bookmark>,
    pub is_embedded: bool,
    /// Whether the left column is hidden.
    pub is_folded: bool,
    pub is_presenting: bool,
    pub is_first_visit: bool,
    pub study: Option<Study>,
    pub wanted: Option<Wanted>,
    pub practice: Option<Practice>,
    /// The topic or the term. `None` is the notation of the grammar.
    pub help: Option<String>,

    pub look: Look,
    /// The first atom of a link that the user is drawing.
    pub picked_atom: Option<u32>,
    pub transport: Transport,
    pub notice: Option<AttrValue>,

    /// Counts the workers. There is none after too many deaths.
    pub worker: Option<u32>,
    deaths: u32,
    /// The last request that is not part of the input or the look, with a number that tells it from the one before.
    pub errand: Option<(u32, Request)>,

    pub grammar: Rc<GrammarView>,
    pub tokens: Rc<Vec<u32>>,
    pub trees: Rc<Elementaries>,
    pub status: Rc<Status>,
    pub checks: Rc<ChecksView>,
    pub samples: Option<Rc<Samples>>,
    pub frame: Option<Rc<Frame>>,
    pub exported: Option<Rc<(Order, Result<String, Unexportable>)>>,
    awaited_export: Option<Order>,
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
        if matches!(&action, Action::Answer((revision, replies)) if *revision != self.revision || replies.is_empty()) {
            return self;
        }
        let mut state = (*self).clone();
        state.apply(action);
        let practice = state.practice.as_ref().filter(|own| own.solved.is_none() && state.look.tab == Tab::Chart);
        (state.look.is_asking, state.look.asked) = (practice.is_some(), practice.and_then(|own| own.asked));
        state.look.prefers_close_up = state.is_presenting || state.study.is_some();
        Rc::new(state)
    }
}

impl State {
    pub fn new(opening: Opening) -> State {
        let mut state = State { worker: Some(0), ..State::default() };
        state.open(opening);
        state
    }

    fn apply(&mut self, action: Action) {
        // A figure that is drawn again would start its motion again.
        self.look.is_moving &= matches!(action, Action::Answer(_) | Action::SetSpeed(_));
        match action {
            Action::Open(opening) => self.open(*opening),
            Action::EditGrammar(grammar) => self.edit(|input| input.grammar = grammar),
            Action::Set(setting) => {
                self.edit(|input| input.grammar = setting.apply(&input.grammar));
                self.rewritten_at = self.revision;
            }
            Action::EditSentence(sentence) => self.edit(|input| input.sentence = sentence),
            Action::ChooseAlgorithm(algorithm) => self.choose_algorithm(algorithm),

            Action::Move(to) => self.go(to),
            Action::TogglePlay => self.toggle_play(),
            Action::PlayReplay => {
                self.show_tab(Tab::Replay);
                (self.look.replayed, self.transport.is_playing) = (0, true);
            }
            Action::SetStride(stride) => self.transport.stride = stride,
            Action::SetSpeed(speed) => self.transport.speed = speed,

            Action::ShowTab(tab) => self.show_tab(tab),
            Action::Select(selection) => match (selection, self.asker_of_cell()) {
                (Some(Selection::Cell(span)), Some(asker)) => self.guess(asker, Some(Guess::Typed(span.to_string()))),
                _ => self.select(selection),
            },
            Action::ShowInTree(entry) => self.ask(Request::ShowInTree(entry)),
            Action::ShowDetail(rank) => self.look.detail_rank = rank,
            Action::ShowDerivation(rank) => self.show_derivation(rank),
            Action::ShowReadings(page) => self.look.reading_page = Some(page),
            Action::ToggleMeanings => {
                (self.look.shows_meanings, self.look.aim) = (!self.look.shows_meanings, Aim::Auto)
            }
            Action::ToggleUsefulOnly => self.look.useful_only ^= true,
            Action::Search(query) => (self.look.query, self.look.page) = (query, Some(0)),
            Action::ShowPage(page) => self.look.page = Some(page),

            Action::PressAtom(atom) => self.press_atom(atom),
            Action::KeepLinks(count) => {
                self.look.drawn.truncate(count);
                self.picked_atom = None;
            }

            Action::OpenLevels(levels) => {
                (self.look.levels, self.look.opened, self.look.aim) = (Some(levels), Vec::new(), Aim::Auto)
            }
            Action::OpenNode(entry) => {
                self.look.opened.push(entry);
                self.select(Some(Selection::Entry(entry)));
            }

            Action::Compare(settings) => {
                self.look.is_sweep_cancelled &= settings.family == self.look.compare.family;
                (self.look.compare, self.look.pick) = (settings, None);
            }
            Action::Pick(pick) => self.look.pick = pick,
            Action::SetN(sentence) => self.set_n(sentence),
            Action::CancelSweep(is_cancelled) => self.look.is_sweep_cancelled = is_cancelled,

            Action::Want(wanted) => self.want(wanted),
            Action::Loaded(wanted, Ok(lesson)) => self.begin(&wanted, lesson),
            Action::Loaded(_, Err(problem)) => (self.wanted, self.notice) = (None, Some(problem.into())),
            Action::CloseLesson => self.study = None,
            Action::Guess(asker, guess) => self.guess(asker, guess),
            Action::TogglePractice => self.toggle_practice(),
            Action::AskFor(asked) => {
                self.practice.iter_mut().for_each(|practice| practice.asked = asked);
                self.next_exercise();
            }
            Action::NextExercise => self.next_exercise(),
            Action::ToggleSamples => self.look.shows_samples ^= true,
            Action::ShowHelp(topic) => self.help = topic,
            Action::Present(is_on) if is_on == self.is_presenting => {}
            Action::Present(is_on) => (self.is_presenting, self.is_folded, self.look.aim) = (is_on, is_on, Aim::Auto),

            Action::ToggleFold => self.is_folded ^= true,
            Action::Resize(size) => self.look.size = Some(size),
            Action::ResizeSide(size) => self.look.side_size = Some(size),
            Action::Aim(aim) => self.look.aim = aim,
            Action::Drag(right, down) => self.drag(right, down),
            Action::Zoom(factor, x, y) => self.zoom(factor, x, y),

            Action::Export(order) => self.export(order),
            Action::Ask(request) => self.ask(request),
            Action::Answer((_, replies)) => replies.into_iter().for_each(|reply| self.hear(reply)),
            Action::WorkerDied => self.bury_worker(),
            Action::RestartWorker => self.revive_worker(),
            Action::Notify(notice) => self.notice = notice.map(AttrValue::from),
        }
    }

    /// The frame, if it is of the tab that is showing.
    pub fn content(&self) -> Option<&Content> {
        self.frame.as_ref().filter(|frame| frame.tab == self.look.tab).map(|frame| &frame.content)
    }

    pub fn file_stem(&self) -> &str {
        self.file_name.rsplit_once('.').map_or(&self.file_name, |(stem, _)| stem)
    }

    pub fn figure(&self) -> Option<&Figure> {
        match self.content()? {
            Content::Figure(figure) | Content::Forest { forest: figure, .. } => Some(figure),
            _ => None,
        }
    }

    fn edit(&mut self, change: impl FnOnce(&mut Input)) {
        change(Rc::make_mut(&mut self.input));
        (self.is_draft, self.bookmark) = (true, None);
        let Look { tab, useful_only, shows_samples, shows_meanings, size, side_size, query, compare, .. } =
            std::mem::take(&mut self.look);
        self.restart(Look {
            tab,
            useful_only,
            shows_samples,
            shows_meanings,
            size,
            side_size,
            query,
            compare: Compared { pop: 0, ..compare },
            ..Look::default()
        });
    }

    /// Entries differ between algorithms, but cells do not. So the cell of the selection stays selected.
    fn choose_algorithm(&mut self, algorithm: Option<String>) {
        let cell = self.selected_cell();
        self.edit(|input| input.algorithm = algorithm);
        self.select(cell);
    }

    fn selected_cell(&self) -> Option<Selection> {
        let linked = self.frame.as_ref().and_then(|frame| frame.bookmark.selection.as_ref());
        match (self.look.selection?, linked) {
            (cell @ Selection::Cell(_), _) => Some(cell),
            (_, Some(Selected::Entry(key))) => Some(Selection::Cell(key.span)),
            _ => None,
        }
    }

    fn press_atom(&mut self, atom: u32) {
        let (picked, links) = (self.picked_atom.take(), self.look.drawn.len());
        self.look.drawn.retain(|&(one, other)| one != atom && other != atom);
        match picked {
            Some(first) => self.look.drawn.extend((first != atom).then_some((first, atom))),
            None => self.picked_atom = (self.look.drawn.len() == links).then_some(atom),
        }
    }

    fn set_n(&mut self, sentence: String) {
        let is_cancelled = self.look.is_sweep_cancelled;
        self.edit(|input| input.sentence = sentence);
        self.look.is_sweep_cancelled = is_cancelled;
    }

    /// Begins a new run. Steps and selections of the old one mean nothing in it.
    fn restart(&mut self, look: Look) {
        (self.look, self.transport.is_playing, self.picked_atom) = (look, false, None);
        (self.revision, self.practice) = (self.revision + 1, None);
        self.revive_worker();
    }

    fn show_tab(&mut self, tab: Tab) {
        if tab.in_bar() == Tab::Compare {
            self.look.selection = self.selected_cell();
        }
        if tab != self.look.tab {
            (self.look.tab, self.look.aim, self.look.page) = (tab, Aim::Auto, None);
            self.transport.is_playing &= tab != Tab::Replay;
        }
    }

    fn show_derivation(&mut self, rank: String) {
        self.look.selection.take_if(|selection| matches!(selection, Selection::Node(_)));
        (self.look.derivation_rank, self.look.reading_page) = (rank, None);
    }

    fn select(&mut self, selection: Option<Selection>) {
        (self.look.selection, self.look.follows_selection) = (selection, selection.is_some());
        self.picked_atom = None;
        (self.look.detail_rank, self.look.pick) = (String::new(), None);
        if selection.is_some() {
            self.follow();
        }
    }
}
