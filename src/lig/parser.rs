//! Connects a LIG algorithm to the views.

use std::rc::Rc;

use num_bigint::BigUint;

use super::describe::Reading;
use super::grammar::BOTTOM;
use super::matcher::Matcher;
use super::normal_form::Grain;
use super::{Lig, derivation, explain};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, StepId};
use crate::formalism::{Parser, Stacked};
use crate::stack_set::StackSet;
use crate::stacked::{Algorithm, Case, Sharing, StackRules};
use crate::text::Sentence;
use crate::view::{CHIP_SYMBOLS, Chip, ChipKind, Explanation, Part, Pointer, Prose, StackSample, Tree};

pub fn start<A: Algorithm<Matcher>>(lig: Rc<Lig>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    let matcher = Matcher::new(lig, if A::SHARING == Sharing::Links { Grain::Fine } else { Grain::Coarse }, sentence);
    Box::new(Deduction::new(StackRules::<Matcher, A>::new(matcher)))
}

fn read<A: Algorithm<Matcher>>(deduction: &Deduction<StackRules<Matcher, A>>) -> Reading<'_> {
    Reading::new(&deduction.rules().matcher, deduction.chart(), A::SHARING)
}

impl<A: Algorithm<Matcher>> Parser for Deduction<StackRules<Matcher, A>> {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        read(self).chip(entry, max_symbols)
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        read(self).chip_kind(entry)
    }

    fn pointer(&self, entry: EntryId) -> Option<Pointer> {
        read(self).spelling().pointer(entry)
    }

    fn parts(&self, entry: EntryId) -> Vec<Part> {
        read(self).parts(entry)
    }

    fn stacked(&self) -> Option<&dyn Stacked> {
        Some(self)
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

    /// `p3` for the step that completes the third production.
    fn choice(&self, step: StepId) -> Option<String> {
        let production = read(self).production_index(read(self).step(step)).filter(|_| self.size(step) > 0)?;
        Some(format!("p{}", production + 1))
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

impl<A: Algorithm<Matcher>> Stacked for Deduction<StackRules<Matcher, A>> {
    fn whole_stack(&self, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
        let reading = read(self);
        let (name, chip) = (|symbol| reading.symbol_name(symbol), |owner| reading.chip(owner, CHIP_SYMBOLS));
        reading.shows_stack(entry).then(|| reading.spelling().sample(entry, rank, name, chip))
    }

    fn whole_stacks(&self, entries: &[EntryId]) -> Option<StackSet> {
        read(self).spelling().set(entries)
    }

    fn stack_symbol(&self, symbol: u32) -> Option<String> {
        (symbol != BOTTOM).then(|| read(self).symbol_name(symbol))
    }

    fn label_number(&self, entry: EntryId) -> u32 {
        self.chart()[entry].symbol
    }

    fn has_stack(&self, entry: EntryId) -> bool {
        self.stored_symbols(entry) > 1 || self.chart()[entry].pointer.is_some()
    }
}
