//! The open lesson, and practice.

use std::rc::Rc;

use mildly::internal::app::lesson::{Fact, Lesson, LessonPlace, Page, Question, Scene};
use mildly::internal::app::{Selection, Tab};
use mildly::internal::view::{Exercise, Guess, Prose, Puzzle, QuestionKind};

use super::{Move, NewDocument, State};

/// A page that is to be shown once its lesson has loaded.
#[derive(Clone, PartialEq)]
pub struct PendingLesson {
    pub place: LessonPlace,
    /// Whether the tool stays as it is, since a link has set it.
    pub keeps_document: bool,
}

#[derive(Clone, Default)]
pub struct Attempt {
    /// The last guess, and why it is wrong if it is.
    pub guess: Option<(Guess, Option<Prose>)>,
    pub has_erred: bool,
    /// Whether the answer is out: found, or asked for.
    pub is_over: bool,
}

impl Attempt {
    /// `None` gives up.
    fn make(&mut self, guess: Option<(Guess, Option<Prose>)>) {
        let is_wrong = guess.as_ref().map(|(_, fault)| fault.is_some());
        self.is_over = is_wrong != Some(true);
        self.guess = guess;
        self.has_erred |= is_wrong != Some(false);
    }
}

#[derive(Clone)]
pub struct OpenLesson {
    pub lesson: Rc<Lesson>,
    pub place: LessonPlace,
    /// The revision at which this page was turned to. It tells its facts from those of other pages.
    pub visit: u32,
    pub facts: Option<Rc<[Result<Fact, String>]>>,
    pub attempt: Attempt,
}

impl OpenLesson {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.place.page]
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

#[derive(Clone, Default)]
pub struct Practice {
    pub asked: Option<QuestionKind>,
    pub attempt: Attempt,
    /// The exercise whose answer is out.
    pub solved: Option<Rc<Exercise>>,
    /// How many were right at the first try, and of how many.
    pub score: (u32, u32),
}

#[derive(Clone, Copy, PartialEq)]
pub enum QuestionSource {
    Lesson,
    Practice,
}

#[derive(Clone, Default)]
pub struct TeachingState {
    pub open_lesson: Option<OpenLesson>,
    pub pending_lesson: Option<PendingLesson>,
    pub practice: Option<Practice>,
}

pub enum TeachingAction {
    LoadLesson(PendingLesson),
    /// The lesson has come, or a sentence on why not.
    LessonLoaded(PendingLesson, Result<Rc<Lesson>, String>),
    CloseLesson,
    /// `None` asks for the answer.
    Guess(QuestionSource, Option<Guess>),
    TogglePractice,
    AskFor(Option<QuestionKind>),
    NextExercise,
}

impl State {
    pub(super) fn apply_to_teaching(&mut self, action: TeachingAction) {
        match action {
            TeachingAction::LoadLesson(pending_lesson) => self.load_lesson(pending_lesson),
            TeachingAction::LessonLoaded(pending_lesson, Ok(lesson)) => self.begin_lesson(&pending_lesson, lesson),
            TeachingAction::LessonLoaded(_, Err(problem)) => {
                self.teaching.pending_lesson = None;
                self.window.notice = Some(problem.into());
            }
            TeachingAction::CloseLesson => self.teaching.open_lesson = None,
            TeachingAction::Guess(source, guess) => self.guess(source, guess),
            TeachingAction::TogglePractice => self.toggle_practice(),
            TeachingAction::AskFor(asked) => {
                if let Some(practice) = &mut self.teaching.practice {
                    practice.asked = asked;
                }
                self.next_exercise();
            }
            TeachingAction::NextExercise => self.next_exercise(),
        }
    }

    pub(super) fn load_lesson(&mut self, pending_lesson: PendingLesson) {
        let lesson = self
            .teaching
            .open_lesson
            .as_ref()
            .filter(|open_lesson| open_lesson.place.file == pending_lesson.place.file)
            .map(|open_lesson| open_lesson.lesson.clone());
        self.teaching.pending_lesson = Some(pending_lesson.clone());
        if let Some(lesson) = lesson {
            self.begin_lesson(&pending_lesson, lesson);
        }
    }

    pub(super) fn begin_lesson(&mut self, pending_lesson: &PendingLesson, lesson: Rc<Lesson>) {
        // The user may have opened something else in the meantime.
        if self.teaching.pending_lesson.take_if(|own| own == pending_lesson).is_none() {
            return;
        }
        let place =
            LessonPlace { page: pending_lesson.place.page.min(lesson.pages.len() - 1), ..pending_lesson.place.clone() };
        let open_lesson = OpenLesson { lesson, place, visit: 0, facts: None, attempt: Attempt::default() };
        if !pending_lesson.keeps_document {
            self.set_scene(open_lesson.scene());
        }
        self.teaching.open_lesson = Some(OpenLesson { visit: self.document.revision, ..open_lesson });
    }

    fn set_scene(&mut self, scene: &Scene) {
        let is_embedded = self.window.is_embedded;
        self.open(NewDocument::of_link(scene.link.clone()));
        self.window.is_embedded = is_embedded;
    }

    pub(super) fn on_facts(&mut self, visit: u32, facts: Vec<Result<Fact, String>>) {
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

    /// The exercise that waits for an answer.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.run
            .snapshot
            .as_ref()?
            .exercise
            .as_ref()
            .filter(|own| self.view.viewpoint.is_asking && Some(own.number) == self.next_step())
    }

    /// Who waits for a click on a cell.
    pub fn source_asking_for_cell(&self) -> Option<QuestionSource> {
        let of_lesson = self
            .teaching
            .open_lesson
            .as_ref()
            .filter(|open_lesson| !open_lesson.attempt.is_over && self.is_in_scene())
            .and_then(OpenLesson::puzzle);
        match (self.exercise().map(|own| &own.puzzle), of_lesson) {
            _ if self.view.viewpoint.tab != Tab::Chart => None,
            (Some(Puzzle::Cell(_)), _) => Some(QuestionSource::Practice),
            (_, Some(Puzzle::Cell(_))) => Some(QuestionSource::Lesson),
            _ => None,
        }
    }

    /// `None` asks for the answer.
    pub(super) fn guess(&mut self, source: QuestionSource, guess: Option<Guess>) {
        match source {
            QuestionSource::Lesson => self.guess_in_lesson(guess),
            QuestionSource::Practice => self.guess_in_practice(guess),
        }
    }

    fn guess_in_lesson(&mut self, guess: Option<Guess>) {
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
        if open_lesson.attempt.is_over && open_lesson.page().sequel_scene.is_some() {
            self.set_scene(open_lesson.scene());
        }
        self.teaching.open_lesson = Some(open_lesson);
        self.select_for_scene();
    }

    fn guess_in_practice(&mut self, guess: Option<Guess>) {
        let (Some(exercise), Some(mut practice)) = (self.exercise().cloned(), self.teaching.practice.clone()) else {
            return;
        };
        practice.attempt.make(guess.map(|guess| (guess.clone(), exercise.puzzle.fault(&guess))));
        if practice.attempt.is_over {
            self.go(Move::To(exercise.number));
            self.select(None);
            practice.score = (practice.score.0 + u32::from(!practice.attempt.has_erred), practice.score.1 + 1);
            practice.solved = Some(exercise.into());
        }
        self.teaching.practice = Some(practice);
    }

    pub(super) fn toggle_practice(&mut self) {
        self.teaching.practice = self.teaching.practice.is_none().then(Practice::default);
        if self.teaching.practice.is_some() {
            self.go(if self.next_step().is_none() { Move::First } else { Move::To(self.step()) });
            self.select(None);
        }
    }

    pub(super) fn next_exercise(&mut self) {
        if let Some(practice) = &mut self.teaching.practice {
            practice.attempt = Default::default();
            practice.solved = Default::default();
        }
    }
}
