//! Feature structures: nested, with shared variables. This knows no formalism.
//!
//! A grammar has [`Template`]s, which [`reader`] and [`Signature`] make of its text. A step of a parser makes values of
//! those in a [`Unifier`], unifies them, and keeps what it needs as [`Bindings`]. A [`Matrix`] is a value for people.

mod bindings;
mod matrix;
pub mod reader;
mod signature;
mod slips;
mod unify;

pub use self::bindings::{Bindings, BindingsId, BindingsTable, NotKept};
pub use self::matrix::Matrix;
pub use self::signature::{Atom, Feature, Signature, Template};
pub use self::slips::Uses;
pub use self::unify::{Clash, Tolerance, Unifier, Value};

/// The most levels in a structure.
pub const MAX_DEPTH: usize = 50;
