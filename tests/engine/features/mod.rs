//! Grammars with features.

mod algorithms;
mod reader;
mod values;
