//! A lexicon as the user wrote it, with its families spelled out.

use std::ops::Range;

use super::category::{Categories, Category};
use crate::text::{Diagnostic, Fault, Line, Names, Severity};

/// Where something stands in the text.
#[derive(Clone)]
pub struct Place {
    pub line: u32,
    column: u32,
    pub range: Range<usize>,
}

impl Place {
    /// `column` is that of `part`, which is a slice of the line.
    pub fn new(line: Line, column: u32, part: &str) -> Place {
        Place { line: line.number, column, range: line.range_of(part) }
    }

    pub fn error(&self, fault: Fault) -> Diagnostic {
        Diagnostic { severity: Severity::Error, range: self.range.clone(), line: self.line, column: self.column, fault }
    }
}

/// One category of one word.
pub struct Lexeme {
    /// A number in [`Lexicon::words`].
    pub word: u32,
    pub category: Category,
    /// Its text, if it has one that can be read.
    pub meaning: Option<Box<str>>,
    pub place: Place,
}

pub struct Lexicon {
    pub categories: Categories,
    pub words: Names,
    pub lexemes: Vec<Lexeme>,
    /// For each word, the indices of its lexemes.
    pub of_word: Vec<Vec<u32>>,
    pub goal: Category,
}
