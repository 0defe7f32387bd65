//! A grammar's shortest sentences.
//!
//! A LIG, or another grammar's equivalent LIG, is written as an [`Automaton`](crate::formalism::Automaton) that walks down a spine. Its [`Paths`] say
//! what can stand round what, and [`shortest`] fills those with words, by length. Any other grammar is left to [`brute_force`].

mod brute_force;
mod shortest;

pub(super) use self::brute_force::BruteForce;
use self::shortest::Shortest;
use super::document::Document;
use crate::base::text::Names;
use crate::formalism::paths::Paths;
use crate::view::{SearchState, ShortestSentences};

/// The most small pieces of work, which take about two seconds.
const MAX_WORK: u64 = 20_000_000;

/// Sentences as numbers of words, in the order of their lengths.
type Sentences = Vec<Vec<u32>>;

enum Phase {
    Paths(Paths),
    Shortest(Shortest),
    BruteForce(BruteForce),
}

/// What came of a small piece of work.
pub(super) enum Work {
    /// It took this much.
    Done(u64),
    NoneLeft,
    /// It met a limit of its own.
    Cut,
}

pub struct Generator {
    phase: Phase,
    words: Names,
    count: usize,
    found: Sentences,
    work: u64,
    ending: SearchState,
}

impl Generator {
    pub fn new(document: &Document, count: usize) -> Generator {
        let (phase, words) = match document.automaton() {
            Some((automaton, words)) => (Phase::Paths(Paths::new(automaton)), words),
            None => (Phase::BruteForce(BruteForce::default()), document.vocabulary().clone()),
        };
        Generator { phase, words, count, found: Vec::new(), work: 0, ending: SearchState::Running }
    }

    pub fn is_running(&self) -> bool {
        self.ending == SearchState::Running
    }

    /// `document` is the one that it was made for.
    pub fn advance(&mut self, document: &Document, fuel: u32) {
        let pause = self.work + u64::from(fuel);
        while self.is_running() && self.work < pause {
            let piece = match &mut self.phase {
                Phase::Paths(paths) => paths.work().map_or(Work::NoneLeft, Work::Done),
                Phase::Shortest(shortest) => shortest.work(&mut self.found),
                Phase::BruteForce(trials) => trials.work(document, &mut self.found),
            };
            match (piece, &mut self.phase) {
                _ if self.found.len() > self.count => self.ending = SearchState::More,
                // The LIG of a small CCG can be huge.
                (Work::Done(_), Phase::Paths(_)) if self.work > MAX_WORK / 4 => {
                    self.phase = Phase::BruteForce(BruteForce::default());
                    self.words = document.vocabulary().clone();
                }
                (Work::Done(work), _) if self.work < MAX_WORK => self.work += work,
                // One more than are wanted tells whether those are all.
                (Work::NoneLeft, Phase::Paths(paths)) => {
                    self.phase = Phase::Shortest(Shortest::new(paths, self.count + 1))
                }
                (Work::NoneLeft, _) => self.ending = SearchState::Whole,
                _ => self.ending = SearchState::Cut,
            }
        }
    }

    pub fn finish(mut self, document: &Document) -> ShortestSentences {
        self.advance(document, u32::MAX);
        self.shortest_sentences()
    }

    pub fn shortest_sentences(&self) -> ShortestSentences {
        let mut sentences: Vec<(usize, String)> =
            self.found.iter().take(self.count).map(|own| (own.len(), spell(own, &self.words))).collect();
        sentences.sort_unstable();
        let (length, is_by_brute_force) = match &self.phase {
            Phase::Paths(_) => (0, false),
            Phase::Shortest(shortest) => (shortest.length, false),
            Phase::BruteForce(trials) => (trials.length(), true),
        };
        ShortestSentences {
            sentences: sentences.into_iter().map(|(_, text)| text).collect(),
            ending: self.ending,
            length,
            is_by_brute_force,
        }
    }
}

/// As it would be typed.
fn spell(sentence: &[u32], words: &Names) -> String {
    match sentence {
        [] if !words.contains("ε") => "ε".into(),
        _ => sentence.iter().map(|&word| words.name(word)).collect::<Vec<_>>().join(" "),
    }
}
