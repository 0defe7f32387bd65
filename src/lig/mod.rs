//! Linear indexed grammars, with context-free and indexed grammars as the cases on either side.
//!
//! The [`reader`] makes a [`Grammar`], which is put into a [`normal_form`]. The [`matcher`] finds the entries that a
//! production could combine, and each algorithm, in a file of its own, says what comes of that. The terminator
//! algorithms are in [`crate::stacked`].

mod derivation;
mod describe;
mod explain;
mod grammar;
mod links;
mod matcher;
mod naive;
mod normal_form;
mod parser;
mod print;
mod reader;
mod to_automaton;

use std::cell::OnceCell;
use std::rc::Rc;

use self::grammar::Grammar;
use self::links::Links;
use self::matcher::Tables;
use self::naive::Naive;
use self::normal_form::Grain;
use self::parser::start;
pub use self::print::name;
pub use self::reader::quoted;
use crate::formalism::{Algorithm, Conversion, Formalism, Listing, Parser, Storage, Unconvertible};
use crate::generate::Automaton;
use crate::stacked::{Terminators, TerminatorsDirect};
use crate::text::{Diagnostic, Directive, Fault, Names, Report, Sentence, Severity};
use crate::view::{Converted, Form};

/// The first one that can run a grammar is its default.
const ALGORITHMS: [Listing<Lig>; 4] = [
    ("terminators", "Terminators, O(n⁶)", Storage::TerminatorsWithTemp, start::<Terminators>),
    ("terminators-direct", "Direct terminators, O(n⁷)", Storage::Terminators, start::<TerminatorsDirect>),
    ("links", "Links, O(n⁷)", Storage::Links, start::<Links>),
    ("naive", "Whole stacks (naive)", Storage::Whole, start::<Naive>),
];

/// A grammar that is ready to parse with.
pub struct Lig {
    grammar: Grammar,
    /// For each grain, made when it is first needed.
    tables: [OnceCell<Rc<Tables>>; 2],
    /// Why stacks cannot be shared, if the grammar is not linear.
    not_linear: Option<Diagnostic>,
}

impl Lig {
    fn tables(&self, grain: Grain) -> &Rc<Tables> {
        self.tables[grain as usize].get_or_init(|| Tables::of(&self.grammar, grain))
    }
}

/// Reads a LIG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    let grammar = reader::read(directives, report)?;
    let not_linear = grammar.productions.iter().find(|production| production.heirs().count() > 1).map(|production| {
        let fault = Fault::new(
            "This production hands its stack to several children, so the grammar is indexed but not linear. \
             Their whole stacks must be equal. But an entry with a pointer stands for many stacks, and does not \
             know which of them its sibling has.",
            "Use the algorithm `naive`, or keep `..` on one child only.",
        );
        Diagnostic::new(report.source, Severity::Error, production.range.clone(), fault)
    });
    Some(Rc::new(Lig { grammar, tables: Default::default(), not_linear }))
}

impl Formalism for Lig {
    fn kind(&self) -> &'static str {
        match self.not_linear {
            Some(_) => "Indexed",
            None if self.grammar.has_stacks() => "Linear indexed",
            None => "Context-free",
        }
    }

    fn form(&self) -> Form {
        Form::Tree
    }

    fn vocabulary(&self) -> &Names {
        &self.grammar.words
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        Algorithm::list(&ALGORITHMS, self.not_linear.clone())
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        let (.., start) = ALGORITHMS[algorithm];
        start(self, sentence)
    }

    fn automaton(&self) -> Option<Automaton> {
        self.not_linear.is_none().then(|| to_automaton::automaton(&self.grammar))
    }

    fn conversion(&self) -> Conversion {
        Conversion::NormalForm
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        print::normal_form(&self.grammar, &self.tables(Grain::Coarse).form)
            .map(Converted::from)
            .map_err(Unconvertible::TooLarge)
    }
}
