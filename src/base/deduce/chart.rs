//! The entries of a run, and the groups in which rules find them.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{EntryId, Inference, Span, Trace, bytes_of};

/// A group: the entries of one cell that were filed under one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GroupId(u32);

struct Group<Key> {
    key: Key,
    members: SmallVec<[EntryId; 4]>,
}

/// What a run has derived. An entry is an `Item` with a number; equal items are one entry.
///
/// Only the open cell gains entries and groups. So the hash tables hold that cell alone, and stay small.
pub struct Chart<Item, Key> {
    trace: Trace,
    items: Vec<Item>,
    groups: Vec<Group<Key>>,
    open_span: Span,
    open_entries: FxHashMap<Item, EntryId>,
    open_groups: FxHashMap<Key, GroupId>,
    first_open_group: GroupId,
}

impl<Item: Copy + Eq + Hash, Key: Copy + Eq + Hash> Chart<Item, Key> {
    pub(super) fn new() -> Self {
        Chart {
            trace: Trace::default(),
            items: Vec::new(),
            groups: Vec::new(),
            open_span: Span::default(),
            open_entries: FxHashMap::default(),
            open_groups: FxHashMap::default(),
            first_open_group: GroupId(0),
        }
    }

    /// The steps so far.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// The key that a group's entries were filed under.
    pub fn key(&self, group: GroupId) -> Key {
        self.groups[group.0 as usize].key
    }

    /// A group's entries, oldest first.
    pub fn members(&self, group: GroupId) -> &[EntryId] {
        &self.groups[group.0 as usize].members
    }

    /// The span of the cell that is being filled.
    pub fn open_span(&self) -> Span {
        self.open_span
    }

    pub(super) fn open(&mut self, span: Span) {
        self.open_span = span;
        self.first_open_group = GroupId(self.groups.len() as u32);
        empty(&mut self.open_entries);
        empty(&mut self.open_groups);
    }

    pub(super) fn can_grow(&self, group: GroupId) -> bool {
        group >= self.first_open_group
    }

    pub(super) fn derive(&mut self, item: Item, inference: Inference) {
        let entry = *self.open_entries.entry(item).or_insert_with(|| {
            self.items.push(item);
            self.trace.add_entry()
        });
        self.trace.add_step(entry, inference);
        self.trace.extend_cell(self.open_span);
    }

    pub(super) fn file(&mut self, entry: EntryId, key: Key) -> GroupId {
        let group = self.group(key);
        self.groups[group.0 as usize].members.push(entry);
        group
    }

    pub(super) fn group(&mut self, key: Key) -> GroupId {
        *self.open_groups.entry(key).or_insert_with(|| {
            self.groups.push(Group { key, members: SmallVec::new() });
            GroupId(self.groups.len() as u32 - 1)
        })
    }

    pub(super) fn bytes(&self) -> u64 {
        let members = self.items.len() as u64 * 2 * size_of::<EntryId>() as u64;
        let table = self.open_entries.capacity() as u64 * (size_of::<(Item, EntryId)>() as u64 + 1);
        self.trace.bytes() + bytes_of(&self.items) + bytes_of(&self.groups) + members + table
    }
}

/// Clearing costs a table's capacity, so one that a huge cell has stretched is given back.
fn empty<K: Eq + Hash, V>(table: &mut FxHashMap<K, V>) {
    let used = table.len();
    table.clear();
    table.shrink_to(4 * used + 64);
}

impl<Item, Key> Index<EntryId> for Chart<Item, Key> {
    type Output = Item;

    fn index(&self, entry: EntryId) -> &Item {
        &self.items[entry.index()]
    }
}
