//! Draws one derivation, in each of its forms, and the forest of them all.

pub mod brackets;
pub mod ccg_lines;
mod fitting;
pub mod forest;
pub mod net;
pub mod sequents;
pub mod tag_trees;
pub mod tree;

pub use self::fitting::Screen;
