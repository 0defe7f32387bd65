//! Finds the primaries and secondaries that a production can combine. All LIG algorithms share this.
//!
//! Entries are indexed by what a production asks of them and by the position at which they would meet their
//! partner. So the work is in proportion to the matches, and no empty cell is ever visited.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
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
    /// Each rewrite comes with the place, in the other table, of the kind that it also needs.
    by_primary: IndexMap<(PrimaryKind, Side), Vec<(u32, u32)>, FxBuildHasher>,
    by_secondary: IndexMap<(SecondaryKind, Side), Vec<(u32, u32)>, FxBuildHasher>,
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
                        let as_primary = lookup.by_primary.entry((primary, secondary.side));
                        let as_secondary = lookup.by_secondary.entry(((secondary.symbol, stack), secondary.side));
                        let (primary_kind, secondary_kind) = (as_primary.index() as u32, as_secondary.index() as u32);
                        as_primary.or_default().push((index, secondary_kind));
                        as_secondary.or_default().push((index, primary_kind));
                    }
                }
            }
        }
        lookup
    }
}

/// What waits for a partner, by its kind and the position at which the two would meet.
struct Waiting<T> {
    lists: FxHashMap<(u32, u32), SmallVec<[T; 4]>>,
    /// For each kind, a bit for each position modulo 64. In a large grammar nearly every lookup would find nothing,
    /// and the bit says so far sooner than the table.
    positions: Vec<u64>,
    added: u64,
}

impl<T> Waiting<T> {
    fn new(kinds: usize) -> Self {
        Waiting { lists: FxHashMap::default(), positions: vec![0; kinds], added: 0 }
    }

    fn add(&mut self, kind: u32, position: u32, value: T) {
        self.positions[kind as usize] |= 1 << (position % 64);
        self.lists.entry((kind, position)).or_default().push(value);
        self.added += 1;
    }

    fn at(&self, kind: u32, position: u32) -> &[T] {
        if self.positions[kind as usize] & 1 << (position % 64) == 0 {
            return &[];
        }
        self.lists.get(&(kind, position)).map_or(&[], SmallVec::as_slice)
    }

    fn bytes(&self) -> u64 {
        48 * self.lists.capacity() as u64 + 8 * self.added
    }
}

pub struct Matcher {
    pub lig: Rc<Lig>,
    pub tables: Rc<Tables>,
    pub sentence: Rc<Sentence>,
    pub stacks: Stacks,
    primaries: Waiting<GroupId>,
    secondaries: Waiting<EntryId>,
}

impl Matcher {
    pub fn new(lig: Rc<Lig>, granularity: Granularity, sentence: Rc<Sentence>) -> Self {
        let tables = lig.tables(granularity).clone();
        let stacks = tables.form.stacks.clone();
        let primaries = Waiting::new(tables.lookup.by_primary.len());
        let secondaries = Waiting::new(tables.lookup.by_secondary.len());
        Matcher { lig, tables, sentence, stacks, primaries, secondaries }
    }

    fn offer_primaries(&mut self, group: GroupId, kind: PrimaryKind, work: &mut Work) {
        let span = work.chart.key(group).span;
        for &rewrite in self.tables.lookup.unary.get(&kind).into_iter().flatten() {
            Match { rewrite, secondary: None }.schedule(group, work);
        }
        for side in [Side::Left, Side::Right] {
            let Some((place, _, rewrites)) = self.tables.lookup.by_primary.get_full(&(kind, side)) else { continue };
            let boundary = side.boundary_of_primary(span);
            self.primaries.add(place as u32, boundary, group);
            for &(rewrite, wanted) in rewrites {
                for &secondary in self.secondaries.at(wanted, boundary) {
                    Match { rewrite, secondary: Some(secondary) }.schedule(group, work);
                }
            }
        }
    }

    fn offer_secondary(&mut self, entry: EntryId, kind: SecondaryKind, work: &mut Work) {
        for side in [Side::Left, Side::Right] {
            let Some((place, _, rewrites)) = self.tables.lookup.by_secondary.get_full(&(kind, side)) else { continue };
            let boundary = side.boundary_of_secondary(work.chart[entry].span);
            self.secondaries.add(place as u32, boundary, entry);
            for &(rewrite, wanted) in rewrites {
                for &group in self.primaries.at(wanted, boundary) {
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
        self.stacks.bytes() + self.primaries.bytes() + self.secondaries.bytes()
    }
}
