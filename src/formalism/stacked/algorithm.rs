//! The two halves of a parser, and how they make [`Rules`] together.

use super::{Chart, Head, Item, Job, Match, Stack, StackSymbol, Stacks, Step, Symbol, Work};
use crate::base::deduce::{Deduction, EntryId, GroupId, Limit, Rules, StepId};

/// A grammar and a sentence, as an algorithm sees them.
pub trait Matcher: 'static {
    /// See [`Rules::positions`].
    fn positions(&self) -> u32;

    /// See [`Rules::seed`].
    fn seed(&self, position: u32, work: &mut Work);

    /// Files a new entry under its head, and sees to it that a [`Job::Rewrite`] is done, once, for each match in which
    /// it takes part.
    fn offer(&mut self, entry: EntryId, is_eligible: bool, work: &mut Work) -> GroupId;

    /// The paper's TTC: the height of the highest stack that must be matched whole.
    fn ttc(&self) -> u32;

    /// How many symbols take the place of the primary's top.
    fn m(&self, matched: Match) -> usize;

    /// The result's label.
    fn left(&self, matched: Match, primary: Symbol) -> Symbol;

    /// `under`, and on it the symbols that take the place of `top`.
    fn push_new_symbols(&mut self, under: Stack, matched: Match, top: StackSymbol, chart: &Chart) -> Stack;

    fn stacks(&mut self) -> &mut Stacks;

    /// See [`Rules::is_goal`].
    fn is_goal(&mut self, item: &Item) -> bool;

    /// See [`Rules::bytes`].
    fn bytes(&self) -> u64;

    /// See [`Rules::met_limit`].
    fn met_limit(&self) -> Option<Limit> {
        None
    }

    /// `(A, mid·γ1…γm, ptr)` from the primary `(P, mid·γ, ptr)`, in the open cell.
    fn replace_top(&mut self, matched: Match, primary: EntryId, chart: &Chart) -> Item {
        let Item { symbol, local, pointer, .. } = chart[primary];
        let under = self.stacks().pop(local);
        let top = self.stacks().top(local);
        let local = self.push_new_symbols(under, matched, top, chart);
        Item::new(self.left(matched, symbol), local, pointer, chart.open_span())
    }
}

/// How an algorithm shares stacks.
#[derive(Clone, Copy, PartialEq)]
pub enum Sharing {
    None,
    Links,
    Terminators,
}

/// The part of [`Rules`] in which a formalism's algorithms differ.
pub trait StackAlgorithm<M>: 'static {
    fn sharing(&self) -> Sharing;

    /// See [`Rules::notice`].
    fn notice(&mut self, entry: EntryId, matcher: &mut M, work: &mut Work);

    /// See [`Rules::apply`].
    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut M, work: &mut Work);

    /// See [`Rules::bytes`].
    fn bytes(&self) -> u64 {
        0
    }
}

/// The algorithm is boxed, so that what shows a chart is compiled once, and not once for each algorithm.
pub struct StackRules<M> {
    matcher: M,
    algorithm: Box<dyn StackAlgorithm<M>>,
}

/// A run of any algorithm with the matcher `M`.
pub type StackParser<M> = Deduction<StackRules<M>>;

impl<M: Matcher> StackParser<M> {
    pub fn start(matcher: M, algorithm: impl StackAlgorithm<M>) -> Box<Self> {
        Box::new(Deduction::new(StackRules { matcher, algorithm: Box::new(algorithm) }))
    }

    pub fn matcher(&self) -> &M {
        &self.rules().matcher
    }

    pub fn sharing(&self) -> Sharing {
        self.rules().algorithm.sharing()
    }

    pub fn step(&self, step: StepId) -> Step {
        Step::of(step, self.chart())
    }
}

impl<M: Matcher> Rules for StackRules<M> {
    type Item = Item;
    type Key = Head;
    type Job = Job;

    fn positions(&self) -> u32 {
        self.matcher.positions()
    }

    fn seed(&mut self, position: u32, work: &mut Work) {
        self.matcher.seed(position, work);
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        self.algorithm.notice(entry, &mut self.matcher, work);
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, work: &mut Work) {
        self.algorithm.apply(job, group, member, &mut self.matcher, work);
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        self.matcher.is_goal(item)
    }

    fn bytes(&self) -> u64 {
        self.matcher.bytes() + self.algorithm.bytes()
    }

    fn met_limit(&self) -> Option<Limit> {
        self.matcher.met_limit()
    }
}
