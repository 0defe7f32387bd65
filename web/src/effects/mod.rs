//! Hooks that carry the state out to the worker, the storage, the clock and the screen.

mod crash_guard;
mod draft;
mod events;
mod lesson;
pub mod opening;
mod worker;

use gloo_timers::callback::Interval;
use yew::prelude::*;

pub use self::draft::use_draft;
pub use self::events::use_window_events;
pub use self::lesson::use_lesson;
pub use self::worker::use_worker;
use crate::browser::document;
use crate::state::{Move, Store, ViewAction};

#[hook]
pub fn use_playback(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.milliseconds_per_step(), move |&pause| {
        let clock =
            pause.map(|pause| Interval::new(pause, move || dispatcher.dispatch(ViewAction::Move(Move::Play).into())));
        move || drop(clock)
    });
}

/// A browser that refuses the full screen still gets the large type.
#[hook]
pub fn use_full_screen(store: &Store) {
    use_effect_with(store.window.is_presenting, |&is_presenting| {
        match (is_presenting, document().fullscreen_element()) {
            (true, None) if document().fullscreen_enabled() => {
                if let Some(root) = document().document_element() {
                    let _ = root.request_fullscreen();
                }
            }
            (false, Some(_)) => document().exit_fullscreen(),
            _ => {}
        }
    });
}
