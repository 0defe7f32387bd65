//! Mildly's page. The same WebAssembly module runs twice: in the window as the page, and in a worker as the engine.
//!
//! Events become [`state::Action`]s, one reducer turns them into the next [`state::State`], and the components draw
//! that. The hooks in [`effects`] carry the state out to the worker, the address bar and the storage.

mod app;
mod browser;
mod components;
mod effects;
mod engine;
mod events;
mod state;
mod worker;

fn main() {
    console_error_panic_hook::set_once();
    match web_sys::window() {
        Some(_) => drop(yew::Renderer::<app::Page>::new().render()),
        None => worker::start(),
    }
}
