//! Loads lessons, and keeps the user's own and the work on their exercises in the browser's storage.

use yew::prelude::*;

use crate::browser::progress::{self, Progress};
use crate::browser::{address, lessons};
use crate::state::{Store, TeachingAction, WindowAction};

#[hook]
pub fn use_lesson(store: &Store) {
    use_lesson_draft(store);
    use_progress(store);
    let dispatcher = store.dispatcher();
    use_effect_with(store.teaching.pending_lesson.clone(), move |pending_lesson| {
        if let Some(pending_lesson) = pending_lesson.clone() {
            wasm_bindgen_futures::spawn_local(async move {
                let lesson = lessons::load(&pending_lesson.place.source).await;
                dispatcher.dispatch(TeachingAction::LessonLoaded(pending_lesson, lesson).into());
            });
        }
    });
}

/// Saves every edit at once.
#[hook]
fn use_lesson_draft(store: &Store) {
    let has_warned = use_mut_ref(|| false);
    let dispatcher = store.dispatcher();
    let maker = store.teaching.maker.as_ref();
    let edited = maker.filter(|maker| maker.is_edited).map(|maker| (maker.id.clone(), maker.outline.clone()));
    use_effect_with(edited, move |edited| {
        let Some((id, outline)) = edited else { return };
        let is_stored = lessons::save(id, &outline.text());
        if !is_stored && !*has_warned.borrow() {
            let warning = "The browser's storage is blocked or full, so this lesson will not survive a reload. Save it as a file.";
            dispatcher.dispatch(WindowAction::Notify(Some(warning.into())).into());
        }
        *has_warned.borrow_mut() = !is_stored;
    });
    use_effect_with(maker.map(|_| store.lesson_address()), |lesson| {
        if let Some(lesson) = lesson.as_ref().filter(|lesson| !lesson.is_empty()) {
            address::show(lesson);
        }
    });
}

/// A teacher's tries in the preview are not kept.
#[hook]
fn use_progress(store: &Store) {
    let last = use_mut_ref(|| None::<(String, Progress)>);
    let open_lesson = store.teaching.open_lesson.clone().filter(|_| store.teaching.maker.is_none());
    use_effect_with(open_lesson.as_ref().map(|own| (own.visit, own.own_progress().clone())), move |_| {
        let Some(own) = open_lesson else { return };
        let now = (own.lesson.key(own.place.page), own.own_progress().clone());
        let is_reset = last.borrow().as_ref().is_some_and(|last| last.0 == now.0 && last.1 != now.1);
        if is_reset || now.1 != Progress::default() {
            progress::save(&own.lesson, own.place.page, &now.1);
        }
        *last.borrow_mut() = Some(now);
    });
}
