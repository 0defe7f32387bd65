//! What is taught with: the open [`lesson`] and its [`exercise`], the lesson [`maker`], [`marking`] and [`practice`].

mod exercise;
mod lesson;
mod maker;
mod marking;
mod practice;

use mildly::internal::app::Tab;
use mildly::internal::view::{Guess, Prose, Puzzle, QuestionKind};

pub use self::lesson::{OpenLesson, PendingLesson};
pub use self::maker::{Maker, MakerAction};
pub use self::marking::{Class, HandedIn, Marking};
use self::practice::Practice;
use super::State;
use crate::browser::lessons::LoadedLesson;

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

#[derive(Clone, Copy, PartialEq)]
pub enum QuestionSource {
    Lesson,
    Practice,
}

#[derive(Clone, Default)]
pub struct TeachingState {
    pub open_lesson: Option<OpenLesson>,
    pub pending_lesson: Option<PendingLesson>,
    pub maker: Option<Maker>,
    pub marking: Option<Marking>,
    pub practice: Option<Practice>,
    /// Counts the pages that are turned to and the markings that are begun, so that each knows its own replies.
    requests: u32,
}

pub enum TeachingAction {
    LoadLesson(PendingLesson),
    /// The lesson has come, or a sentence on why not.
    LessonLoaded(PendingLesson, Result<LoadedLesson, String>),
    CloseLesson,
    /// Sets the tool as the page has it, and drops the student's work on it.
    ResetPage,
    /// `None` asks for the answer.
    Guess(QuestionSource, Option<Guess>),
    /// Compares the grammar with the exercise's reference.
    CheckGrammar,
    MarkClass(Vec<HandedIn>),
    MarkUpTo(u32),
    CloseMarks,
    Make(MakerAction),
    TogglePractice,
    AskFor(Option<QuestionKind>),
    NextExercise,
}

impl State {
    pub(super) fn apply_to_teaching(&mut self, action: TeachingAction) {
        match action {
            TeachingAction::LoadLesson(pending_lesson) => self.load_lesson(pending_lesson),
            TeachingAction::LessonLoaded(pending_lesson, Ok(lesson)) => self.on_lesson(&pending_lesson, lesson),
            TeachingAction::LessonLoaded(_, Err(problem)) => {
                self.teaching.pending_lesson = None;
                self.window.notice = Some(problem.into());
            }
            TeachingAction::CloseLesson => {
                self.teaching.open_lesson = None;
                self.teaching.maker = None;
            }
            TeachingAction::ResetPage => self.reset_page(),
            TeachingAction::CheckGrammar => self.check_grammar(),
            TeachingAction::MarkClass(files) => self.mark_class(files),
            TeachingAction::MarkUpTo(length) => self.mark_up_to(length),
            TeachingAction::CloseMarks => self.teaching.marking = None,
            TeachingAction::Make(action) => self.apply_to_maker(action),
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

    fn next_request(&mut self) -> u32 {
        self.teaching.requests += 1;
        self.teaching.requests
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
}
