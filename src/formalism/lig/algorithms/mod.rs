//! The algorithms that only LIGs have, and the matcher that all of them use.

pub mod links;
pub mod matcher;
pub mod naive;
