//! An index in which primaries and secondaries wait for each other.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::deduce::EntryId;

/// Which neighbours might match.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Lane {
    /// Neither has a variable, and the primary asks for a category of the shape that the secondary offers.
    Shape(u64),
    /// A primary that might take anything, and any secondary.
    OpenPrimary,
    /// Any other primary, and a secondary that has a variable.
    OpenSecondary,
}

/// The index of a combinator, the position at which the two meet, and their lane.
pub type Seam = (u32, u32, Lane);

type Few<T> = SmallVec<[T; 2]>;

pub struct Seams<Primary> {
    waiting: FxHashMap<Seam, (Few<Primary>, Few<EntryId>)>,
    added: u64,
}

impl<Primary> Seams<Primary> {
    pub fn new() -> Self {
        Seams { waiting: FxHashMap::default(), added: 0 }
    }

    /// Returns the secondaries that were there first.
    pub fn add_primary(&mut self, seam: Seam, primary: Primary) -> &[EntryId] {
        let (primaries, secondaries) = self.waiting.entry(seam).or_default();
        primaries.push(primary);
        self.added += 1;
        secondaries
    }

    /// Returns the primaries that were there first.
    pub fn add_secondary(&mut self, seam: Seam, secondary: EntryId) -> &[Primary] {
        let (primaries, secondaries) = self.waiting.entry(seam).or_default();
        secondaries.push(secondary);
        self.added += 1;
        primaries
    }

    pub fn bytes(&self) -> u64 {
        72 * self.waiting.capacity() as u64 + 8 * self.added
    }
}
