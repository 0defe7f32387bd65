//! Where the categories wait that a combinator might join.

use crate::formalism::stacked::Partners;

/// Which neighbours might match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bucket {
    /// Neither has a variable, and the primary asks for a category of the shape that the secondary offers.
    Shape(u64),
    /// A primary that might take anything, and any secondary.
    OpenPrimary,
    /// Any other primary, and a secondary that has a variable.
    OpenSecondary,
}

/// By the index of a combinator, the position at which the two meet, and their lane.
pub type BoundaryIndex<Primary> = Partners<(u32, u32, Bucket), Primary>;
