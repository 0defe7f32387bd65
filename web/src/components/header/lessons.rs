//! The menu of lessons.

use mildly::internal::app::lesson::{IndexEntry, LessonPlace};
use yew::prelude::*;

use crate::browser::lessons;
use crate::components::widgets::{icon, menu_item, use_store};
use crate::effects::opening::turn_to;

#[component]
pub fn Lessons() -> Html {
    let store = use_store();
    // Fetched each time that the menu opens. `Some(None)` is a failure.
    let index = use_state(|| None::<Option<Vec<IndexEntry>>>);
    let ontoggle = {
        let index = index.setter();
        move |_: Event| {
            let index = index.clone();
            wasm_bindgen_futures::spawn_local(async move { index.set(Some(lessons::index().await)) });
        }
    };
    let item = |(IndexEntry { file, title, about }, number): (&IndexEntry, u32)| {
        let dispatcher = store.dispatcher();
        let place = LessonPlace { file: file.clone(), page: 0 };
        html! { <li>{ menu_item("lessons", &format!("{number}. {title}"), about, Callback::from(move |_| turn_to(&dispatcher, place.clone()))) }</li> }
    };
    html! {
        <>
            <button class="quiet" popovertarget="lessons">{ "Lessons" }{ icon::icon(icon::DOWN) }</button>
            <div id="lessons" class="menu" popover="auto" {ontoggle}>
                <ul>{ for index.iter().flatten().flatten().zip(1..).map(item) }</ul>
                if *index == Some(None) {
                    <p class="caution">{ "The list of lessons could not be loaded. The network may be down." }</p>
                }
                <p class="aside">{ "To teach from a lesson of your own, drop its Markdown file on this page. Help says how to write one." }</p>
            </div>
        </>
    }
}
