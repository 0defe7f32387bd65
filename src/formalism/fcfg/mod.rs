//! Context-free grammars with features, as NLTK's `.fcfg` has them. There is one algorithm, [`Unification`].

mod algorithms;
mod by_hand;
mod convert;
mod grammar;
mod read;
mod show;

use std::rc::Rc;

use self::algorithms::unification::Unification;
use self::by_hand::Productions;
use self::grammar::Grammar;
pub use self::read::is_meant;
use super::by_hand::FromTheWords;
use super::{AlgorithmRow, ByHand, Formalism, Parser, offered};
use crate::base::deduce::Deduction;
use crate::base::text::{Directive, Names, Report, Sentence};
use crate::view::{Algorithm, Storage};

const ALGORITHMS: [AlgorithmRow<Grammar>; 1] = [AlgorithmRow {
    name: "unification",
    title: "Unification, from the bottom up",
    storage: Storage::Bindings,
    start: |grammar, sentence| Box::new(Deduction::new(Unification::new(grammar, Some(sentence)))),
}];

/// There is a result exactly if `report` has no error afterwards.
pub fn read<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<Rc<dyn Formalism>> {
    Some(Rc::new(read::read(directives, report)?))
}

impl Formalism for Grammar {
    fn vocabulary(&self) -> &Names {
        &self.words
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        offered(&ALGORITHMS, None)
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(self, sentence)
    }

    fn by_hand(self: Rc<Self>, sentence: Rc<Sentence>) -> Option<Box<dyn ByHand>> {
        Some(Box::new(FromTheWords::new(Productions(self.clone()), self, &sentence)))
    }
}
