//! The worker's side of the page, with no browser in it: requests come in, work is done in slices, replies go out.
//!
//! [`Session::receive`] only takes note. So of many quick edits only the last is parsed, and a run that an edit has
//! outdated is dropped between two slices.

mod checks;
mod comparison;
mod editor;
mod lesson_queries;
mod messages;
mod shortest_sentences;

use std::ops::Range;

use self::checks::Checks;
use self::comparison::Comparison;
pub use self::comparison::MAX_N;
use self::editor::Highlights;
use self::lesson_queries::Inquiry;
pub use self::messages::*;
use self::shortest_sentences::Sampling;
use super::shown_run::Stage;
use super::{Bookmark, Content, Frame, Look, Tab};
use crate::base::deduce::Limits;
use crate::output::export::{Order, Unexportable};
use crate::run::document::Document;
use crate::view::{Form, Refusal};

/// Small enough for a slice to take about a millisecond.
const FUEL: u32 = 2_000;
/// WebAssembly has 4 GB in all, and a list that grows needs its old and its new room at once.
const MAX_PAGE_BYTES: u64 = 2 * Limits::PAGE.bytes;

#[derive(Default)]
pub struct Session {
    revision: u32,
    unread: Option<Input>,
    grammar: Option<String>,
    /// The last one without errors.
    document: Option<Document>,
    has_errors: bool,
    highlights: Highlights,
    scrolled_to: Range<usize>,
    checks: Checks,
    comparison: Comparison,
    sampling: Sampling,
    inquiry: Inquiry,
    /// The last one that could be parsed.
    sentence: String,
    /// The last run that could begin. It stays while the input is faulty.
    stage: Option<Stage>,
    refusal: Option<Refusal>,
    /// Looked up once the run is over.
    bookmark: Option<Bookmark>,
    look: Look,
    outbox: Vec<Reply>,
    /// Whether the page waits for a new status and frame, rather than just for progress.
    is_awaited: bool,
    converted: Option<Content>,
    /// Carried out once the run is over.
    order: Option<Order>,
}

impl Session {
    /// The revision of the input that the replies speak of.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    pub fn receive(&mut self, request: Request) {
        match request {
            Request::Load { revision, input, bookmark } => {
                if bookmark.is_some() {
                    (self.grammar, self.document, self.stage) = (None, None, None);
                    (self.checks, self.comparison, self.sampling) = Default::default();
                }
                (self.revision, self.unread, self.bookmark) = (revision, Some(input), bookmark);
                (self.outbox, self.order) = (Vec::new(), None);
                self.checks.report_again();
                (self.inquiry.is_reported, self.sampling.is_reported) = (false, false);
            }
            Request::Look(look) => self.look = *look,
            Request::Scroll(range) => {
                self.scrolled_to = range;
                if self.unread.is_none() {
                    self.describe_editor_view();
                }
                return;
            }
            Request::Inquire(number, queries) => return self.inquiry = Inquiry::new(number, queries),
            Request::Export(order) => return self.order = Some(order),
            Request::GoOn => {
                if let Some(Stage { run, .. }) = &mut self.stage {
                    let Limits { steps, bytes } = run.limits();
                    let bytes = (bytes + Limits::PAGE.bytes).min(MAX_PAGE_BYTES);
                    run.resume(Limits { steps: steps.saturating_add(Limits::PAGE.steps), bytes });
                }
            }
            Request::ShowInTree(entry) => {
                let found = self.stage.as_mut().map(|stage| stage.find_in_tree(entry, &self.look));
                self.outbox.extend(found.map(Reply::Found));
            }
            Request::ShowReading(number) => {
                self.outbox.extend(self.stage.as_mut().map(|stage| Reply::Found(stage.find_reading(number))));
            }
            Request::Take(number) => {
                let found = self.stage.as_mut().map(|stage| stage.take(number, &self.look));
                self.outbox.extend(found.map(Reply::Found));
            }
        }
        self.is_awaited = true;
    }

    /// Does one slice of work. Returns whether there was any.
    pub fn work(&mut self) -> bool {
        if let Some(input) = self.unread.take() {
            self.load(input);
            return true;
        }
        let mut has_worked = self.document.as_ref().is_some_and(|document| self.checks.advance(document, FUEL));
        has_worked |= self.inquiry.advance(FUEL);
        has_worked |=
            self.document.as_ref().is_some_and(|document| self.look.shows_samples && self.sampling.advance(document));
        if let Some(stage) = &mut self.stage {
            if stage.is_busy(&self.look) {
                let was_running = stage.run.is_running();
                stage.advance(&self.look, FUEL);
                self.is_awaited |= was_running != stage.run.is_running() || !stage.is_busy(&self.look);
                has_worked = true;
            }
            if !stage.run.is_running()
                && let Some(bookmark) = self.bookmark.take()
            {
                self.outbox.push(Reply::Found(stage.find(&bookmark, &self.look)));
            }
        }
        if self.is_comparing()
            && let Some(document) = &self.document
        {
            self.is_awaited |=
                self.comparison.advance(document, &self.look, FUEL) || !self.comparison.is_busy(&self.look);
            has_worked = true;
        }
        let is_busy = self.is_view_unfinished();
        if let Some(order) = self.order.take_if(|_| !is_busy) {
            let exported = self.export(&order);
            self.outbox.push(Reply::Exported(order, exported));
        }
        has_worked
    }

    fn export(&mut self, order: &Order) -> Result<String, Unexportable> {
        match (&mut self.stage, self.look.tab.in_bar()) {
            (Some(_), Tab::Compare) => self.comparison.export(&self.look, order),
            (Some(stage), _) => stage.export(&self.look, order),
            (None, _) => Err("Nothing has been parsed yet.".to_owned().into()),
        }
    }

    fn is_view_unfinished(&mut self) -> bool {
        self.is_comparing() || self.stage.as_ref().is_some_and(|stage| stage.is_busy(&self.look))
    }

    /// Compare works only while it is in view, and not on an input that has become faulty.
    fn is_comparing(&mut self) -> bool {
        let Some(document) = self.document.as_ref().filter(|_| self.look.tab.in_bar() == Tab::Compare) else {
            return false;
        };
        self.comparison.prepare(document, &self.sentence, &self.look);
        !self.has_errors && self.refusal.is_none() && self.comparison.is_busy(&self.look)
    }

    /// What the page should hear now. With `progress`, that includes how far unfinished work has come.
    pub fn replies(&mut self, progress: bool) -> Vec<Reply> {
        if self.unread.is_some() {
            return Vec::new();
        }
        let mut replies = std::mem::take(&mut self.outbox);
        replies.extend(
            self.document.as_ref().and_then(|document| self.checks.news(document, progress)).map(Reply::Checks),
        );
        replies.extend(self.inquiry.news().map(|(number, facts)| Reply::Facts(number, facts)));
        replies.extend(self.sampling.news(progress).map(Reply::Samples));
        let is_busy = self.is_view_unfinished();
        if std::mem::take(&mut self.is_awaited) || progress && is_busy {
            replies.push(Reply::Status(self.status()));
            replies.extend(self.frame().map(|frame| Reply::Frame(Box::new(frame))));
        }
        replies
    }

    fn load(&mut self, input: Input) {
        if self.grammar.as_ref() != Some(&input.grammar) {
            let reading = Document::read(&input.grammar);
            self.highlights = Highlights::new(&input.grammar, reading.tokens, reading.diagnostics);
            self.has_errors = reading.document.is_none();
            if reading.document.is_some() {
                (self.document, self.checks, self.converted) = (reading.document, Checks::default(), None);
                (self.comparison, self.sampling) = Default::default();
            }
            self.grammar = Some(input.grammar);
        }
        let good = self.document.as_ref().filter(|_| !self.has_errors);
        let mut diagnostics = self.highlights.diagnostics.clone();
        let chosen = good.map(|document| document.choose(input.algorithm.as_deref(), &input.sentence));
        if let Some(Err(Refusal::Grammar(refusal))) = chosen {
            diagnostics.push(self.highlights.placed(refusal));
        }
        let last_good = self.document.as_ref().map(|document| GrammarView {
            algorithms: document.algorithms(&input.sentence),
            controls: document.controls(),
            form: document.form(),
            ..GrammarView::default()
        });
        let kind = good.map(|good| good.kind().into());
        self.outbox.push(Reply::Grammar(GrammarView { kind, diagnostics, ..last_good.unwrap_or_default() }));
        self.describe_editor_view();

        self.refusal = None;
        let Some(document) = self.document.as_ref().filter(|_| !self.has_errors) else { return };
        // A link to a step past the limit was made after going on, so go on that far.
        let linked_step = self.bookmark.as_ref().filter(|bookmark| bookmark.step_key.is_some()).and_then(|b| b.step);
        let steps = linked_step.unwrap_or(0).clamp(Limits::PAGE.steps, Limits::COMMAND_LINE.steps);
        let bytes = if steps > Limits::PAGE.steps { MAX_PAGE_BYTES } else { Limits::PAGE.bytes };
        match document.start(&input.sentence, input.algorithm.as_deref(), Limits { steps, bytes }) {
            Ok(run) => (self.stage, self.sentence) = (Some(Stage::new(run)), input.sentence),
            Err(refusal) => self.refusal = Some(refusal),
        }
    }

    fn describe_editor_view(&mut self) {
        let offset = self.highlights.byte_at(self.scrolled_to.start);
        let trees = self.document.as_ref().map(|document| document.elementary_trees(offset));
        self.outbox
            .extend([Reply::Tokens(self.highlights.near(&self.scrolled_to)), Reply::Trees(trees.unwrap_or_default())]);
    }

    fn status(&self) -> Status {
        let summary = self.stage.as_ref().map(|Stage { run, .. }| {
            let mut summary = run.summary();
            summary.can_go_on &= summary.steps >= summary.step_limit || run.limits().bytes < MAX_PAGE_BYTES;
            summary
        });
        Status { summary, is_outdated: self.has_errors || self.refusal.is_some(), refusal: self.refusal.clone() }
    }

    fn frame(&mut self) -> Option<Frame> {
        let (stage, document) = (self.stage.as_mut()?, self.document.as_ref()?);
        let content = match self.look.tab {
            Tab::Chart => stage.chart(&self.look),
            Tab::Steps => stage.table(&self.look),
            Tab::Graphs => Content::Nothing(String::new()),
            Tab::Try => stage.trial(&self.look),
            Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents => stage.derivation(&self.look),
            Tab::Forest => stage.forest(&self.look),
            Tab::Compare | Tab::Positions => {
                let view = self.look.size.and_then(|size| self.comparison.view(document, &self.look, size));
                view.map_or(Content::Nothing(String::new()), Content::Compare)
            }
            Tab::Convert if document.form() == Form::Net => stage.forest_grammar(),
            Tab::Convert => {
                let convert = || match document.convert(document.conversion()) {
                    Ok(text) => Content::Text(text, None),
                    Err(reason) => Content::Nothing(reason.to_string()),
                };
                self.converted.get_or_insert_with(convert).clone()
            }
            Tab::Shared => stage.forest_grammar(),
        };
        Some(stage.frame(&self.look, content))
    }
}
