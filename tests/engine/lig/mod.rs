//! Linear indexed grammars.

mod algorithms;
mod reader;
mod values;
