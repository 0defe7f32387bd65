//! The plot of how the algorithms grow with n.

use mildly::internal::app::CompareView;
use mildly::internal::view::Quantity;
use yew::prelude::*;

use super::set;
use crate::components::widgets::choice::one_of;
use crate::components::widgets::{act, figure, with_code};
use crate::state::{Store, ViewAction};

pub fn growth(store: &Store, view: &CompareView, plot: Option<&str>) -> Html {
    let settings = &store.view.viewpoint.compare;
    let quantities = Quantity::ALL.map(|quantity| (quantity, quantity.title())).into();
    let choose = set(store, |settings, quantity| settings.quantity = quantity);
    let is_cancelled = store.view.viewpoint.is_sweep_cancelled;
    html! {
        <section class="growth">
            <div class="growth-head">
                { one_of("What to plot", None, quantities, settings.quantity, choose) }
                <b>{ "as the sentence grows" }</b>
                <span class="spacer" />
                if view.is_sweeping {
                    <span class="aside">{ if is_cancelled { "Cancelled" } else { "Measuring…" } }</span>
                    <button class="small" onclick={act(store, move || ViewAction::CancelSweep(!is_cancelled))}>
                        { if is_cancelled { "Resume" } else { "Cancel" } }
                    </button>
                }
                <label>
                    <input type="checkbox" checked={settings.is_logarithmic} onchange={set(store, |settings, _| settings.is_logarithmic ^= true)} />
                    { "Log scale" }
                </label>
            </div>
            if let Some(fault) = &view.family_fault {
                <div class="problems errors" role="alert"><p>{ with_code(fault) }</p></div>
            }
            { plot.map(figure) }
        </section>
    }
}
