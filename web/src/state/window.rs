//! The modes of the window, and what lies over the page.

use mildly::internal::app::Tab;
use mildly::internal::output::draw::CameraMode;
use mildly::internal::view::Form;
use yew::prelude::*;

use super::State;

/// As the style sheet has them in Present.
const INSPECTOR_WIDTH: f64 = 250.0;
const LEFT_WIDTH: f64 = 270.0;
/// A narrower view is a phone's.
const PHONE_WIDTH: f64 = 500.0;
/// A stage needs this much for its own controls.
const LEAST_STAGE: f64 = 500.0;

#[derive(Clone, Default)]
pub struct WindowState {
    pub is_embedded: bool,
    /// Whether the left column is hidden.
    pub is_folded: bool,
    /// Whether the inspector is. `None` leaves that to the room that the sentence needs.
    is_inspector_folded: Option<bool>,
    /// That of the panes together, in their own pixels, which Present enlarges.
    width: f64,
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
    ToggleInspector,
    Resize(f64),
    DismissWelcome,
    Notify(Option<String>),
}

impl State {
    /// The lesson maker takes its place, and it would give away what is to be done by hand.
    pub fn can_show_inspector(&self) -> bool {
        let is_by_hand = self.view.viewpoint.tab.is_by_hand() && self.document.grammar.form != Form::Net;
        !self.window.is_embedded && self.teaching.maker.is_none() && !is_by_hand
    }

    /// Otherwise a caption under the stage explains the step.
    pub fn shows_inspector(&self) -> bool {
        let has_left = !self.window.is_folded || self.teaching.open_lesson.is_some();
        let stage = self.window.width - INSPECTOR_WIDTH - if has_left { LEFT_WIDTH } else { 0.0 };
        let sentence = self.run.snapshot.as_ref().map_or(0.0, |snapshot| snapshot.sentence_width);
        let is_of_sentence = matches!(self.view.viewpoint.tab.in_bar(), Tab::Chart | Tab::Derivations);
        // Categories and a TAG's nodes are far wider than their words, and a TAG has two trees to show side by side.
        let sentence = match self.document.grammar.form {
            Form::TagTrees if self.view.viewpoint.tab.shows_one_derivation() => sentence + LEFT_WIDTH,
            Form::TagTrees | Form::Lines => 1.5 * sentence,
            Form::Tree | Form::Net => sentence,
        };
        let lacks_room = self.window.is_presenting && (stage < LEAST_STAGE || is_of_sentence && stage < sentence);
        let has_question = self.teaching.practice.is_some() && self.view.viewpoint.tab == Tab::Chart;
        self.can_show_inspector() && (has_question || !self.window.is_inspector_folded.unwrap_or(lacks_room))
    }

    /// The least type size of the words and the step's entries. Present enlarges its 14 to over 18 pixels.
    pub(super) fn least_font(&self) -> f64 {
        if self.window.is_presenting {
            14.0
        } else if self.window.width < PHONE_WIDTH {
            12.0
        } else {
            13.0
        }
    }

    pub(super) fn apply_to_window(&mut self, action: WindowAction) {
        match action {
            WindowAction::ShowHelp(topic) => self.window.help = topic,
            WindowAction::Present(is_on) if is_on == self.window.is_presenting => {}
            WindowAction::Present(is_on) => {
                self.window.is_presenting = is_on;
                self.window.is_folded = is_on;
                self.window.is_inspector_folded = None;
                self.view.viewpoint.camera_mode = CameraMode::Auto;
            }
            WindowAction::ToggleFold => self.window.is_folded ^= true,
            WindowAction::ToggleInspector => self.window.is_inspector_folded = Some(self.shows_inspector()),
            WindowAction::Resize(width) => self.window.width = width,
            WindowAction::DismissWelcome => self.window.is_first_visit = false,
            WindowAction::Notify(notice) => self.window.notice = notice.map(AttrValue::from),
        }
    }
}
