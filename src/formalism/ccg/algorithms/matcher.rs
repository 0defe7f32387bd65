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

use super::boundary_index::{BoundaryIndex, Bucket};
use super::sentence_lexicon::SentenceLexicon;
use crate::base::deduce::{EntryId, GroupId, Limit, Span};
use crate::base::text::Sentence;
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::atom::Target;
use crate::formalism::ccg::grammar::category::Category;
use crate::formalism::ccg::grammar::rule::Combinator;
use crate::formalism::ccg::grammar::unify::{NoUnifier, Unifier};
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
    pub lexicon: SentenceLexicon,
    /// The shapes of all arguments. Without variables, nothing else is ever asked for.
    pub askable: FxHashSet<u64>,
    /// Whether a category has grown past the limit.
    pub has_overflowed: bool,
    /// See [`Matcher::ttc`](crate::formalism::stacked::Matcher::ttc).
    ttc: u32,
    boundaries: BoundaryIndex<GroupId>,
}

impl Matcher {
    pub fn new(ccg: Rc<Ccg>, sentence: Rc<Sentence>) -> Self {
        let mut lexicon = SentenceLexicon::new(&ccg, &sentence);
        let arguments: Vec<_> = lexicon.categories.all_arguments().collect();
        let askable = arguments.iter().map(|argument| lexicon.categories.info(argument.category).shape).collect();
        // A secondary is an argument and what it passes on. Only a mirror image has longer arguments than the lexicon.
        let (lexical, of_argument) = ccg.arities;
        let of_argument =
            arguments.iter().map(|own| lexicon.categories.arity(own.category)).fold(of_argument, u32::max);
        let ttc = lexical.max(of_argument + ccg.degrees().max().unwrap_or(0));
        Matcher { ttc, ccg, sentence, lexicon, askable, has_overflowed: false, boundaries: BoundaryIndex::new() }
    }

    pub fn combinator(&self, number: u32) -> Combinator {
        self.lexicon.combinators[number as usize]
    }

    /// The arguments that a composition passes on, from left to right.
    pub fn passed(&self, matched: Match, chart: &Chart) -> Vec<StackSymbol> {
        let degree = stacked::Matcher::m(self, matched) as u32;
        matched.secondary.map_or(Vec::new(), |entry| self.lexicon.categories.outermost(stored(&chart[entry]), degree))
    }

    fn schedule_if_allowed(&self, rewrite: u32, primaries: GroupId, secondary: EntryId, work: &mut Work) {
        let matched = Match { rewrite, secondary: Some(secondary) };
        let categories = &self.lexicon.categories;
        let head = work.chart.key(primaries);
        let passed = self.lexicon.slashes(&self.passed(matched, &work.chart));
        let taken = categories.argument(head.top);
        let offered = categories.pop(stored(&work.chart[secondary]), passed.len() as u32);
        let mut rules =
            self.lexicon.rules.iter().filter(|rule| rule.allows(self.combinator(rewrite), taken.slash, &passed));
        if offered.is_some_and(|offered| categories.fits(taken.category, offered))
            && rules.any(|rule| rule.meets_restrictions(Target(head.symbol), taken.category, categories))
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
        for &(lexeme, category) in &self.lexicon.leaves[word] {
            work.derive_in(span, whole(category, false, span), Step::leaf(lexeme).into());
        }
    }

    fn offer(&mut self, entry: EntryId, is_eligible: bool, work: &mut Work) -> GroupId {
        let item @ Item { symbol, span, .. } = work.chart[entry];
        let taken = self.lexicon.categories.split(stored(&item)).map(|(_, taken)| taken);
        let top = taken.map_or(StackSymbol::MAX, |_| self.lexicon.categories.stacks.top(item.local));
        let group = work.file(entry, Head { symbol, top, span, eligible: is_eligible.into() });
        // The jobs of a group reach its later members too.
        let taken = taken.filter(|_| work.chart.members(group).len() == 1);
        for rewrite in 0..self.lexicon.combinators.len() as u32 {
            let Combinator::Compose(side, degree) = self.combinator(rewrite) else { continue };
            if let Some(taken) = taken.filter(|taken| taken.slash.side == side) {
                let bucket = Bucket::Shape(self.lexicon.categories.info(taken.category).shape);
                for secondary in
                    self.boundaries.add_primary((rewrite, side.boundary_of_primary(span), bucket), group).to_vec()
                {
                    self.schedule_if_allowed(rewrite, group, secondary, work);
                }
            }
            let offered = self.lexicon.categories.pop(stored(&item), degree).filter(|_| item.pointer.is_none());
            let shape = offered.map(|offered| self.lexicon.categories.info(offered).shape);
            if let Some(bucket) = shape.filter(|shape| self.askable.contains(shape)).map(Bucket::Shape) {
                for primaries in
                    self.boundaries.add_secondary((rewrite, side.boundary_of_secondary(span), bucket), entry).to_vec()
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
        &mut self.lexicon.categories.stacks
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        if item.span.width() != self.sentence.width() || item.pointer.is_some() || is_conjoined(item) {
            return false;
        }
        let result = Unifier::new(&mut self.lexicon.categories).take(self.lexicon.goal, stored(item));
        self.has_overflowed |= result == Err(NoUnifier::TooLarge);
        result.is_ok()
    }

    fn bytes(&self) -> u64 {
        self.lexicon.categories.bytes() + self.boundaries.bytes()
    }

    fn met_limit(&self) -> Option<Limit> {
        self.has_overflowed.then_some(Limit::EntrySize)
    }
}
