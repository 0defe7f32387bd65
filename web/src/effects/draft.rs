//! Keeps the document in the browser's storage.

use yew::prelude::*;

use crate::browser::address;
use crate::browser::drafts::{self, DraftSlot};
use crate::state::{Store, WindowAction};

/// Saves every edit at once.
#[hook]
pub fn use_draft(store: &Store) {
    let slot = use_mut_ref(|| None::<DraftSlot>);
    let has_warned = use_mut_ref(|| false);
    let store = store.clone();
    use_effect_with(store.document.revision, move |&revision| {
        let mut slot = slot.borrow_mut();
        if revision == store.document.opened_at {
            slot.clone_from(&store.document.slot);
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
            address::name_draft(&saved.id);
        } else if !*has_warned.borrow() {
            let warning = "The browser's storage is blocked or full, so your text will not survive a reload. \
                           Use Save to keep it, or delete drafts under Examples.";
            store.dispatch(WindowAction::Notify(Some(warning.into())).into());
        }
        *has_warned.borrow_mut() = saved.is_none();
        *slot = saved.or(slot.take());
    });
}
