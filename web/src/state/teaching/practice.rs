//! Practice: guessing each step before it is shown.

use std::rc::Rc;

use mildly::internal::view::{Exercise, Guess, QuestionKind};

use super::Attempt;
use crate::state::{Move, State};

#[derive(Clone, Default)]
pub struct Practice {
    pub asked: Option<QuestionKind>,
    pub attempt: Attempt,
    /// The exercise whose answer is out.
    pub solved: Option<Rc<Exercise>>,
    /// How many were right at the first try, and of how many.
    pub score: (u32, u32),
}

impl State {
    /// The exercise that waits for an answer.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.run
            .snapshot
            .as_ref()?
            .exercise
            .as_ref()
            .filter(|own| self.view.viewpoint.is_asking && Some(own.number) == self.next_step())
    }

    pub(super) fn guess_in_practice(&mut self, guess: Option<Guess>) {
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

    pub(in crate::state) fn next_exercise(&mut self) {
        if let Some(practice) = &mut self.teaching.practice {
            practice.attempt = Default::default();
            practice.solved = Default::default();
        }
    }
}
