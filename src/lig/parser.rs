//! Connects a LIG algorithm to the deduction engine on one side, and to the views on the other.

use std::rc::Rc;

use num_bigint::BigUint;

use super::describe::Reading;
use super::entry::{Case, Head, Item, Job, Work};
use super::grammar::BOTTOM;
use super::matcher::Matcher;
use super::normal_form::Grain;
use super::{Lig, derivation, explain, whole_stacks};
use crate::deduce::{Deduce, Deduction, EntryId, GroupId, Proof, Rules, StepId};
use crate::formalism::Parser;
use crate::stack_set::StackSet;
use crate::text::Sentence;
use crate::view::{Chip, ChipKind, Explanation, Part, Pointer, Prose, StackSample, Tree};

/// What a pointer means.
#[derive(Clone, Copy, PartialEq)]
pub enum Sharing {
    /// There are no pointers.
    None,
    /// The rest of the stack is the target's whole stack.
    Links,
    /// The rest of the stack is the target's stack less its top.
    Terminators,
}

/// The part of [`Rules`] in which the LIG algorithms differ.
pub trait Algorithm: 'static {
    const SHARING: Sharing;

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

pub fn start<A: Algorithm>(lig: Rc<Lig>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    let matcher = Matcher::new(lig, if A::SHARING == Sharing::Links { Grain::Fine } else { Grain::Coarse }, sentence);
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
    Reading::new(&deduction.rules().matcher, deduction.chart(), A::SHARING)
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

    fn whole_stacks(&self, entries: &[EntryId]) -> Option<StackSet> {
        whole_stacks::set(read(self), entries)
    }

    fn stack_symbol(&self, symbol: u32) -> Option<String> {
        (symbol != BOTTOM).then(|| read(self).symbol_name(symbol))
    }

    fn label_number(&self, entry: EntryId) -> u32 {
        self.chart()[entry].symbol
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        let reading = read(self);
        if reading.shows_stack(entry) { reading.stacks.height(reading.chart[entry].local) } else { 0 }
    }

    fn explain(&self, step: StepId) -> Explanation {
        explain::step(read(self), step)
    }

    fn line(&self, step: StepId) -> Option<u32> {
        read(self).production(step).map(|production| production.line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        !matches!(read(self).step(step).case, Case::Leaf | Case::Local)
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
