//! The address bar and the history.
//!
//! An entry of the history names a document: by a link in its fragment, or else by a draft's id in its state. So
//! Back returns to the document before, and a reload to this tab's own draft.

use mildly::internal::gallery::EXAMPLES;
use mildly::internal::link::{Link, LinkError};
use wasm_bindgen::JsValue;

use super::{drafts, window};
use crate::state::Opening;

/// The page's address without its fragment.
pub fn base() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().into()
}

/// Whether only this computer, or its own network, can reach the page.
pub fn is_local() -> bool {
    let host = window().location().hostname().unwrap_or_default();
    let is_private =
        |ip: std::net::Ipv4Addr| ip.is_loopback() || ip.is_private() || ip.is_unspecified() || ip.is_link_local();
    ["", "localhost", "[::1]"].contains(&host.as_str())
        || [".localhost", ".local"].iter().any(|ending| host.ends_with(ending))
        || host.parse().is_ok_and(is_private)
}

/// Begins a new entry of the history. `fragment` is empty, or has its `#`.
pub fn push(fragment: &str) {
    let _ = window()
        .history()
        .and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(&(base() + fragment))));
}

/// Shows a link to the present document.
pub fn show(fragment: &str) {
    replace(fragment, draft_id().as_deref());
}

/// Makes the present entry name a draft. A link that it had is out of date.
pub fn name_draft(id: &str) {
    // Some browsers refuse more than a few changes a second.
    if draft_id().as_deref() != Some(id) || window().location().hash().is_ok_and(|hash| !hash.is_empty()) {
        replace("", Some(id));
    }
}

fn replace(fragment: &str, draft: Option<&str>) {
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&draft.into(), "", Some(&(base() + fragment))));
}

fn draft_id() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// The document that the present entry names.
pub fn document() -> Result<Opening, LinkError> {
    let Some(link) = Link::read(&window().location().hash().unwrap_or_default()).transpose()? else {
        return Ok(draft_or_example());
    };
    // After Share, the link and the draft are one document, and edits go on in that draft.
    let draft = draft_id().and_then(|id| drafts::load(&id));
    let slot = draft.filter(|(_, draft)| (&draft.grammar, &draft.sentence) == (&link.grammar, &link.sentence));
    Ok(Opening { slot: slot.map(|(slot, _)| slot), ..Opening::of_link(link) })
}

pub fn draft_or_example() -> Opening {
    match draft_id().and_then(|id| drafts::load(&id)).or_else(|| drafts::list().into_iter().next()) {
        Some((slot, draft)) => Opening::of_draft(slot, draft),
        None => Opening::of_example(&EXAMPLES[0]),
    }
}
