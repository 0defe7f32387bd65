//! What is shown of a weighted grammar's run.

use serde::{Deserialize, Serialize};

use super::Prose;
use crate::base::weight::Weight;

/// One of an entry's two weights.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Weighing {
    Best,
    Total,
}

impl Weighing {
    /// As in links and lessons.
    pub fn name(self) -> &'static str {
        if self == Weighing::Best { "best" } else { "total" }
    }

    pub fn named(name: &str) -> Option<Weighing> {
        [Weighing::Best, Weighing::Total].into_iter().find(|own| own.name() == name)
    }
}

/// Of a sentence's derivations.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct SentenceWeights {
    pub best: Weight,
    pub total: Weight,
}

/// Of one derivation.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct DerivationWeight {
    pub weight: Weight,
    /// Of the total, unless that is 0 or infinite.
    pub share: Option<Weight>,
}

impl DerivationWeight {
    /// "weight 0.0054, 60% of the total"
    pub fn text(self) -> String {
        let share = self.share.map(|share| format!(", {}% of the total", (share * Weight::of(100.0)).short(3)));
        format!("weight {}{}", self.weight.short(6), share.unwrap_or_default())
    }
}

/// How a step adds to its entry's weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Arithmetic {
    /// What the factors are.
    pub factors: Prose,
    /// The products, as `0.4 × 0.5 = 0.2`.
    pub best: String,
    pub total: String,
    /// Which of the entry's alternatives wins, and what they add up to.
    pub outcome: Prose,
}
