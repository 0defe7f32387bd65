//! Keeps a link or a draft that has ended the tab from ending it again on every reload.

use gloo_events::EventListener;
use yew::prelude::*;

use crate::browser::window;
use crate::browser::work_mark::WorkMark;
use crate::state::{Consent, RunAction, Store};

/// Returns whether the worker may be given the input.
#[hook]
pub fn use_crash_guard(store: &Store) -> bool {
    let document = &store.document;
    // Only what is opened is suspect. An edit is asked for.
    let has_crashed = *use_memo(document.opened_at, |_| WorkMark::of(&document.input).is_set());
    let may_run = !has_crashed || document.revision != document.opened_at || store.run.consent == Consent::Given;
    let dispatcher = store.dispatcher();
    use_effect_with((may_run, document.opened_at), move |&(may_run, _)| {
        if !may_run {
            dispatcher.dispatch(RunAction::AskForConsent.into());
        }
    });

    let is_working = store.is_busy() || document.checks.done < document.checks.total || store.is_comparing();
    let input = document.input.clone();
    use_effect_with((may_run && is_working).then_some(document.revision), move |revision| {
        let marked = revision.map(|_| {
            let mark = WorkMark::of(&input);
            mark.set();
            (mark, EventListener::new(&window(), "pagehide", move |_| mark.clear()))
        });
        move || {
            if let Some((mark, _)) = marked {
                mark.clear();
            }
        }
    });
    may_run
}
