//! The parser.

pub mod unification;
