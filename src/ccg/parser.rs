//! Connects a CCG algorithm to the views.

use std::rc::Rc;

use super::describe::Reading;
use super::matcher::{Matcher, is_conjoined};
use super::{Ccg, derivation, explain, semantics, what_if};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, StepId};
use crate::formalism::{Parser, Stacked, Variant};
use crate::meaning::{Semantics, Term, Terms};
use crate::prose;
use crate::stacked::{Algorithm, Case, Sharing, Spelling, StackRules, StackSymbol, fullest_cell};
use crate::text::Sentence;
use crate::view::{Chip, ChipKind, Explanation, Part, Prose, Tree};

pub fn start<A: Algorithm<Matcher>>(ccg: Rc<Ccg>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(StackRules::<Matcher, A>::new(Matcher::new(ccg, sentence))))
}

fn read<A: Algorithm<Matcher>>(deduction: &Deduction<StackRules<Matcher, A>>) -> Reading<'_> {
    let matcher = &deduction.rules().matcher;
    Reading { matcher, categories: &matcher.stock.categories, chart: deduction.chart(), sharing: A::SHARING }
}

impl<A: Algorithm<Matcher>> Semantics for Deduction<StackRules<Matcher, A>> {
    fn meaning(&self, step: StepId, members: [Option<Term>; 3], terms: &mut Terms) -> Term {
        semantics::of_step(read(self), step, members, terms)
    }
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
        read(self).categories.arity(read(self).stored(entry))
    }

    fn explain(&self, step: StepId) -> Explanation {
        explain::step(read(self), step)
    }

    fn line(&self, step: StepId) -> Option<u32> {
        read(self).line(step)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        read(self).step(step).touches_pointer()
    }

    fn size(&self, step: StepId) -> u32 {
        u32::from(read(self).step(step).case != Case::Join && !is_conjoined(&self.chart()[self.trace().result(step)]))
    }

    fn choice(&self, step: StepId) -> Option<String> {
        read(self).choice(step)
    }

    fn tree(&self, proof: &Proof) -> Tree {
        derivation::tree(read(self), proof)
    }

    fn semantics(&self) -> Option<&dyn Semantics> {
        Some(self)
    }

    fn goal(&self) -> Prose {
        prose!("{}", read(self).category_code(self.rules().matcher.stock.goal))
    }

    fn variants(&self) -> Vec<Variant> {
        what_if::variants(read(self))
    }

    fn why_so_large(&self) -> Option<Prose> {
        fullest_cell(self.trace(), "category").filter(|_| A::SHARING == Sharing::None)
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
        read(self).argument_name(symbol)
    }

    fn has_stack(&self, entry: EntryId) -> bool {
        self.stored_symbols(entry) > 0
    }
}
