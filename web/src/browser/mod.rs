//! What the page needs of the browser, one file a service.

pub mod address;
pub mod drafts;
pub mod editor;
pub mod files;
pub mod focus;
pub mod highlight;
pub mod host;
pub mod lessons;
pub mod progress;
pub mod settings;
pub mod size;
pub mod work_mark;
pub mod worker_client;

use js_sys::{Date, Math};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Event, Storage, Window};

pub fn window() -> Window {
    web_sys::window().expect_throw("the page runs in a window")
}

pub fn document() -> Document {
    window().document().expect_throw("a window has a document")
}

/// `None` if the user has blocked it.
fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// What follows `prefix` in each key of the storage that has it.
fn stored_ids(prefix: &str) -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| key.strip_prefix(prefix).map(String::from)).collect()
}

fn load_json<T: DeserializeOwned>(key: &str) -> Option<T> {
    serde_json::from_str(&storage()?.get_item(key).ok()??).ok()
}

/// `None` if the storage refuses.
fn store_json(key: &str, value: &impl Serialize) -> Option<()> {
    storage()?.set_item(key, &serde_json::to_string(value).ok()?).ok()
}

fn forget(key: &str) {
    if let Some(storage) = storage() {
        let _ = storage.remove_item(key);
    }
}

/// For something that is stored.
pub fn new_id() -> String {
    format!("{:x}-{:x}", Date::now() as u64, (Math::random() * 1e9) as u64)
}

/// The event's target, or its nearest ancestor, that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The numbers in an element's `data-` attribute.
pub fn data(element: &Element, name: &str) -> Vec<u32> {
    let value = element.get_attribute(&format!("data-{name}")).unwrap_or_default();
    value.split(' ').filter_map(|number| number.parse().ok()).collect()
}
