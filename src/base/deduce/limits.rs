//! How far a run may go.

use serde::{Deserialize, Serialize};

const GIGABYTE: u64 = 1_000_000_000;

/// The steps and memory that a run may take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// The most steps.
    pub steps: u32,
    /// The most memory, as the run itself estimates it.
    pub bytes: u64,
}

impl Limits {
    /// The limits in a browser.
    pub const PAGE: Limits = Limits { steps: 5_000_000, bytes: GIGABYTE };
    /// The limits on the command line.
    pub const COMMAND_LINE: Limits = Limits { steps: 50_000_000, bytes: 4 * GIGABYTE };

    /// The same, with no more memory than this.
    pub fn within(self, bytes: u64) -> Limits {
        Limits { bytes: self.bytes.min(bytes), ..self }
    }
}

/// The limit at which a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Limit {
    /// It took this many steps.
    Steps(u32),
    /// It filled this many bytes.
    Memory(u64),
    /// The number of derivations has more than this many digits.
    Digits(u32),
    /// A single entry would be too large.
    EntrySize,
}
