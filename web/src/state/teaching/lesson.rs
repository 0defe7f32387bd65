//! The open lesson: turning to its pages, and answering their questions.

use std::rc::Rc;

use mildly::internal::app::Selection;
use mildly::internal::app::lesson::{Fact, Lesson, LessonPlace, LessonSource, Page, Question, Scene};
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::view::{Guess, Prose, Puzzle};

use super::Attempt;
use crate::browser::lessons::LoadedLesson;
use crate::browser::progress::Progress;
use crate::state::{NewDocument, State};

/// A page that is to be shown once its lesson has loaded.
#[derive(Clone, PartialEq)]
pub struct PendingLesson {
    pub place: LessonPlace,
    /// Whether the tool stays as it is, since a link has set it.
    pub keeps_document: bool,
}

#[derive(Clone)]
pub struct OpenLesson {
    pub lesson: Rc<Lesson>,
    pub text: Rc<str>,
    /// For each page.
    pub progress: Rc<Vec<Progress>>,
    pub place: LessonPlace,
    /// Tells this page's facts from those of other pages.
    pub visit: u32,
    pub facts: Option<Rc<[Result<Fact, String>]>>,
    pub attempt: Attempt,
}

impl OpenLesson {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.place.page]
    }

    pub fn own_progress(&self) -> &Progress {
        &self.progress[self.place.page]
    }

    pub(super) fn set_progress(&mut self, progress: Progress) {
        if progress != *self.own_progress() {
            Rc::make_mut(&mut self.progress)[self.place.page] = progress;
        }
    }

    /// As others can open it.
    pub fn shared_place(&self) -> LessonPlace {
        match self.place.source {
            LessonSource::Own(_) => LessonPlace { source: LessonSource::pack(&self.text), page: self.place.page },
            LessonSource::Site(_) | LessonSource::Packed(_) => self.place.clone(),
        }
    }

    pub fn scene(&self) -> &Scene {
        self.page().sequel_scene.as_ref().filter(|_| self.attempt.is_over).unwrap_or(&self.page().scene)
    }

    pub fn is_waiting(&self) -> bool {
        self.page().question.is_some() && !self.attempt.is_over
    }

    pub fn fact(&self, query: usize) -> Option<&Fact> {
        self.facts.as_ref()?.get(query)?.as_ref().ok()
    }

    pub fn puzzle(&self) -> Option<&Puzzle> {
        if let Some(Question::Engine(query, _)) = self.page().question { Some(&self.fact(query)?.puzzle) } else { None }
    }
}

impl State {
    pub(super) fn load_lesson(&mut self, pending_lesson: PendingLesson) {
        match self.teaching.open_lesson.clone().filter(|own| own.place.source == pending_lesson.place.source) {
            Some(OpenLesson { lesson, text, progress, .. }) => {
                self.begin_lesson(&pending_lesson, LoadedLesson { lesson, text, progress })
            }
            None => self.teaching.pending_lesson = Some(pending_lesson),
        }
    }

    pub(super) fn on_lesson(&mut self, pending_lesson: &PendingLesson, loaded: LoadedLesson) {
        // The user may have opened something else in the meantime.
        if self.teaching.pending_lesson.as_ref() == Some(pending_lesson) {
            self.begin_lesson(pending_lesson, loaded);
        }
    }

    pub(super) fn begin_lesson(&mut self, pending_lesson: &PendingLesson, loaded: LoadedLesson) {
        let LoadedLesson { lesson, text, progress } = loaded;
        let place =
            LessonPlace { page: pending_lesson.place.page.min(lesson.pages.len() - 1), ..pending_lesson.place.clone() };
        let visit = self.next_request();
        let mut open_lesson =
            OpenLesson { lesson, text, progress, place, visit, facts: None, attempt: Attempt::default() };
        // A question is asked again, as a lecturer wants it. An exercise stays as it was left.
        let is_exercise = open_lesson.page().task().is_some();
        open_lesson.attempt.is_over = is_exercise && open_lesson.own_progress().is_solved;
        if !pending_lesson.keeps_document || is_exercise && self.is_untouched(open_lesson.page()) {
            self.set_scene(open_lesson.resumed_scene());
        }
        self.follow_in_maker(&open_lesson.place);
        self.teaching.marking.take_if(|marking| marking.class.is_none());
        self.teaching.pending_lesson = None;
        self.teaching.open_lesson = Some(open_lesson);
    }

    pub(super) fn reset_page(&mut self) {
        let Some(open_lesson) = &mut self.teaching.open_lesson else { return };
        open_lesson.set_progress(Progress::default());
        let place = open_lesson.place.clone();
        self.load_lesson(PendingLesson { place, keeps_document: false });
    }

    fn set_scene(&mut self, link: ShareLink) {
        self.open(NewDocument::of_link(ShareLink { embed: self.window.is_embedded, ..link }));
    }

    /// The fragment that names the open lesson's page for this browser. Empty if there is none.
    pub fn lesson_address(&self) -> String {
        let open = self.teaching.open_lesson.as_ref().map(|own| &own.place);
        let place = open.or(self.teaching.pending_lesson.as_ref().map(|own| &own.place));
        place.map_or(String::new(), |place| format!("#{}", place.parameters()))
    }

    pub(in crate::state) fn on_facts(&mut self, visit: u32, facts: Vec<Result<Fact, String>>) {
        if let Some(open_lesson) = self
            .teaching
            .open_lesson
            .as_mut()
            .filter(|open_lesson| open_lesson.visit == visit && open_lesson.facts.is_none())
        {
            open_lesson.facts = Some(facts.into());
            self.select_for_scene();
        }
    }

    /// Whether the tool has the input that the lesson's page speaks of.
    pub fn is_in_scene(&self) -> bool {
        self.teaching.open_lesson.as_ref().map(|open_lesson| &open_lesson.scene().link).is_some_and(|link| {
            (&link.grammar, &link.sentence) == (&self.document.input.grammar, &self.document.input.sentence)
                && self.document.revision == self.document.opened_at
        })
    }

    fn select_for_scene(&mut self) {
        let entry = self
            .teaching
            .open_lesson
            .as_ref()
            .and_then(|open_lesson| open_lesson.fact(open_lesson.scene().selected?)?.entry);
        if let Some(entry) = entry.filter(|_| self.is_in_scene()) {
            self.select(Some(Selection::Entry(entry)));
        }
    }

    pub(super) fn guess_in_lesson(&mut self, guess: Option<Guess>) {
        let Some(mut open_lesson) = self.teaching.open_lesson.take_if(|open_lesson| !open_lesson.attempt.is_over)
        else {
            return;
        };
        let fault = |guess: &Guess| match (&open_lesson.page().question, guess) {
            (Some(Question::Choice(all)), &Guess::Chosen(index)) => (!all[index].is_right).then(Prose::new),
            _ => open_lesson.puzzle().map_or(Some(Prose::new()), |puzzle| puzzle.fault(guess)),
        };
        let judged = guess.map(|guess| (guess.clone(), fault(&guess)));
        open_lesson.attempt.make(judged);
        let is_over = open_lesson.attempt.is_over;
        let is_right = matches!(open_lesson.attempt.guess, Some((_, None)));
        self.teaching.open_lesson = Some(open_lesson);
        if is_over {
            self.finish_page(is_right);
        }
    }

    /// Shows what follows the question.
    pub(super) fn finish_page(&mut self, is_solved: bool) {
        let Some(mut open_lesson) = self.teaching.open_lesson.take() else { return };
        open_lesson.attempt.is_over = true;
        if is_solved {
            open_lesson.set_progress(Progress { is_solved, ..open_lesson.own_progress().clone() });
        }
        if let Some(scene) = &open_lesson.page().sequel_scene {
            self.set_scene(scene.link.clone());
        }
        self.teaching.open_lesson = Some(open_lesson);
        self.select_for_scene();
    }
}
