//! Choices that outlast a visit. If storage is blocked, they last as long as the page.

use super::{document, storage, window};

const THEME: &str = "mildly.theme";
const PUBLIC_ADDRESS: &str = "mildly.public-address";

fn get(key: &str) -> Option<String> {
    storage()?.get_item(key).ok()?
}

fn set(key: &str, value: &str) {
    if let Some(storage) = storage() {
        let _ = storage.set_item(key, value);
    }
}

/// The address of a copy of the page that others can reach.
pub fn public_address() -> String {
    get(PUBLIC_ADDRESS).unwrap_or_default()
}

pub fn set_public_address(address: &str) {
    set(PUBLIC_ADDRESS, address);
}

/// Without a saved theme, the style sheet follows the system's.
pub fn restore_theme() {
    if let Some(theme) = &get(THEME) {
        apply_theme(theme);
    }
}

pub fn is_dark() -> bool {
    let system_is_dark =
        window().match_media("(prefers-color-scheme: dark)").ok().flatten().is_some_and(|q| q.matches());
    let chosen = document().document_element().and_then(|root| root.get_attribute("data-theme"));
    chosen.map_or(system_is_dark, |theme| theme == "dark")
}

pub fn toggle_theme() {
    let theme = if is_dark() { "light" } else { "dark" };
    apply_theme(theme);
    set(THEME, theme);
}

fn apply_theme(theme: &str) {
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute("data-theme", theme);
    }
}

/// Whether the user has left the fold with this name open.
pub fn is_open(fold: &str) -> Option<bool> {
    get(&format!("mildly.open.{fold}"))?.parse().ok()
}

pub fn set_open(fold: &str, is_open: bool) {
    set(&format!("mildly.open.{fold}"), &is_open.to_string());
}

/// The pixels to which the user has dragged the pane with this name.
pub fn width(pane: &str) -> Option<u32> {
    get(&format!("mildly.width.{pane}"))?.parse().ok()
}

/// `None` is the width that the style sheet gives it.
pub fn set_width(pane: &str, width: Option<u32>) {
    set(&format!("mildly.width.{pane}"), &width.map_or(String::new(), |width| width.to_string()));
}
