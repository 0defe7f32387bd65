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

/// Which steps are gone through. The chart then shows only their entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum StepFilter {
    #[default]
    All,
    /// Those that some derivation of the sentence takes.
    Useful,
    /// Those of one derivation.
    Derivation,
}

impl StepFilter {
    /// By its name in links and in the command.
    pub fn named(name: &str) -> Option<StepFilter> {
        match name {
            "all" => Some(StepFilter::All),
            "useful" => Some(StepFilter::Useful),
            "derivation" => Some(StepFilter::Derivation),
            _ => None,
        }
    }
}

/// The numbers of the steps at which the transport stops, in order. Of very many: the near ones, and some of the others.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stops(pub Vec<u32>);

impl Stops {
    /// Before the first comes the empty chart.
    pub fn before(&self, number: u32) -> u32 {
        self.0[..self.0.partition_point(|&stop| stop < number)].last().copied().unwrap_or(0)
    }

    pub fn after(&self, number: u32) -> Option<u32> {
        self.0.get(self.0.partition_point(|&stop| stop <= number)).copied()
    }

    pub fn nearest(&self, number: u32) -> u32 {
        let below = self.before(number.saturating_add(1));
        self.after(number).filter(|above| above - number < number - below).unwrap_or(below)
    }
}
