//! The loop that runs an algorithm's rules.

use std::hash::Hash;

use super::agenda::Next;
use super::{Chart, EntryId, GroupId, Limit, Limits, Trace, Work};

/// The inference rules of one algorithm, for one grammar and sentence.
pub trait Rules {
    /// What an entry says.
    type Item: Copy + Eq + Hash;
    /// What the entries of a group have in common.
    type Key: Copy + Eq + Hash;
    /// A rule that lacks one antecedent.
    type Job: Copy;

    /// The number of positions in the sentence: one more than it has words.
    fn positions(&self) -> u32;

    /// Schedules the axioms that start at `position`.
    fn seed(&mut self, position: u32, work: &mut Work<Self::Item, Self::Key, Self::Job>);

    /// Meets a new entry, once: files it, and schedules the jobs in which it takes part.
    fn notice(&mut self, entry: EntryId, work: &mut Work<Self::Item, Self::Key, Self::Job>);

    /// Does a job that was scheduled with [`Work::begin_in`], and derives one step at most.
    fn begin(&mut self, _: Self::Job, _: &mut Work<Self::Item, Self::Key, Self::Job>) {}

    /// Completes a job with its missing antecedent, a member of the group that it was scheduled for, and derives one step at most.
    fn apply(
        &mut self,
        job: Self::Job,
        group: GroupId,
        member: EntryId,
        work: &mut Work<Self::Item, Self::Key, Self::Job>,
    );

    /// Whether the item says that the sentence is accepted.
    fn is_goal(&mut self, item: &Self::Item) -> bool;

    /// An estimate of the memory in the rules' own tables.
    fn bytes(&self) -> u64;

    /// The work that led to no step, such as refused inferences. It takes time, so it counts towards the limit of steps.
    fn wasted_steps(&self) -> u32 {
        0
    }

    /// A limit of the rules' own that has kept them from an inference. The run cannot go on past it.
    fn met_limit(&self) -> Option<Limit> {
        None
    }
}

/// Where a slice of work left a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress {
    /// The fuel ran out, and there is more to do.
    Paused,
    /// Nothing more can be derived.
    Finished,
    /// A limit was met. With higher limits the run goes on.
    Stopped(Limit),
}

/// A [`Deduction`], whatever its rules.
pub trait Deduce {
    /// Does up to `fuel` small pieces of work. Where the slices fall makes no difference to the trace.
    fn advance(&mut self, fuel: u32, limits: Limits) -> Progress;

    /// The steps so far.
    fn trace(&self) -> &Trace;

    /// The entries so far that accept the sentence.
    fn goals(&self) -> &[EntryId];
}

/// One run of an algorithm.
///
/// An entry is first *derived*, which is a step of the trace. Then it is *noticed*, once, and schedules jobs in its
/// own cell or in later ones. Those jobs derive more entries. A step that derives a known entry adds an edge but
/// schedules nothing, so the run ends whenever the entries are finitely many, even if the rules form a cycle.
pub struct Deduction<R: Rules> {
    rules: R,
    work: Work<R::Item, R::Key, R::Job>,
    seeded: u32,
    noticed: u32,
    goals: Vec<EntryId>,
}

/// Adding up the memory is too slow to do for every piece of work.
const PIECES_PER_MEMORY_CHECK: u32 = 32;

impl<R: Rules> Deduction<R> {
    /// A run that has not begun.
    pub fn new(rules: R) -> Self {
        Deduction { rules, work: Work::new(), seeded: 0, noticed: 0, goals: Vec::new() }
    }

    /// The rules, with whatever they have interned.
    pub fn rules(&self) -> &R {
        &self.rules
    }

    /// The entries so far.
    pub fn chart(&self) -> &Chart<R::Item, R::Key> {
        &self.work.chart
    }
}

impl<R: Rules> Deduce for Deduction<R> {
    fn advance(&mut self, fuel: u32, limits: Limits) -> Progress {
        for piece in 0..fuel {
            if piece % PIECES_PER_MEMORY_CHECK == 0 && self.work.bytes() + self.rules.bytes() > limits.bytes {
                return Progress::Stopped(Limit::Memory(limits.bytes));
            }
            if let Some(limit) = self.rules.met_limit() {
                return Progress::Stopped(limit);
            } else if self.seeded < self.rules.positions() {
                self.rules.seed(self.seeded, &mut self.work);
                self.seeded += 1;
            } else if self.noticed < self.trace().entry_count() {
                let entry = EntryId(self.noticed);
                self.noticed += 1;
                if self.rules.is_goal(&self.work.chart[entry]) {
                    self.goals.push(entry);
                }
                self.rules.notice(entry, &mut self.work);
            } else if self.trace().step_count().saturating_add(self.rules.wasted_steps()) >= limits.steps
                && self.work.may_derive()
            {
                return Progress::Stopped(Limit::Steps(limits.steps));
            } else {
                match self.work.next() {
                    Next::Apply(job, group, member) => self.rules.apply(job, group, member, &mut self.work),
                    Next::Begin(job) => self.rules.begin(job, &mut self.work),
                    Next::Handled => {}
                    Next::Empty => return Progress::Finished,
                }
            }
        }
        Progress::Paused
    }

    fn trace(&self) -> &Trace {
        self.work.chart.trace()
    }

    fn goals(&self) -> &[EntryId] {
        &self.goals
    }
}
