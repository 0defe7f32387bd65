//! The tab Derivations: one tree of all that there are, or all of them as a forest.

use js_sys::Math;
use mildly::internal::app::Tab;
use mildly::internal::view::{Form, Outcome};
use num_bigint::BigUint;
use yew::prelude::*;

use super::canvas::Canvas;
use super::forest::{Forest, levels};
use super::zoom::zoom_buttons;
use super::{by_hand, hand_linking};
use crate::components::widgets::choice::views;
use crate::components::widgets::pager::Pager;
use crate::components::widgets::prose::terms;
use crate::components::widgets::{act, act_on};
use crate::state::{Store, ViewAction};

pub fn derivations(store: &Store) -> Html {
    let accepted = store.run.status.summary.as_ref().filter(|summary| summary.outcome == Outcome::Accepted);
    let total = accepted.and_then(|summary| summary.derivations.clone());
    let count = total.as_ref().and_then(|total| total.parse::<BigUint>().ok());
    let on_rank = act_on(store, |rank: BigUint| ViewAction::ShowDerivation(rank.to_string()));
    let forms: &[_] = match store.document.grammar.form {
        Form::Tree => &[(Tab::Derivations, "Tree"), (Tab::Forest, "Forest"), (Tab::Try, "Try it")],
        Form::Lines => {
            &[(Tab::Derivations, "Lines"), (Tab::Tree, "Tree"), (Tab::Forest, "Forest"), (Tab::Try, "Try it")]
        }
        Form::TagTrees => {
            &[(Tab::Derivations, "Trees"), (Tab::Replay, "Replay"), (Tab::Forest, "Forest"), (Tab::Try, "Try it")]
        }
        Form::Net => {
            &[(Tab::Derivations, "Net"), (Tab::Sequents, "Sequents"), (Tab::Forest, "Forest"), (Tab::Try, "Try it")]
        }
    };
    let is_linked = store.document.grammar.form == Form::Net;
    let focus = match store.document.grammar.form {
        _ if store.view.viewpoint.tab == Tab::Forest => "Zoom to entry",
        Form::Net => "Zoom to read",
        _ => "Zoom to node",
    };
    html! {
        <>
            if store.view.viewpoint.tab == Tab::Try || total.is_none() {
                <div class="toolbar">
                    { views(store, forms) }
                    if store.view.viewpoint.tab == Tab::Try {
                        { if is_linked { hand_linking::tools(store) } else { by_hand::tools(store) } }
                    } else if store.shows_near_miss() {
                        { zoom_buttons(store, "Zoom to the clash") }
                    }
                </div>
            } else if let Some(total) = total {
                <div class="toolbar">
                    { views(store, forms) }
                    if total != "1" {
                        <Pager noun="Derivation" rank={store.view.viewpoint.derivation_rank.clone()} {total} {on_rank} />
                    }
                    if let Some(count) = count.clone().filter(|count| *count > BigUint::from(2_u8)) {
                        <button onclick={act(store, move || ViewAction::ShowDerivation(random_below(&count).to_string()))}>{ "Random" }</button>
                    } else if count.is_none() {
                        <span class="aside">{ "smallest first" }</span>
                    }
                    { levels(store) }
                    if store.document.grammar.form == Form::Lines && store.view.viewpoint.tab == Tab::Derivations {
                        <label>
                            <input type="checkbox" checked={store.view.viewpoint.shows_meanings} onchange={act(store, || ViewAction::ToggleMeanings)} />
                            { "Meanings" }
                        </label>
                    }
                    { zoom_buttons(store, focus) }
                </div>
            }
            { store.run.snapshot.as_ref().and_then(|snapshot| snapshot.terms.as_ref()).map(|(plain, meaning)| terms(plain, meaning.as_deref())) }
            if store.view.viewpoint.tab == Tab::Try && is_linked {
                { hand_linking::board(store) }
            } else if store.view.viewpoint.tab == Tab::Try {
                <by_hand::ByHand />
            } else if store.view.viewpoint.tab == Tab::Forest {
                <Forest />
            } else {
                <Canvas />
            }
        </>
    }
}

fn random_below(limit: &BigUint) -> BigUint {
    // Two digits more than the limit has make the remainder as good as uniform.
    BigUint::new((0..limit.bits() / 32 + 3).map(|_| (Math::random() * 2_f64.powi(32)) as u32).collect()) % limit
}
