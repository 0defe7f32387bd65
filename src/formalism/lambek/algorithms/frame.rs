//! The proof frame: each category unfolded into a row of signed atoms.
//!
//! The words' categories are negative. The goal comes last, and is positive. A result keeps the sign, and an argument
//! flips it. A formula's *head* is the atom of its final result.
//!
//! ```text
//! A/B negative   A⁻ B⁺       B\A negative   B⁺ A⁻       head(A) is the parent of head(B)
//! A/B positive   B⁻ A⁺       B\A positive   A⁺ B⁻       head(A) binds the hypothesis head(B)
//! ```
//!
//! The root τ is the parent of the goal's head. A link makes a positive atom the parent of a negative one.
//!
//! A word's categories stand one after the other in the row, and are alternatives: each begins at the word's start and
//! ends at its end. So an arc can enter any of them, and choices are never multiplied out.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::base::deduce::Side;
use crate::formalism::lambek::grammar::WordCategory;
use crate::formalism::lambek::grammar::formula::{Formula, Formulas, Shape};

/// An atom's place in the row, or [`ROOT`].
pub type AtomId = u32;
/// τ.
pub const ROOT: AtomId = u32::MAX;
/// The name of the one atom of an unknown word.
pub const UNKNOWN: u32 = u32::MAX;

pub struct Atom {
    pub name: u32,
    pub is_positive: bool,
    /// A positive atom's parent, or a hypothesis's binder. The head of a word's category has none.
    pub owner: Option<AtomId>,
    /// The atoms that it owns, the innermost argument first.
    pub owned: SmallVec<[AtomId; 2]>,
    /// An index into [`Frame::categories`].
    pub category: usize,
    /// The innermost positive slash formula that it is part of.
    pub within: Option<usize>,
}

/// A formula at its place in the frame.
pub struct Occurrence {
    pub formula: Formula,
    pub is_positive: bool,
    pub head: AtomId,
    pub atoms: Range<AtomId>,
    /// Its result and its argument, among the occurrences.
    pub parts: Option<(Side, usize, usize)>,
    /// The next positive slash formula that it is part of.
    pub within: Option<usize>,
}

pub struct FrameCategory {
    /// `None` for an unknown word.
    pub occurrence: Option<usize>,
    pub atoms: Range<AtomId>,
    /// An index into [`Frame::words`].
    pub word: usize,
    pub lexeme: Option<u32>,
}

pub struct FrameWord {
    pub atoms: Range<AtomId>,
    pub categories: Range<usize>,
}

pub struct Frame {
    pub formulas: Rc<Formulas>,
    pub atoms: Vec<Atom>,
    pub occurrences: Vec<Occurrence>,
    pub categories: Vec<FrameCategory>,
    /// The goal counts as the last.
    pub words: Vec<FrameWord>,
    pub allows_empty_premises: bool,
}

impl Frame {
    pub fn new(
        formulas: Rc<Formulas>,
        words: Vec<Vec<WordCategory>>,
        goal: Formula,
        allows_empty_premises: bool,
    ) -> Frame {
        let atoms = Vec::new();
        let occurrences = Vec::new();
        let categories = Vec::new();
        let count = words.len();
        let mut frame = Frame { formulas, atoms, occurrences, categories, words: Vec::new(), allows_empty_premises };
        for (word, choices) in words.into_iter().chain([vec![(goal, None)]]).enumerate() {
            let start = frame.width();
            let first = frame.categories.len();
            if choices.is_empty() {
                frame.add_atom(UNKNOWN, false, None);
                frame.categories.push(FrameCategory { occurrence: None, atoms: start..start + 1, word, lexeme: None });
            }
            for (formula, lexeme) in choices {
                let occurrence = frame.unfold(formula, word == count, None);
                let atoms = frame.occurrences[occurrence].atoms.clone();
                frame.categories.push(FrameCategory { occurrence: Some(occurrence), atoms, word, lexeme });
            }
            frame.words.push(FrameWord { atoms: start..frame.width(), categories: first..frame.categories.len() });
        }
        let head = frame.occurrences[frame.goal()].head;
        frame.atoms[head as usize].owner = Some(ROOT);
        frame
    }

    fn add_atom(&mut self, name: u32, is_positive: bool, within: Option<usize>) {
        let category = self.categories.len();
        self.atoms.push(Atom { name, is_positive, owner: None, owned: SmallVec::new(), category, within });
    }

    fn unfold(&mut self, formula: Formula, is_positive: bool, within: Option<usize>) -> usize {
        let own = self.occurrences.len();
        let start = self.width();
        let atoms = start..start + self.formulas.info(formula).atoms;
        self.occurrences.push(Occurrence { formula, is_positive, head: start, atoms, parts: None, within });
        match self.formulas.shape(formula) {
            Shape::Atom(name) => self.add_atom(name, is_positive, within),
            Shape::Slash { side, result, argument } => {
                let within = if is_positive { Some(own) } else { within };
                let early = ((side == Side::Left) != is_positive).then(|| self.unfold(argument, !is_positive, within));
                let result = self.unfold(result, is_positive, within);
                let argument = early.unwrap_or_else(|| self.unfold(argument, !is_positive, within));
                let head = self.occurrences[result].head;
                let owned = self.occurrences[argument].head;
                self.atoms[owned as usize].owner = Some(head);
                self.atoms[head as usize].owned.push(owned);
                self.occurrences[own].head = head;
                self.occurrences[own].parts = Some((side, result, argument));
            }
        }
        own
    }

    /// The number of atoms.
    pub fn width(&self) -> u32 {
        self.atoms.len() as u32
    }

    /// The goal's occurrence.
    pub fn goal(&self) -> usize {
        self.categories.last().and_then(|goal| goal.occurrence).expect("the goal is unfolded")
    }

    pub fn atom(&self, atom: AtomId) -> &Atom {
        &self.atoms[atom as usize]
    }

    pub fn category_of(&self, atom: AtomId) -> &FrameCategory {
        &self.categories[self.atom(atom).category]
    }

    pub fn parent(&self, positive: AtomId) -> AtomId {
        self.atom(positive).owner.expect("a positive atom has a parent")
    }

    /// The position before an atom.
    pub fn start(&self, atom: AtomId) -> u32 {
        let category = self.category_of(atom);
        if category.atoms.start == atom { self.words[category.word].atoms.start } else { atom }
    }

    /// The position after an atom.
    pub fn end(&self, atom: AtomId) -> u32 {
        let category = self.category_of(atom);
        if category.atoms.end == atom + 1 { self.words[category.word].atoms.end } else { atom + 1 }
    }

    /// The atoms that can stand just on this side of a position: one, or at a word's boundary one for each category.
    pub fn beside(&self, position: u32, side: Side) -> impl Iterator<Item = AtomId> {
        let near =
            if side == Side::Left { position.checked_sub(1) } else { Some(position).filter(|&at| at < self.width()) };
        let categories = near.map_or(0..0, |near| self.words[self.category_of(near).word].categories.clone());
        let inner = near.filter(|_| self.is_inside_a_category(position));
        let outermost = move |category: &FrameCategory| {
            if side == Side::Left { category.atoms.end - 1 } else { category.atoms.start }
        };
        let is_boundary =
            position == self.width() || self.words[self.category_of(position).word].atoms.start == position;
        inner.into_iter().chain(self.categories[if is_boundary { categories } else { 0..0 }].iter().map(outermost))
    }

    pub fn is_inside_a_category(&self, position: u32) -> bool {
        position < self.width() && self.category_of(position).atoms.start != position
    }

    /// The two as a link, the positive first, if they have one name and opposite signs.
    pub fn link(&self, first: AtomId, second: AtomId) -> Option<(AtomId, AtomId)> {
        let one = self.atom(first);
        let other = self.atom(second);
        (one.name == other.name && one.is_positive != other.is_positive).then_some(if one.is_positive {
            (first, second)
        } else {
            (second, first)
        })
    }

    /// The positive slash formulas that an atom is part of, from the inside out.
    pub fn premises(&self, atom: AtomId) -> impl Iterator<Item = usize> {
        std::iter::successors(self.atom(atom).within, |&inner| self.occurrences[inner].within)
    }

    /// A name whose positive atoms are too many or too few, whatever categories are chosen, and the least such excess.
    pub fn imbalance(&self) -> Option<(u32, i32)> {
        let mut bounds = BTreeMap::<u32, (i32, i32)>::new();
        for word in &self.words {
            let mut excesses = FxHashMap::<u32, Vec<i32>>::default();
            for atom in word.atoms.clone().map(|atom| self.atom(atom)) {
                let own = excesses.entry(atom.name).or_insert_with(|| vec![0; word.categories.len()]);
                own[atom.category - word.categories.start] += if atom.is_positive { 1 } else { -1 };
            }
            for (name, own) in excesses {
                let (least, most) = bounds.entry(name).or_default();
                *least += own.iter().min().unwrap_or(&0);
                *most += own.iter().max().unwrap_or(&0);
            }
        }
        bounds.into_iter().map(|(name, (least, most))| (name, 0.clamp(least, most))).find(|&(_, excess)| excess != 0)
    }
}
