//! Finds places for things, whatever they are.

pub mod geometry;
pub mod layers;
pub mod route;
pub mod stack_grid;
pub mod tidy_tree;
