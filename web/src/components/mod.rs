//! The page, with a folder for each part of the screen. Components draw the state and dispatch actions.

mod dialogs;
mod editor;
mod header;
mod inspector;
mod stage;
mod teaching;
mod widgets;

pub use self::editor::Sidebar;
pub use self::header::{Header, PresentBar};
pub use self::inspector::Inspector;
pub use self::stage::Stage;
pub use self::teaching::lesson::LessonPanel;
pub use self::widgets::{act, with_code};
