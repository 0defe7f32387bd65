//! Tree-adjoining grammars.

mod algorithms;
mod reader;
mod values;
