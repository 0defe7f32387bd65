//! The bar at the top.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::examples::Examples;
use super::export::Export;
use super::help::Help;
use super::lesson::Lessons;
use super::share::Share;
use super::{act, icon, use_store};
use crate::browser::{files, settings};
use crate::events::open_file;
use crate::state::Action;

#[component]
pub fn Header() -> Html {
    let store = use_store();
    let picker = use_node_ref();
    let pick = {
        let picker = picker.clone();
        move |_| picker.cast::<HtmlInputElement>().iter().for_each(|picker| picker.click())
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
    let present = act(&store, || Action::Present(true));
    let save = move |_| {
        if files::download(&store.file_name, &store.input.grammar).is_err() {
            store.dispatch(Action::Notify(Some(
                "The browser refused the download. Copy the text from the editor.".into(),
            )));
        }
    };
    html! {
        <header class="main">
            <h1>{ "Mildly" }</h1>
            <nav aria-label="Main">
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
