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

#[deny(missing_docs)]
mod api;

pub use api::{Count, Derivation, Diagnostic, Error, Grammar, Node, NodeKind, Options, Outcome, Parse, Step};

/// What the page, the command and the tests are built from. It may change in any release.
#[doc(hidden)]
#[path = "."]
pub mod internal {
    pub mod compare;
    pub mod deduce;
    pub mod document;
    pub mod draw;
    pub mod export;
    pub mod formalism;
    pub mod gallery;
    pub mod generate;
    pub mod lesson;
    pub mod link;
    pub mod run;
    pub mod session;
    pub mod stack_set;
    pub mod text;
    pub mod view;
}

mod ccg;
mod lambek;
mod lexicon;
mod lig;
mod meaning;
mod readers;
mod stacked;
mod tag;

use internal::{
    compare, deduce, document, draw, export, formalism, gallery, generate, lesson, link, run, session, stack_set, text,
    view,
};
