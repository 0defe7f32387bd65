//! What the parsers for LIG and CCG share. In both, an entry is a label with a stack, and a rule replaces the top of
//! its primary's stack.
//!
//! A formalism brings a [`Matcher`], which finds the entries that a rule can combine. An [`StackAlgorithm`] says how the
//! result is stored. The two of Vijay-Shanker and Weir 1993 are here, and work with any matcher.

mod algorithm;
mod entry;
mod partners;
mod show;
mod stacks;
mod terminators;
mod terminators_direct;

pub use self::algorithm::{Matcher, Sharing, StackAlgorithm, StackParser};
pub use self::entry::{Case, Chart, Eligible, Head, Item, Job, Match, Step, Symbol, Work};
pub use self::partners::Partners;
pub use self::show::fullest_cell;
pub use self::show::holes::{Cursor, Holes};
pub use self::show::stack_set::StackSet;
pub use self::show::whole_stacks::WholeStacks;
pub use self::stacks::{Stack, StackSymbol, Stacks};
pub use self::terminators::{Terminators, rule_in_paper};
pub use self::terminators_direct::TerminatorsDirect;
