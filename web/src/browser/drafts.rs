//! Drafts in the browser's storage. Each document that is edited gets its own, so opening one never destroys another.

use js_sys::Date;
use mildly::internal::app::session::Input;
use mildly::internal::view::Order;
use serde::{Deserialize, Serialize};

use super::{address, forget, host, load_json, new_id, store_json, stored_ids};

const PREFIX: &str = "mildly.draft.";

/// Users have these in their browsers, so names may be added but never changed.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Draft {
    version: u32,
    /// Milliseconds since 1970.
    pub saved_at: u64,
    pub file_name: String,
    pub grammar: String,
    pub sentence: String,
    pub algorithm: Option<String>,
    /// The folder of the copy of the site that saved it. All copies on a host have one storage.
    #[serde(default)]
    site: Option<String>,
}

/// Where a draft is kept, and which saving of it this tab has seen.
#[derive(Clone, PartialEq)]
pub struct DraftSlot {
    pub id: String,
    saved_at: u64,
}

pub fn load(id: &str) -> Option<(DraftSlot, Draft)> {
    let draft: Draft = load_json(&format!("{PREFIX}{id}"))?;
    Some((DraftSlot { id: id.into(), saved_at: draft.saved_at }, draft))
}

/// The newest first.
pub fn list() -> Vec<(DraftSlot, Draft)> {
    let mut drafts: Vec<_> = stored_ids(PREFIX).iter().filter_map(|id| load(id)).collect();
    drafts.order_by_key(|(_, draft)| std::cmp::Reverse(draft.saved_at));
    drafts
}

/// The newest that no other copy of the site has saved.
pub fn latest() -> Option<(DraftSlot, Draft)> {
    let folder = address::folder();
    list().into_iter().find(|(_, draft)| draft.site.as_ref().is_none_or(|site| *site == folder))
}

/// Saves into `slot`, or into a new one if there is none or another tab has written to it. `None` if storage refuses.
pub fn save(slot: Option<&DraftSlot>, file_name: &str, input: &Input) -> Option<DraftSlot> {
    let now = Date::now() as u64;
    let own = slot.filter(|slot| load(&slot.id).is_none_or(|(stored, _)| stored == **slot));
    let id = own.map_or_else(new_id, |slot| slot.id.clone());
    let saved_at = now.max(own.map_or(0, |slot| slot.saved_at + 1));
    let Input { grammar, sentence, algorithm } = input.clone();
    let site = Some(address::folder());
    let draft = Draft { version: 1, saved_at, file_name: file_name.into(), grammar, sentence, algorithm, site };
    store_json(&format!("{PREFIX}{id}"), &draft)?;
    host::ask_for_lasting_storage();
    Some(DraftSlot { id, saved_at })
}

pub fn delete(slot: &DraftSlot) {
    forget(&format!("{PREFIX}{}", slot.id));
}
