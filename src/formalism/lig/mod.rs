//! Linear indexed grammars, with context-free and indexed grammars as the cases on either side.
//!
//! A [`Grammar`] is put into a [`normal form`](grammar::normal_form). The [`Matcher`] finds the entries that a production
//! could combine, and each algorithm says what comes of that. The terminator algorithms are in [`super::stacked`].

mod algorithms;
mod by_hand;
mod convert;
mod grammar;
mod read;
mod show;

use std::cell::OnceCell;
use std::rc::Rc;

use self::algorithms::links::Links;
use self::algorithms::matcher::{Matcher, Tables};
use self::algorithms::naive::Naive;
use self::by_hand::Productions;
use self::grammar::Grammar;
use self::grammar::normal_form::Granularity;
pub use self::read::write::{name, quoted};
pub use self::read::{DIALECTS, has_own_layout};
use super::by_hand::FromTheWords;
use super::stacked::{StackParser, Terminators, TerminatorsDirect};
use super::{AlgorithmRow, ByHand, Formalism, Parser, offered};
use crate::base::text::{Diagnostic, Directive, Fault, Names, Report, Sentence, Severity, Source};
use crate::view::{Algorithm, Storage};

/// The first one that can run a grammar is its default.
const ALGORITHMS: [AlgorithmRow<Lig>; 4] = [
    AlgorithmRow {
        name: "terminators",
        title: "Terminators, O(n⁶)",
        storage: Storage::TerminatorsWithTemp,
        start: |lig, sentence| StackParser::start(Matcher::new(lig, Granularity::Coarse, sentence), Terminators),
    },
    AlgorithmRow {
        name: "terminators-direct",
        title: "Direct terminators, O(n⁷)",
        storage: Storage::Terminators,
        start: |lig, sentence| StackParser::start(Matcher::new(lig, Granularity::Coarse, sentence), TerminatorsDirect),
    },
    AlgorithmRow {
        name: "links",
        title: "Links, O(n⁷)",
        storage: Storage::Links,
        start: |lig, sentence| StackParser::start(Matcher::new(lig, Granularity::Fine, sentence), Links),
    },
    AlgorithmRow {
        name: "naive",
        title: "Whole stacks (naive)",
        storage: Storage::Whole,
        start: |lig, sentence| {
            let matcher = Matcher::new(lig, Granularity::Coarse, sentence);
            let naive = Naive::new(&matcher);
            StackParser::start(matcher, naive)
        },
    },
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
    fn tables(&self, granularity: Granularity) -> &Rc<Tables> {
        self.tables[granularity as usize].get_or_init(|| Tables::of(&self.grammar, granularity))
    }
}

/// Reads a LIG. There is a result exactly if `report` has no error afterwards.
pub fn read<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<Rc<dyn Formalism>> {
    let grammar = read::read(directives, report)?;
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

/// Whether a text that another formalism was converted to surely has no sentence.
pub fn has_no_sentence(source: &Source) -> bool {
    let mut report = Report::new(source);
    read::read(&Directive::all(source), &mut report);
    report.is_language_empty()
}

impl Formalism for Lig {
    fn vocabulary(&self) -> &Names {
        &self.grammar.words
    }

    fn algorithms(&self, _: &Sentence) -> Vec<Algorithm> {
        offered(&ALGORITHMS, self.not_linear.clone())
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        (ALGORITHMS[algorithm].start)(self, sentence)
    }

    fn by_hand(self: Rc<Self>, sentence: Rc<Sentence>) -> Option<Box<dyn ByHand>> {
        Some(Box::new(FromTheWords::new(Productions(self.clone()), self, &sentence)))
    }
}
