//! The engine of Mildly, a visualizer for parsing grammars with stacks.
//!
//! Data flows one way: text → grammar → deduction → trace and forest → views → drawings. `docs/architecture.md` walks
//! through it. The crate offers the `mildly` command; it has no public Rust API.
#![forbid(unsafe_code)]

/// What the page, the command and the tests are built from. It may change in any release.
#[doc(hidden)]
#[path = "."]
pub mod internal {
    pub mod compare;
    pub mod deduce;
    pub mod document;
    pub mod draw;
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
    compare, deduce, document, draw, formalism, gallery, generate, lesson, link, run, session, stack_set, text, view,
};
