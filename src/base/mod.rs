//! What knows no formalism: texts and their faults, the deduction engine, and meanings.

pub mod deduce;
pub mod feature;
pub mod meaning;
pub mod order;
pub mod text;
pub mod weight;
