//! A sentence or a sequent, with the frame that it unfolds into.

use std::rc::Rc;

use super::frame::{AtomId, Frame};
use crate::base::text::Sentence;
use crate::formalism::lambek::grammar::Lambek;
use crate::formalism::lambek::grammar::formula::Formula;
use crate::formalism::lambek::read::sequent;
use crate::formalism::lexicon::Lexeme;

/// What one run is to prove.
pub struct Problem {
    pub lambek: Rc<Lambek>,
    pub sentence: Rc<Sentence>,
    pub frame: Frame,
    /// See [`Frame::imbalance`].
    pub imbalance: Option<(u32, i32)>,
}

impl Problem {
    pub fn new(lambek: Rc<Lambek>, sentence: Rc<Sentence>) -> Problem {
        let (formulas, words, goal) = match sentence
            .sequent
            .as_deref()
            .map(|text| sequent::read(text, &lambek).expect("it has been read before"))
        {
            Some(sequent) => (
                sequent.formulas.into(),
                sequent.antecedent.into_iter().map(|formula| vec![(formula, None)]).collect(),
                sequent.succedent,
            ),
            None => (
                lambek.formulas.clone(),
                sentence.known.iter().map(|&word| lambek.choices(word).collect()).collect(),
                lambek.goal,
            ),
        };
        let frame = Frame::new(formulas, words, goal, lambek.allows_empty_premises);
        Problem { imbalance: frame.imbalance(), lambek, sentence, frame }
    }

    pub fn lexeme(&self, atom: AtomId) -> Option<&Lexeme<Formula>> {
        self.frame.category_of(atom).lexeme.map(|lexeme| &self.lambek.entries.lexemes[lexeme as usize])
    }

    /// The word whose category has this atom. A sequent has none.
    pub fn word(&self, atom: AtomId) -> Option<&str> {
        self.sentence
            .words
            .get(self.frame.category_of(atom).word)
            .filter(|_| self.sentence.sequent.is_none())
            .map(|word| &**word)
    }
}
