//! A lexicon as the user wrote it, with its families spelled out.

use rustc_hash::FxHashMap;

use super::category::{Categories, Category};
use crate::base::text::Names;

pub type Lexeme = crate::formalism::lexicon::Lexeme<Category>;

pub struct Lexicon {
    pub categories: Categories,
    pub words: Names,
    pub lexemes: Vec<Lexeme>,
    /// For each word, the indices of its lexemes.
    pub of_word: Vec<Vec<u32>>,
    pub goal: Category,
    /// The first line that defines each family.
    pub family_lines: FxHashMap<String, u32>,
}
