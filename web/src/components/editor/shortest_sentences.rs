//! The grammar's shortest sentences.

use mildly::internal::view::SearchState;
use yew::prelude::*;

use crate::browser::focus;
use crate::components::widgets::{act, icon, use_store};
use crate::state::{DocumentAction, ViewAction};

#[component]
pub fn ShortestSentences() -> Html {
    let store = &use_store();
    use_effect_with(
        store.view.viewpoint.shows_shortest_sentences && store.document.shortest_sentences.is_some(),
        |&is_open| {
            if is_open {
                focus::scroll_in(".sidebar", ".samples > button");
            }
        },
    );
    let row = |sentence: &String| {
        let text = sentence.clone();
        let is_shown = *sentence == store.document.input.sentence;
        html! { <li><button title="Parse this" aria-current={is_shown.then_some("true")} onclick={act(store, move || DocumentAction::EditSentence(text.clone()))}><code>{ sentence.clone() }</code></button></li> }
    };
    html! {
        <section class="samples">
            <button aria-expanded={store.view.viewpoint.shows_shortest_sentences.to_string()} onclick={act(store, || ViewAction::ToggleShortestSentences)}>
                { "What does my grammar accept?" }{ icon::icon(icon::DOWN) }
            </button>
            if let Some(shortest_sentences) = store.document.shortest_sentences.as_ref().filter(|_| store.view.viewpoint.shows_shortest_sentences) {
                <p class={if shortest_sentences.ending == SearchState::Cut { "caution" } else { "aside" }} aria-live="polite">{ shortest_sentences.remark() }</p>
                <ul>{ for shortest_sentences.sentences.iter().map(row) }</ul>
            }
        </section>
    }
}
