//! The worker's side of the page, with no browser in it: requests come in, work is done in slices, replies go out.
//!
//! [`Session::receive`] only takes note. So of many quick edits only the last is parsed, and a run that an edit has
//! outdated is dropped between two slices.

mod checks;
mod comparison;
mod editor;
mod lesson_queries;
mod marking;
mod messages;
mod shortest_sentences;

use std::ops::Range;

use self::checks::Checks;
use self::comparison::Comparison;
pub use self::comparison::MAX_N;
use self::editor::EditorMarks;
use self::lesson_queries::LessonQueries;
use self::marking::Marking;
pub use self::messages::*;
use self::shortest_sentences::SentenceSearch;
use super::shown_run::ShownRun;
use super::{Bookmark, Content, Snapshot, Tab, Viewpoint};
use crate::base::deduce::Limits;
use crate::base::text::{Directive, DirectiveKind, Source};
use crate::output::export::{ExportError, ExportOptions};
use crate::run::compare::Sweep;
use crate::run::document::Document;
use crate::view::{CannotStart, Form};

/// Small enough for a slice to take about a millisecond.
const FUEL: u32 = 2_000;
/// WebAssembly has 4 GB in all, and a list that grows needs its old and its new room at once.
const MAX_PAGE_BYTES: u64 = 2 * Limits::PAGE.bytes;

#[derive(Default)]
pub struct Session {
    revision: u32,
    allowed_memory: Option<u64>,
    unread: Option<Input>,
    grammar: Option<String>,
    /// The last one without errors.
    document: Option<Document>,
    has_errors: bool,
    is_blank: bool,
    editor_marks: EditorMarks,
    scrolled_to: Range<usize>,
    checks: Checks,
    comparison: Comparison,
    sentence_search: SentenceSearch,
    lesson_queries: LessonQueries,
    marking: Option<Marking>,
    /// The last one that could be parsed.
    sentence: String,
    /// The last run that could begin. It stays while the input is faulty.
    shown_run: Option<ShownRun>,
    refusal: Option<CannotStart>,
    /// Looked up once the run is over.
    bookmark: Option<Bookmark>,
    viewpoint: Viewpoint,
    outbox: Vec<Reply>,
    /// Whether the page waits for a new status and snapshot, rather than just for progress.
    is_awaited: bool,
    converted: Option<Content>,
    /// Carried out once the run is over.
    pending_export: Option<ExportOptions>,
}

impl Session {
    /// The revision of the input that the replies speak of.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// The bytes that a run begins with, and gets again each time that it goes on.
    fn memory(&self) -> u64 {
        self.allowed_memory.unwrap_or(Limits::PAGE.bytes)
    }

    /// These limits, as far as the device allows.
    fn allowed(&self, limits: Limits) -> Limits {
        limits.within(self.memory())
    }

    pub fn receive(&mut self, request: Request) {
        let memory = self.memory();
        match request {
            Request::Load { revision, input, bookmark } => {
                // Only a document that was just opened has a bookmark. Nothing of the last one may show in it.
                if bookmark.is_some() {
                    self.grammar = None;
                    self.document = None;
                    self.shown_run = None;
                    self.checks = Default::default();
                    self.comparison = Default::default();
                    self.sentence_search = Default::default();
                }
                self.revision = revision;
                self.unread = Some(input);
                self.bookmark = bookmark;
                self.outbox = Vec::new();
                self.pending_export = None;
                self.checks.report_again();
                self.lesson_queries.is_reported = false;
                self.sentence_search.is_reported = false;
                if let Some(marking) = &mut self.marking {
                    marking.is_reported = false;
                }
            }
            Request::Viewpoint(viewpoint) => self.viewpoint = *viewpoint,
            Request::Scroll(range) => {
                self.scrolled_to = range;
                if self.unread.is_none() {
                    self.describe_editor_view();
                }
                return;
            }
            Request::AnswerQueries(number, queries) => {
                return self.lesson_queries = LessonQueries::new(number, queries);
            }
            Request::Mark(number, homework) => return self.marking = Some(Marking::new(number, homework)),
            Request::Export(options) => return self.pending_export = Some(options),
            Request::Rewrite => {
                let current = self.document.as_ref().filter(|_| !self.has_errors && self.unread.is_none());
                return self.outbox.extend(current.map(|document| Reply::Rewritten(document.rewritten())));
            }
            Request::AllowMemory(bytes) => return self.allowed_memory = Some(bytes),
            Request::GoOn => {
                if let Some(ShownRun { run, .. }) = &mut self.shown_run {
                    let Limits { steps, bytes } = run.limits();
                    let bytes = (bytes + memory).min(MAX_PAGE_BYTES);
                    run.resume(Limits { steps: steps.saturating_add(Limits::PAGE.steps), bytes });
                }
            }
            Request::ShowInTree(entry) => {
                let found = self.shown_run.as_mut().map(|shown_run| shown_run.find_in_tree(entry, &self.viewpoint));
                self.outbox.extend(found.map(Reply::LookupResult));
            }
            Request::ShowReading(number) => {
                self.outbox.extend(
                    self.shown_run.as_mut().map(|shown_run| Reply::LookupResult(shown_run.find_reading(number))),
                );
            }
            Request::ShowByWeight(place) => {
                let found = self.shown_run.as_mut().map(|shown_run| shown_run.find_by_weight(place));
                self.outbox.extend(found.map(Reply::LookupResult));
            }
            Request::Take(number) => {
                let found = self.shown_run.as_mut().map(|shown_run| shown_run.take(number, &self.viewpoint));
                self.outbox.extend(found.map(Reply::LookupResult));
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
        let limits = self.allowed(Limits::PAGE);
        let mut has_worked = self.document.as_ref().is_some_and(|document| self.checks.advance(document, limits, FUEL));
        has_worked |= self.lesson_queries.advance(self.allowed(Sweep::LIMITS), FUEL);
        has_worked |= self.marking.as_mut().is_some_and(Marking::advance);
        has_worked |= self
            .document
            .as_ref()
            .is_some_and(|document| self.viewpoint.shows_shortest_sentences && self.sentence_search.advance(document));
        if let Some(shown_run) = &mut self.shown_run {
            if shown_run.is_busy(&self.viewpoint) {
                let was_running = shown_run.run.is_running();
                shown_run.advance(&self.viewpoint, FUEL);
                self.is_awaited |= was_running != shown_run.run.is_running() || !shown_run.is_busy(&self.viewpoint);
                has_worked = true;
            }
            if !shown_run.run.is_running()
                && let Some(bookmark) = self.bookmark.take()
            {
                self.outbox.push(Reply::LookupResult(shown_run.find(&bookmark, &self.viewpoint)));
            }
        }
        if self.is_comparing()
            && let Some(document) = &self.document
        {
            self.is_awaited |=
                self.comparison.advance(document, &self.viewpoint, FUEL) || !self.comparison.is_busy(&self.viewpoint);
            has_worked = true;
        }
        let is_busy = self.is_view_unfinished();
        if let Some(options) = self.pending_export.take_if(|_| !is_busy) {
            let exported = self.export(&options);
            self.outbox.push(Reply::Exported(options, exported));
        }
        has_worked
    }

    fn export(&mut self, options: &ExportOptions) -> Result<String, ExportError> {
        match (&mut self.shown_run, self.viewpoint.tab.in_bar()) {
            (Some(_), Tab::Compare) => self.comparison.export(&self.viewpoint, options),
            (Some(shown_run), _) => shown_run.export(&self.viewpoint, options),
            (None, _) => Err("Nothing has been parsed yet.".to_owned().into()),
        }
    }

    fn is_view_unfinished(&mut self) -> bool {
        self.is_comparing() || self.shown_run.as_ref().is_some_and(|shown_run| shown_run.is_busy(&self.viewpoint))
    }

    /// Compare works only while it is in view, and not on an input that has become faulty.
    fn is_comparing(&mut self) -> bool {
        let Some(document) = self.document.as_ref().filter(|_| self.viewpoint.tab.in_bar() == Tab::Compare) else {
            return false;
        };
        self.comparison.prepare(document, &self.sentence, &self.viewpoint, self.allowed(Sweep::LIMITS));
        !self.has_errors && self.refusal.is_none() && self.comparison.is_busy(&self.viewpoint)
    }

    /// What the page should hear now. With `progress`, that includes how far unfinished work has come.
    pub fn replies(&mut self, progress: bool) -> Vec<Reply> {
        if self.unread.is_some() {
            return Vec::new();
        }
        let mut replies = std::mem::take(&mut self.outbox);
        replies.extend(
            self.document.as_ref().and_then(|document| self.checks.unreported(document, progress)).map(Reply::Checks),
        );
        replies.extend(self.lesson_queries.unreported().map(|(number, facts)| Reply::Facts(number, facts)));
        replies.extend(self.sentence_search.unreported(progress).map(Reply::ShortestSentences));
        replies.extend(self.marking.as_mut().and_then(|marking| marking.unreported(progress)));
        let is_busy = self.is_view_unfinished();
        if self.is_awaited || progress && is_busy {
            self.is_awaited = false;
            replies.push(Reply::Status(self.status()));
            replies.extend(self.snapshot().map(|snapshot| Reply::Snapshot(Box::new(snapshot))));
        }
        replies
    }

    fn load(&mut self, input: Input) {
        if self.grammar.as_ref() != Some(&input.grammar) {
            let reading = Document::read(&input.grammar);
            // An editor with nothing but comments and the formalism's name is no error. It only has nothing to parse.
            self.is_blank = reading.document.is_none() && is_blank(&input.grammar);
            let diagnostics = if self.is_blank { Vec::new() } else { reading.diagnostics };
            self.editor_marks = EditorMarks::new(&input.grammar, reading.highlighting, diagnostics);
            self.has_errors = reading.document.is_none();
            if self.is_blank {
                self.shown_run = None;
            }
            if reading.document.is_some() || self.is_blank {
                self.document = reading.document;
                self.checks = Checks::default();
                self.converted = None;
                self.comparison = Default::default();
                self.sentence_search = Default::default();
            }
            self.grammar = Some(input.grammar);
        }
        let good = self.document.as_ref().filter(|_| !self.has_errors);
        let mut diagnostics = self.editor_marks.diagnostics.clone();
        let chosen = good.map(|document| document.choose(input.algorithm.as_deref(), &input.sentence));
        if let Some(Err(CannotStart::Grammar(refusal))) = chosen {
            diagnostics.push(self.editor_marks.placed(refusal));
        }
        let last_good = self.document.as_ref().map(|document| GrammarView {
            algorithms: document.algorithms(&input.sentence),
            switches: document.switches(),
            form: document.form(),
            ..GrammarView::default()
        });
        let kind = good.map(|good| good.kind().into());
        self.outbox.push(Reply::Grammar(GrammarView {
            kind,
            is_blank: self.is_blank,
            has_features: self.document.as_ref().is_some_and(Document::has_features),
            is_context_free: self.document.as_ref().is_some_and(Document::is_context_free),
            diagnostics,
            ..last_good.unwrap_or_default()
        }));
        self.describe_editor_view();

        self.refusal = None;
        let Some(document) = self.document.as_ref().filter(|_| !self.has_errors) else { return };
        // A link to a step past the limit was made after going on, so go on that far.
        let linked_step = self.bookmark.as_ref().filter(|bookmark| bookmark.step_key.is_some()).and_then(|b| b.step);
        let steps = linked_step.unwrap_or(0).clamp(Limits::PAGE.steps, Limits::COMMAND_LINE.steps);
        let bytes = if steps > Limits::PAGE.steps { 2 * self.memory() } else { self.memory() };
        match document.start(&input.sentence, input.algorithm.as_deref(), Limits { steps, bytes }) {
            Ok(run) => {
                self.shown_run = Some(ShownRun::new(run, document));
                self.sentence = input.sentence;
            }
            Err(refusal) => self.refusal = Some(refusal),
        }
    }

    fn describe_editor_view(&mut self) {
        let offset = self.editor_marks.byte_at(self.scrolled_to.start);
        let trees = self.document.as_ref().map(|document| document.elementary_trees(offset));
        self.outbox.extend([
            Reply::Tokens(self.editor_marks.near(&self.scrolled_to)),
            Reply::Trees(trees.unwrap_or_default()),
        ]);
    }

    fn status(&self) -> Status {
        let summary = self.shown_run.as_ref().map(|ShownRun { run, .. }| {
            let mut summary = run.summary();
            summary.can_go_on &= summary.steps >= summary.step_limit || run.limits().bytes < MAX_PAGE_BYTES;
            summary
        });
        Status { summary, is_outdated: self.has_errors || self.refusal.is_some(), refusal: self.refusal.clone() }
    }

    fn snapshot(&mut self) -> Option<Snapshot> {
        let shown_run = self.shown_run.as_mut()?;
        let document = self.document.as_ref()?;
        let content = match self.viewpoint.tab {
            Tab::Chart => shown_run.chart(&self.viewpoint),
            Tab::Steps => shown_run.table(&self.viewpoint),
            Tab::Graphs | Tab::Elementary => Content::Nothing(String::new()),
            Tab::Try => shown_run.try_it(&self.viewpoint),
            Tab::Fill => shown_run.worksheet(),
            Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents => shown_run.derivation(&self.viewpoint),
            Tab::Forest => shown_run.forest(&self.viewpoint),
            Tab::Compare | Tab::Positions => {
                let view = self.viewpoint.size.and_then(|size| self.comparison.view(document, &self.viewpoint, size));
                view.map_or(Content::Nothing(String::new()), Content::Compare)
            }
            Tab::Convert if document.form() == Form::Net => shown_run.forest_grammar(),
            Tab::Convert => {
                let convert = || match document.convert(document.conversion()) {
                    Ok(text) => Content::Text(text, None),
                    Err(reason) => Content::Nothing(reason.to_string()),
                };
                self.converted.get_or_insert_with(convert).clone()
            }
            Tab::ForestGrammar => shown_run.forest_grammar(),
        };
        Some(shown_run.snapshot(&self.viewpoint, content))
    }
}

fn is_blank(grammar: &str) -> bool {
    Source::new(grammar).lines.iter().all(|&line| match Directive::on(line) {
        Some(directive) => directive.kind() == Some(DirectiveKind::Formalism),
        None => line.text.trim().is_empty() || line.text.trim_start().starts_with('#'),
    })
}
