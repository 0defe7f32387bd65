//! The menu New.

use mildly::internal::app::starters::{STARTERS, Starter};
use yew::prelude::*;

use crate::browser::focus;
use crate::components::widgets::{icon, menu_item, use_store};
use crate::effects::opening::open;
use crate::state::NewDocument;

#[component]
pub fn New() -> Html {
    let store = use_store();
    let item = |starter: &'static Starter| {
        let dispatcher = store.dispatcher();
        let onclick = Callback::from(move |_| {
            let document = NewDocument::of_starter(starter);
            open(&dispatcher, &document.link.to_fragment(), document);
            focus::move_to(".cm-content");
        });
        html! { <li>{ menu_item("new", starter.title, starter.about, onclick) }</li> }
    };
    html! {
        <>
            <button class="quiet" popovertarget="new">{ "New" }{ icon::icon(icon::DOWN) }</button>
            <div id="new" class="menu" popover="auto"><ul>{ for STARTERS.iter().map(item) }</ul></div>
        </>
    }
}
