//! The public API. Everything here is a promise, so it holds its own types and hands out none of the engine's.

mod error;
mod parse;

use std::fmt;

pub use self::error::{Diagnostic, Error};
pub use self::parse::{Count, Derivation, Layout, Node, NodeKind, Outcome, Parse, Step, Weight};
use crate::base::deduce::Limits;
use crate::run::document::Document;

/// WebAssembly has less memory than the command may take.
const LIMITS: Limits = if cfg!(target_family = "wasm") { Limits::PAGE } else { Limits::COMMAND_LINE };

/// A grammar in any of the formalisms: LIG or CFG, CCG, TAG, or Lambek.
pub struct Grammar {
    document: Document,
    warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Reads the text of a grammar file. Its content decides on the formalism.
    ///
    /// ```
    /// let error = mildly::Grammar::read("S[.. -> a").unwrap_err();
    /// let first = &error.diagnostics()[0];
    /// assert_eq!((first.line, first.column), (1, 2));
    /// ```
    ///
    /// # Errors
    ///
    /// If the text has errors, or more than 8 MB. The error holds all of them.
    pub fn read(text: &str) -> Result<Grammar, Error> {
        let reading = Document::read(text);
        match reading.document {
            Some(document) => {
                Ok(Grammar { document, warnings: reading.diagnostics.iter().map(Diagnostic::of).collect() })
            }
            None => Err(Error::in_grammar(&reading.diagnostics)),
        }
    }

    /// What is odd about the grammar, such as a symbol that no derivation can reach. If it is in another notation than
    /// Mildly's, the first says how it was read.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Parses a sentence with the default algorithm. Spaces separate its words, and `a^3` repeats one.
    ///
    /// # Errors
    ///
    /// If the sentence has more than 5,000 words, or is a faulty sequent. A rejection is no error.
    pub fn parse(&self, sentence: &str) -> Result<Parse, Error> {
        self.parse_with(sentence, &Options::new())
    }

    /// The same, with a choice of algorithm or limit.
    ///
    /// ```
    /// use mildly::{Grammar, Options, Outcome};
    ///
    /// let grammar = Grammar::read("alpha: (S ε) \n beta: (S[NA] a (S b S* c) d)")?;
    /// let parse = grammar.parse_with("a b d", &Options::new().algorithm("earley"))?;
    /// assert_eq!((parse.outcome(), parse.error_position()), (Outcome::Rejected, Some(3)));
    /// # Ok::<(), mildly::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Also if the algorithm is unknown, or cannot run this grammar.
    pub fn parse_with(&self, sentence: &str, options: &Options) -> Result<Parse, Error> {
        let limits = Limits { steps: options.max_steps.unwrap_or(LIMITS.steps), ..LIMITS };
        let run = self.document.start(sentence, options.algorithm.as_deref(), limits).map_err(Error::of_refusal)?;
        Ok(Parse::new(run.finish(), &self.document))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Grammar").field("kind", &self.document.kind()).finish_non_exhaustive()
    }
}

/// How to parse.
#[derive(Clone, Debug, Default)]
pub struct Options {
    algorithm: Option<String>,
    max_steps: Option<u32>,
}

impl Options {
    /// The first algorithm that can run the input, for up to 50 million steps, or 5 million in WebAssembly.
    pub fn new() -> Options {
        Options::default()
    }

    /// `terminators`, `terminators-direct`, `links`, `naive`, `earley` or `term-graphs`.
    #[must_use]
    pub fn algorithm(self, name: &str) -> Options {
        Options { algorithm: Some(name.into()), ..self }
    }

    /// After this many steps the outcome is [`Outcome::Stopped`].
    #[must_use]
    pub fn max_steps(self, steps: u32) -> Options {
        Options { max_steps: Some(steps), ..self }
    }
}
