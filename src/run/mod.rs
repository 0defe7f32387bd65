//! A [`document`], its [`Run`]s, and what is asked of several runs at once. This layer makes views, and draws nothing.

pub mod check;
pub mod compare;
pub mod document;
pub mod generate;
pub mod language;
mod parse;

pub use self::parse::{ChartQuery, EntryKey, HandDerivation, Kept, Run, StepKey, StepSequence};
