//! Algorithms side by side: on one cell, on one pop through a pointer, and as the sentence grows.

mod compared_run;
mod linkings;
mod pops;
mod stack_growth;
mod stacks;
mod suggest_family;
mod sweep;
mod trend;

pub use self::compared_run::{ComparedRun, fullest_cell};
pub use self::linkings::LinkingComparison;
pub use self::pops::PointerPops;
pub use self::stack_growth::stack_growth;
pub use self::stacks::StackComparison;
pub use self::suggest_family::{n_in_family, suggest_family};
pub use self::sweep::Sweep;
pub use self::trend::trend;
