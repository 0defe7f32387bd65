//! Draws the chart over the words: as shelves, or as the textbooks' pyramid.
//!
//! In both, the whole sentence is in view and the step's entries are whole and large. Detail gives way, and type size
//! does not.

mod callouts;
mod pyramid;
mod shelves;

pub use self::pyramid::Pyramid;
pub use self::shelves::{Shelves, WordRow};
use crate::base::text::plural;

/// What a screen reader says of the figure.
fn label(width: u32, is_over_atoms: bool) -> String {
    let [one, many] = if is_over_atoms { ["atom", "atoms"] } else { ["word", "words"] };
    format!("The chart over {}", plural(width, one, many))
}
