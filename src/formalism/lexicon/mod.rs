//! Lexicons in NLTK's format, whatever the notation of their categories: declared atoms, families, words and meanings.

pub mod emptiness;
mod lines;
mod scanner;
pub mod steedman;

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

pub use self::lines::read;
pub use self::scanner::{Scanner, is_in_name};
use crate::base::text::{Diagnostic, Fault, Line, Names, Severity, clip};
use crate::base::weight::Weight;

/// A store of categories, with the way in which they are written.
pub trait CategoryNotation: Sized {
    type Category: Copy + Eq + Hash;

    /// Whether `var` stands for any category.
    const HAS_VAR: bool = false;

    /// The largest category, and the unit of that size.
    const MAX_SIZE: (u32, &str);

    /// Reads operands with slashes between them, inside `depth` brackets.
    fn category(scanner: &mut Scanner<Self>, depth: usize) -> Option<Self::Category>;

    /// Reads an atom or a family.
    fn named(scanner: &mut Scanner<Self>) -> Option<Self::Category>;

    fn atom(&mut self, name: &str, features: &[String]) -> Self::Category;

    fn is_in_name(letter: char) -> bool {
        is_in_name(letter)
    }
}

/// What the names in a category can mean.
pub struct Scope<N: CategoryNotation> {
    pub categories: N,
    /// With no `:-` line, any name is an atom.
    pub declared: Option<Names>,
    /// Where the first of those stands.
    pub declared_goal: Option<Range<usize>>,
    /// Those that are defined so far.
    pub families: FxHashMap<String, N::Category>,
    /// The first line that defines each family.
    pub family_lines: FxHashMap<String, u32>,
    /// Where each atom's name first stands in a category.
    pub first_uses: FxHashMap<u32, Range<usize>>,
}

impl<N: CategoryNotation> Scope<N> {
    pub fn new(categories: N) -> Self {
        Scope {
            categories,
            declared: None,
            declared_goal: None,
            families: FxHashMap::default(),
            family_lines: FxHashMap::default(),
            first_uses: FxHashMap::default(),
        }
    }
}

/// Where something stands in the text.
#[derive(Clone)]
pub struct SourcePlace {
    pub line: u32,
    column: u32,
    pub range: Range<usize>,
}

impl SourcePlace {
    /// `column` is that of `part`, which is a slice of the line.
    pub fn new(line: Line, column: u32, part: &str) -> SourcePlace {
        SourcePlace { line: line.number, column, range: line.range_of(part) }
    }

    pub fn error(&self, fault: Fault) -> Diagnostic {
        Diagnostic { severity: Severity::Error, range: self.range.clone(), line: self.line, column: self.column, fault }
    }
}

/// The words with their categories.
pub struct Lexemes<Category> {
    pub words: Names,
    pub lexemes: Vec<Lexeme<Category>>,
    /// For each word, the indices of its lexemes.
    pub of_word: Vec<Vec<u32>>,
}

/// Why a sentence cannot have this name, if a line defines it as a family.
pub fn family_as_word(name: &str, family_lines: &FxHashMap<String, u32>) -> Option<String> {
    let line = family_lines.get(name)?;
    let name = clip(name);
    Some(format!(
        "“{name}” is no word: line {line} has ::, which names a family of categories. For a word, write => in its place."
    ))
}

/// One category of one word.
pub struct Lexeme<Category> {
    /// A number in [`Lexemes::words`].
    pub word: u32,
    pub category: Category,
    /// Its text, if it has one that can be read.
    pub meaning: Option<Box<str>>,
    pub weight: Weight,
    pub place: SourcePlace,
    /// Where its category stands.
    pub range: Range<usize>,
}
