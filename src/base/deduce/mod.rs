//! A deduction engine for chart parsers. It knows no formalism.
//!
//! An algorithm implements [`Rules`]. A [`Deduction`] runs those rules cell by cell, in resumable slices and under
//! [`Limits`], and records every inference in a [`Trace`]. The trace is also the packed forest: a [`Forest`] counts
//! and weighs its derivations, and picks the k-th as a [`Proof`].
#![deny(missing_docs)]

mod agenda;
mod chart;
mod counting;
mod deduction;
mod forest;
mod inside;
mod limits;
mod postorder;
mod proof;
mod rank_by_size;
mod rank_by_weight;
mod semirings;
mod span;
mod trace;

pub use self::agenda::Work;
pub use self::chart::{Chart, GroupId};
pub use self::counting::{Counting, Weights, weigh_all};
pub use self::deduction::{Deduce, Deduction, Progress, Rules};
pub use self::forest::{Count, Forest};
pub use self::limits::{Limit, Limits};
pub use self::postorder::postorder;
pub use self::proof::{NoProof, Proof, ProofId};
pub use self::semirings::{Best, Total};
pub use self::span::{Side, Span};
pub use self::trace::{Antecedent, Cell, EntryId, Inference, StepId, Trace};

/// The memory that a vector has reserved.
pub fn bytes_of<T>(vector: &Vec<T>) -> u64 {
    vector.capacity() as u64 * size_of::<T>() as u64
}
