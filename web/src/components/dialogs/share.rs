//! The Share button, and the panel that it opens.

use mildly::internal::app::lesson::LessonSource;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{address, files, host, settings};
use crate::components::teaching::maker::save_lesson;
use crate::components::widgets::use_store;
use crate::state::OpenLesson;

/// Chat and mail programs begin to cut links at about this length.
const LONG_LINK: usize = 8_000;

#[derive(Clone, Default, PartialEq)]
struct Shared {
    link: AttrValue,
    is_copied: bool,
}

#[component]
pub fn Share() -> Html {
    let store = use_store();
    let shared = use_state(|| None::<Shared>);
    let public = use_state(settings::public_address);

    let is_in_link = |own: &&OpenLesson| !matches!(own.place.source, LessonSource::Site(_));
    let lesson = store.teaching.open_lesson.as_ref().filter(is_in_link).map(|own| own.text.clone());
    let lacks_edits = store.teaching.maker.as_ref().is_some_and(|maker| !maker.faults.is_empty());
    let lacks_lesson = store.teaching.maker.is_some() && lesson.is_none();

    let share = {
        let shared = shared.clone();
        Callback::from(move |public: String| {
            address::show(&store.own_fragment());
            let link = address::shared_base(&public) + &store.fragment();
            let shared = shared.clone();
            let copying = files::copy(&link);
            wasm_bindgen_futures::spawn_local(async move {
                shared.set(Some(Shared { is_copied: copying.await, link: link.into() }))
            });
        })
    };
    let set_public = {
        let public = public.clone();
        share.reform(move |event: InputEvent| {
            let address = event.target_unchecked_into::<HtmlInputElement>().value();
            settings::set_public_address(&address);
            public.set(address.clone());
            address
        })
    };
    let known = (*public).clone();
    let Shared { link, is_copied } = (*shared).clone().unwrap_or_default();
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <>
            <button class="strong" popovertarget="share" popovertargetaction="show" onclick={share.reform(move |_| known.clone())}>
                { "Share" }
            </button>
            <div id="share" class="menu" popover="auto">
                <p aria-live="polite">
                    if is_copied {
                        <b>{ "Link copied." }</b>
                        if lesson.is_some() {
                            { " It holds the whole lesson, and opens on this page, just as you see it." }
                        } else {
                            { " It holds the grammar and the sentence, and opens just what you see." }
                        }
                    } else if shared.is_some() {
                        <b>{ "Copy this link." }</b>{ " The browser did not let the page copy it for you." }
                    }
                </p>
                <input aria-label="Link" readonly=true value={link.clone()} onfocus={select} />
                if link.len() > LONG_LINK {
                    <p class="caution">{ "This link is very long, and some programs will cut it. A saved file travels better." }</p>
                }
                if lacks_lesson {
                    <p class="caution">{ "The lesson is not in this link. Open one of its pages first." }</p>
                } else if lacks_edits {
                    <p class="caution">{ "The lesson has a fault, so this link has it as it was before that." }</p>
                }
                if let Some(text) = lesson {
                    <button onclick={move |_| save_lesson(&text)}>{ "Save the lesson as a file" }</button>
                }
                if !link.is_empty() {
                    <label>
                        { "To show this view on a course page, paste this into its HTML" }
                        <input readonly=true value={snippet(&link)} onfocus={select} />
                    </label>
                }
                if address::is_local() {
                    if public.trim().is_empty() {
                        <p class="caution">
                            { "This is a local address, so others cannot open the link. They can still paste it into \
                               their own copy of Mildly." }
                        </p>
                    }
                    <label>
                        { "Address of a public copy, to use in links instead" }
                        <input type="url" placeholder="https://example.edu/mildly/" value={(*public).clone()} oninput={set_public} />
                    </label>
                }
                if !host::is_one_file() {
                    <p class="aside">
                        { "To use Mildly with no server, or to post it for a course, take " }
                        <a href="mildly.html" download="mildly.html">{ "all of it as one file" }</a>{ "." }
                    </p>
                }
            </div>
        </>
    }
}

fn snippet(link: &str) -> String {
    let address = format!("{link}&embed=1").replace('&', "&amp;").replace('"', "&quot;");
    format!(
        r#"<iframe src="{address}" title="Mildly" width="100%" height="680" style="border: 1px solid #ccc" loading="lazy"></iframe>"#
    )
}
