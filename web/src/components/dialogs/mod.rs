//! The panels that the header's buttons open.

pub mod export;
pub mod help;
pub mod share;
