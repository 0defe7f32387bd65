//! A grammar's sentences up to a length, and how they differ from another grammar's.
//!
//! They are worked out [`by_length`] as [`sets`], with no sentence parsed. Only a grammar without an equivalent LIG has
//! every string of its words parsed, and so does not get as far.

mod by_length;
mod difference;
mod sets;

use self::by_length::ByLength;
pub use self::difference::{Difference, MAX_LENGTH};
use self::sets::{Set, Sets};
use super::document::Document;
use super::generate::{BruteForce, Work};
use crate::base::text::Names;
use crate::formalism::paths::Paths;

/// The small pieces of work that one language may take by default: about two seconds.
pub const MAX_WORK: u64 = 20_000_000;

enum Phase {
    Paths(Paths),
    ByLength(ByLength),
    /// With the sentences of the present length so far.
    BruteForce(BruteForce, Set),
    /// There are no longer sentences.
    Whole,
    Cut,
}

pub struct Language {
    pub document: Document,
    words: Names,
    sets: Sets,
    /// By length, as far as they are known.
    sentences: Vec<Set>,
    phase: Phase,
    max_work: u64,
}

impl Language {
    pub fn new(document: Document, max_work: u64) -> Language {
        let (phase, words) = match document.automaton() {
            Some((automaton, words)) => (Phase::Paths(Paths::new(automaton)), words),
            None => (Phase::BruteForce(BruteForce::default(), Set::NOTHING), document.vocabulary().clone()),
        };
        Language { document, words, sets: Sets::new(max_work), sentences: Vec::new(), phase, max_work }
    }

    /// Whether a limit keeps it from finding more.
    fn is_cut(&self) -> bool {
        matches!(self.phase, Phase::Cut)
    }

    /// Does about `fuel` small pieces of work, or less if the sentences of the next length are found before.
    fn advance(&mut self, fuel: u32) {
        let pause = self.sets.work + u64::from(fuel);
        while self.sets.work < pause && !self.is_cut() {
            let sentences = self.work();
            if self.sets.is_exhausted() {
                self.phase = Phase::Cut;
            } else if let Some(sentences) = sentences {
                return self.sentences.push(sentences);
            }
        }
    }

    /// Returns the sentences of the next length once they are complete.
    fn work(&mut self) -> Option<Set> {
        match &mut self.phase {
            // The LIG of a small CCG can be huge.
            Phase::Paths(_) if self.sets.work > self.max_work / 2 => {
                self.phase = Phase::BruteForce(BruteForce::default(), Set::NOTHING);
                self.words = self.document.vocabulary().clone();
            }
            Phase::Paths(paths) => match paths.work() {
                Some(work) => self.sets.work += work,
                None => self.phase = Phase::ByLength(ByLength::new(paths, &mut self.sets)),
            },
            Phase::ByLength(by_length) => return by_length.work(&mut self.sets),
            Phase::BruteForce(search, so_far) => {
                let mut found = Vec::new();
                let work = search.work(&self.document, &mut found);
                for sentence in found {
                    let one = self.sets.of_string(&sentence);
                    *so_far = self.sets.union(*so_far, one);
                }
                match work {
                    Work::Done(work) if search.length() == self.sentences.len() => self.sets.work += work,
                    Work::Done(_) => return Some(std::mem::replace(so_far, Set::NOTHING)),
                    Work::NoneLeft => {
                        let last = *so_far;
                        self.phase = Phase::Whole;
                        return Some(last);
                    }
                    Work::Cut => self.phase = Phase::Cut,
                }
            }
            Phase::Whole => return Some(Set::NOTHING),
            Phase::Cut => {}
        }
        None
    }
}
