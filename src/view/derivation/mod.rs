//! Derivations: one as a tree, all as a forest, and their readings.

pub mod forest;
pub mod reading;
pub mod tree;
pub mod tree_instance;
