//! Combinatory categorial grammars.

mod algorithms;
mod reader;
mod values;
