//! What the parsers for LIG and CCG share. In both, an entry is a label with a stack, and a rule replaces the top of
//! its primary's stack.
//!
//! A formalism brings a [`Matcher`], which finds the entries that a rule can combine. An [`Algorithm`] says how the
//! result is stored. The two of Vijay-Shanker and Weir 1993 are here, and work with any matcher.

mod algorithm;
mod entry;
mod holes;
mod partners;
mod stacks;
mod terminators;
mod terminators_direct;
mod whole_stacks;

pub use algorithm::{Algorithm, Matcher, Sharing, StackRules};
pub use entry::{Case, Chart, Eligible, Head, Item, Job, Match, Step, Symbol, Work};
pub use holes::{Cursor, Holes};
pub use partners::Partners;
pub use stacks::{Stack, StackSymbol, Stacks};
pub use terminators::{Terminators, rule_in_paper};
pub use terminators_direct::TerminatorsDirect;
pub use whole_stacks::{Spelling, fullest_cell};
