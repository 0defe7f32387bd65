//! Application and composition for the algorithms that share stacks.
//!
//! ```text
//! X/Y  Y|Z1…|Zm  ⇒  X|Z1…|Zm
//! ```
//!
//! This pops the primary's top `/Y`, and pushes the secondary's m outermost arguments. It looks at nothing but the
//! primary's head, so that is all that is matched. Rules are matched as they come up, and never spelled out.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::boundary_index::{Lane, Seams};
use super::sentence_lexicon::Stock;
use crate::base::deduce::{EntryId, GroupId, Limit, Span};
use crate::base::text::Sentence;
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::atom::Target;
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::rule::Combinator;
use crate::formalism::ccg::grammar::unify::{Failure, Unifier};
use crate::formalism::stacked::{self, Chart, Head, Item, Match, Stack, StackSymbol, Stacks, Step, Symbol, Work};

/// Marks the symbol of an entry `conj X`, which waits for an `X` on its left.
const CONJOINED: Symbol = 1 << 31;

/// The part of its category that an entry stores itself.
pub fn stored(item: &Item) -> Category {
    Category { target: Target(item.symbol & !CONJOINED), arguments: item.local }
}

pub fn is_conjoined(item: &Item) -> bool {
    item.symbol & CONJOINED != 0
}

/// An entry with a whole category.
pub fn whole(category: Category, is_conjoined: bool, span: Span) -> Item {
    Item::new(category.target.0 | if is_conjoined { CONJOINED } else { 0 }, category.arguments, None, span)
}

pub struct Matcher {
    pub ccg: Rc<Ccg>,
    pub sentence: Rc<Sentence>,
    pub stock: Stock,
    /// The shapes of all arguments. Without variables, nothing else is ever asked for.
    pub askable: FxHashSet<u64>,
    /// Whether a category has grown past the limit.
    pub has_overflowed: bool,
    ttc: u32,
    seams: Seams<GroupId>,
}

impl Matcher {
    pub fn new(ccg: Rc<Ccg>, sentence: Rc<Sentence>) -> Self {
        let mut stock = Stock::new(&ccg, &sentence);
        let arguments: Vec<_> = stock.categories.all_arguments().collect();
        let askable = arguments.iter().map(|argument| stock.categories.facts(argument.category).shape).collect();
        // A secondary is an argument and what it passes on. Only a mirror image has longer arguments than the lexicon.
        let (lexical, of_argument) = ccg.arities;
        let of_argument = arguments.iter().map(|own| stock.categories.arity(own.category)).fold(of_argument, u32::max);
        let ttc = lexical.max(of_argument + ccg.degrees().max().unwrap_or(0));
        Matcher { ttc, ccg, sentence, stock, askable, has_overflowed: false, seams: Seams::new() }
    }

    pub fn combinator(&self, number: u32) -> Combinator {
        self.stock.combinators[number as usize]
    }

    /// The arguments that a composition passes on, from left to right.
    pub fn passed(&self, matched: Match, chart: &Chart) -> Vec<StackSymbol> {
        let degree = stacked::Matcher::m(self, matched) as u32;
        matched.secondary.map_or(Vec::new(), |entry| self.stock.categories.outermost(stored(&chart[entry]), degree))
    }

    fn schedule_if_allowed(&self, rewrite: u32, primaries: GroupId, secondary: EntryId, work: &mut Work) {
        let (matched, categories) = (Match { rewrite, secondary: Some(secondary) }, &self.stock.categories);
        let (head, passed) = (work.chart.key(primaries), self.stock.slashes(&self.passed(matched, &work.chart)));
        let (taken, offered) =
            (categories.argument(head.top), categories.pop(stored(&work.chart[secondary]), passed.len() as u32));
        let mut rules =
            self.stock.rules.iter().filter(|rule| rule.allows(self.combinator(rewrite), taken.slash, &passed));
        if offered.is_some_and(|offered| categories.fits(taken.category, offered))
            && rules.any(|rule| rule.admits(Target(head.symbol), taken.category, categories))
        {
            matched.schedule(primaries, work);
        }
    }
}

impl stacked::Matcher for Matcher {
    fn positions(&self) -> u32 {
        self.sentence.width() + 1
    }

    fn seed(&self, position: u32, work: &mut Work) {
        let Some(Some(word)) = self.sentence.known.get(position as usize) else { return };
        let span = Span::new(position, position + 1);
        for &(lexeme, category) in &self.stock.leaves[word] {
            work.derive_in(span, whole(category, false, span), Step::leaf(lexeme).into());
        }
    }

    fn offer(&mut self, entry: EntryId, is_eligible: bool, work: &mut Work) -> GroupId {
        let item @ Item { symbol, span, .. } = work.chart[entry];
        let taken = self.stock.categories.split(stored(&item)).map(|(_, taken)| taken);
        let top = taken.map_or(StackSymbol::MAX, |_| self.stock.categories.stacks.top(item.local));
        let group = work.file(entry, Head { symbol, top, span, eligible: is_eligible.into() });
        // The jobs of a group reach its later members too.
        let taken = taken.filter(|_| work.chart.members(group).len() == 1);
        for rewrite in 0..self.stock.combinators.len() as u32 {
            let Combinator::Compose(side, degree) = self.combinator(rewrite) else { continue };
            if let Some(taken) = taken.filter(|taken| taken.slash.side == side) {
                let lane = Lane::Shape(self.stock.categories.facts(taken.category).shape);
                for secondary in self.seams.add_primary((rewrite, side.seam_of_primary(span), lane), group).to_vec() {
                    self.schedule_if_allowed(rewrite, group, secondary, work);
                }
            }
            let offered = self.stock.categories.pop(stored(&item), degree).filter(|_| item.pointer.is_none());
            let shape = offered.map(|offered| self.stock.categories.facts(offered).shape);
            if let Some(lane) = shape.filter(|shape| self.askable.contains(shape)).map(Lane::Shape) {
                for primaries in self.seams.add_secondary((rewrite, side.seam_of_secondary(span), lane), entry).to_vec()
                {
                    self.schedule_if_allowed(rewrite, primaries, entry, work);
                }
            }
        }
        group
    }

    fn ttc(&self) -> u32 {
        self.ttc
    }

    fn m(&self, matched: Match) -> usize {
        if let Combinator::Compose(_, degree) = self.combinator(matched.rewrite) { degree as usize } else { 0 }
    }

    fn left(&self, _: Match, primary: Symbol) -> Symbol {
        primary
    }

    fn push_new_symbols(&mut self, under: Stack, matched: Match, _: StackSymbol, chart: &Chart) -> Stack {
        let passed = self.passed(matched, chart);
        self.stacks().push_all(under, &passed)
    }

    fn stacks(&mut self) -> &mut Stacks {
        &mut self.stock.categories.stacks
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        if item.span.width() != self.sentence.width() || item.pointer.is_some() || is_conjoined(item) {
            return false;
        }
        let result = Unifier::new(&mut self.stock.categories).unify(self.stock.goal, stored(item));
        self.has_overflowed |= result == Err(Failure::TooLarge);
        result.is_ok()
    }

    fn bytes(&self) -> u64 {
        self.stock.categories.bytes() + self.seams.bytes()
    }

    fn met_limit(&self) -> Option<Limit> {
        self.has_overflowed.then_some(Limit::EntrySize)
    }
}
