//! Mildly's page. The same WebAssembly module runs twice: in the window as the page, and in a worker as the parser.
//!
//! Events become [`state::Action`]s, one reducer turns them into the next [`state::State`], and the [`components`] draw
//! that. The hooks in [`effects`] carry the state out to the worker and the storage, through the wrappers in [`browser`].

mod browser;
mod components;
mod effects;
mod page;
mod state;
mod worker;

use wasm_bindgen::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    if web_sys::window().is_none() {
        worker::start();
    }
}

#[wasm_bindgen]
pub fn show_page() {
    yew::Renderer::<page::Page>::new().render();
}

/// The site's build splits this module in two, and has this called when the second part is first needed.
#[wasm_bindgen]
pub fn link_rest() {
    #[wasm_bindgen]
    extern "C" {
        #[wasm_bindgen(js_name = mildlyLinkRest)]
        fn link(exports: JsValue);
    }
    link(wasm_bindgen::exports());
}
