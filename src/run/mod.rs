//! A [`document`], its [`Run`]s, and what is asked of several runs at once. This layer makes views, and draws nothing.

pub mod compare;
pub mod document;
pub mod generate;
mod parse;

pub use self::parse::{ChartQuery, EntryKey, Kept, Run, StepKey, StepSequence};
