//! What the page needs of the browser, one file a service.

pub mod address;
pub mod drafts;
pub mod editor;
pub mod files;
pub mod focus;
pub mod highlight;
pub mod host;
pub mod lessons;
pub mod settings;
pub mod size;
pub mod worker_client;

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

/// The event's target, or its nearest ancestor, that matches `selector`.
pub fn closest(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

/// The numbers in an element's `data-` attribute.
pub fn data(element: &Element, name: &str) -> Vec<u32> {
    let value = element.get_attribute(&format!("data-{name}")).unwrap_or_default();
    value.split(' ').filter_map(|number| number.parse().ok()).collect()
}
