//! The selected entry's alternatives in the forest.

use mildly::internal::app::session::Request;
use mildly::internal::base::text::plural;
use mildly::internal::output::export::text;
use mildly::internal::view::{Alternative, Alternatives};
use yew::prelude::*;

use super::detail::step_button;
use crate::components::widgets::pager::detail_pager;
use crate::components::widgets::prose::breakable;
use crate::components::widgets::{act, chip, heading};
use crate::state::{RunAction, Store};

fn derivations(count: Option<&str>) -> Html {
    breakable(&count.map_or("too many derivations to count".into(), text::derivations))
}

pub fn alternatives(store: &Store, all: &Alternatives) -> Html {
    let row = |alternative: &Alternative| {
        let Alternative { number, step, line, members, count, weights, is_taken } = alternative;
        let step = *step;
        html! {
            <li>
                <button class="small" aria-pressed={is_taken.to_string()} aria-label={format!("Take alternative {number}")}
                    onclick={act(store, move || RunAction::Request(Request::Take(step)))}>{ number }</button>
                <div>
                    <div class="chips">{ for members.iter().map(|member| chip::placed(store, member, None)) }</div>
                    <p class="aside">
                        { derivations(count.as_deref()) }{ line.map(|line| format!(" · line {line}")) }{ " · step " }{ step_button(store, step) }
                    </p>
                    { weights.clone().map(|own| html! { <p>{ own }</p> }) }
                </div>
            </li>
        }
    };
    html! {
        <section>
            { heading("Selected entry", all.chip.span.to_string().into()) }
            <div class="large">{ chip::chip(store, &all.chip, None) }</div>
            <p>{ derivations(all.count.as_deref()) }{ ", in " }{ plural(all.total, "alternative", "alternatives") }{ ":" }</p>
            if all.pages > 1 {
                { detail_pager(store, "Page", all.page.to_string(), all.pages.to_string()) }
            }
            <ol class="alternatives">{ for all.listed.iter().map(row) }</ol>
        </section>
    }
}
