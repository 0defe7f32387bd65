//! Algorithms side by side.

use serde::{Deserialize, Serialize};

use super::{Algorithm, Chip, Outcome, Prose};
use crate::base::deduce::{Count, Span};
use crate::base::text::plural;

/// How large the compared stacks are likely to be.
#[derive(Clone, Copy)]
pub struct StackShape {
    pub height: usize,
    /// In the longest symbol.
    pub letters: usize,
}

/// How many such stacks a panel has room for.
#[derive(Clone, Copy)]
pub struct StackGrid {
    pub columns: usize,
    pub rows: usize,
}

/// "1 stack", "1,024 stacks", "infinitely many stacks".
pub fn how_many(count: &Count, one: &str, many: &str) -> String {
    match count {
        Count::Finite(count) => plural(count, one, many),
        Count::Infinite => format!("infinitely many {many}"),
    }
}

/// What one run took. If it stopped, the figures say only how far it came.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measurement {
    pub outcome: Outcome,
    pub words: u32,
    pub entries: u32,
    pub steps: u32,
    pub symbols: u64,
}

/// Links store these names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Quantity {
    #[default]
    Entries,
    Steps,
    Symbols,
}

impl Quantity {
    pub const ALL: [Quantity; 3] = [Quantity::Entries, Quantity::Steps, Quantity::Symbols];

    pub fn title(self) -> &'static str {
        match self {
            Quantity::Entries => "Entries",
            Quantity::Steps => "Steps",
            Quantity::Symbols => "Stored symbols",
        }
    }

    pub fn of(self, measure: &Measurement) -> u64 {
        match self {
            Quantity::Entries => measure.entries.into(),
            Quantity::Steps => measure.steps.into(),
            Quantity::Symbols => measure.symbols,
        }
    }
}

/// One algorithm's runs for n = 1, 2, 3 and so on. Only the last can have stopped.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub algorithm: Algorithm,
    pub points: Vec<Measurement>,
}

impl Series {
    /// The runs up to `n` that finished.
    pub fn finished(&self, n: u32) -> &[Measurement] {
        &self.points
            [..self.points.iter().take(n as usize).take_while(|point| point.outcome != Outcome::Stopped).count()]
    }

    pub fn stopped_at(&self) -> Option<u32> {
        self.points.last().filter(|last| last.outcome == Outcome::Stopped).map(|_| self.points.len() as u32)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Highlight {
    Plain,
    Picked,
    Lit,
    Dimmed,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ItemKind {
    /// The symbols' names and numbers from the top down, and how many more there is no room for.
    Stack { symbols: Vec<(String, u32)>, hidden: usize },
    /// A linking, as SVG.
    Picture(String),
    /// With three phrases on where its pointer leads.
    Entry { chip: Chip, terminator: Option<[String; 3]> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ComparedItem {
    pub kind: ItemKind,
    pub light: Highlight,
}

/// What one algorithm has in a cell.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub algorithm: String,
    pub headline: String,
    pub remark: String,
    pub items: Vec<ComparedItem>,
    /// How many stacks stand in a row. 0 for entries.
    pub columns: usize,
}

impl Panel {
    pub fn saying(headline: impl Into<String>, remark: impl Into<String>) -> Panel {
        Panel { headline: headline.into(), remark: remark.into(), ..Panel::default() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellComparison {
    pub span: Span,
    pub words: String,
    /// The nonterminal whose entries are shown, and all that the cell has.
    pub label: Option<String>,
    pub labels: Vec<String>,
    pub panels: [Panel; 2],
    /// A sentence on the item that is picked, or on what there is to do.
    pub remark: String,
}

/// One pop through a pointer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PopView {
    pub rank: usize,
    pub total: usize,
    /// It has the result's span.
    pub temp: Chip,
    pub production: Option<String>,
    pub primary: Span,
    pub secondary: Option<Span>,
    pub terminator: Span,
    /// Where the terminator's own pointer leads.
    pub further: Option<Span>,
    /// How many steps derive this TEMP, and how many join it.
    pub ways: u64,
    pub terminators: u64,
}

/// Whether whole stacks multiply on a sentence, and why.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackGrowth {
    pub multiplies: bool,
    pub text: Prose,
    /// The lines of the grammar between which the stacks choose, each with its text.
    pub choices: Vec<(u32, String)>,
}
