//! For a grammar that has no LIG: parses every string of its words, the shortest first.

use super::{Sentences, Work};
use crate::base::deduce::Limits;
use crate::run::Run;
use crate::run::document::Document;
use crate::view::Outcome;

const LIMITS: Limits = Limits { steps: 200_000, ..Limits::PAGE };
const FUEL: u32 = 1_000;
/// In the units of [`super::MAX_WORK`].
const WORK_PER_RUN: u64 = 250;
const WORK_PER_FUEL: u64 = 2;

#[derive(Default)]
pub struct BruteForce {
    sentence: Vec<u32>,
    run: Option<Box<Run>>,
}

impl BruteForce {
    /// All shorter sentences have been found.
    pub fn length(&self) -> usize {
        self.sentence.len()
    }

    pub fn work(&mut self, document: &Document, found: &mut Sentences) -> Work {
        let words = document.vocabulary();
        let start = || document.start_on(self.sentence.iter().map(|&word| words.name(word)), LIMITS).map(Box::new);
        let Some(mut run) = self.run.take().or_else(start) else { return Work::Cut };
        run.advance(FUEL);
        match run.has_goal() {
            _ if run.is_deducing() => {
                self.run = Some(run);
                return Work::Done(WORK_PER_FUEL * u64::from(FUEL));
            }
            true => found.push(self.sentence.clone()),
            false if run.outcome() == Outcome::Stopped => return Work::Cut,
            false => {}
        }
        // The next string is found as an odometer counts.
        match self.sentence.iter().rposition(|&word| word + 1 < words.count()) {
            Some(place) => {
                self.sentence[place] += 1;
                self.sentence[place + 1..].fill(0);
            }
            None if words.count() == 0 => return Work::NoneLeft,
            None => self.sentence = vec![0; self.sentence.len() + 1],
        }
        Work::Done(WORK_PER_RUN + u64::from(run.trace().step_count()))
    }
}
