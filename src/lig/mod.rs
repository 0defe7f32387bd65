//! Linear indexed grammars, with context-free and indexed grammars as the cases on either side.
//!
//! The [`reader`] makes a [`Grammar`], which is put into [`NormalForm`]. The [`Matcher`] finds the entries that a
//! production could combine, and each algorithm, in a file of its own, says what comes of that.

mod derivation;
mod describe;
mod entry;
mod explain;
mod grammar;
mod matcher;
mod naive;
mod normal_form;
mod parser;
mod print;
mod reader;
mod stacks;
mod terminators;
mod whole_stacks;

use std::rc::Rc;

use self::grammar::Grammar;
use self::matcher::{Lookup, Matcher};
use self::naive::Naive;
use self::normal_form::NormalForm;
use self::parser::start;
use self::terminators::Terminators;
use crate::formalism::{Algorithm, Conversion, Formalism, Parser};
use crate::text::{Diagnostic, Directive, Fault, Names, Report, Sentence, Severity};

struct Row {
    name: &'static str,
    title: &'static str,
    shares_stacks: bool,
    start: fn(Matcher) -> Box<dyn Parser>,
}

/// The first one that can run a grammar is its default.
const ALGORITHMS: [Row; 2] = [
    Row { name: "terminators", title: "Terminators, O(n⁶)", shares_stacks: true, start: start::<Terminators> },
    Row { name: "naive", title: "Whole stacks (naive)", shares_stacks: false, start: start::<Naive> },
];

/// A grammar that is ready to parse with.
pub struct Lig {
    grammar: Grammar,
    normal_form: NormalForm,
    lookup: Lookup,
    /// Why stacks cannot be shared, if the grammar is not linear.
    not_linear: Option<Diagnostic>,
}

/// Reads a LIG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    let grammar = reader::read(directives, report)?;
    let not_linear = grammar.productions.iter().find(|production| production.heirs().count() > 1).map(|production| {
        let fault = Fault::new(
            "This production hands its stack to several children, so the grammar is indexed but not linear. \
             Their whole stacks must be equal, and entries that keep only a pointer cannot be compared.",
            "Use the algorithm `naive`, or keep `..` on one child only.",
        );
        Diagnostic::new(report.source, Severity::Error, production.range.clone(), fault)
    });
    let normal_form = NormalForm::of(&grammar);
    Some(Rc::new(Lig { lookup: Lookup::of(&normal_form), grammar, normal_form, not_linear }))
}

impl Formalism for Lig {
    fn kind(&self) -> &'static str {
        match self.not_linear {
            Some(_) => "Indexed",
            None if self.grammar.has_stacks() => "Linear indexed",
            None => "Context-free",
        }
    }

    fn vocabulary(&self) -> &Names {
        &self.grammar.words
    }

    fn algorithms(&self) -> Vec<Algorithm> {
        let describe = |row: &Row| Algorithm {
            name: row.name.into(),
            title: row.title.into(),
            refusal: self.not_linear.clone().filter(|_| row.shares_stacks),
        };
        ALGORITHMS.iter().map(describe).collect()
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(Matcher::new(self, sentence))
    }

    fn convert(&self, conversion: Conversion) -> Result<String, String> {
        match conversion {
            Conversion::NormalForm => print::normal_form(&self.grammar, &self.normal_form),
        }
    }
}
