//! The bar at the top.

mod examples;
mod lessons;
mod new;
mod present;
mod welcome;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use self::examples::Examples;
use self::lessons::Lessons;
use self::new::New;
pub use self::present::PresentBar;
pub use self::welcome::Welcome;
use super::dialogs::export::Export;
use super::dialogs::help::Help;
use super::dialogs::share::Share;
use super::widgets::{act, icon, use_store};
use crate::browser::{files, settings};
use crate::effects::opening::open_file;
use crate::state::WindowAction;

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let picker = use_node_ref();
    let pick = {
        let picker = picker.clone();
        move |_| {
            if let Some(picker) = &picker.cast::<HtmlInputElement>() {
                picker.click();
            }
        }
    };
    let picked = {
        let dispatcher = store.dispatcher();
        move |event: Event| {
            let picker: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = picker.files().and_then(|files| files.get(0)) {
                open_file(dispatcher.clone(), file);
            }
            // Otherwise picking the same file again would be no change.
            picker.set_value("");
        }
    };
    let present = act(&store, || WindowAction::Present(true));
    let save = move |_| {
        if files::download(&store.document.file_name, &store.document.input.grammar).is_err() {
            store.dispatch(
                WindowAction::Notify(Some("The browser refused the download. Copy the text from the editor.".into()))
                    .into(),
            );
        }
    };
    html! {
        <header class="main">
            <h1>{ "Mildly" }</h1>
            <nav aria-label="Main">
                <New />
                <Lessons />
                <Examples />
                <button class="quiet" title="Open a grammar or a lesson, or drop one anywhere" onclick={pick}>{ "Open" }</button>
                <input ref={picker} type="file" hidden=true onchange={picked} />
                <button class="quiet" title="Save the grammar as a file" onclick={save}>{ "Save" }</button>
                <Help />
            </nav>
            <span class="spacer" />
            <button class="quiet wide-only" title="Full screen, large type and a QR code" onclick={present}>{ "Present" }</button>
            <Export />
            { icon::button(icon::THEME, "Switch between light and dark", Callback::from(|_| settings::toggle_theme())) }
            <Share />
        </header>
    }
}
