//! Keeps a link or a draft that has ended the tab from ending it again on every reload.

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::browser::window;
use crate::browser::work_mark::WorkMark;
use crate::state::{Consent, RunAction, Store};

/// Quicker work fills no memory. So it gets no mark, which another tab or embed with the same input would see.
const HARMLESS_MS: u32 = 400;

/// Returns whether the worker may be given the input.
#[hook]
pub fn use_crash_guard(store: &Store) -> bool {
    let document = &store.document;
    // Only what is opened is suspect. An edit is asked for.
    let has_crashed = *use_memo(document.opened_at, |_| WorkMark::of(&document.input).is_left_behind());
    let may_run = !has_crashed || document.revision != document.opened_at || store.run.consent == Consent::Given;
    let dispatcher = store.dispatcher();
    use_effect_with((may_run, document.opened_at), move |&(may_run, _)| {
        if !may_run {
            dispatcher.dispatch(RunAction::AskForConsent.into());
        }
    });

    let is_checking = document.checks.done < document.checks.total;
    let is_working = store.is_running() || store.is_reading() || is_checking || store.is_comparing();
    let input = document.input.clone();
    use_effect_with((may_run && is_working).then_some(document.revision), move |revision| {
        let marked = revision.map(|_| {
            let mark = WorkMark::of(&input);
            let timer = Timeout::new(HARMLESS_MS, move || mark.set());
            (mark, timer, EventListener::new(&window(), "pagehide", move |_| mark.clear()))
        });
        move || {
            if let Some((mark, ..)) = marked {
                mark.clear();
            }
        }
    });
    may_run
}
