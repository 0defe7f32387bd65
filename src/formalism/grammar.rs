//! What a grammar must offer, in any formalism.

use std::fmt;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Automaton, ByHand, Parser};
use crate::base::text::{Diagnostic, Fault, Names, Sentence};
use crate::view::{Algorithm, ConvertedGrammar, Form, Storage, Switch, TreePictures};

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

    /// Why a name that the grammar has is no word of it.
    fn explain_unknown(&self, _word: &str) -> Option<String> {
        None
    }

    /// The first without a refusal is the default.
    fn algorithms(&self, sentence: &Sentence) -> Vec<Algorithm>;

    /// `algorithm` is an index into [`Formalism::algorithms`].
    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser>;

    /// An attempt with no move yet, at a sentence without unknown words. `None` if derivations are not made of moves.
    fn by_hand(self: Rc<Self>, _sentence: Rc<Sentence>) -> Option<Box<dyn ByHand>> {
        None
    }
}

/// What the editor asks.
pub trait ShowGrammar {
    /// What sort of grammar it is, for people.
    fn kind(&self) -> &'static str;

    fn form(&self) -> Form;

    /// Whether its nodes have feature structures.
    fn has_features(&self) -> bool {
        false
    }

    /// Whether its nodes are bare labels, with neither stacks nor features.
    fn is_context_free(&self) -> bool {
        false
    }

    fn switches(&self) -> Vec<Switch> {
        Vec::new()
    }

    /// The trees to draw beside the text: all, or of many those from about this byte on.
    fn elementary_trees(&self, _offset: usize) -> TreePictures {
        TreePictures::default()
    }
}

/// What the tab Convert and the list of shortest sentences ask.
pub trait Convert {
    /// What [`Convert::convert`] gives. It is a LIG in either case.
    fn conversion(&self) -> Conversion;

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError>;

    /// `None` unless it is a LIG, or has features that can take only so many values.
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
pub enum ConversionError {
    TooLarge(String),
    Impossible(Diagnostic),
    /// The sentence has no forest to write.
    NoForest(String),
}

impl ConversionError {
    /// `line` is one that has features.
    pub fn for_features(line: u32) -> ConversionError {
        let fault = Fault::new(
            "Mildly does not write a grammar with features as a LIG. That would need a symbol for each combination of values.",
            "A sentence's forest can be written as a LIG.",
        );
        ConversionError::Impossible(Diagnostic::at_line(line, fault))
    }
}

impl fmt::Display for ConversionError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            ConversionError::TooLarge(reason) | ConversionError::NoForest(reason) => f.write_str(reason),
            ConversionError::Impossible(at) => write!(f, "Line {}: {} {}", at.line, at.fault.cause, at.fault.fix),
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
