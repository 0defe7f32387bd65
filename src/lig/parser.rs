//! Connects a LIG algorithm to the deduction engine on one side, and to the views on the other.

use num_bigint::BigUint;

use super::describe::Reading;
use super::entry::{Case, Head, Item, Job, Work};
use super::matcher::Matcher;
use super::{derivation, explain, whole_stacks};
use crate::deduce::{Deduce, Deduction, EntryId, GroupId, Proof, Rules, StepId};
use crate::formalism::Parser;
use crate::view::{Chip, ChipKind, Explanation, Part, Pointer, Prose, StackSample, Tree};

/// The part of [`Rules`] in which the LIG algorithms differ.
pub trait Algorithm: 'static {
    const SHARES_STACKS: bool;

    fn new(matcher: &Matcher) -> Self;

    /// See [`Rules::notice`].
    fn notice(&mut self, entry: EntryId, matcher: &mut Matcher, work: &mut Work);

    /// See [`Rules::apply`].
    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, matcher: &mut Matcher, work: &mut Work);

    /// See [`Rules::bytes`].
    fn bytes(&self) -> u64 {
        0
    }
}

pub fn start<A: Algorithm>(matcher: Matcher) -> Box<dyn Parser> {
    Box::new(Deduction::new(LigRules { algorithm: A::new(&matcher), matcher }))
}

struct LigRules<A> {
    algorithm: A,
    matcher: Matcher,
}

impl<A: Algorithm> Rules for LigRules<A> {
    type Item = Item;
    type Key = Head;
    type Job = Job;

    fn positions(&self) -> u32 {
        self.matcher.sentence.width() + 1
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

    fn is_goal(&self, item: &Item) -> bool {
        self.matcher.is_goal(item)
    }

    fn bytes(&self) -> u64 {
        self.matcher.bytes() + self.algorithm.bytes()
    }
}

fn read<A: Algorithm>(deduction: &Deduction<LigRules<A>>) -> Reading<'_> {
    Reading::new(&deduction.rules().matcher, deduction.chart(), A::SHARES_STACKS)
}

impl<A: Algorithm> Parser for Deduction<LigRules<A>> {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        read(self).chip(entry, max_symbols)
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        read(self).chip_kind(entry)
    }

    fn pointer(&self, entry: EntryId) -> Option<Pointer> {
        read(self).pointer(entry)
    }

    fn parts(&self, entry: EntryId) -> Vec<Part> {
        read(self).parts(entry)
    }

    fn whole_stack(&self, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
        whole_stacks::sample(read(self), entry, rank)
    }

    fn explain(&self, step: StepId) -> Explanation {
        explain::step(read(self), step)
    }

    fn line(&self, step: StepId) -> Option<u32> {
        read(self).production(step).map(|production| production.line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        matches!(read(self).step(step).case, Case::Link | Case::Temp | Case::Join)
    }

    fn size(&self, step: StepId) -> u32 {
        derivation::size(read(self), step)
    }

    fn tree(&self, proof: &Proof) -> Tree {
        derivation::tree(read(self), proof)
    }

    fn goal(&self) -> Prose {
        explain::goal(read(self))
    }

    fn why_so_large(&self) -> Option<Prose> {
        self.trace().entry_count().checked_sub(1).and_then(|last| explain::growth(read(self), EntryId(last)))
    }

    fn entry_key(&self, entry: EntryId) -> String {
        read(self).entry_key(entry)
    }

    fn rule_key(&self, step: StepId) -> String {
        read(self).rule_key(step)
    }
}
