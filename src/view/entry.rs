//! Entries and cells.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{ArcSketch, DottedTree, Matrix, NamedMatrix, Prose, Tiling};
use crate::base::deduce::{EntryId, Span};
use crate::base::text::grouped;

/// The most stack symbols on a chip that is drawn.
pub const CHIP_SYMBOLS: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ChipKind {
    Word,
    /// One of the user's own symbols.
    Complete,
    /// Part of a production.
    Partial,
    /// Half of a step. It is drawn only until the other half is done.
    Pending,
}

impl ChipKind {
    /// Its class in style sheets.
    pub fn name(self) -> &'static str {
        match self {
            ChipKind::Word => "word",
            ChipKind::Complete => "complete",
            ChipKind::Partial => "partial",
            ChipKind::Pending => "pending",
        }
    }
}

/// How a label is written with its stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Notation {
    /// `S[A B]`
    #[default]
    Brackets,
    /// `S\NP/NP`, where the symbols have their slashes.
    Slashes,
}

/// `(S\NP)/NP` from `S`, `\NP` and `/NP`.
pub fn category_text(target: &str, arguments: &[String]) -> String {
    format!("{}{target}{}", "(".repeat(arguments.len().saturating_sub(1)), arguments.join(")"))
}

/// What follows the label on a chip.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ChipPiece {
    Pointer,
    /// What a pending entry has yet to fetch.
    Unknown,
    /// This many symbols, for which there is no room.
    Hidden(u32),
    Symbol(String),
    Top(String),
    EmptyStack,
    /// Something small that is no part of the stack.
    Remark(String),
}

impl ChipPiece {
    /// The pieces for a stack of `height` symbols, from the bottom up.
    pub fn stack(top_down: impl Iterator<Item = String>, height: u32, max_symbols: usize) -> Vec<ChipPiece> {
        let shown = if height as usize > max_symbols { max_symbols - 1 } else { height as usize };
        let piece = |(depth, name)| if depth == 0 { ChipPiece::Top(name) } else { ChipPiece::Symbol(name) };
        let mut pieces: Vec<ChipPiece> = top_down.take(shown).enumerate().map(piece).collect();
        if shown < height as usize {
            pieces.push(ChipPiece::Hidden(height - shown as u32));
        }
        pieces.reverse();
        pieces
    }

    /// The pieces for a structure's atoms. On a chip that is drawn, a few values stand without their features.
    pub fn features(matrix: &Matrix, max_symbols: usize) -> Vec<ChipPiece> {
        let is_drawn = max_symbols <= CHIP_SYMBOLS;
        let atoms = matrix.atoms();
        let room = if is_drawn { max_symbols.min(4) } else { max_symbols };
        let shown = if atoms.len() > room { room - 1 } else { room };
        let text = if is_drawn { Matrix::short_text } else { Matrix::pair_text };
        let piece = |&(feature, value): &(&str, &str)| ChipPiece::Symbol(text(feature, value));
        let hidden = (atoms.len() > shown).then(|| ChipPiece::Hidden((atoms.len() - shown) as u32));
        atoms.iter().take(shown).map(piece).chain(hidden).collect()
    }

    /// Its class in style sheets.
    pub fn name(&self) -> &'static str {
        match self {
            ChipPiece::Pointer => "pointer",
            ChipPiece::Unknown => "unknown",
            ChipPiece::Hidden(_) | ChipPiece::EmptyStack | ChipPiece::Remark(_) => "faint",
            ChipPiece::Symbol(_) => "symbol",
            ChipPiece::Top(_) => "top",
        }
    }
}

impl fmt::Display for ChipPiece {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            ChipPiece::Pointer => f.write_str("●"),
            ChipPiece::Unknown => f.write_str("?"),
            ChipPiece::Hidden(count) => write!(f, "+{}", grouped(count)),
            ChipPiece::Symbol(name) | ChipPiece::Top(name) | ChipPiece::Remark(name) => f.write_str(name),
            ChipPiece::EmptyStack => f.write_str("[]"),
        }
    }
}

/// An entry, or a node of a tree, in its smallest form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Chip {
    pub entry: Option<EntryId>,
    pub span: Span,
    pub kind: ChipKind,
    pub notation: Notation,
    pub label: String,
    pub pieces: Vec<ChipPiece>,
    /// What its pointer names, as text.
    pub points_to: Option<String>,
    /// The grammar line that made it.
    pub line: Option<u32>,
}

impl Chip {
    /// Whether it says no more than that its word is there.
    pub fn is_just_a_word(&self) -> bool {
        self.kind == ChipKind::Word && self.pieces.is_empty() && self.span.width() == 1
    }

    /// `S[● A B] 2–5 → (T A 2–4)`: with its span and its pointer.
    pub fn in_full(&self) -> String {
        let pointer = self.points_to.as_ref().map_or(String::new(), |head| format!(" → ({head})"));
        format!("{self} {}{pointer}", self.span)
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", if self.kind == ChipKind::Pending { "TEMP " } else { "" }, self.label)?;
        match &self.pieces[..] {
            [] => Ok(()),
            pieces if self.notation == Notation::Slashes => pieces.iter().try_for_each(|piece| piece.fmt(f)),
            [ChipPiece::EmptyStack] => f.write_str("[]"),
            pieces => write!(f, "[{}]", pieces.iter().map(ChipPiece::to_string).collect::<Vec<_>>().join(" ")),
        }
    }
}

/// Where a pointer leads.
#[derive(Clone, Debug, PartialEq)]
pub struct Pointer {
    pub span: Span,
    pub targets: Vec<EntryId>,
}

/// A picture of an entry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Sketch {
    Tree(DottedTree),
    Arc(ArcSketch),
}

/// A named part of an entry.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EntryPart {
    pub name: String,
    pub meaning: Prose,
}

impl EntryPart {
    pub fn new(name: &str, meaning: Prose) -> EntryPart {
        EntryPart { name: name.into(), meaning }
    }
}

/// One of the whole stacks that an entry stands for.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackSample {
    /// How many there are: digits or "infinite". `None` if counting them met a limit.
    pub total: Option<String>,
    /// Which one this is, from 0.
    pub rank: String,
    /// From the top down.
    pub segments: Vec<StackSegment>,
    /// How many more symbols lie under the segments.
    pub not_shown: usize,
}

/// Stack symbols, from the top down, with the entry that stores them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StackSegment {
    pub symbols: Vec<String>,
    pub owner: Chip,
}

/// The numbers of the first few of some steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepList {
    pub first: Vec<u32>,
    pub total: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct EntryDetail {
    pub chip: Chip,
    /// The words that it covers, clipped.
    pub words: String,
    pub parts: Vec<EntryPart>,
    pub sketch: Option<Sketch>,
    pub features: Vec<NamedMatrix>,
    /// The first few entries that its pointer stands for.
    pub targets: Vec<Chip>,
    pub target_count: usize,
    pub stack: Option<StackSample>,
    pub made: StepList,
    pub used: StepList,
    /// Whether some derivation of the sentence has it as a node.
    pub is_in_a_tree: bool,
}

/// A page of a cell's entries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellDetail {
    pub tiling: Tiling,
    pub span: Span,
    pub words: String,
    pub total: usize,
    pub page: u32,
    pub pages: u32,
    pub chips: Vec<Chip>,
}
