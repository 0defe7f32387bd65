//! Tree adjoining grammars.
//!
//! [`Terminators`] and [`Naive`] parse from the bottom up, and share all rules but adjunction. [`Earley`] parses from left
//! to right. Only the first takes features.

mod algorithms;
mod automaton;
mod by_hand;
mod convert;
mod grammar;
mod read;
mod show;

use std::rc::Rc;

use self::algorithms::bottom_up::{Adjunction, BottomUp};
use self::algorithms::earley::Earley;
use self::algorithms::naive::Naive;
use self::algorithms::terminators::Terminators;
use self::by_hand::GrowingTree;
use self::grammar::Grammar;
pub use self::read::{alto, begins_set};
use super::{AlgorithmRow, ByHand, Formalism, Parser, offered};
use crate::base::deduce::Deduction;
use crate::base::text::{Directive, Names, Report, Sentence};
use crate::view::{Algorithm, Storage};

/// The first is the default.
const ALGORITHMS: [AlgorithmRow<Grammar>; 3] = [
    AlgorithmRow {
        name: "terminators",
        title: "Terminators, O(n⁶)",
        storage: Storage::Terminators,
        start: bottom_up::<Terminators>,
    },
    AlgorithmRow { name: "earley", title: "Left to right (Earley), O(n⁶)", storage: Storage::Gaps, start: earley },
    AlgorithmRow { name: "naive", title: "Whole stacks (naive)", storage: Storage::Whole, start: bottom_up::<Naive> },
];

fn bottom_up<A: Adjunction>(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(BottomUp::<A>::new(grammar, sentence)))
}

fn earley(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(Earley::new(grammar, sentence)))
}

/// Reads a TAG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    let grammar = read::read(directives, report)?;
    grammar.warn_if_features_never_fit(report);
    Some(Rc::new(grammar))
}

impl Formalism for Grammar {
    fn vocabulary(&self) -> &Names {
        &self.words
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        let mut algorithms = offered(&ALGORITHMS, None);
        for algorithm in &mut algorithms {
            algorithm.refusal = self.refusal(algorithm.storage);
        }
        algorithms
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(self, sentence)
    }

    fn by_hand(self: Rc<Self>, sentence: Rc<Sentence>) -> Option<Box<dyn ByHand>> {
        Some(Box::new(GrowingTree::new(self, sentence)))
    }
}
