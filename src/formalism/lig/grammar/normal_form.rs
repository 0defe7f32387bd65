//! The normal form of Vijay-Shanker and Weir 1993.
//!
//! Every stack gets the marker ⊥ at its bottom, so that it always has a top. A production then is one of
//!
//! ```text
//! A[α] -> word | ε                    A[.. γ1…γm] -> P[.. γ]
//! A[.. γ1…γm] -> P[.. γ] B[α]         A[.. γ1…γm] -> B[α] P[.. γ]
//! ```
//!
//! P is the *primary* and B the *secondary*. Each derivation of the user's grammar is exactly one derivation here.
//!
//! The algorithm of 1989 needs a finer [`Granularity`]: every fixed stack is ⊥, and γ1…γm is nothing, γ, or γ and one more.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{BOTTOM, Child, Grammar, Nonterminal, Object, Production, Word};
use crate::base::deduce::Side;
use crate::base::weight::Weight;
use crate::formalism::stacked::{Stack, StackSymbol, Stacks, Symbol};

/// What a symbol of the normal form stands for.
#[derive(Clone, Debug)]
pub enum SymbolOrigin {
    User(Nonterminal),
    /// A word that stands beside other children.
    Word(Word),
    Partial(Partial),
}

/// How far a production has come.
#[derive(Clone, Debug)]
pub struct Partial {
    pub production: usize,
    /// The places of the children found so far.
    pub found: Range<usize>,
    /// How many symbols have been popped off their stack, and how many pushed.
    pub popped: usize,
    pub pushed: usize,
}

/// How much one production of the normal form may do to a stack.
#[derive(Clone, Copy, PartialEq)]
pub enum Granularity {
    /// It replaces the top by any number of symbols, and fixed stacks stay whole.
    Coarse,
    /// It pushes one symbol or pops one.
    Fine,
}

/// What a [`Rewrite`] does to the stack.
struct StackMove {
    pops: Option<StackSymbol>,
    pushes: Vec<StackSymbol>,
}

fn pops(symbols: &[StackSymbol]) -> Vec<StackMove> {
    symbols.iter().rev().map(|&symbol| StackMove { pops: Some(symbol), pushes: Vec::new() }).collect()
}

/// `A[α] -> word` or `A[α] -> ε`.
pub struct Leaf {
    pub left: Symbol,
    pub stack: Stack,
    pub word: Option<Word>,
    /// `None` if the left side is an [`SymbolOrigin::Word`].
    pub production: Option<usize>,
}

/// A production with a primary, read as the parser does: it pops γ off the primary, and pushes γ1…γm.
pub struct Rewrite {
    pub left: Symbol,
    pub primary: Symbol,
    /// γ. `None` takes any top and leaves it in place, which saves a production for each stack symbol.
    pub pops: Option<StackSymbol>,
    pub pushes: Vec<StackSymbol>,
    pub secondary: Option<Secondary>,
    pub production: usize,
}

impl Rewrite {
    /// γ1…γm: what takes the place of the primary's top.
    pub fn new_symbols(&self, top: StackSymbol) -> impl Iterator<Item = StackSymbol> {
        self.pops.is_none().then_some(top).into_iter().chain(self.pushes.iter().copied())
    }

    /// The paper's m: how many new symbols there are.
    pub fn m(&self) -> usize {
        self.pushes.len() + usize::from(self.pops.is_none())
    }
}

pub struct Secondary {
    pub symbol: Symbol,
    pub side: Side,
    pub stack: SecondaryStack,
    /// Which child of the user's production it is.
    pub place: usize,
}

pub enum SecondaryStack {
    Fixed(Stack),
    /// The inherited stack, with these symbols on top. Only a grammar that is not linear has this.
    Copied(Vec<StackSymbol>),
}

pub struct NormalForm {
    pub origins: Vec<SymbolOrigin>,
    pub leaves: Vec<Leaf>,
    pub rewrites: Vec<Rewrite>,
    /// Holds the fixed stacks. Each run goes on from a copy.
    pub stacks: Stacks,
    /// The stack with ⊥ alone, which stands for the user's empty stack.
    pub bottom: Stack,
    /// The paper's TTC: the height of the highest fixed stack. No higher stack is ever matched whole.
    pub ttc: u32,
    granularity: Granularity,
    word_symbols: FxHashMap<Word, Symbol>,
}

impl Partial {
    fn new(production: usize, found: Range<usize>) -> Partial {
        Partial { production, found, popped: 0, pushed: 0 }
    }
}

impl NormalForm {
    pub fn of(grammar: &Grammar, granularity: Granularity) -> Self {
        let mut stacks = Stacks::new();
        let mut form = NormalForm {
            origins: (0..grammar.nonterminals.count()).map(SymbolOrigin::User).collect(),
            leaves: Vec::new(),
            rewrites: Vec::new(),
            bottom: stacks.push(Stack::EMPTY, BOTTOM),
            stacks,
            ttc: 1,
            granularity,
            word_symbols: FxHashMap::default(),
        };
        for (index, production) in grammar.productions.iter().enumerate() {
            match production.as_leaf() {
                Some(word) => form.add_leaf(index, production, word),
                None => {
                    // Such a left side is a fixed stack too. Counting it keeps pointers from naming mere words.
                    if !production.left.inherits {
                        form.ttc = form.ttc.max(production.left.symbols.len() as u32 + 1);
                    }
                    let place = Self::primary_place(production);
                    let primary = form.symbol_for(&production.children[place]);
                    form.add_rewrites(production, primary, Partial::new(index, place..place + 1));
                }
            }
        }
        form
    }

    pub fn origin(&self, symbol: Symbol) -> &SymbolOrigin {
        &self.origins[symbol as usize]
    }

    /// That of a piece of a production, with this `left` side. Only the last piece has the production's.
    pub fn weight(&self, left: Symbol, production: Option<usize>, grammar: &Grammar) -> Weight {
        production
            .filter(|_| left < grammar.nonterminals.count())
            .map_or(Weight::ONE, |index| grammar.productions[index].weight)
    }

    /// The place of the child that the normal form makes primary: the one with `..`, or else the first.
    pub fn primary_place(production: &Production) -> usize {
        production.heirs().next().unwrap_or(0)
    }

    fn add_leaf(&mut self, index: usize, production: &Production, word: Option<Word>) {
        let Object { nonterminal, symbols, .. } = &production.left;
        if self.granularity == Granularity::Coarse || symbols.is_empty() {
            let stack = self.fixed_stack(symbols);
            self.leaves.push(Leaf { left: *nonterminal, stack, word, production: Some(index) });
        } else {
            // Read the word with an empty stack, then push.
            let partial = Partial::new(index, 0..production.children.len());
            let left = self.fresh(SymbolOrigin::Partial(partial.clone()));
            self.leaves.push(Leaf { left, stack: self.bottom, word, production: Some(index) });
            self.add_rewrites(production, left, partial);
        }
    }

    /// The moves that turn the primary's stack into the left side's. Secondaries join just before the last.
    fn moves(&self, production: &Production) -> (Vec<StackMove>, StackMove) {
        let primary = production.children.get(Self::primary_place(production)).and_then(Child::object);
        let on_primary = primary.map_or(&[][..], |primary| &primary.symbols);
        let on_left = &production.left.symbols;
        // With no `..`, read X[α] as X[.. ⊥ α]: nothing can lie under ⊥.
        let marker = (!production.left.inherits).then_some(BOTTOM);
        let marked = |symbols: &[StackSymbol]| marker.iter().chain(symbols).copied().collect::<Vec<_>>();
        let mut moves = Vec::new();
        match self.granularity {
            // Pop all but the lowest symbol that the primary names, and replace that one by the left side's.
            Granularity::Coarse => {
                let named = marked(on_primary);
                moves.extend(pops(named.get(1..).unwrap_or_default()));
                moves.push(StackMove { pops: named.first().copied(), pushes: marked(on_left) });
            }
            // Pop them all, then push one at a time. The first push also checks for ⊥.
            Granularity::Fine => {
                let (first, others) = on_left.split_at(on_left.len().min(1));
                moves.extend(pops(on_primary));
                moves.extend(
                    Some(StackMove { pops: marker, pushes: marked(first) }).filter(|push| !push.pushes.is_empty()),
                );
                moves.extend(others.iter().map(|&symbol| StackMove { pops: None, pushes: vec![symbol] }));
            }
        }
        let last = moves.pop().unwrap_or(StackMove { pops: None, pushes: Vec::new() });
        (moves, last)
    }

    fn add_rewrites(&mut self, production: &Production, primary: Symbol, mut partial: Partial) {
        let index = partial.production;
        let place = partial.found.start;
        let (earlier, last) = self.moves(production);
        let mut primary = self.add_moves(primary, earlier, &mut partial);
        // The secondaries join one at a time, keeping the top. The last join also makes the last move.
        let mut others = (place + 1..production.children.len()).chain((0..place).rev()).peekable();
        loop {
            let secondary = others.next().map(|other| {
                partial.found = partial.found.start.min(other)..partial.found.end.max(other + 1);
                self.secondary(
                    index,
                    &production.children[other],
                    other,
                    if other < place { Side::Left } else { Side::Right },
                )
            });
            let is_last = others.peek().is_none();
            let (left, pushes) = if is_last {
                (production.left.nonterminal, last.pushes.clone())
            } else {
                (self.fresh(SymbolOrigin::Partial(partial.clone())), last.pops.into_iter().collect())
            };
            self.rewrites.push(Rewrite { left, primary, pops: last.pops, pushes, secondary, production: index });
            if is_last {
                return;
            }
            primary = left;
        }
    }

    /// A unary rewrite for each move. Returns the symbol at which they end.
    fn add_moves(&mut self, primary: Symbol, moves: Vec<StackMove>, partial: &mut Partial) -> Symbol {
        moves.into_iter().fold(primary, |primary, StackMove { pops, pushes }| {
            if pushes.is_empty() {
                partial.popped += 1;
            } else {
                partial.pushed += 1;
            }
            let left = self.fresh(SymbolOrigin::Partial(partial.clone()));
            self.rewrites.push(Rewrite {
                left,
                primary,
                pops,
                pushes,
                secondary: None,
                production: partial.production,
            });
            left
        })
    }

    fn secondary(&mut self, production: usize, child: &Child, place: usize, side: Side) -> Secondary {
        let symbol = self.symbol_for(child);
        let (symbol, stack) = match child {
            Child::Word(_) => (symbol, SecondaryStack::Fixed(self.bottom)),
            Child::Object(object) if object.inherits => (symbol, SecondaryStack::Copied(object.symbols.to_vec())),
            Child::Object(object) if self.granularity == Granularity::Coarse => {
                (symbol, SecondaryStack::Fixed(self.fixed_stack(&object.symbols)))
            }
            Child::Object(object) => {
                let emptied =
                    self.add_moves(symbol, pops(&object.symbols), &mut Partial::new(production, place..place + 1));
                (emptied, SecondaryStack::Fixed(self.bottom))
            }
        };
        Secondary { symbol, side, stack, place }
    }

    fn symbol_for(&mut self, child: &Child) -> Symbol {
        match *child {
            Child::Object(ref object) => object.nonterminal,
            Child::Word(word) => self.word_symbols.get(&word).copied().unwrap_or_else(|| {
                let left = self.fresh(SymbolOrigin::Word(word));
                self.word_symbols.insert(word, left);
                self.leaves.push(Leaf { left, stack: self.bottom, word: Some(word), production: None });
                left
            }),
        }
    }

    fn fixed_stack(&mut self, symbols: &[StackSymbol]) -> Stack {
        self.ttc = self.ttc.max(symbols.len() as u32 + 1);
        self.stacks.push_all(self.bottom, symbols)
    }

    fn fresh(&mut self, origin: SymbolOrigin) -> Symbol {
        self.origins.push(origin);
        self.origins.len() as Symbol - 1
    }
}
