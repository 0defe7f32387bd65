//! The tab Convert: the grammar in normal form.

use mildly::internal::session::Content;
use mildly::internal::text::plural;
use yew::prelude::*;

use crate::effects::open;
use crate::state::{Opening, Store};

/// Laying out more lines than this would hold up the page. The editor shows any number.
const MAX_LINES: usize = 1_000;

pub fn convert(store: &Store) -> Html {
    let Some(Content::Text(text)) = store.content() else { return Html::default() };
    let onclick = {
        let store = store.clone();
        move |_| {
            let Some(Content::Text(text)) = store.content() else { return };
            let stem = store.file_name.rsplit_once('.').map_or(store.file_name.as_str(), |(stem, _)| stem);
            let opening =
                Opening::of_text(format!("{stem}-normal-form.lig"), text.clone(), store.input.sentence.clone());
            open(&store.dispatcher(), "", opening);
        }
    };
    let line = |line: &str| {
        let is_remark = line.starts_with(['#', '%']);
        html! { <span class={is_remark.then_some("token-comment")}>{ format!("{line}\n") }</span> }
    };
    let hidden = text.lines().count().saturating_sub(MAX_LINES);
    html! {
        <>
            <div class="toolbar">
                <p>
                    <b>{ "The normal form" }</b>
                    { " is what the terminator algorithms really run: two children at most, and one symbol popped at a time. \
                       It has the same sentences, with as many derivations each." }
                </p>
                <button {onclick}>{ "Open in the editor" }</button>
            </div>
            <pre class="scroller" tabindex="0">
                { for text.lines().take(MAX_LINES).map(line) }
                if hidden > 0 {
                    <b>{ format!("… and {}. The editor shows them all.", plural(hidden, "more line", "more lines")) }</b>
                }
            </pre>
        </>
    }
}
