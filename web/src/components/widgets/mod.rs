//! What several parts of the screen use. These use no part of the screen.

pub mod arcs;
pub mod chip;
pub mod choice;
pub mod elementary_trees;
pub mod fold;
pub mod glossary;
pub mod icon;
pub mod markup;
pub mod pager;
pub mod prose;
mod section;
mod store;

pub use self::prose::with_code;
pub use self::section::{figure, heading, menu_item};
pub use self::store::{act, act_on, on_input, use_store};
