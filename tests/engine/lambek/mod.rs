//! The Lambek calculus.

mod algorithms;
mod values;
