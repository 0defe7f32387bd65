//! Finds the primaries and secondaries that a production can combine. All LIG algorithms share this.
//!
//! Entries are indexed by what a production asks of them and by the position at which they would meet their
//! partner. So the work is in proportion to the matches, and no empty cell is ever visited.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::base::deduce::{EntryId, GroupId, Side, Span};
use crate::base::text::Sentence;
use crate::formalism::lig::Lig;
use crate::formalism::lig::grammar::normal_form::{Granularity, NormalForm, Rewrite, SecondaryStack};
use crate::formalism::lig::grammar::{Grammar, Word};
use crate::formalism::stacked::{self, Chart, Head, Item, Match, Stack, StackSymbol, Stacks, Step, Symbol, Work};

/// What a rewrite asks of its primary: a symbol, and a top unless any will do.
type PrimaryKind = (Symbol, Option<StackSymbol>);
/// What it asks of its secondary: a symbol and a whole stack.
type SecondaryKind = (Symbol, Stack);

/// A normal form, looked up from the bottom.
pub struct Tables {
    pub form: NormalForm,
    lookup: Lookup,
}

impl Tables {
    pub fn of(grammar: &Grammar, granularity: Granularity) -> Rc<Tables> {
        let form = NormalForm::of(grammar, granularity);
        Rc::new(Tables { lookup: Lookup::of(&form), form })
    }
}

#[derive(Default)]
struct Lookup {
    leaves: FxHashMap<Option<Word>, Vec<u32>>,
    unary: FxHashMap<PrimaryKind, Vec<u32>>,
    by_primary: FxHashMap<(PrimaryKind, Side), Vec<(u32, SecondaryKind)>>,
    by_secondary: FxHashMap<(SecondaryKind, Side), Vec<(u32, PrimaryKind)>>,
}

impl Lookup {
    fn of(form: &NormalForm) -> Self {
        let mut lookup = Lookup::default();
        for (index, leaf) in (0..).zip(&form.leaves) {
            lookup.leaves.entry(leaf.word).or_default().push(index);
        }
        for (index, rewrite) in (0..).zip(&form.rewrites) {
            let primary = (rewrite.primary, rewrite.pops);
            match &rewrite.secondary {
                None => lookup.unary.entry(primary).or_default().push(index),
                Some(secondary) => {
                    // Copied stacks are left to `naive`, the only algorithm that can compare them.
                    if let SecondaryStack::Fixed(stack) = secondary.stack {
                        let wanted = (secondary.symbol, stack);
                        let side = secondary.side;
                        lookup.by_primary.entry((primary, side)).or_default().push((index, wanted));
                        lookup.by_secondary.entry((wanted, side)).or_default().push((index, primary));
                    }
                }
            }
        }
        lookup
    }
}

pub struct Matcher {
    pub lig: Rc<Lig>,
    pub tables: Rc<Tables>,
    pub sentence: Rc<Sentence>,
    pub stacks: Stacks,
    primaries: FxHashMap<(PrimaryKind, Side, u32), SmallVec<[GroupId; 4]>>,
    secondaries: FxHashMap<(SecondaryKind, Side, u32), SmallVec<[EntryId; 4]>>,
    indexed: u64,
}

impl Matcher {
    pub fn new(lig: Rc<Lig>, granularity: Granularity, sentence: Rc<Sentence>) -> Self {
        let tables = lig.tables(granularity).clone();
        let stacks = tables.form.stacks.clone();
        Matcher {
            lig,
            tables,
            sentence,
            stacks,
            primaries: FxHashMap::default(),
            secondaries: FxHashMap::default(),
            indexed: 0,
        }
    }

    fn offer_primaries(&mut self, group: GroupId, kind: PrimaryKind, work: &mut Work) {
        let span = work.chart.key(group).span;
        for &rewrite in self.tables.lookup.unary.get(&kind).into_iter().flatten() {
            Match { rewrite, secondary: None }.schedule(group, work);
        }
        for side in [Side::Left, Side::Right] {
            let Some(rewrites) = self.tables.lookup.by_primary.get(&(kind, side)) else { continue };
            let boundary = side.boundary_of_primary(span);
            self.primaries.entry((kind, side, boundary)).or_default().push(group);
            self.indexed += 1;
            for &(rewrite, wanted) in rewrites {
                for &secondary in self.secondaries.get(&(wanted, side, boundary)).into_iter().flatten() {
                    Match { rewrite, secondary: Some(secondary) }.schedule(group, work);
                }
            }
        }
    }

    fn offer_secondary(&mut self, entry: EntryId, kind: SecondaryKind, work: &mut Work) {
        for side in [Side::Left, Side::Right] {
            let Some(rewrites) = self.tables.lookup.by_secondary.get(&(kind, side)) else { continue };
            let boundary = side.boundary_of_secondary(work.chart[entry].span);
            self.secondaries.entry((kind, side, boundary)).or_default().push(entry);
            self.indexed += 1;
            for &(rewrite, wanted) in rewrites {
                for &group in self.primaries.get(&(wanted, side, boundary)).into_iter().flatten() {
                    Match { rewrite, secondary: Some(entry) }.schedule(group, work);
                }
            }
        }
    }

    pub fn rewrite(&self, matched: Match) -> &Rewrite {
        &self.tables.form.rewrites[matched.rewrite as usize]
    }
}

impl stacked::Matcher for Matcher {
    fn positions(&self) -> u32 {
        self.sentence.width() + 1
    }

    /// Rules 1.L and 1.ε.L of 1993: `A[α] -> word` and `A[α] -> ε` give `(A, α, no pointer)`.
    fn seed(&self, position: u32, work: &mut Work) {
        let word = self.sentence.known.get(position as usize).copied().flatten();
        for word in std::iter::once(None).chain(word.map(Some)) {
            let span = Span::new(position, position + u32::from(word.is_some()));
            for &index in self.tables.lookup.leaves.get(&word).into_iter().flatten() {
                let leaf = &self.tables.form.leaves[index as usize];
                work.derive_in(span, Item::new(leaf.left, leaf.stack, None, span), Step::leaf(index).into());
            }
        }
    }

    fn offer(&mut self, entry: EntryId, is_eligible: bool, work: &mut Work) -> GroupId {
        let item = work.chart[entry];
        let head = Head {
            symbol: item.symbol,
            top: self.stacks.top(item.local),
            span: item.span,
            eligible: is_eligible.into(),
        };
        let group = work.file(entry, head);
        // The jobs of a group reach its later members too.
        if work.chart.members(group).len() == 1 {
            self.offer_primaries(group, (head.symbol, None), work);
            self.offer_primaries(group, (head.symbol, Some(head.top)), work);
        }
        if item.pointer.is_none() {
            self.offer_secondary(entry, (item.symbol, item.local), work);
        }
        group
    }

    fn ttc(&self) -> u32 {
        self.tables.form.ttc
    }

    fn m(&self, matched: Match) -> usize {
        self.rewrite(matched).m()
    }

    fn left(&self, matched: Match, _: Symbol) -> Symbol {
        self.rewrite(matched).left
    }

    fn push_new_symbols(&mut self, under: Stack, matched: Match, top: StackSymbol, _: &Chart) -> Stack {
        let rewrite = &self.tables.form.rewrites[matched.rewrite as usize];
        rewrite.new_symbols(top).fold(under, |stack, symbol| self.stacks.push(stack, symbol))
    }

    fn stacks(&mut self) -> &mut Stacks {
        &mut self.stacks
    }

    /// Accept on `(S, ⊥, no pointer, 0, n)`.
    fn is_goal(&mut self, item: &Item) -> bool {
        let sentence = Span::new(0, self.sentence.width());
        *item == Item::new(self.lig.grammar.start, self.tables.form.bottom, None, sentence)
    }

    fn bytes(&self) -> u64 {
        let lists = (self.primaries.capacity() + self.secondaries.capacity()) as u64;
        self.stacks.bytes() + 48 * lists + 8 * self.indexed
    }
}
