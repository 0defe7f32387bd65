//! The worker, what is asked of it, and what it says of the run.

use std::rc::Rc;

use mildly::internal::app::session::{Reply, Request, Status, WorkerMessage};
use mildly::internal::app::{CompareView, Content, LookupResult, Snapshot, Tab};
use mildly::internal::output::draw::Figure;
use mildly::internal::output::export::{ExportError, ExportOptions};
use mildly::internal::view::{Edit, HandLinking, Outcome};
use yew::AttrValue;

use super::State;

/// How often the worker may die on one input before the page stops restarting it.
const MAX_DEATHS: u32 = 2;
/// A larger grammar takes long enough to read that the last verdict must not stand in the meantime.
const QUICKLY_READ_BYTES: usize = 200_000;

#[derive(Clone, Default)]
pub struct RunState {
    /// Counts the workers. There is none after too many deaths.
    pub worker: Option<u32>,
    deaths: u32,
    pub consent: Consent,
    /// The last request that is not part of the input or the viewpoint, with a number that tells it from the one before.
    pub pending_request: Option<(u32, Request)>,
    pub status: Rc<Status>,
    /// The revision of the input that the status speaks of.
    answered: u32,
    pub snapshot: Option<Rc<Snapshot>>,
    pub exported: Option<Rc<(ExportOptions, Result<String, ExportError>)>>,
    awaited_export: Option<ExportOptions>,
}

/// To run a document that has once ended the tab.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Consent {
    #[default]
    NotAsked,
    Awaited,
    Given,
}

pub enum RunAction {
    Request(Request),
    /// `None` lets go of the last export.
    Export(Option<ExportOptions>),
    WorkerMessage(WorkerMessage),
    WorkerDied,
    RestartWorker,
    AskForConsent,
}

impl State {
    /// Whether the derivation in view is one that fails for its features.
    pub fn shows_near_miss(&self) -> bool {
        let notes = self.run.status.summary.iter().flat_map(|summary| &summary.notes);
        let has_one = notes.filter_map(|note| note.offer.as_ref()).any(|offer| offer.edit == Edit::ShowNearMiss);
        has_one && self.view.viewpoint.tab.shows_one_derivation()
    }

    pub(super) fn apply_to_run(&mut self, action: RunAction) {
        match action {
            RunAction::Export(options) => self.export(options),
            RunAction::Request(request) => self.ask(request),
            RunAction::WorkerMessage((_, replies)) => {
                for reply in replies {
                    self.on_reply(reply);
                }
            }
            RunAction::WorkerDied => self.on_worker_death(),
            RunAction::RestartWorker => self.ensure_worker(),
            RunAction::AskForConsent => self.run = RunState { consent: Consent::Awaited, ..RunState::default() },
        }
    }

    /// What the snapshot shows, if it is of the tab that is showing.
    pub fn content(&self) -> Option<&Content> {
        self.run
            .snapshot
            .as_ref()
            .filter(|snapshot| snapshot.tab == self.view.viewpoint.tab)
            .map(|snapshot| &snapshot.content)
    }

    /// Whether what is shown is not yet the finished run of the present input.
    pub fn is_busy(&self) -> bool {
        self.run.worker.is_some() && (self.run.answered != self.document.revision || self.is_running())
    }

    pub fn is_running(&self) -> bool {
        self.run.status.summary.as_ref().is_some_and(|summary| summary.outcome == Outcome::Running)
    }

    /// Whether the worker has yet to answer on a large grammar.
    pub fn is_reading(&self) -> bool {
        let is_large = self.document.input.grammar.len() > QUICKLY_READ_BYTES;
        is_large && self.run.worker.is_some() && self.run.answered != self.document.revision
    }

    pub fn figure(&self) -> Option<&Figure> {
        match self.content()? {
            Content::Figure(figure) | Content::Forest { forest: figure, .. } | Content::ByHand(_, Some(figure)) => {
                Some(figure)
            }
            _ => None,
        }
    }

    pub fn comparison(&self) -> Option<&CompareView> {
        if let Some(Content::Compare(view)) = self.content() { Some(view) } else { None }
    }

    pub fn is_comparing(&self) -> bool {
        self.comparison().is_some_and(|view| view.is_sweeping)
    }

    pub fn hand_linking(&self) -> Option<&HandLinking> {
        if let Some(Content::HandLinking(linking)) = self.content() { Some(linking) } else { None }
    }

    pub(super) fn ask(&mut self, request: Request) {
        self.run.pending_request =
            Some((self.run.pending_request.as_ref().map_or(0, |(number, _)| number + 1), request));
    }

    pub(super) fn on_reply(&mut self, reply: Reply) {
        match reply {
            Reply::Grammar(grammar) => self.document.grammar = Rc::new(grammar),
            Reply::Tokens(tokens) => self.document.tokens = Rc::new(tokens),
            Reply::Trees(trees) => self.document.trees = Rc::new(trees),
            Reply::Rewritten(grammar) => self.rewrite(grammar),
            Reply::Status(status) => {
                self.run.snapshot.take_if(|_| status.summary.is_none());
                self.run.status = Rc::new(status);
                self.run.answered = self.document.revision;
            }
            Reply::Checks(checks) => self.document.checks = Rc::new(checks),
            Reply::ShortestSentences(shortest_sentences) => {
                self.document.shortest_sentences = Some(shortest_sentences.into())
            }
            Reply::Facts(visit, facts) => self.on_facts(visit, facts),
            Reply::Marks(number, marks) => self.on_marks(number, marks),
            Reply::Snapshot(snapshot) => self.run.snapshot = Some(snapshot.into()),
            Reply::Exported(options, file) => {
                self.run.awaited_export.take_if(|awaited| *awaited == options);
                self.run.exported = Some(Rc::new((options, file)));
            }
            Reply::LookupResult(found) => self.go_to_found(found),
        }
    }

    fn go_to_found(&mut self, LookupResult { step, selection, derivation_rank, problem }: LookupResult) {
        // The user may have moved on while the run was going.
        if let Some((_, number)) = step.filter(|&(asked, _)| self.view.viewpoint.step == Some(asked)) {
            self.view.viewpoint.step = Some(number);
        }
        if let Some(rank) = derivation_rank {
            self.show_tab(if self.view.viewpoint.tab.in_bar() == Tab::Derivations {
                self.view.viewpoint.tab
            } else {
                Tab::Derivations
            });
            self.show_derivation(rank);
        }
        if selection.is_some() && selection != self.view.viewpoint.selection {
            self.select(selection);
        }
        self.window.notice = problem.map(AttrValue::from).or(self.window.notice.take());
        self.document.bookmark = None;
    }

    pub(super) fn export(&mut self, options: Option<ExportOptions>) {
        self.run.exported = None;
        self.view.transport.is_playing = self.view.transport.is_playing && options.is_none();
        self.run.awaited_export = options.filter(|_| self.run.worker.is_some());
        match options {
            Some(options) if self.run.worker.is_none() => {
                self.fail_export(options, "The parser has stopped on this input.")
            }
            Some(options) => self.ask(Request::Export(options)),
            None => {}
        }
    }

    fn fail_export(&mut self, options: ExportOptions, reason: &str) {
        self.run.exported = Some(Rc::new((options, Err(reason.to_owned().into()))));
    }

    pub(super) fn on_worker_death(&mut self) {
        self.view.transport.is_playing = false;
        // The next worker is not given the export that may have ended this one. Only the dialog says so: a notice
        // would resize the figure, and with that ask for the export again.
        if let Some(options) = self.run.awaited_export.take() {
            self.fail_export(options, "The parser stopped while it made this export, perhaps for want of memory.");
            self.run.worker = self.run.worker.map(|number| number + 1);
            return;
        }
        self.run.deaths += 1;
        self.run.worker = self.run.worker.filter(|_| self.run.deaths < MAX_DEATHS).map(|number| number + 1);
        self.window.notice = self
            .run
            .worker
            .map(|_| "The parser stopped unexpectedly and was restarted. Your text is unchanged.".into());
    }

    pub(super) fn ensure_worker(&mut self) {
        self.run.worker = self.run.worker.or(Some(0));
        self.run.deaths = 0;
        if self.run.consent == Consent::Awaited {
            self.run.consent = Consent::Given;
        }
    }
}
