//! The address bar and the history.
//!
//! An entry of the history names a document: by a link in its fragment, or else by a draft's id in its state. So
//! Back returns to the document before, and a reload to this tab's own draft.

use mildly::internal::app::share_link::parameter;
use wasm_bindgen::JsValue;

use super::window;

/// The page's address without its fragment.
pub fn base() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().into()
}

/// The path of the site on its host.
pub fn folder() -> String {
    let path = window().location().pathname().unwrap_or_default();
    path.trim_end_matches(|letter| letter != '/').into()
}

/// With its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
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

/// Where shared links lead: to the public copy if this one is local and the user has named one.
pub fn shared_base(public: &str) -> String {
    match public.trim().split('#').next().unwrap_or_default() {
        public if public.is_empty() || !is_local() => base(),
        public if public.contains("://") => public.into(),
        public => format!("https://{public}"),
    }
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

/// Makes the present entry name a draft. A link that it had is out of date, but `lesson` names the open lesson's page.
pub fn name_draft(id: &str, lesson: &str) {
    // Some browsers refuse more than a few changes a second.
    if draft_id().as_deref() != Some(id) || fragment() != lesson {
        replace(lesson, Some(id));
    }
}

/// The present entry has gone on to a document that is no draft, as when a lesson turns its page.
pub fn forget_draft() {
    if draft_id().is_some() {
        replace(&fragment(), None);
    }
}

fn replace(fragment: &str, draft: Option<&str>) {
    let _ = window()
        .history()
        .and_then(|history| history.replace_state_with_url(&draft.into(), "", Some(&(base() + fragment))));
}

pub fn draft_id() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

pub fn is_embed() -> bool {
    parameter(&fragment(), "embed") == Some("1")
}
