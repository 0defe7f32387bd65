//! A lesson in progress, and practice: the questions, and what the user has made of them.

use std::rc::Rc;

use mildly::internal::app::lesson::{Fact, Lesson, Page, Place, Question, Scene};
use mildly::internal::app::{Selection, Tab};
use mildly::internal::view::{Asked, Exercise, Guess, Prose, Puzzle};

use super::{Move, Opening, State};

/// A page that is to be shown once its lesson has loaded.
#[derive(Clone, PartialEq)]
pub struct Wanted {
    pub place: Place,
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
        (self.is_over, self.guess) = (is_wrong != Some(true), guess);
        self.has_erred |= is_wrong != Some(false);
    }
}

#[derive(Clone)]
pub struct Study {
    pub lesson: Rc<Lesson>,
    pub place: Place,
    /// The revision at which this page was turned to. It tells its facts from those of other pages.
    pub visit: u32,
    pub facts: Option<Rc<[Result<Fact, String>]>>,
    pub attempt: Attempt,
}

impl Study {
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
    pub asked: Option<Asked>,
    pub attempt: Attempt,
    /// The exercise whose answer is out.
    pub solved: Option<Rc<Exercise>>,
    /// How many were right at the first try, and of how many.
    pub score: (u32, u32),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Asker {
    Lesson,
    Practice,
}

impl State {
    pub(super) fn want(&mut self, wanted: Wanted) {
        let lesson =
            self.study.as_ref().filter(|study| study.place.file == wanted.place.file).map(|study| study.lesson.clone());
        self.wanted = Some(wanted.clone());
        lesson.into_iter().for_each(|lesson| self.begin(&wanted, lesson));
    }

    pub(super) fn begin(&mut self, wanted: &Wanted, lesson: Rc<Lesson>) {
        // The user may have opened something else in the meantime.
        if self.wanted.take_if(|own| own == wanted).is_none() {
            return;
        }
        let place = Place { page: wanted.place.page.min(lesson.pages.len() - 1), ..wanted.place.clone() };
        let study = Study { lesson, place, visit: 0, facts: None, attempt: Attempt::default() };
        if !wanted.keeps_document {
            self.set_scene(study.scene());
        }
        self.study = Some(Study { visit: self.revision, ..study });
    }

    fn set_scene(&mut self, scene: &Scene) {
        let is_embedded = self.is_embedded;
        self.open(Opening::of_link(scene.link.clone()));
        self.is_embedded = is_embedded;
    }

    pub(super) fn learn(&mut self, visit: u32, facts: Vec<Result<Fact, String>>) {
        if let Some(study) = self.study.as_mut().filter(|study| study.visit == visit && study.facts.is_none()) {
            study.facts = Some(facts.into());
            self.select_for_scene();
        }
    }

    /// Whether the tool has the input that the lesson's page speaks of.
    pub fn is_in_scene(&self) -> bool {
        self.study.as_ref().map(|study| &study.scene().link).is_some_and(|link| {
            (&link.grammar, &link.sentence) == (&self.input.grammar, &self.input.sentence)
                && self.revision == self.opened_at
        })
    }

    fn select_for_scene(&mut self) {
        let entry = self.study.as_ref().and_then(|study| study.fact(study.scene().selected?)?.entry);
        entry.filter(|_| self.is_in_scene()).into_iter().for_each(|entry| self.select(Some(Selection::Entry(entry))));
    }

    /// The exercise that waits for an answer.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.frame.as_ref()?.exercise.as_ref().filter(|own| self.look.is_asking && own.number == self.step() + 1)
    }

    /// Who waits for a click on a cell.
    pub fn asker_of_cell(&self) -> Option<Asker> {
        let of_lesson =
            self.study.as_ref().filter(|study| !study.attempt.is_over && self.is_in_scene()).and_then(Study::puzzle);
        match (self.exercise().map(|own| &own.puzzle), of_lesson) {
            _ if self.look.tab != Tab::Chart => None,
            (Some(Puzzle::Cell(_)), _) => Some(Asker::Practice),
            (_, Some(Puzzle::Cell(_))) => Some(Asker::Lesson),
            _ => None,
        }
    }

    /// `None` asks for the answer.
    pub(super) fn guess(&mut self, asker: Asker, guess: Option<Guess>) {
        match asker {
            Asker::Lesson => self.guess_in_lesson(guess),
            Asker::Practice => self.guess_in_practice(guess),
        }
    }

    fn guess_in_lesson(&mut self, guess: Option<Guess>) {
        let Some(mut study) = self.study.take_if(|study| !study.attempt.is_over) else { return };
        let fault = |guess: &Guess| match (&study.page().question, guess) {
            (Some(Question::Choice(all)), &Guess::Chosen(index)) => (!all[index].is_right).then(Prose::new),
            _ => study.puzzle().map_or(Some(Prose::new()), |puzzle| puzzle.fault(guess)),
        };
        let judged = guess.map(|guess| (guess.clone(), fault(&guess)));
        study.attempt.make(judged);
        if study.attempt.is_over && study.page().sequel_scene.is_some() {
            self.set_scene(study.scene());
        }
        self.study = Some(study);
        self.select_for_scene();
    }

    fn guess_in_practice(&mut self, guess: Option<Guess>) {
        let (Some(exercise), Some(mut practice)) = (self.exercise().cloned(), self.practice.clone()) else { return };
        practice.attempt.make(guess.map(|guess| (guess.clone(), exercise.puzzle.fault(&guess))));
        if practice.attempt.is_over {
            self.go(Move::To(exercise.number));
            self.select(None);
            practice.score = (practice.score.0 + u32::from(!practice.attempt.has_erred), practice.score.1 + 1);
            practice.solved = Some(exercise.into());
        }
        self.practice = Some(practice);
    }

    pub(super) fn toggle_practice(&mut self) {
        self.practice = self.practice.is_none().then(Practice::default);
        if self.practice.is_some() {
            self.go(if self.step() == self.last_step() { Move::First } else { Move::To(self.step()) });
            self.select(None);
        }
    }

    pub(super) fn next_exercise(&mut self) {
        self.practice.iter_mut().for_each(|practice| (practice.attempt, practice.solved) = Default::default());
    }
}
