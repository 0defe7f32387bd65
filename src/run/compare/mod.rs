//! Algorithms side by side: on one cell, on one pop through a pointer, and as the sentence grows.

mod contender;
mod linkings;
mod pops;
mod stacks;
mod suggest_family;
mod sweep;
mod trend;

pub use self::contender::{Contender, fullest_cell};
pub use self::linkings::ArcStudy;
pub use self::pops::Pops;
pub use self::stacks::CellStudy;
pub use self::suggest_family::{n_in_family, suggest_family};
pub use self::sweep::Sweep;
pub use self::trend::trend;
