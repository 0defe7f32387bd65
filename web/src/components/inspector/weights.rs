//! A step's arithmetic, and the choice of what the entries show.

use mildly::internal::view::{Arithmetic, Weighing};
use yew::prelude::*;

use crate::components::widgets::act_on;
use crate::components::widgets::choice::one_of;
use crate::components::widgets::prose::prose;
use crate::state::{Store, ViewAction};

pub fn arithmetic(store: &Store, Arithmetic { factors, best, total, outcome }: &Arithmetic) -> Html {
    html! {
        <div class="arithmetic" role="group" aria-label="Weights">
            <p>{ prose(factors) }</p>
            if best == total {
                <code>{ best.clone() }</code>
            } else {
                <dl><dt>{ "best" }</dt><dd><code>{ best.clone() }</code></dd><dt>{ "total" }</dt><dd><code>{ total.clone() }</code></dd></dl>
            }
            if !outcome.is_empty() { <p>{ prose(outcome) }</p> }
            { choice(store) }
        </div>
    }
}

fn choice(store: &Store) -> Html {
    let choices =
        vec![(None, "no weight"), (Some(Weighing::Best), "their best"), (Some(Weighing::Total), "their total")];
    let title = "The weight of an entry's best derivation, or of all its derivations together, once the chart is full";
    html! { <label>{ "Entries show " }{ one_of("Entries show", Some(title), choices, store.view.viewpoint.weights, act_on(store, ViewAction::ShowWeights)) }</label> }
}
