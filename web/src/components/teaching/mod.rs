//! Lessons and practice.

pub mod lesson;
pub mod practice;
pub mod quiz;
