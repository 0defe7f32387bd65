//! The lesson maker, which takes the inspector's place. The lesson's panel is its preview.

use mildly::internal::app::lesson::{OutlinePage, PageKind};
use mildly::internal::base::text::clip;
use mildly::internal::view::Form;
use yew::prelude::*;

use crate::browser::{files, lessons, window};
use crate::components::widgets::{act, heading, icon, on_input, use_store, with_code};
use crate::state::{Maker, MakerAction, Store, WindowAction};

#[component]
pub fn LessonMaker() -> Html {
    let store = use_store();
    let Some(maker) = &store.teaching.maker else { return Html::default() };
    let outline = &maker.outline;
    let cannot_add = store.document.grammar.kind.is_none();
    let add = |kind: PageKind, label: &'static str, title: &'static str| {
        html! { <button class="small" {title} disabled={cannot_add} onclick={act(&store, move || MakerAction::Add(kind))}>{ label }</button> }
    };
    let save = {
        let outline = outline.clone();
        move |_| save_lesson(&outline.text())
    };
    html! {
        <section class="inspector maker" aria-label="Lesson maker">
            { heading("Lesson maker", html! {
                <button class="link" popovertarget="help" onclick={act(&store, || WindowAction::ShowHelp(Some("Lessons".into())))}>{ "The format" }</button>
            }) }
            <label>{ "Title of the lesson" }<input value={outline.title.clone()} oninput={on_input(&store, MakerAction::EditTitle)} /></label>
            if outline.pages.is_empty() {
                <p>{ "Set the grammar, the sentence and the step as students should see them. Then add that as a page." }</p>
            }
            <ol aria-label="Pages of the lesson">{ for outline.pages.iter().enumerate().map(|(index, page)| row(&store, maker, index, page)) }</ol>
            <button class="strong" disabled={cannot_add} onclick={act(&store, || MakerAction::Add(PageKind::View))}>{ "Add this view" }</button>
            <div class="chips" role="group" aria-label="Add an exercise">
                <span class="aside">{ "or an exercise:" }</span>
                { add(PageKind::WriteGrammar, "Write the grammar", "Students write a grammar with the same sentences as the open one") }
                { add(PageKind::Derive, "Derive the sentence", "Students derive this sentence by hand") }
                if store.document.grammar.form != Form::Net {
                    { add(PageKind::FillChart, "Fill in the chart", "Students fill in this sentence's chart") }
                }
            </div>
            if let Some(page) = outline.pages.get(maker.page) {
                <label>{ "Title of the page" }<input value={page.title.clone()} oninput={on_input(&store, MakerAction::EditPageTitle)} /></label>
                <label class="body">
                    { "Text of the page, in Markdown" }
                    <textarea value={page.body.clone()} autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"
                        oninput={on_input(&store, MakerAction::EditPage)} />
                </label>
            }
            if !maker.faults.is_empty() {
                <ul class="problems errors" role="alert">{ for maker.faults.iter().map(|fault| html! { <li>{ with_code(fault) }</li> }) }</ul>
            }
            <div class="chips">
                <button onclick={act(&store, || MakerAction::Close)}>{ "Done" }</button>
                <button disabled={outline.pages.is_empty()} onclick={save}>{ "Save as a file" }</button>
            </div>
            <p class="aside">{ "This browser keeps the lesson, under Lessons. Share puts all of it in a link." }</p>
        </section>
    }
}

fn row(store: &Store, maker: &Maker, index: usize, page: &OutlinePage) -> Html {
    let number = index + 1;
    let delete = {
        let dispatcher = store.dispatcher();
        let question = format!("Delete the page “{}”?", clip(&page.title));
        Callback::from(move |_| {
            if window().confirm_with_message(&question) == Ok(true) {
                dispatcher.dispatch(MakerAction::Delete(index).into());
            }
        })
    };
    html! {
        <li>
            <button class="quiet" aria-current={(index == maker.page).then_some("true")} onclick={act(store, move || MakerAction::Show(index))}>
                <span>{ format!("{number}. {}", page.title) }</span>
            </button>
            if index > 0 {
                { icon::button(icon::UP, format!("Move page {number} up"), act(store, move || MakerAction::MoveDown(index - 1))) }
            }
            if number < maker.outline.pages.len() {
                { icon::button(icon::DOWN, format!("Move page {number} down"), act(store, move || MakerAction::MoveDown(index))) }
            }
            { icon::button(icon::CLOSE, format!("Delete page {number}"), delete) }
        </li>
    }
}

pub fn save_lesson(text: &str) {
    let _ = files::download(&lessons::file_name(text), text);
}
