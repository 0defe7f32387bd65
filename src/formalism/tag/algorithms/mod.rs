//! The algorithms for TAG.

pub mod bottom_up;
pub mod earley;
pub mod features;
pub mod naive;
pub mod terminators;
