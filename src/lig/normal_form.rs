//! The normal form of Vijay-Shanker and Weir 1993, widened to unary and empty productions.
//!
//! Every stack gets the marker ⊥ at its bottom, so that it always has a top. A production then is one of
//!
//! ```text
//! A[α] -> word | ε                    A[.. γ1…γm] -> P[.. γ]
//! A[.. γ1…γm] -> P[.. γ] B[α]         A[.. γ1…γm] -> B[α] P[.. γ]
//! ```
//!
//! P is the *primary* and B the *secondary*. Each derivation of the user's grammar is exactly one derivation here.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::grammar::{BOTTOM, Child, Grammar, Nonterminal, Object, Production, StackSymbol, Word};
use super::stacks::{Stack, Stacks};

/// A nonterminal of the normal form: an index into [`NormalForm::origins`]. The user's own keep their numbers.
pub type Symbol = u32;

/// What a symbol of the normal form stands for.
#[derive(Clone, Debug)]
pub enum Origin {
    User(Nonterminal),
    /// A word that stands beside other children.
    Word(Word),
    /// Part of a production: the children found so far, and how many symbols have been popped off the primary.
    Partial {
        production: usize,
        found: Range<usize>,
        popped: usize,
    },
}

/// `A[α] -> word` or `A[α] -> ε`.
pub struct Leaf {
    pub left: Symbol,
    pub stack: Stack,
    pub word: Option<Word>,
    /// `None` if the left side is an [`Origin::Word`].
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

/// Where the secondary stands, seen from the primary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

pub enum SecondaryStack {
    Fixed(Stack),
    /// The inherited stack, with these symbols on top. Only a grammar that is not linear has this.
    Copied(Vec<StackSymbol>),
}

pub struct NormalForm {
    pub origins: Vec<Origin>,
    pub leaves: Vec<Leaf>,
    pub rewrites: Vec<Rewrite>,
    /// Holds the fixed stacks. Each run goes on from a copy.
    pub stacks: Stacks,
    /// The stack with ⊥ alone, which stands for the user's empty stack.
    pub bottom: Stack,
    /// The paper's TTC: the height of the highest fixed stack. No higher stack is ever matched whole.
    pub ttc: u32,
    word_symbols: FxHashMap<Word, Symbol>,
}

impl NormalForm {
    pub fn of(grammar: &Grammar) -> Self {
        let mut stacks = Stacks::new();
        let mut form = NormalForm {
            origins: (0..grammar.nonterminals.count()).map(Origin::User).collect(),
            leaves: Vec::new(),
            rewrites: Vec::new(),
            bottom: stacks.push(Stack::EMPTY, BOTTOM),
            stacks,
            ttc: 1,
            word_symbols: FxHashMap::default(),
        };
        for (index, production) in grammar.productions.iter().enumerate() {
            match production.children[..] {
                [] => form.add_leaf(index, &production.left, None),
                [Child::Word(word)] => form.add_leaf(index, &production.left, Some(word)),
                _ => form.add_rewrites(index, production),
            }
        }
        form
    }

    pub fn origin(&self, symbol: Symbol) -> &Origin {
        &self.origins[symbol as usize]
    }

    /// The place of the child that the normal form makes primary: the one with `..`, or else the first.
    pub fn primary_place(production: &Production) -> usize {
        production.heirs().next().unwrap_or(0)
    }

    fn add_leaf(&mut self, production: usize, left: &Object, word: Option<Word>) {
        let stack = self.fixed_stack(&left.symbols);
        self.leaves.push(Leaf { left: left.nonterminal, stack, word, production: Some(production) });
    }

    fn add_rewrites(&mut self, index: usize, production: &Production) {
        let place = Self::primary_place(production);
        let child = &production.children[place];
        // With no `..`, read X[α] as X[.. ⊥ α]: nothing can lie under ⊥.
        let marker = (!production.left.inherits).then_some(BOTTOM);
        let named = |symbols: &[StackSymbol]| marker.iter().chain(symbols).copied().collect::<Vec<_>>();
        let on_primary = named(child.object().map_or(&[], |object| &object.symbols));
        let (lowest, higher) = on_primary.split_first().map_or((None, &[][..]), |(&first, rest)| (Some(first), rest));

        let (mut primary, mut found, mut popped) = (self.symbol_for(child), place..place + 1, 0);
        // First pop all but the lowest of the symbols that the primary names.
        for &symbol in higher.iter().rev() {
            popped += 1;
            let left = self.fresh(Origin::Partial { production: index, found: found.clone(), popped });
            let (pops, pushes) = (Some(symbol), Vec::new());
            self.rewrites.push(Rewrite { left, primary, pops, pushes, secondary: None, production: index });
            primary = left;
        }
        // Then join the secondaries one at a time, keeping the top. The last join pushes the left side's symbols.
        let mut others = (place + 1..production.children.len()).chain((0..place).rev()).peekable();
        loop {
            let secondary = others.next().map(|other| {
                found = found.start.min(other)..found.end.max(other + 1);
                self.secondary(&production.children[other], other, if other < place { Side::Left } else { Side::Right })
            });
            let is_last = others.peek().is_none();
            let (left, pushes) = match is_last {
                true => (production.left.nonterminal, named(&production.left.symbols)),
                false => {
                    let partial = Origin::Partial { production: index, found: found.clone(), popped };
                    (self.fresh(partial), lowest.into_iter().collect())
                }
            };
            self.rewrites.push(Rewrite { left, primary, pops: lowest, pushes, secondary, production: index });
            if is_last {
                return;
            }
            primary = left;
        }
    }

    fn secondary(&mut self, child: &Child, place: usize, side: Side) -> Secondary {
        let stack = match child {
            Child::Word(_) => SecondaryStack::Fixed(self.bottom),
            Child::Object(object) if object.inherits => SecondaryStack::Copied(object.symbols.clone()),
            Child::Object(object) => SecondaryStack::Fixed(self.fixed_stack(&object.symbols)),
        };
        Secondary { symbol: self.symbol_for(child), side, stack, place }
    }

    fn symbol_for(&mut self, child: &Child) -> Symbol {
        match *child {
            Child::Object(ref object) => object.nonterminal,
            Child::Word(word) => self.word_symbols.get(&word).copied().unwrap_or_else(|| {
                let left = self.fresh(Origin::Word(word));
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

    fn fresh(&mut self, origin: Origin) -> Symbol {
        self.origins.push(origin);
        self.origins.len() as Symbol - 1
    }
}
