//! The product-free Lambek calculus.
//!
//! The [`reader`] makes a lexicon of [`formula`]s. A [`problem`], which is a sentence or a sequent, is unfolded into a
//! [`frame`], and the [`chart`] links its atoms, with a [`graph`] for each arc. A [`proof`] is read off the links.
//! [`linking`] and [`trial`] say what is wrong with links that are no proof. [`parser`] shows all this to the page,
//! through [`linked`], [`describe`] and [`explain`].

mod chart;
mod describe;
mod explain;
mod formula;
mod frame;
mod graph;
mod linked;
mod linking;
mod parser;
mod problem;
mod proof;
mod reader;
mod settings;
mod trial;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::chart::Arcs;
use self::formula::{Formula, Formulas};
use self::frame::Choice;
use self::problem::Problem;
use self::reader::sequent;
use crate::deduce::Deduction;
use crate::formalism::{Algorithm, Control, Conversion, Formalism, Listing, Parser, Storage, Unconvertible};
use crate::lexicon::Entries;
use crate::text::{Diagnostic, Directive, Fault, Names, Report, Sentence, Severity, Source, clip, grouped};
use crate::view::{Converted, Form};

/// The first is the default.
const ALGORITHMS: [Listing<Lambek>; 2] = [
    ("term-graphs", "Abstract term graphs", Storage::Graphs, start::<true>),
    ("naive", "Whole linkings (naive)", Storage::Linkings, start::<false>),
];

/// The most atoms in a frame, and the most categories of one of its words. Any two of those may meet.
const MAX_ATOMS: u64 = 20_000;
const MAX_CATEGORIES: usize = 500;

pub struct Lambek {
    /// A rejection reads it again, with other settings.
    text: String,
    formulas: Rc<Formulas>,
    families: FxHashMap<String, Formula>,
    entries: Entries<Formula>,
    goal: Formula,
    allows_empty_premises: bool,
}

/// Reads a Lambek grammar. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    Some(Rc::new(reader::read(directives, report)?))
}

fn start<const SHARES: bool>(lambek: Rc<Lambek>, sentence: Rc<Sentence>) -> Box<dyn Parser> {
    Box::new(Deduction::new(Arcs::new(Problem::new(lambek, sentence), SHARES)))
}

impl Lambek {
    fn choices(&self, word: Option<u32>) -> impl Iterator<Item = Choice> {
        let lexemes = word.into_iter().flat_map(|word| &self.entries.of_word[word as usize]);
        lexemes.map(|&lexeme| (self.entries.lexemes[lexeme as usize].category, Some(lexeme)))
    }
}

impl Formalism for Lambek {
    fn kind(&self) -> &'static str {
        "Lambek calculus"
    }

    fn form(&self) -> Form {
        Form::Net
    }

    fn vocabulary(&self) -> &Names {
        &self.entries.words
    }

    fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        let (sentence, atoms): (_, u64) = if sequent::is_meant(text)
            && !text.split_whitespace().all(|word| self.entries.words.contains(word))
        {
            let sequent::Sequent { formulas, antecedent, .. } = sequent::read(text, self)?;
            let atoms = antecedent.iter().map(|&formula| u64::from(formulas.facts(formula).atoms)).sum();
            let words =
                antecedent.iter().take_while(|_| atoms <= MAX_ATOMS).map(|&formula| formulas.text(formula).into());
            (
                Sentence { words: words.collect(), known: vec![Some(0); antecedent.len()], sequent: Some(text.into()) },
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
            let atoms = formulas.map(|(formula, _)| u64::from(self.formulas.facts(formula).atoms)).sum();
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

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        Algorithm::list(&ALGORITHMS, None)
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        let (.., start) = ALGORITHMS[algorithm];
        start(self, sentence)
    }

    fn controls(&self) -> Vec<Control> {
        settings::controls(self)
    }

    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        let fault = Fault::new(
            "Mildly does not convert a Lambek grammar, which has no stacks.",
            "A sentence's forest can be written as a LIG.",
        );
        Err(Unconvertible::Impossible(Diagnostic::new(&Source::new(""), Severity::Error, 0..0, fault)))
    }
}
