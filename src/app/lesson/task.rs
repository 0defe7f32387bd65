//! A page's exercise, which is done in the tool itself.

use serde::{Deserialize, Serialize};

use crate::app::Tab;
use crate::base::text::clip;
use crate::run::document::Document;
use crate::run::language::MAX_LENGTH;

pub const DEFAULT_LENGTH: u32 = 10;

/// What an exercise can insist on: its name in a lesson, and in a sentence, and the kinds of grammar that will do.
const FORMALISMS: [(&str, &str, &[&str]); 5] = [
    ("cfg", "a context-free grammar", &["Context-free"]),
    ("lig", "a linear indexed grammar", &["Context-free", "Linear indexed"]),
    ("ccg", "a CCG", &["Combinatory categorial"]),
    ("tag", "a TAG", &["Tree adjoining"]),
    ("lambek", "a Lambek grammar", &["Lambek"]),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Task {
    /// Write a grammar with the same sentences.
    Grammar(Reference),
    /// Derive the page's sentence in Try it.
    Derivation,
    /// Fill in its chart.
    Chart,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reference {
    pub grammar: String,
    pub up_to: u32,
    /// The one that answers must be in.
    pub formalism: Option<String>,
}

impl Task {
    /// `get` has the values in the page's `ask` block.
    pub(super) fn read(
        kind: &str,
        get: &dyn Fn(&str) -> Option<String>,
        reference: Option<String>,
    ) -> Result<Task, String> {
        let task = match kind {
            "grammar" => return Reference::read(get, reference).map(Task::Grammar),
            "derivation" => Task::Derivation,
            "chart" => Task::Chart,
            _ => {
                return Err(format!(
                    "There is no exercise `{}`. There are `grammar`, `derivation` and `chart`.",
                    clip(kind)
                ));
            }
        };
        match reference.or(get("up-to")).or(get("formalism")) {
            Some(_) => Err("`reference`, `up-to` and `formalism` belong to `exercise: grammar`.".into()),
            None => Ok(task),
        }
    }

    /// The view in which it is done, if it needs one.
    pub fn tab(&self) -> Option<Tab> {
        match self {
            Task::Grammar(_) => None,
            Task::Derivation => Some(Tab::Try),
            Task::Chart => Some(Tab::Fill),
        }
    }
}

impl Reference {
    fn read(get: &dyn Fn(&str) -> Option<String>, grammar: Option<String>) -> Result<Reference, String> {
        let grammar = grammar.ok_or("This exercise needs a `reference` block, with a grammar that is right.")?;
        let up_to =
            get("up-to").map_or(Some(DEFAULT_LENGTH), |text| text.parse().ok().filter(|&own| own <= MAX_LENGTH));
        let up_to = up_to.ok_or_else(|| format!("`up-to` is a number of words, {MAX_LENGTH} at most."))?;
        let formalism = get("formalism").map(|name| name.to_lowercase());
        if formalism.as_ref().is_some_and(|name| FORMALISMS.iter().all(|own| own.0 != name)) {
            return Err("`formalism` is `cfg`, `lig`, `ccg`, `tag` or `lambek`.".into());
        }
        let reference = Reference { grammar, up_to, formalism };
        reference.document().map(|_| reference)
    }

    pub fn document(&self) -> Result<Document, String> {
        Document::read_or_explain(&self.grammar)
            .map_err(|error| format!("The teacher's reference grammar has an error. In its own text: {error}"))
    }

    /// Fails if the answer is in another formalism than the one that is asked for.
    pub fn admit(&self, answer: Document) -> Result<Document, String> {
        match FORMALISMS.iter().find(|own| Some(own.0) == self.formalism.as_deref()) {
            Some((_, title, kinds)) if !kinds.iter().any(|kind| answer.kind().starts_with(kind)) => {
                Err(format!("This exercise asks for {title}, but yours is of the kind “{}”.", answer.kind()))
            }
            _ => Ok(answer),
        }
    }
}
