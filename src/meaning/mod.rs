//! Meanings: λ-terms in NLTK's logic syntax, and the readings of a sentence. This knows no formalism.

mod normalise;
mod print;
mod reader;
mod readings;
mod term;

pub use reader::{Unreadable, read};
pub use readings::{Readings, Semantics};
pub use term::{Term, Terms};
