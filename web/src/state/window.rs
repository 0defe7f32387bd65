//! The modes of the window, and what lies over the page.

use mildly::internal::output::draw::CameraMode;
use yew::prelude::*;

use super::State;

#[derive(Clone, Default)]
pub struct WindowState {
    pub is_embedded: bool,
    /// Whether the left column is hidden.
    pub is_folded: bool,
    pub is_presenting: bool,
    pub is_first_visit: bool,
    /// The topic or the term. `None` is the notation of the grammar.
    pub help: Option<String>,
    pub notice: Option<AttrValue>,
}

pub enum WindowAction {
    ShowHelp(Option<String>),
    Present(bool),
    ToggleFold,
    Notify(Option<String>),
}

impl State {
    pub(super) fn apply_to_window(&mut self, action: WindowAction) {
        match action {
            WindowAction::ShowHelp(topic) => self.window.help = topic,
            WindowAction::Present(is_on) if is_on == self.window.is_presenting => {}
            WindowAction::Present(is_on) => {
                self.window.is_presenting = is_on;
                self.window.is_folded = is_on;
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            WindowAction::ToggleFold => self.window.is_folded ^= true,
            WindowAction::Notify(notice) => self.window.notice = notice.map(AttrValue::from),
        }
    }
}
