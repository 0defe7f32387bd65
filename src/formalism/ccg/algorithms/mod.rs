//! The algorithms that only CCGs have, and the matcher that all of them use.

pub mod boundary_index;
pub mod links;
pub mod matcher;
pub mod naive;
pub mod sentence_lexicon;
