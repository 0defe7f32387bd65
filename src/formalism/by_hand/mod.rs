//! Deriving a sentence by hand. LIG and CCG share the way [`from_the_words`] up. A TAG grows a tree instead.
//!
//! Whether an attempt can be completed is asked of the parser. What has been built becomes part of a grammar, whose
//! forest then holds exactly the derivations that contain it.

mod from_the_words;

use std::ops::Range;
use std::rc::Rc;

pub use self::from_the_words::{Combining, FromTheWords, Part};
use super::Formalism;
use crate::base::text::Sentence;
use crate::view::{HandMove, Offer, Pieces, Prose, Tree};

/// The most moves that are offered at once.
pub const MAX_OFFERS: usize = 40;

/// Why a move has not been made.
pub enum NotMade {
    Refused(Prose),
    /// The rule applies, but the result is missing, or is wrong for this reason.
    NeedsResult(Option<Prose>),
}

pub enum Built {
    Pieces(Pieces),
    /// `None` before the first move.
    Trees(Option<Box<Tree>>),
}

pub trait ByHand {
    fn make(&mut self, hand_move: &HandMove) -> Result<(), NotMade>;

    fn is_finished(&mut self) -> bool;

    /// A grammar and a sentence whose derivations are the ways to finish.
    fn remainder(&self) -> (Rc<dyn Formalism>, Rc<Sentence>);

    /// A move that this derivation of the remainder has, and a sentence that suggests it.
    fn hint(&mut self, remainder: &Tree) -> Option<(HandMove, Prose)>;

    /// What is picked after a press on `place`. Without one, what is picked at first and after a move.
    fn pick(&self, picked: Range<usize>, place: Option<usize>) -> Range<usize>;

    /// What to do with that, and the moves to choose from.
    fn offers(&mut self, picked: Range<usize>) -> (Prose, Vec<Offer>);

    /// The symbols with which results are written.
    fn keys(&self) -> Vec<String> {
        Vec::new()
    }

    /// What remains to be done.
    fn aim(&self) -> Prose;

    fn built(&self) -> Built;
}
