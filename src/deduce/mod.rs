//! A deduction engine for chart parsers. It knows no formalism.
//!
//! An algorithm implements [`Rules`]. A [`Deduction`] runs those rules cell by cell, in resumable slices and under
//! [`Limits`], and records every inference in a [`Trace`]. The trace is also the packed forest: a [`Forest`] counts
//! its derivations and picks the k-th as a [`Proof`].
#![deny(missing_docs)]

mod agenda;
mod by_size;
mod chart;
mod deduction;
mod forest;
mod limits;
mod postorder;
mod proof;
mod span;
mod survey;
mod trace;

pub use agenda::Work;
pub use chart::{Chart, GroupId};
pub use deduction::{Deduce, Deduction, Progress, Rules};
pub use forest::{Count, Forest};
pub use limits::{Limit, Limits};
pub use postorder::postorder;
pub use proof::{NoProof, Proof, ProofId};
pub use span::{Side, Span};
pub use survey::Survey;
pub use trace::{Antecedent, Cell, EntryId, Inference, StepId, Trace};

/// The memory that a vector has reserved.
pub fn bytes_of<T>(vector: &Vec<T>) -> u64 {
    vector.capacity() as u64 * size_of::<T>() as u64
}
