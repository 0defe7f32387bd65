//! A Lambek grammar: a lexicon of formulas, with its settings.

pub mod formula;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::formula::{Formula, Formulas};
use crate::formalism::lexicon::Lexemes;

pub struct Lambek {
    /// A rejection reads it again, with other settings.
    pub text: String,
    pub formulas: Rc<Formulas>,
    pub families: FxHashMap<String, Formula>,
    /// The first line that defines each.
    pub family_lines: FxHashMap<String, u32>,
    pub entries: Lexemes<Formula>,
    pub goal: Formula,
    pub allows_empty_premises: bool,
}

/// A category that a word may have, with the lexeme that gives it.
pub type WordCategory = (Formula, Option<u32>);

impl Lambek {
    pub fn choices(&self, word: Option<u32>) -> impl Iterator<Item = WordCategory> {
        let lexemes = word.into_iter().flat_map(|word| &self.entries.of_word[word as usize]);
        lexemes.map(|&lexeme| (self.entries.lexemes[lexeme as usize].category, Some(lexeme)))
    }
}
