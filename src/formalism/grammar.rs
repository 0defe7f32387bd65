//! What a grammar must offer, in any formalism.

use std::fmt;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Automaton, Parser};
use crate::base::text::{Diagnostic, Fault, Names, Sentence};
use crate::view::{Algorithm, Control, Converted, Elementaries, Form, Storage};

/// A grammar that has been read without error. These are what a run asks of it.
pub trait Formalism: ShowGrammar + Convert {
    fn vocabulary(&self) -> &Names;

    fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        Ok(Sentence::read(text, self.vocabulary())?)
    }

    /// Whether [`Formalism::read_sentence`] would succeed.
    fn check_sentence(&self, text: &str) -> Result<(), Fault> {
        Ok(Sentence::check(text, self.vocabulary())?)
    }

    /// The first without a refusal is the default.
    fn algorithms(&self, sentence: &Sentence) -> Vec<Algorithm>;

    /// `algorithm` is an index into [`Formalism::algorithms`].
    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser>;
}

/// What the editor asks.
pub trait ShowGrammar {
    /// What sort of grammar it is, for people.
    fn kind(&self) -> &'static str;

    fn form(&self) -> Form;

    fn controls(&self) -> Vec<Control> {
        Vec::new()
    }

    /// The trees to draw beside the text: all, or of many those from about this byte on.
    fn elementary_trees(&self, _offset: usize) -> Elementaries {
        Elementaries::default()
    }
}

/// What the tab Convert and the list of shortest sentences ask.
pub trait Convert {
    /// What [`Formalism::convert`] gives. It is a LIG in either case.
    fn conversion(&self) -> Conversion;

    fn convert(&self) -> Result<Converted, Unconvertible>;

    /// `None` unless it is a LIG.
    fn automaton(&self) -> Option<Automaton> {
        None
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Conversion {
    #[default]
    NormalForm,
    Lig,
}

/// Why a grammar cannot be written.
#[derive(Clone, Debug, PartialEq)]
pub enum Unconvertible {
    TooLarge(String),
    Impossible(Diagnostic),
    /// The sentence has no forest to write.
    NoForest(String),
}

impl fmt::Display for Unconvertible {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unconvertible::TooLarge(reason) | Unconvertible::NoForest(reason) => f.write_str(reason),
            Unconvertible::Impossible(at) => write!(f, "Line {}: {} {}", at.line, at.fault.cause, at.fault.fix),
        }
    }
}

/// A row in a formalism's table of algorithms.
pub struct AlgorithmRow<Grammar> {
    /// As in `--algorithm` and in share links.
    pub name: &'static str,
    pub title: &'static str,
    pub storage: Storage,
    pub start: fn(Rc<Grammar>, Rc<Sentence>) -> Box<dyn Parser>,
}

/// A table's algorithms as they are offered. All that share stacks get the same `refusal`.
pub fn offered<Grammar>(table: &[AlgorithmRow<Grammar>], refusal: Option<Diagnostic>) -> Vec<Algorithm> {
    let describe = |row: &AlgorithmRow<Grammar>| Algorithm {
        name: row.name.into(),
        title: row.title.into(),
        storage: row.storage,
        refusal: refusal.clone().filter(|_| row.storage != Storage::Whole),
    };
    table.iter().map(describe).collect()
}
