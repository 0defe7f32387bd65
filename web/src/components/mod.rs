//! The page, with a folder for each part of the screen. Components draw the state and dispatch actions.

mod dialogs;
mod editor;
mod header;
mod inspector;
mod panes;
mod sentence;
mod stage;
mod teaching;
mod widgets;

pub use self::header::{Header, PresentBar, Welcome};
pub use self::panes::Panes;
pub use self::widgets::{act, with_code};
