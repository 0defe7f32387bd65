//! The list of a sentence's readings.

use mildly::internal::app::session::Request;
use mildly::internal::output::export::text;
use mildly::internal::view::{ReadingList, ReadingView};
use num_bigint::BigUint;
use yew::prelude::*;

use super::pager::Pager;
use super::prose::breakable;
use super::{act, heading};
use crate::state::{Action, Store};

pub fn readings(store: &Store, list: &ReadingList) -> Html {
    let at_least = if list.count.is_exact { "" } else { "at least " };
    let row = |ReadingView { number, text, derivations }: &ReadingView| {
        let number = *number;
        html! {
            <li>
                <button aria-pressed={(list.present == Some(number)).to_string()}
                    onclick={act(store, move || Action::Ask(Request::ShowReading(number)))}>
                    { term(text) }
                    <span>{ breakable(&format!("{at_least}{}", text::derivations(derivations))) }</span>
                </button>
            </li>
        }
    };
    let dispatcher = store.dispatcher();
    let on_rank = move |page: BigUint| dispatcher.dispatch(Action::ShowReadings(page.try_into().unwrap_or_default()));
    html! {
        <section>
            { heading(list.count.to_string(), Html::default()) }
            <p class="aside">
                { "Derivations with the same meaning are one reading. Click one to see a derivation of it." }
                if !list.count.is_exact {
                    { " Not all could be worked out within the limit." }
                }
            </p>
            if list.pages > 1 {
                <Pager noun="Page" rank={list.page.to_string()} total={list.pages.to_string()} {on_rank} />
            }
            <ol class="readings">{ for list.listed.iter().map(row) }</ol>
        </section>
    }
}

/// A λ-term that breaks after its signs, rather than within its names.
pub fn term(text: &str) -> Html {
    html! { <code>{ for text.split_inclusive([',', '(', '.']).map(|part| html! { <>{ part.to_owned() }<wbr /></> }) }</code> }
}

/// A Lambek proof's term, and that with the words' meanings put in.
pub fn terms(plain: &str, meaning: Option<&str>) -> Html {
    html! {
        <p class="term" tabindex="0" hidden={plain.is_empty()}>
            { "Term: " }{ term(plain) }
            if let Some(meaning) = meaning { <br />{ "Meaning: " }{ term(meaning) } }
        </p>
    }
}
