//! The product-free Lambek calculus.
//!
//! A [`Problem`], which is a sentence or a sequent, is unfolded into a [`frame`](algorithms::frame) of atoms. The chart of
//! [`Arcs`] links those, with a [`term graph`](algorithms::term_graph) for each arc. A proof is read off the links.

mod algorithms;
mod convert;
mod grammar;
mod read;
mod show;

use std::rc::Rc;

use self::algorithms::arcs::Arcs;
use self::algorithms::problem::Problem;
use self::grammar::Lambek;
use self::read::sequent;
use super::lexicon::family_as_word;
use super::{AlgorithmRow, Formalism, Parser, offered};
use crate::base::deduce::Deduction;
use crate::base::text::{Directive, Fault, Names, Report, Sentence, clip, grouped};
use crate::view::{Algorithm, Storage};

/// The first is the default.
const ALGORITHMS: [AlgorithmRow<Lambek>; 2] = [
    AlgorithmRow { name: "term-graphs", title: "Abstract term graphs", storage: Storage::Graphs, start: start::<true> },
    AlgorithmRow { name: "naive", title: "Whole linkings (naive)", storage: Storage::Linkings, start: start::<false> },
];

/// The most atoms in a frame, and the most categories of one of its words. Any two of those may meet.
const MAX_ATOMS: u64 = 20_000;
const MAX_CATEGORIES: usize = 500;

/// Reads a Lambek grammar. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    Some(Rc::new(read::read(directives, report)?))
}

fn start<const SHARES: bool>(lambek: Rc<Lambek>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(Arcs::new(Problem::new(lambek, sentence), SHARES)))
}

impl Formalism for Lambek {
    fn vocabulary(&self) -> &Names {
        &self.entries.words
    }

    fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        let (sentence, atoms): (_, u64) = if sequent::is_meant(text, self)
            && !text.split_whitespace().all(|word| self.entries.words.contains(word))
        {
            let sequent::Sequent { formulas, antecedent, .. } = sequent::read(text, self)?;
            let atoms = antecedent.iter().map(|&formula| u64::from(formulas.info(formula).atoms)).sum();
            let words =
                antecedent.iter().take_while(|_| atoms <= MAX_ATOMS).map(|&formula| formulas.text(formula).into());
            (
                Sentence {
                    words: words.collect(),
                    known: vec![Some(0); antecedent.len()],
                    sequent: Some(text.into()),
                    respelled: None,
                },
                atoms,
            )
        } else {
            let sentence = Sentence::read(text, self.vocabulary())?;
            if let Some(place) =
                sentence.known.iter().position(|&word| self.choices(word).nth(MAX_CATEGORIES).is_some())
            {
                let cause = format!(
                    "“{}” has more than the limit of {MAX_CATEGORIES} categories.",
                    clip(&sentence.words[place])
                );
                return Err(Fault::new(cause, "Keep those that your sentences need."));
            }
            let formulas = sentence.known.iter().flat_map(|&word| self.choices(word));
            let atoms = formulas.map(|(formula, _)| u64::from(self.formulas.info(formula).atoms)).sum();
            (sentence, atoms)
        };
        match atoms {
            ..=MAX_ATOMS => Ok(sentence),
            _ => Err(Fault::new(
                format!("The categories have {} atoms, and the limit is {}.", grouped(atoms), grouped(MAX_ATOMS)),
                "Use fewer words.",
            )),
        }
    }

    fn check_sentence(&self, text: &str) -> Result<(), Fault> {
        self.read_sentence(text).map(drop)
    }

    fn explain_unknown(&self, word: &str) -> Option<String> {
        family_as_word(word, &self.family_lines)
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        offered(&ALGORITHMS, None)
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(self, sentence)
    }
}
