//! A grammar as the user wrote it.

pub mod automaton;
pub mod emptiness;
pub mod normal_form;

use std::ops::Range;

use smallvec::SmallVec;

use crate::base::text::Names;
use crate::base::weight::Weight;
use crate::formalism::stacked::StackSymbol;

/// A number in [`Grammar::nonterminals`].
pub type Nonterminal = u32;
/// A number in [`Grammar::words`].
pub type Word = u32;

/// The marker ⊥ that the normal form puts under every stack.
pub const BOTTOM: StackSymbol = u32::MAX;

/// A nonterminal with a stack pattern: `A[.. x y]` or `A[x y]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Object {
    pub nonterminal: Nonterminal,
    /// Whether it has `..`.
    pub inherits: bool,
    /// The top comes last, whichever way the user writes it.
    pub symbols: SmallVec<[StackSymbol; 4]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Child {
    Word(Word),
    Object(Object),
}

impl Child {
    pub fn object(&self) -> Option<&Object> {
        match self {
            Child::Object(object) => Some(object),
            Child::Word(_) => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Production {
    pub left: Object,
    pub children: Vec<Child>,
    pub weight: Weight,
    pub line: u32,
    /// Where the right side stands in the text.
    pub range: Range<usize>,
}

impl Production {
    /// If the right side is one word or ε: the word, or `None` for ε.
    pub fn as_leaf(&self) -> Option<Option<Word>> {
        match self.children[..] {
            [] => Some(None),
            [Child::Word(word)] => Some(Some(word)),
            _ => None,
        }
    }

    /// The children that are no words.
    pub fn objects(&self) -> impl Iterator<Item = &Object> {
        self.children.iter().filter_map(Child::object)
    }

    /// The places of the children that inherit the stack. A linear grammar has one at most.
    pub fn heirs(&self) -> impl Iterator<Item = usize> {
        (0..self.children.len()).filter(|&place| self.children[place].object().is_some_and(|object| object.inherits))
    }
}

/// Those of one nonterminal.
pub type Productions<'a> = SmallVec<[&'a Production; 2]>;

#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub nonterminals: Names,
    pub stack_symbols: Names,
    pub words: Names,
    pub productions: Vec<Production>,
    pub start: Nonterminal,
    /// Whether the user writes `A[x ..]`. This changes only how stacks are read and shown.
    pub top_on_left: bool,
}

impl Grammar {
    /// Whether any stack can be other than empty.
    pub fn has_stacks(&self) -> bool {
        self.stack_symbols.count() > 0
    }

    /// The start symbol with its empty stack.
    pub fn start_object(&self) -> Object {
        Object { nonterminal: self.start, inherits: false, symbols: SmallVec::new() }
    }

    /// The productions of each nonterminal.
    pub fn by_left(&self) -> Vec<Productions<'_>> {
        let mut by_left = vec![SmallVec::new(); self.nonterminals.count() as usize];
        for production in &self.productions {
            by_left[production.left.nonterminal as usize].push(production);
        }
        by_left
    }

    pub fn stack_symbol_name(&self, symbol: StackSymbol) -> &str {
        if symbol == BOTTOM { "⊥" } else { self.stack_symbols.name(symbol) }
    }

    /// The child's word or nonterminal, without a stack.
    pub fn child_name(&self, child: &Child) -> &str {
        match child {
            Child::Word(word) => self.words.name(*word),
            Child::Object(object) => self.nonterminals.name(object.nonterminal),
        }
    }

    /// Puts parts that are listed from the bottom of a stack up into the order in which the user writes them.
    pub fn as_written<T>(&self, mut bottom_first: Vec<T>) -> Vec<T> {
        if self.top_on_left {
            bottom_first.reverse();
        }
        bottom_first
    }
}
