//! The attempts that a Lambek parser has refused.

use mildly::internal::app::{Selection, Tab};
use mildly::internal::base::text::plural;
use mildly::internal::view::{Refused, RefusedDetail};
use num_bigint::BigUint;
use yew::prelude::*;

use crate::components::widgets::arcs::arc;
use crate::components::widgets::pager::Pager;
use crate::components::widgets::prose::prose;
use crate::components::widgets::{act, chip, heading};
use crate::state::{Store, ViewAction};

pub fn refused(store: &Store, detail: &RefusedDetail) -> Html {
    let Refused { cell, place } = detail.refused;
    let dispatcher = store.dispatcher();
    let on_rank = move |place: BigUint| {
        dispatcher.dispatch(
            ViewAction::Select(Some(Selection::Refused(Refused { cell, place: place.try_into().unwrap_or(0) }))).into(),
        )
    };
    html! {
        <section class="refusal">
            { heading("Refused", format!("in the cell {cell}").into()) }
            <h3>{ detail.title.clone() }</h3>
            if detail.total > 1 {
                <Pager noun="Attempt" rank={place.to_string()} total={detail.total.to_string()} {on_rank} />
            }
            <div class="chips">{ for detail.arcs.iter().map(|own| chip::placed(store, own, None)) }</div>
            <p>{ prose(&detail.text) }</p>
            if store.view.viewpoint.tab != Tab::Graphs {
                { arc(&detail.sketch) }
            }
            <p class="aside source">{ detail.rule.clone() }</p>
        </section>
    }
}

/// Buttons for the cells in which attempts were refused between this step and the next.
pub fn refused_next(store: &Store, next: &[Refused]) -> Html {
    let button = |&refused: &Refused| {
        html! { <button class="small" onclick={act(store, move || ViewAction::Select(Some(Selection::Refused(refused))))}>{ format!("× {}", refused.cell) }</button> }
    };
    html! {
        if !next.is_empty() {
            <div class="chips aside">{ format!("Next, attempts are refused in {}:", plural(next.len(), "cell", "cells")) }{ for next.iter().take(6).map(button) }</div>
        }
    }
}
