//! Algorithms side by side: on one cell, on one pop through a pointer, and as the sentence grows.

mod arc;
mod cell;
mod family;
mod pops;
mod sweep;
mod trend;

pub use arc::ArcStudy;
pub use cell::{CellStudy, Contender, fullest_cell};
pub use family::Family;
pub use pops::Pops;
pub use sweep::Sweep;
pub use trend::trend;
