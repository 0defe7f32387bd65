//! What is still to be done, cell by cell.

use std::collections::{BTreeMap, VecDeque};
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Chart, EntryId, GroupId, Inference, Span};

enum Task<Item, Job> {
    Derive(Item, Inference),
    Begin(Job),
    /// Do `job` with each member of `group`, from the `next` on.
    ForEach {
        group: GroupId,
        next: u32,
        job: Job,
    },
}

/// One small piece of work from the agenda.
pub(super) enum Next<Job> {
    Begin(Job),
    Apply(Job, GroupId, EntryId),
    /// The agenda did the piece itself.
    Handled,
    Empty,
}

/// The chart and its agenda, as the rules see them.
pub struct Work<Item, Key, Job> {
    /// What has been derived so far.
    pub chart: Chart<Item, Key>,
    now: VecDeque<Task<Item, Job>>,
    later: BTreeMap<Span, Vec<Task<Item, Job>>>,
    later_count: u64,
    /// Tasks that have seen every member of a group that may still grow.
    parked: FxHashMap<GroupId, Vec<Task<Item, Job>>>,
}

impl<Item: Copy + Eq + Hash, Key: Copy + Eq + Hash, Job: Copy> Work<Item, Key, Job> {
    pub(super) fn new() -> Self {
        Work {
            chart: Chart::new(),
            now: VecDeque::new(),
            later: BTreeMap::new(),
            later_count: 0,
            parked: FxHashMap::default(),
        }
    }

    /// Records a step in the open cell. The rules must not make the same inference twice: it would count twice.
    pub fn derive(&mut self, item: Item, inference: Inference) {
        self.chart.derive(item, inference);
    }

    /// Records a step when the cell over `span` has its turn.
    pub fn derive_in(&mut self, span: Span, item: Item, inference: Inference) {
        self.schedule(span, Task::Derive(item, inference));
    }

    /// Does a job that needs no antecedent when the cell over `span` has its turn.
    pub fn begin_in(&mut self, span: Span, job: Job) {
        self.schedule(span, Task::Begin(job));
    }

    /// Adds an entry of the open cell to the group with this key.
    pub fn file(&mut self, entry: EntryId, key: Key) -> GroupId {
        let group = self.chart.file(entry, key);
        self.now.extend(self.parked.remove(&group).into_iter().flatten());
        group
    }

    /// The open cell's group with this key, which may have no members yet.
    pub fn group(&mut self, key: Key) -> GroupId {
        self.chart.group(key)
    }

    /// When the cell over `span` has its turn, does `job` exactly once with each member of `group`, whether that
    /// member is there already or comes later.
    pub fn for_each(&mut self, group: GroupId, span: Span, job: Job) {
        self.schedule(span, Task::ForEach { group, next: 0, job });
    }

    fn schedule(&mut self, span: Span, task: Task<Item, Job>) {
        debug_assert!(span >= self.chart.open_span(), "the cell over {span} is closed");
        if span == self.chart.open_span() {
            self.now.push_back(task);
        } else {
            self.later.entry(span).or_default().push(task);
            self.later_count += 1;
        }
    }

    pub(super) fn next(&mut self) -> Next<Job> {
        if let Some(Task::ForEach { group, next, job }) = self.now.front_mut()
            && let Some(&member) = self.chart.members(*group).get(*next as usize)
        {
            *next += 1;
            return Next::Apply(*job, *group, member);
        }
        match self.now.pop_front() {
            Some(Task::Derive(item, inference)) => self.derive(item, inference),
            Some(Task::Begin(job)) => return Next::Begin(job),
            Some(task @ Task::ForEach { group, .. }) => {
                if self.chart.can_grow(group) {
                    self.parked.entry(group).or_default().push(task);
                }
            }
            None => {
                let Some((span, tasks)) = self.later.pop_first() else { return Next::Empty };
                self.later_count -= tasks.len() as u64;
                self.now = tasks.into();
                self.parked.clear();
                self.chart.open(span);
            }
        }
        Next::Handled
    }

    /// Whether the next piece of work may record a step.
    pub(super) fn may_derive(&self) -> bool {
        match self.now.front() {
            Some(Task::Derive(..) | Task::Begin(_)) => true,
            Some(Task::ForEach { group, next, .. }) => (*next as usize) < self.chart.members(*group).len(),
            None => false,
        }
    }

    pub(super) fn bytes(&self) -> u64 {
        // A waiting cell has room for four tasks at least, lists are half empty at worst, and the queue may double at once.
        let tasks = 2 * self.later_count + 4 * self.later.len() as u64 + 3 * self.now.capacity() as u64;
        self.chart.bytes() + tasks * size_of::<Task<Item, Job>>() as u64
    }
}
