//! Steps.

use serde::{Deserialize, Serialize};

use super::{Chip, Prose, Role};
use crate::base::deduce::EntryId;

/// What a formalism has to say about a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub title: String,
    /// The rule's name in the paper.
    pub rule: String,
    /// The part of the grammar that fires.
    pub production: Option<String>,
    /// In the order in which they stand above the line.
    pub antecedents: Vec<(Role, EntryId)>,
    /// The pending entry that this step completes. Its antecedents are shown in its place.
    pub through: Option<EntryId>,
    pub text: Prose,
    pub note: Option<Prose>,
}

/// A step as an inference with real entries.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct StepView {
    pub number: u32,
    pub line: Option<u32>,
    pub explanation: Explanation,
    pub antecedents: Vec<(Role, Chip)>,
    /// The pending entry, and the number of the step that made it.
    pub through: Option<(Chip, u32)>,
    pub result: Chip,
    /// The number of the step that first derived the result, if that is an earlier one.
    pub known_since: Option<u32>,
}

impl StepView {
    /// The result and the antecedents.
    pub fn roles(&self) -> impl Iterator<Item = (Role, &Chip)> {
        std::iter::once((Role::New, &self.result)).chain(self.antecedents.iter().map(|(role, chip)| (*role, chip)))
    }
}

/// The numbers of the steps before and after some step, at which the transport's longer strides land.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Jumps {
    pub cell: (u32, u32),
    pub pointer: (u32, u32),
}

/// A step as programs get it: with the numbers of its entries, as the trace has them.
pub struct TraceStep {
    pub view: StepView,
    pub entry: EntryId,
    pub antecedents: Vec<EntryId>,
}
