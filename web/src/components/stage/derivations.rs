//! The tab Derivations: one tree of all that there are, or all of them as a forest.

use js_sys::Math;
use mildly::internal::app::Tab;
use mildly::internal::base::text::{clip, grouped};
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
    let is_by_weight = place_by_weight(store).is_some();
    let is_linked = store.document.grammar.form == Form::Net;
    let is_forest = store.view.viewpoint.tab == Tab::Forest;
    let focus = match store.document.grammar.form {
        _ if is_forest => "Zoom to entry",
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
                        { pager(store, total) }
                    }
                    if let Some(count) = count.clone().filter(|count| *count > BigUint::from(2_u8) && !is_by_weight && !is_forest) {
                        <button onclick={act(store, move || ViewAction::ShowDerivation(random_below(&count).to_string()))}>{ "Random" }</button>
                    } else if count.is_none() && !is_by_weight && !is_forest {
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
            { weight_line(store) }
            { store.run.snapshot.as_ref().and_then(|snapshot| snapshot.terms.as_ref()).map(|(plain, meaning)| terms(plain, meaning.as_deref())) }
            if store.view.viewpoint.tab == Tab::Try && is_linked {
                { hand_linking::board(store) }
            } else if store.view.viewpoint.tab == Tab::Try {
                <by_hand::ByHand />
            } else if is_forest {
                <Forest />
            } else {
                <Canvas />
            }
        </>
    }
}

/// Of the derivation that is shown, if they are gone through from the most likely down.
fn place_by_weight(store: &Store) -> Option<u32> {
    store.run.snapshot.as_ref()?.place_by_weight.filter(|_| store.view.is_by_weight)
}

fn pager(store: &Store, total: String) -> Html {
    let (rank, on_rank) = match place_by_weight(store) {
        Some(place) => (
            place.to_string(),
            act_on(store, |place: BigUint| ViewAction::ShowByWeight(Some(place.try_into().unwrap_or(u32::MAX)))),
        ),
        None => (
            store.view.viewpoint.derivation_rank.clone(),
            act_on(store, |rank: BigUint| ViewAction::ShowDerivation(rank.to_string())),
        ),
    };
    html! { <Pager noun="Derivation" {rank} {total} {on_rank} /> }
}

fn weight_line(store: &Store) -> Html {
    let Some(weight) = store.run.snapshot.as_ref().and_then(|snapshot| snapshot.derivation_weight) else {
        return Html::default();
    };
    let summary = store.run.status.summary.as_ref();
    let has_order = summary.is_some_and(|own| {
        own.derivations.as_deref() != Some("1") && own.weights.is_some_and(|own| own.best.is_finite())
    });
    let is_by_weight = place_by_weight(store).is_some();
    let number = store.view.viewpoint.derivation_rank.parse::<BigUint>().unwrap_or_default() + 1_u8;
    html! {
        <p class="weight-line">
            if has_order {
                <label>
                    <input type="checkbox" checked={is_by_weight} onchange={act(store, move || ViewAction::ShowByWeight((!is_by_weight).then_some(0)))} />
                    { "Most likely first" }
                </label>
            }
            <span>{ format!("Derivation {} has the {}.", clip(&grouped(number)), weight.text()) }</span>
        </p>
    }
}

fn random_below(limit: &BigUint) -> BigUint {
    // Two digits more than the limit has make the remainder as good as uniform.
    BigUint::new((0..limit.bits() / 32 + 3).map(|_| (Math::random() * 2_f64.powi(32)) as u32).collect()) % limit
}
