//! The Share button, and the panel that it opens.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{address, files, host, settings};
use crate::components::widgets::use_store;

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

    let share = {
        let shared = shared.clone();
        Callback::from(move |public: String| {
            let fragment = store.fragment();
            address::show(&fragment);
            let link = address::shared_base(&public) + &fragment;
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
                        <b>{ "Link copied." }</b>{ " It holds the grammar and the sentence, and opens just what you see." }
                    } else if shared.is_some() {
                        <b>{ "Copy this link." }</b>{ " The browser did not let the page copy it for you." }
                    }
                </p>
                <input aria-label="Link" readonly=true value={link.clone()} onfocus={select} />
                if link.len() > LONG_LINK {
                    <p class="caution">{ "This link is very long, and some programs will cut it. A saved file travels better." }</p>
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
