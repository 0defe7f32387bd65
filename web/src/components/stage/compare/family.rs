//! The family and the slider for n. They take the transport's place.

use mildly::internal::app::session::MAX_N;
use mildly::internal::base::text::Family;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::set;
use crate::state::{DocumentAction, Store};

pub fn family_bar(store: &Store) -> Html {
    let view = store.comparison();
    let own = store.view.viewpoint.compare.family.clone();
    let text = own.clone().or(view.map(|view| view.family.clone())).unwrap_or_default();
    // The worker's n lags behind a drag, so look first for the sentence that the slider itself has written.
    let n = (0..=MAX_N)
        .rfind(|&n| Family::has_n(&text) && Family::instance(&text, n) == store.document.input.sentence)
        .or(view.and_then(|view| view.n));
    let is_suggested = view.is_some_and(|view| view.is_suggested);
    let value_of = |event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value();
    let slide = {
        // A suggestion is made from the sentence, so it must be kept before the sentence changes.
        let dispatcher = store.dispatcher();
        let keep = set(store, |settings, text| settings.family = Some(text));
        let text = text.clone();
        move |event: InputEvent| {
            if is_suggested {
                keep.emit(text.clone());
            }
            dispatcher.dispatch(
                DocumentAction::ShowSentenceForN(Family::instance(&text, value_of(event).parse().unwrap_or(1))).into(),
            );
        }
    };
    html! {
        <div class="transport family" role="group" aria-label="Growing sentences">
            <div>
                <label for="family">{ if is_suggested { "Suggested family" } else { "Family" } }</label>
                <input id="family" aria-label="Family" autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"
                    size={(text.chars().count() + 1).min(40).to_string()} value={text.clone()}
                    oninput={set(store, move |settings, event| settings.family = Some(value_of(event)))} />
                if own.is_some() {
                    <button class="small" onclick={set(store, |settings, _| settings.family = None)}>{ "Reset" }</button>
                }
            </div>
            <div class="scrubber">
                <input type="range" aria-label="n" min="0" max={MAX_N.to_string()} value={n.unwrap_or(0).to_string()}
                    disabled={view.is_some_and(|view| view.family_fault.is_some())} oninput={slide} />
                <span class="readout" title={n.is_none().then_some("The sentence is not in this family. Move the slider for one that is.")}>
                    { n.map_or("pick n".into(), |n| format!("n = {n}")) }
                </span>
            </div>
        </div>
    }
}
