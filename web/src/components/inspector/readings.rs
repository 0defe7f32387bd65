//! The list of a sentence's readings.

use mildly::internal::app::session::Request;
use mildly::internal::output::export::text;
use mildly::internal::view::{ReadingList, ReadingView};
use num_bigint::BigUint;
use yew::prelude::*;

use crate::components::widgets::pager::Pager;
use crate::components::widgets::prose::{breakable, term};
use crate::components::widgets::{act, act_on, heading};
use crate::state::{RunAction, Store, ViewAction};

pub fn readings(store: &Store, list: &ReadingList) -> Html {
    let at_least = if list.count.is_exact { "" } else { "at least " };
    let row = |ReadingView { number, text, derivations }: &ReadingView| {
        let number = *number;
        html! {
            <li>
                <button aria-pressed={(list.present == Some(number)).to_string()}
                    onclick={act(store, move || RunAction::Request(Request::ShowReading(number)))}>
                    { term(text) }
                    <span>{ breakable(&format!("{at_least}{}", text::derivations(derivations))) }</span>
                </button>
            </li>
        }
    };
    let on_rank = act_on(store, |page: BigUint| ViewAction::ShowReadings(page.try_into().unwrap_or_default()));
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
