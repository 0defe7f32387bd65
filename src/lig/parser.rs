//! Connects a LIG algorithm to the views.

use std::rc::Rc;

use super::describe::Reading;
use super::grammar::BOTTOM;
use super::matcher::Matcher;
use super::normal_form::Grain;
use super::{Lig, derivation, explain};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, StepId};
use crate::formalism::{Parser, Stacked};
use crate::stacked::{Algorithm, Sharing, Spelling, StackRules, StackSymbol};
use crate::text::Sentence;
use crate::view::{Chip, ChipKind, Explanation, Part, Prose, Tree};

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
        read(self).step(step).touches_pointer()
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
    fn spelling(&self) -> Spelling<'_> {
        read(self).spelling()
    }

    fn symbol_name(&self, symbol: StackSymbol) -> String {
        read(self).symbol_name(symbol)
    }

    fn is_bottom(&self, symbol: StackSymbol) -> bool {
        symbol == BOTTOM
    }

    fn shows_stack(&self, entry: EntryId) -> bool {
        read(self).shows_stack(entry)
    }
}
