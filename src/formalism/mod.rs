//! The formalisms, and the traits that make them all look alike to the layers above.
//!
//! [`lig`], [`fcfg`], [`ccg`], [`tag`] and [`lambek`] have one shape:
//!
//! ```text
//! mod.rs       what it is, and its table of algorithms
//! grammar/     its types
//! read/        text to grammar, with a file for each dialect
//! algorithms/  one file each, with the paper's rules at its top; no prose and no view types
//! show/        its grammar, entries, steps, derivations and rejections as views, and the keys for share links
//! by_hand      the moves of Try it
//! convert      the grammar as a LIG
//! ```
//!
//! [`stacked`], [`lexicon`], [`repeats`] and [`by_hand`] are what several of them share, [`table`] lists them, and [`foreign`]
//! names the formats that none of them reads.

mod automaton;
mod by_hand;
mod ccg;
mod fcfg;
mod foreign;
mod grammar;
mod lambek;
mod lexicon;
mod lig;
mod parser;
mod repeats;
mod stacked;
mod table;
mod tag;

pub use self::automaton::{Automaton, Move, State, paths};
pub use self::by_hand::{Built, ByHand, NotMade};
pub use self::grammar::{AlgorithmRow, Conversion, ConversionError, Convert, Formalism, ShowGrammar, offered};
pub use self::lig::quoted;
pub use self::parser::{
    GrammarVariant, LinkKeys, Parser, ProofNets, ShowDerivations, ShowEntries, ShowRejections, ShowSteps, Stacked,
};
pub use self::stacked::{Cursor, Holes, StackSet, StackSymbol};
pub use self::table::Reader;
pub use self::tag::alto::{includes, is_meant as is_altos, with_included};
