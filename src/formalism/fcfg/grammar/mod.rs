//! Productions whose nonterminals have feature structures.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::feature::{Signature, Template, Tolerance};
use crate::base::text::Names;
use crate::base::weight::Weight;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Category {
    /// A number in [`Grammar::nonterminals`].
    pub name: u32,
    pub features: Template,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Child {
    Word(u32),
    Category(Category),
}

/// What a child begins with, which is all that the chart's index knows of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Symbol {
    Word(u32),
    Nonterminal(u32),
}

impl Child {
    pub fn symbol(&self) -> Symbol {
        match self {
            Child::Word(word) => Symbol::Word(*word),
            Child::Category(category) => Symbol::Nonterminal(category.name),
        }
    }

    pub fn category(&self) -> Option<&Category> {
        if let Child::Category(category) = self { Some(category) } else { None }
    }
}

/// How a left side's meaning is made of its children's.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Meaning {
    /// For each child that is a category, the variable that stands for its meaning. Empty if none does.
    pub parameters: Vec<String>,
    pub body: MeaningBody,
}

#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum MeaningBody {
    #[default]
    None,
    Term(String),
    /// Strings and variables, side by side.
    Joined(Vec<String>),
}

pub struct Production {
    pub left: Category,
    pub children: Vec<Child>,
    pub variables: Names,
    pub meaning: Meaning,
    pub weight: Weight,
    pub line: u32,
}

#[derive(Clone)]
pub struct Grammar {
    pub nonterminals: Rc<Names>,
    pub words: Rc<Names>,
    pub signature: Rc<Signature>,
    pub productions: Vec<Rc<Production>>,
    /// The productions by their first child, and under `None` the empty ones.
    pub by_first_child: Rc<FxHashMap<Option<Symbol>, Vec<u32>>>,
    pub start: Category,
    /// How many variables that has.
    pub start_variables: usize,
    pub has_meanings: bool,
    pub tolerance: Tolerance,
    /// Whether its trees show what is known from below, as in Try it, and not the final values.
    pub is_by_hand: bool,
}

pub fn index(productions: &[Rc<Production>]) -> Rc<FxHashMap<Option<Symbol>, Vec<u32>>> {
    let mut by_first_child: FxHashMap<_, Vec<u32>> = FxHashMap::default();
    for (production, number) in productions.iter().zip(0..) {
        by_first_child.entry(production.children.first().map(Child::symbol)).or_default().push(number);
    }
    by_first_child.into()
}
