//! Chart parsers for grammars with stacks: linear indexed grammars (LIG), CCG, TAG, and the Lambek calculus. They
//! count derivations exactly without listing them, and record every step.
//!
//! ```
//! use mildly::{Grammar, Outcome};
//!
//! // The language w c w. `..` is the stack that a child inherits.
//! let grammar = Grammar::read(
//!     "S[..] -> a S[.. A] | b S[.. B] | T[..]
//!      T[.. A] -> T[..] a
//!      T[.. B] -> T[..] b
//!      T[] -> c",
//! )?;
//! let parse = grammar.parse("a c a")?;
//! assert_eq!(parse.outcome(), Outcome::Accepted);
//! assert_eq!(parse.derivation(1)?.to_string(), "(S[] a (S[A] (T[A] (T[] c) a)))");
//! assert!(parse.derivation_svg(1)?.starts_with("<svg"));
//! # Ok::<(), mildly::Error>(())
//! ```
//!
//! The same calls take a CCG lexicon in NLTK's format, bracketed TAG trees, or a Lambek grammar:
//!
//! ```
//! let ccg = mildly::Grammar::read(r"
//!     I => NP
//!     sleep => S\NP")?;
//! assert_eq!(ccg.parse("I sleep")?.derivation(1)?.to_string(), r"(S (NP I) (S\NP sleep))");
//!
//! let lambek = mildly::Grammar::read("%lambek")?;
//! assert_eq!(lambek.parse(r"NP |- S/(NP\S)")?.count().unwrap().to_u64(), Some(1));
//! # Ok::<(), mildly::Error>(())
//! ```
//!
//! The folder `docs/` describes the notations and the algorithms. The default feature `cli` adds the `mildly` command;
//! the library does not need it.
#![forbid(unsafe_code)]

// The layers, each of which uses only those below it. `docs/architecture.md` describes them.
#[deny(missing_docs)]
mod api;

mod app;

mod output;
mod run;

mod formalism;

mod view;

mod base;

pub use api::{
    Count, Derivation, Diagnostic, Error, Grammar, Layout, Node, NodeKind, Options, Outcome, Parse, Step, Weight,
};

/// What the page, the command and the tests are built from. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub mod app {
        pub use crate::app::*;
    }
    pub mod base {
        pub use crate::base::*;
    }
    pub mod formalism {
        pub use crate::formalism::*;
    }
    pub mod output {
        pub use crate::output::*;
    }
    pub mod run {
        pub use crate::run::*;
    }
    pub mod view {
        pub use crate::view::*;
    }
}
