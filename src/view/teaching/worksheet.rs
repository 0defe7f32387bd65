//! A chart that the user fills in, a cell at a time.

use serde::{Deserialize, Serialize};

use crate::view::Span;

/// The finished chart's complete entries, as text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Worksheet {
    pub words: Vec<String>,
    /// Every cell, in the order in which a parser fills them. Those without words only if one of them has an entry.
    pub cells: Vec<(Span, Vec<String>)>,
    /// Each entry of any cell, once.
    pub choices: Vec<String>,
}

/// Links and saved progress store these, so names may be added but never changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FilledCell {
    pub span: Span,
    pub entries: Vec<String>,
    /// Whether it has been marked since it last changed.
    pub is_checked: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct CellMark {
    pub too_much: Vec<String>,
    pub missing: usize,
}

impl CellMark {
    pub fn is_right(&self) -> bool {
        self.too_much.is_empty() && self.missing == 0
    }
}

impl Worksheet {
    pub fn solution(&self, span: Span) -> &[String] {
        self.cells.iter().find(|cell| cell.0 == span).map_or(&[], |cell| &cell.1)
    }

    pub fn mark(&self, filled: &FilledCell) -> CellMark {
        let solution = self.solution(filled.span);
        CellMark {
            too_much: filled.entries.iter().filter(|entry| !solution.contains(entry)).cloned().collect(),
            missing: solution.iter().filter(|entry| !filled.entries.contains(entry)).count(),
        }
    }

    /// The cells that need work yet. One that should be empty may be left alone.
    pub fn unfinished(&self, filled: &[FilledCell]) -> impl Iterator<Item = Span> {
        let is_done = |(span, solution): &&(Span, Vec<String>)| match filled.iter().find(|own| own.span == *span) {
            Some(own) if !own.entries.is_empty() => own.is_checked && self.mark(own).is_right(),
            _ => solution.is_empty(),
        };
        self.cells.iter().filter(move |cell| !is_done(cell)).map(|cell| cell.0)
    }

    pub fn is_solved(&self, filled: &[FilledCell]) -> bool {
        filled.iter().any(|own| own.is_checked) && self.unfinished(filled).next().is_none()
    }

    /// A cell's row, and the first of its two columns, in a pyramid on a grid. Both count from 1.
    pub fn place(&self, span: Span) -> (usize, usize) {
        (self.words.len() - span.width() as usize + 1, (span.start + span.end) as usize + 1)
    }

    /// The grid's columns, for a style sheet. Only cells without words reach into the outer two.
    pub fn columns(&self) -> String {
        let outer = if self.cells.first().is_some_and(|cell| cell.0.width() == 0) { "1fr" } else { "0" };
        format!("{outer} {}{outer}", "1fr ".repeat(2 * self.words.len()))
    }

    /// The row of the words, under the cells.
    pub fn word_row(&self) -> usize {
        self.cells.first().map_or(1, |cell| self.place(cell.0).0 + 1)
    }
}
