//! The grammar's name over the editor, and its menu: naming, copying and deleting, and the user's other drafts.

use js_sys::Date;
use mildly::internal::base::text::clip;
use wasm_bindgen::JsValue;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::drafts::{self, Draft, DraftSlot};
use crate::browser::{address, files, lessons, window};
use crate::components::widgets::{act_on, heading, icon, menu_item, use_store};
use crate::effects::opening::{draft_or_example, open};
use crate::state::{DocumentAction, NewDocument, Store};

#[component]
pub fn Drafts() -> Html {
    let store = use_store();
    // Read while the menu is open, since other tabs write drafts too.
    let saved = use_state(Vec::new);
    let refresh = {
        let saved = saved.setter();
        Callback::from(move |()| saved.set(drafts::list()))
    };
    let current = address::draft_id().filter(|_| store.document.is_draft || store.document.slot.is_some());
    let others: Vec<_> = saved.iter().filter(|(slot, _)| Some(&slot.id) != current.as_ref()).collect();
    let rename = act_on(&store, |event: Event| {
        DocumentAction::Rename(event.target_unchecked_into::<HtmlInputElement>().value())
    });
    let copy = {
        let store = store.clone();
        move |_| {
            let stem = store.file_stem();
            let name = format!("{stem} copy{}", &store.document.file_name[stem.len()..]);
            let input = &store.document.input;
            open(&store.dispatcher(), "", NewDocument::of_text(name, input.grammar.clone(), input.sentence.clone()));
        }
    };
    let delete = {
        let store = store.clone();
        move |_| {
            let own = address::draft_id().and_then(|id| drafts::load(&id));
            if own.is_some_and(|(slot, draft)| delete_if_sure(&slot, &draft)) {
                open(&store.dispatcher(), "", NewDocument { is_first: false, ..draft_or_example() });
            }
        }
    };
    html! {
        <>
            <button class="quiet name" popovertarget="drafts" title="Name, copy or delete this grammar, or open another of yours" onclick={refresh.reform(drop)}>
                <span>{ store.file_stem().to_owned() }</span>{ icon::icon(icon::DOWN) }
            </button>
            <div id="drafts" class="menu" popover="auto">
                <div class="naming">
                    <Name stem={store.file_stem().to_owned()} on_change={rename} />
                    <button popovertarget="drafts" popovertargetaction="hide" onclick={copy}>{ "Make a copy" }</button>
                    <button popovertarget="drafts" popovertargetaction="hide" hidden={!store.document.is_draft && store.document.slot.is_none()} onclick={delete}>{ "Delete" }</button>
                </div>
                if !others.is_empty() {
                    { heading("Your drafts", html! { "kept in this browser" }) }
                    <ul>{ for others.into_iter().map(|(slot, draft)| row(&store, slot, draft, &refresh)) }</ul>
                }
                if !saved.is_empty() {
                    <div class="keeping">
                        <p class="aside">{ "A browser may delete drafts. Safari does after a week away." }</p>
                        <button onclick={|_| save_all()}>{ "Save all drafts" }</button>
                    </div>
                }
            </div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct NameProps {
    stem: String,
    on_change: Callback<Event>,
}

/// Its text is set only when the name changes, so that an answer from the worker does not undo what is being typed.
#[component]
fn Name(NameProps { stem, on_change }: &NameProps) -> Html {
    let input = use_node_ref();
    use_effect_with(stem.clone(), {
        let input = input.clone();
        move |stem| {
            if let Some(input) = input.cast::<HtmlInputElement>() {
                input.set_value(stem);
            }
        }
    });
    html! { <label>{ "Name" }<input ref={input} maxlength="80" autocapitalize="off" autocorrect="off" onchange={on_change} /></label> }
}

/// With the user's own lessons.
fn save_all() {
    let grammars = drafts::list().into_iter().map(|(_, draft)| (draft.file_name, draft.grammar));
    let lessons = lessons::own().into_iter().map(|(_, text)| (lessons::file_name(&text), text));
    let _ = files::download_zip("mildly-drafts.zip", &grammars.chain(lessons).collect::<Vec<_>>());
}

fn delete_if_sure(slot: &DraftSlot, draft: &Draft) -> bool {
    let is_sure = window().confirm_with_message(&format!("Delete the draft “{}”?", draft.file_name)).unwrap_or(false);
    if is_sure {
        drafts::delete(slot);
    }
    is_sure
}

fn row(store: &Store, slot: &DraftSlot, draft: &Draft, refresh: &Callback<()>) -> Html {
    let dispatcher = store.dispatcher();
    let id = slot.id.clone();
    let onclick = Callback::from(move |_| {
        if let Some((slot, draft)) = drafts::load(&id) {
            open(&dispatcher, "", NewDocument::of_draft(slot, draft));
        }
    });
    let doomed = (slot.clone(), draft.clone());
    let delete = refresh.reform(move |_| {
        delete_if_sure(&doomed.0, &doomed.1);
    });
    let mut lines = draft.grammar.lines().map(str::trim);
    let first_rule = lines.find(|line| !line.is_empty() && !line.starts_with(['#', '%', ':'])).unwrap_or_default();
    let time = Date::new(&(draft.saved_at as f64).into()).to_locale_string("default", &JsValue::UNDEFINED);
    html! {
        <li>
            { menu_item("drafts", &clip(&draft.file_name), &format!("{time} · {} · {}", clip(first_rule), clip(&draft.sentence)), onclick) }
            { icon::button(icon::CLOSE, format!("Delete the draft of {time}"), delete) }
        </li>
    }
}
