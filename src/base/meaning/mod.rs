//! Meanings: λ-terms in NLTK's logic syntax, and the readings of a sentence. This knows no formalism.

mod lower_bound;
mod normalise;
mod print;
mod reader;
mod readings;
mod term;

pub use self::reader::{MeaningError, read, read_under};
pub use self::readings::{Readings, Semantics};
pub use self::term::{Term, Terms};
