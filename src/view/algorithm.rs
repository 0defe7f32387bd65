//! An algorithm, as it is offered to the user.

use serde::{Deserialize, Serialize};

use crate::base::text::Diagnostic;

/// What an algorithm stores in an entry. Compare lists them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Storage {
    Whole,
    /// In the Lambek calculus, every link of an arc.
    Linkings,
    /// Only its abstract term graph.
    Graphs,
    Links,
    /// With a pop through the pointer as one step.
    Terminators,
    /// With that step split in two.
    TerminatorsWithTemp,
    /// An item has no stack, but only the span of a foot.
    Gaps,
    /// An entry has no stack, but the values of its features.
    Bindings,
}

impl Storage {
    /// Whether its cells can be set beside another algorithm's.
    pub fn is_comparable(self) -> bool {
        !matches!(self, Storage::Gaps | Storage::Bindings)
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Algorithm {
    /// As in `--algorithm` and in links.
    pub name: String,
    pub title: String,
    pub storage: Storage,
    /// Why it cannot run this grammar on this sentence.
    pub refusal: Option<Diagnostic>,
}
