//! The menu of lessons: the site's and the user's own. Making one and marking homework begin here too.

use mildly::internal::app::lesson::{IndexEntry, Lesson, LessonPlace, LessonSource, Outline};
use mildly::internal::base::text::{clip, plural};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{lessons, new_id, window};
use crate::components::widgets::{act, heading, icon, menu_item, use_store};
use crate::effects::opening::{mark_files, turn_to};
use crate::state::{MakerAction, Store};

/// One of the user's lessons.
#[derive(PartialEq)]
struct Own {
    id: String,
    title: String,
    pages: usize,
}

fn own_lessons() -> Vec<Own> {
    let describe = |(id, text): (String, String)| {
        let Outline { title, pages } = Outline::read(&text);
        Own { id, title: clip(&title).into(), pages: pages.len() }
    };
    lessons::own().into_iter().map(describe).collect()
}

#[component]
pub fn Lessons() -> Html {
    let store = use_store();
    // Both are loaded each time that the menu opens. `Some(None)` is a failure.
    let index = use_state(|| None::<Option<Vec<IndexEntry>>>);
    let own = use_state_eq(Vec::new);
    let refresh = {
        let own = own.setter();
        Callback::from(move |()| own.set(own_lessons()))
    };
    let ontoggle = {
        let index = index.setter();
        refresh.reform(move |_: Event| {
            let index = index.clone();
            wasm_bindgen_futures::spawn_local(async move { index.set(Some(lessons::index().await)) });
        })
    };
    let item = |(IndexEntry { file, title, about }, number): (&IndexEntry, u32)| {
        let dispatcher = store.dispatcher();
        let place = LessonPlace { source: LessonSource::Site(file.clone()), page: 0 };
        html! { <li>{ menu_item("lessons", &format!("{number}. {title}"), about, Callback::from(move |_| turn_to(&dispatcher, place.clone()))) }</li> }
    };
    let picker = use_node_ref();
    let pick = {
        let picker = picker.clone();
        Callback::from(move |_| {
            if let Some(picker) = picker.cast::<HtmlInputElement>() {
                picker.click();
            }
        })
    };
    let picked = {
        let dispatcher = store.dispatcher();
        move |event: Event| {
            let picker: HtmlInputElement = event.target_unchecked_into();
            let files =
                picker.files().map_or(Vec::new(), |all| (0..all.length()).filter_map(|index| all.get(index)).collect());
            wasm_bindgen_futures::spawn_local(mark_files(dispatcher.clone(), files));
            picker.set_value("");
        }
    };
    html! {
        <>
            <button class="quiet" popovertarget="lessons">{ "Lessons" }{ icon::icon(icon::DOWN) }</button>
            <div id="lessons" class="menu" popover="auto" {ontoggle}>
                <ul>{ for index.iter().flatten().flatten().zip(1..).map(item) }</ul>
                if *index == Some(None) {
                    <p class="caution">{ "The list of lessons could not be loaded. The network may be down." }</p>
                }
                { heading("Your own", Html::default()) }
                <ul>
                    { for own.iter().map(|own| own_row(&store, own, &refresh)) }
                    <li>{ menu_item("lessons", "Make a lesson", "from the views that you show. Or drop its Markdown file on the page.",
                        act(&store, || MakerAction::Open(new_id(), "# My lesson".into()))) }</li>
                    <li>{ menu_item("lessons", "Mark homework", "compare files with the open grammar. Or drop their folder on the page.", pick) }</li>
                </ul>
                if index.is_some() {
                    <input ref={picker} type="file" multiple=true hidden=true onchange={picked} />
                }
            </div>
        </>
    }
}

fn own_row(store: &Store, Own { id, title, pages }: &Own, refresh: &Callback<()>) -> Html {
    let opener = |is_edited: bool| {
        let dispatcher = store.dispatcher();
        let id = id.clone();
        Callback::from(move |_| match lessons::own_text(&id) {
            // One that was left with a fault can only be mended.
            Some(text) if is_edited || Lesson::read(&text).is_err() => {
                dispatcher.dispatch(MakerAction::Open(id.clone(), text).into())
            }
            _ => turn_to(&dispatcher, LessonPlace { source: LessonSource::Own(id.clone()), page: 0 }),
        })
    };
    let delete = {
        let id = id.clone();
        let question = format!("Delete the lesson “{title}”?");
        refresh.reform(move |_| {
            if window().confirm_with_message(&question) == Ok(true) {
                lessons::delete(&id);
            }
        })
    };
    let edit = format!("Edit the lesson {title}");
    html! {
        <li>
            { menu_item("lessons", title, &plural(*pages, "page", "pages"), opener(false)) }
            <button class="square" aria-label={edit.clone()} title={edit} popovertarget="lessons" popovertargetaction="hide" onclick={opener(true)}>
                { icon::icon(icon::PENCIL) }
            </button>
            { icon::button(icon::CLOSE, format!("Delete the lesson {title}"), delete) }
        </li>
    }
}
