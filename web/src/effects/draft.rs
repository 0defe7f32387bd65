//! Keeps the document in the browser's storage.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use mildly::internal::app::session::Input;
use wasm_bindgen::JsCast;
use web_sys::CustomEvent;
use yew::prelude::*;

use crate::browser::drafts::{self, DraftSlot};
use crate::browser::{address, window};
use crate::state::{DocumentState, Store, WindowAction};

/// Saves every edit at once.
#[hook]
pub fn use_draft(store: &Store) {
    let slot = use_mut_ref(|| None::<DraftSlot>);
    let has_warned = use_mut_ref(|| false);
    use_last_text(store, slot.clone());
    let store = store.clone();
    use_effect_with(store.document.revision, move |&revision| {
        let mut slot = slot.borrow_mut();
        if revision == store.document.opened_at {
            slot.clone_from(&store.document.slot);
            if slot.is_none() {
                address::forget_draft();
            }
        }
        if !store.document.is_draft || store.window.is_embedded {
            return;
        }
        let is_saved = revision == store.document.opened_at && slot.is_some();
        let saved = if is_saved {
            slot.clone()
        } else {
            drafts::save(slot.as_ref(), &store.document.file_name, &store.document.input)
        };
        if let Some(saved) = &saved {
            address::name_draft(&saved.id, &store.lesson_address());
        } else if !*has_warned.borrow() {
            let warning = "The browser's storage is blocked or full, so your text will not survive a reload. \
                           Use Save to keep it, or delete drafts in the menu over the editor.";
            store.dispatch(WindowAction::Notify(Some(warning.into())).into());
        }
        *has_warned.borrow_mut() = saved.is_none();
        *slot = saved.or(slot.take());
    });
}

/// When the page is left, the editor hands over its text, which the state may not have had the time to take in.
#[hook]
fn use_last_text(store: &Store, slot: Rc<RefCell<Option<DraftSlot>>>) {
    // The document as it is drawn, and so saved. The store itself runs ahead of that.
    let DocumentState { revision, input, file_name, .. } = store.document.clone();
    use_effect_with((revision, store.lesson_address()), move |(_, lesson)| {
        let lesson = lesson.clone();
        let listener = EventListener::new(&window(), "mildly-last-text", move |event| {
            let text = event.unchecked_ref::<CustomEvent>().detail().as_string();
            if let Some(grammar) = text.filter(|text| *text != input.grammar) {
                let input = Input { grammar, ..(*input).clone() };
                let mut slot = slot.borrow_mut();
                if let Some(saved) = drafts::save(slot.as_ref(), &file_name, &input) {
                    address::name_draft(&saved.id, &lesson);
                    *slot = Some(saved);
                }
            }
        });
        move || drop(listener)
    });
}
