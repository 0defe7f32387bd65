//! Lessons with their exercises, making them, marking a class, and practice.

pub mod class_table;
mod exercise;
pub mod lesson;
pub mod maker;
pub mod practice;
pub mod quiz;
