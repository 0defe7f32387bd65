//! A derivation that the user makes by hand: takes in each gesture, and says how the attempt stands.

use std::ops::Range;
use std::rc::Rc;

use super::Run;
use crate::base::deduce::Limits;
use crate::base::text::{Sentence, plural};
use crate::formalism::{Built, ByHand, Formalism, NotMade};
use crate::prose;
use crate::view::{Board, Fragment, Gesture, HandMove, Offer, Outcome, Prose, Standing, Tree};

const MAX_WORDS: u32 = 40;
const MAX_MOVES: usize = 500;
/// The remainder is parsed at once, after each move.
const LIMITS: Limits = Limits { steps: 300_000, bytes: 100_000_000 };

/// What is said of the last gesture.
enum Remark {
    Refusal(Prose),
    Hint(Prose),
}

pub struct HandDerivation {
    formalism: Rc<dyn Formalism>,
    sentence: Rc<Sentence>,
    attempt: Box<dyn ByHand>,
    moves: Vec<HandMove>,
    picked: Range<usize>,
    /// The move that waits for its result.
    asking: Option<HandMove>,
    remark: Option<Remark>,
    /// The run whose derivations are the ways to finish, once it has been needed.
    remainder: Option<Run>,
}

impl Run {
    /// An attempt with those of the `moves` that can be made, or a sentence on why there is none.
    pub fn by_hand(&self, moves: &[HandMove]) -> Result<HandDerivation, String> {
        if self.sentence.known.contains(&None) {
            return Err("The sentence has a word that the grammar lacks, so there is nothing to derive.".into());
        } else if self.sentence.width() > MAX_WORDS {
            return Err(format!("By hand, a sentence can have {MAX_WORDS} words at most."));
        }
        HandDerivation::new(self.formalism.clone(), self.sentence.clone(), moves)
            .ok_or_else(|| "These derivations are not made move by move.".into())
    }
}

impl HandDerivation {
    fn new(formalism: Rc<dyn Formalism>, sentence: Rc<Sentence>, moves: &[HandMove]) -> Option<HandDerivation> {
        let mut attempt = formalism.clone().by_hand(sentence.clone())?;
        let moves = moves.iter().take(MAX_MOVES).take_while(|own| attempt.make(own).is_ok()).cloned().collect();
        let picked = attempt.pick(0..0, None);
        Some(HandDerivation {
            formalism,
            sentence,
            attempt,
            moves,
            picked,
            asking: None,
            remark: None,
            remainder: None,
        })
    }

    fn after(&self, moves: usize) -> HandDerivation {
        HandDerivation::new(self.formalism.clone(), self.sentence.clone(), &self.moves[..moves])
            .expect("the formalism has not changed")
    }

    pub fn moves(&self) -> &[HandMove] {
        &self.moves
    }

    pub fn take(&mut self, gesture: &Gesture) {
        self.remark = None;
        let asking = self.asking.take();
        match gesture {
            Gesture::Pick(place) => self.picked = self.attempt.pick(self.picked.clone(), Some(*place)),
            Gesture::Make(hand_move) => self.make(hand_move),
            Gesture::Hint => self.give_hint(asking),
            Gesture::Undo if asking.is_some() => {}
            Gesture::Undo => *self = self.after(self.moves.len().saturating_sub(1)),
            Gesture::Clear => *self = self.after(0),
        }
    }

    fn make(&mut self, hand_move: &HandMove) {
        if self.moves.len() == MAX_MOVES {
            self.remark = Some(Remark::Refusal(prose!("That would be more than {} moves.", Fragment::text(MAX_MOVES))));
            return;
        }
        match self.attempt.make(hand_move) {
            Ok(()) => {
                self.moves.push(hand_move.clone());
                self.picked = self.attempt.pick(0..0, None);
                self.remainder = None;
            }
            Err(NotMade::Refused(why)) => self.remark = Some(Remark::Refusal(why)),
            Err(NotMade::NeedsResult(why)) => {
                self.asking = Some(HandMove { result: None, ..hand_move.clone() });
                self.remark = why.map(Remark::Refusal);
            }
        }
    }

    fn remainder(&mut self) -> &mut Run {
        self.remainder.get_or_insert_with(|| {
            let (formalism, sentence) = self.attempt.remainder();
            Run::by_default(formalism, sentence, LIMITS).finish()
        })
    }

    /// A move after which the sentence can still be reached.
    pub fn next_move(&mut self) -> Option<(HandMove, Prose)> {
        let tree = self.remainder().first_trees(1).next()?;
        self.attempt.hint(&tree)
    }

    fn give_hint(&mut self, asking: Option<HandMove>) {
        let text = match self.next_move() {
            Some((hand_move, mut text)) => {
                let is_asked = asking.as_ref() == Some(&HandMove { result: None, ..hand_move.clone() });
                if let Some(result) = hand_move.result.filter(|_| is_asked) {
                    text = prose!("The result is {}.", Fragment::code(result));
                    self.asking = asking;
                }
                self.picked = match hand_move.count {
                    0 => self.attempt.pick(0..0, Some(hand_move.at)),
                    count => hand_move.at..hand_move.at + count,
                };
                text
            }
            None if self.remainder().outcome() == Outcome::Rejected => self.way_back(),
            None => prose!("There are too many possibilities to find the next move."),
        };
        self.remark = Some(Remark::Hint(text));
    }

    fn way_back(&self) -> Prose {
        // Once the sentence is out of reach, it stays so.
        let counts: Vec<usize> = (0..self.moves.len()).collect();
        match counts.partition_point(|&count| self.after(count).remainder().outcome() != Outcome::Rejected) {
            0 => prose!("No move can help, since the grammar does not have this sentence."),
            lost => prose!("Undo {}.", Fragment::text(plural(self.moves.len() - lost + 1, "move", "moves"))),
        }
    }

    fn progress(&mut self) -> (Standing, &'static str, Prose) {
        if self.attempt.is_finished() {
            return (Standing::Finished, "Derived", prose!("This is a derivation of the whole sentence."));
        }
        match (self.remainder().outcome(), self.moves.len()) {
            (Outcome::Rejected, 0) => (
                Standing::Hopeless,
                "No derivation",
                prose!("The grammar does not have this sentence. See how far you get."),
            ),
            (Outcome::Rejected, _) => (
                Standing::Hopeless,
                "The sentence can no longer be reached",
                prose!("Each move was allowed, but no derivation has them all. Undo, and try another."),
            ),
            (_, 0) => (Standing::Open, "Your turn", self.attempt.aim()),
            (Outcome::Accepted, _) => (Standing::Open, "This can be completed", self.attempt.aim()),
            _ => (Standing::Open, "Too many possibilities to tell if this can be completed", self.attempt.aim()),
        }
    }

    /// With a TAG's trees, once there are any.
    pub fn board(&mut self) -> (Board, Option<Tree>) {
        let progress = self.progress();
        let is_finished = progress.0 == Standing::Finished;
        let (standing, title, text) = match &self.remark {
            Some(Remark::Refusal(why)) if !is_finished => (Standing::Faulty, "Not that", why.clone()),
            Some(Remark::Hint(text)) if !is_finished => (progress.0, "Hint", text.clone()),
            _ => progress,
        };
        let (mut prompt, mut offers) =
            if is_finished { Default::default() } else { self.attempt.offers(self.picked.clone()) };
        if let Some(asking) = &self.asking {
            let chosen = std::mem::take(&mut offers).into_iter().find(|offer| offer.hand_move == *asking);
            prompt = match chosen {
                Some(Offer { label, remark, .. }) if !remark.is_empty() => {
                    prose!("The rule {} applies: {}. Write its result.", Fragment::Code(label), Fragment::Code(remark))
                }
                _ => prose!(
                    "{} applies. Write its result.",
                    Fragment::Code(chosen.map_or(asking.rule.clone(), |own| own.label))
                ),
            };
        }
        let (pieces, tree) = match self.attempt.built() {
            Built::Pieces(pieces) => (Some(pieces), None),
            Built::Trees(tree) => (None, tree.map(|tree| *tree)),
        };
        let board = Board {
            standing,
            title: title.into(),
            text,
            pieces,
            picked: self.picked.clone(),
            prompt,
            offers,
            question: self.asking.clone().map(|asking| (asking, self.attempt.keys())),
        };
        (board, tree)
    }
}
