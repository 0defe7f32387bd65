//! Tree adjoining grammars.
//!
//! The [`reader`] makes a [`Grammar`]. [`terminators`] and [`naive`] parse [`bottom_up`], and [`earley`] from left to
//! right. [`bottom_up_view`] and [`earley_view`] say what their entries and steps mean, with the help of [`describe`].

mod bottom_up;
mod bottom_up_view;
mod derivation;
mod describe;
mod earley;
mod earley_view;
mod grammar;
mod naive;
mod reader;
mod terminators;
mod to_lig;

use std::rc::Rc;

use self::bottom_up::{Adjunction, BottomUp};
use self::earley::Earley;
use self::grammar::Grammar;
use self::naive::Naive;
pub use self::reader::begins_set;
use self::terminators::Terminators;
use crate::deduce::Deduction;
use crate::formalism::{Algorithm, Conversion, Formalism, Listing, Parser, Storage, Unconvertible};
use crate::text::{Directive, Names, Report, Sentence};
use crate::view::{Converted, Elementaries, Form};

/// The first is the default.
const ALGORITHMS: [Listing<Grammar>; 3] = [
    ("terminators", "Terminators, O(n⁶)", Storage::Terminators, bottom_up::<Terminators>),
    ("earley", "Left to right (Earley), O(n⁶)", Storage::Gaps, earley),
    ("naive", "Whole stacks (naive)", Storage::Whole, bottom_up::<Naive>),
];

/// The most trees that are drawn beside the text.
const MAX_PICTURES: usize = 40;

fn bottom_up<A: Adjunction>(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(BottomUp::<A>::new(grammar, sentence)))
}

fn earley(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(Earley::new(grammar, sentence)))
}

/// Reads a TAG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    Some(Rc::new(reader::read(directives, report)?))
}

impl Formalism for Grammar {
    fn kind(&self) -> &'static str {
        "Tree adjoining"
    }

    fn form(&self) -> Form {
        Form::Grafts
    }

    fn vocabulary(&self) -> &Names {
        &self.words
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        Algorithm::list(&ALGORITHMS, None)
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        let (.., start) = ALGORITHMS[algorithm];
        start(self, sentence)
    }

    fn elementary_trees(&self, offset: usize) -> Elementaries {
        let total = self.trees.len();
        let first = self.trees.partition_point(|tree| tree.range.end < offset).min(total.saturating_sub(MAX_PICTURES));
        Elementaries { shown: (first..total).take(MAX_PICTURES).map(|tree| self.picture(tree as u32)).collect(), total }
    }

    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        to_lig::convert(self)
    }
}
