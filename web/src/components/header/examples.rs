//! The menu of examples and drafts.

use js_sys::Date;
use mildly::internal::app::gallery::{EXAMPLES, Example};
use mildly::internal::base::text::clip;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::browser::drafts::{self, Draft, DraftSlot};
use crate::browser::window;
use crate::components::widgets::{heading, icon, menu_item, use_store};
use crate::effects::opening::open;
use crate::state::NewDocument;

#[component]
pub fn Examples() -> Html {
    let store = use_store();
    // Read when the menu opens, since other tabs write drafts too.
    let saved = use_state(Vec::new);
    let refresh = {
        let saved = saved.clone();
        Callback::from(move |()| saved.set(drafts::list()))
    };

    let example = |example: &'static Example| {
        let dispatcher = store.dispatcher();
        let fragment = format!(
            "#example={}{}",
            example.name,
            example.view().map_or(String::new(), |view| format!("&view={view}"))
        );
        let onclick = Callback::from(move |_| open(&dispatcher, &fragment, NewDocument::of_example(example)));
        html! { <li>{ menu_item("examples", example.title, example.shows, onclick) }</li> }
    };
    let draft = |(slot, draft): &(DraftSlot, Draft)| {
        let dispatcher = store.dispatcher();
        let id = slot.id.clone();
        let onclick = Callback::from(move |_| {
            if let Some((slot, draft)) = drafts::load(&id) {
                open(&dispatcher, "", NewDocument::of_draft(slot, draft));
            }
        });
        let slot = slot.clone();
        let question = format!("Delete this draft of {}?", draft.file_name);
        let delete = refresh.reform(move |_| {
            if window().confirm_with_message(&question).unwrap_or(false) {
                drafts::delete(&slot);
            }
        });
        let first_rule = draft
            .grammar
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty() && !line.starts_with(['#', '%', ':']))
            .unwrap_or_default();
        let time = Date::new(&(draft.saved_at as f64).into()).to_locale_string("default", &JsValue::UNDEFINED);
        html! {
            <li>
                { menu_item("examples", &clip(&draft.file_name), &format!("{time} · {} · {}", clip(first_rule), clip(&draft.sentence)), onclick) }
                { icon::button(icon::CLOSE, format!("Delete the draft of {time}"), delete) }
            </li>
        }
    };
    html! {
        <>
            <button class="quiet" popovertarget="examples" onclick={refresh.reform(drop)}>
                { "Examples" }{ icon::icon(icon::DOWN) }
            </button>
            <div id="examples" class="menu" popover="auto">
                { for EXAMPLES.chunk_by(|first, second| first.section() == second.section()).map(|section| html! {
                    <>{ heading(section[0].section(), Html::default()) }<ul>{ for section.iter().map(&example) }</ul></>
                }) }
                if !saved.is_empty() {
                    { heading("Your drafts", html! { "kept in this browser" }) }
                    <ul>{ for saved.iter().map(draft) }</ul>
                }
            </div>
        </>
    }
}
