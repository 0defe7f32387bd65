//! The grammar's shortest sentences.

use mildly::internal::view::Ending;
use yew::prelude::*;

use super::{act, icon, use_store};
use crate::browser::focus;
use crate::state::Action;

#[component]
pub fn Samples() -> Html {
    let store = &use_store();
    use_effect_with(store.look.shows_samples && store.samples.is_some(), |&is_open| {
        if is_open {
            focus::scroll_in(".sidebar", ".samples > button");
        }
    });
    let row = |sentence: &String| {
        let (text, is_shown) = (sentence.clone(), *sentence == store.input.sentence);
        html! { <li><button title="Parse this" aria-current={is_shown.then_some("true")} onclick={act(store, move || Action::EditSentence(text.clone()))}><code>{ sentence.clone() }</code></button></li> }
    };
    html! {
        <section class="samples">
            <button aria-expanded={store.look.shows_samples.to_string()} onclick={act(store, || Action::ToggleSamples)}>
                { "What does my grammar accept?" }{ icon::icon(icon::DOWN) }
            </button>
            if let Some(samples) = store.samples.as_ref().filter(|_| store.look.shows_samples) {
                <p class={if samples.ending == Ending::Cut { "caution" } else { "aside" }} aria-live="polite">{ samples.remark() }</p>
                <ul>{ for samples.sentences.iter().map(row) }</ul>
            }
        </section>
    }
}
