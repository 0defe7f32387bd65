//! An index in which primaries and secondaries wait for each other.

use std::hash::Hash;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::base::deduce::EntryId;

type Few<T> = SmallVec<[T; 2]>;

/// A `Key` is all that the two must agree on, such as a rule and the position at which they meet.
pub struct Partners<Key, Primary> {
    waiting: FxHashMap<Key, (Few<Primary>, Few<EntryId>)>,
    added: u64,
}

impl<Key: Eq + Hash, Primary> Partners<Key, Primary> {
    pub fn new() -> Self {
        Partners { waiting: FxHashMap::default(), added: 0 }
    }

    /// Returns the secondaries that were there first.
    pub fn add_primary(&mut self, key: Key, primary: Primary) -> &[EntryId] {
        let (primaries, secondaries) = self.waiting.entry(key).or_default();
        primaries.push(primary);
        self.added += 1;
        secondaries
    }

    /// Returns the primaries that were there first.
    pub fn add_secondary(&mut self, key: Key, secondary: EntryId) -> &[Primary] {
        let (primaries, secondaries) = self.waiting.entry(key).or_default();
        secondaries.push(secondary);
        self.added += 1;
        primaries
    }

    pub fn bytes(&self) -> u64 {
        72 * self.waiting.capacity() as u64 + 8 * self.added
    }
}
