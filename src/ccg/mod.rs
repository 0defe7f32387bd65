//! Combinatory categorial grammars.
//!
//! A [`category`] is a target with a stack of arguments, so a CCG is parsed much as a LIG is. The [`reader`] makes a
//! [`Lexicon`] and its [`rule`]s, and a run takes the [`stock`] that its sentence needs. The [`matcher`] serves
//! [`links`], and the terminator algorithms in [`crate::stacked`]. [`naive`] has all the rules.

mod atom;
mod category;
mod derivation;
mod describe;
mod explain;
mod lexicon;
mod links;
mod matcher;
mod naive;
mod needs_naive;
mod parser;
mod reader;
mod rule;
mod seams;
mod semantics;
mod stock;
mod to_lig;
mod unify;
mod what_if;

use std::rc::Rc;

use self::lexicon::Lexicon;
use self::links::Links;
use self::naive::Naive;
use self::parser::start;
use self::rule::{Rule, Schema};
use self::stock::Misreading;
use crate::formalism::{Algorithm, Control, Conversion, Formalism, Listing, Parser, Storage, Unconvertible};
use crate::stacked::{Terminators, TerminatorsDirect};
use crate::text::{Directive, Names, Report, Sentence};
use crate::view::{Converted, Form};

/// The first one that can run a sentence is its default.
const ALGORITHMS: [Listing<Ccg>; 4] = [
    ("terminators", "Terminators, O(n⁶)", Storage::TerminatorsWithTemp, start::<Terminators>),
    ("terminators-direct", "Direct terminators, O(n⁷)", Storage::Terminators, start::<TerminatorsDirect>),
    ("links", "Links, O(n⁷)", Storage::Links, start::<Links>),
    ("naive", "Whole categories (naive)", Storage::Whole, start::<Naive>),
];

/// A grammar that is ready to parse with.
#[derive(Clone)]
pub struct Ccg {
    lexicon: Rc<Lexicon>,
    rules: Vec<Rule>,
    /// The highest arity of a lexical category or the goal, and of an argument.
    arities: (u32, u32),
    /// That is only ever tried, to explain a rejection.
    misreading: Option<Misreading>,
}

/// Reads a CCG. There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Rc<dyn Formalism>> {
    let (lexicon, rules) = reader::read(directives, report)?;
    let arity = |category| lexicon.categories.arity(category);
    let lexical = lexicon.lexemes.iter().map(|lexeme| arity(lexeme.category)).fold(arity(lexicon.goal), u32::max);
    let of_arguments = lexicon.categories.all_arguments().map(|argument| arity(argument.category)).fold(0, u32::max);
    Some(Rc::new(Ccg { lexicon: Rc::new(lexicon), rules, arities: (lexical, of_arguments), misreading: None }))
}

impl Ccg {
    /// Those of its rules of application and composition.
    fn degrees(&self) -> impl Iterator<Item = u32> {
        self.rules.iter().filter_map(|rule| match &rule.schema {
            Schema::Compose(_, passed) => Some(passed.len() as u32),
            _ => None,
        })
    }
}

impl Formalism for Ccg {
    fn kind(&self) -> &'static str {
        "Combinatory categorial"
    }

    fn form(&self) -> Form {
        Form::Lines
    }

    fn vocabulary(&self) -> &Names {
        &self.lexicon.words
    }

    fn algorithms(&self, sentence: &Sentence) -> Vec<Algorithm> {
        Algorithm::list(&ALGORITHMS, needs_naive::why(self, sentence))
    }

    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser> {
        let (.., start) = ALGORITHMS[algorithm];
        start(self, sentence)
    }

    fn controls(&self) -> Vec<Control> {
        what_if::controls(&self.rules)
    }

    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<Converted, Unconvertible> {
        to_lig::convert(self).map(Converted::from)
    }
}
