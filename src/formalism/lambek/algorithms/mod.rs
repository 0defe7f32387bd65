//! Fowler's chart. The two algorithms are one file, since they differ only in whether equal graphs are merged.

pub mod arcs;
pub mod frame;
pub mod problem;
pub mod term_graph;
