//! The plot of how the algorithms grow with n.

use mildly::internal::session::CompareView;
use mildly::internal::view::Quantity;
use yew::prelude::*;

use super::set;
use crate::components::choice::Select;
use crate::components::{act, figure, with_code};
use crate::state::{Action, Store};

pub fn growth(store: &Store, view: &CompareView, plot: Option<&str>) -> Html {
    let settings = &store.look.compare;
    let options = Quantity::ALL.map(|quantity| (quantity.title().to_owned(), quantity.title().to_owned())).to_vec();
    let choose = set(store, |settings, title: String| {
        settings.quantity = Quantity::ALL.into_iter().find(|quantity| quantity.title() == title).unwrap_or_default();
    });
    let is_cancelled = store.look.is_sweep_cancelled;
    html! {
        <section class="growth">
            <div class="growth-head">
                <Select label="What to plot" {options} value={settings.quantity.title().to_owned()} on_choice={choose} />
                <b>{ "as the sentence grows" }</b>
                <span class="spacer" />
                if view.is_sweeping {
                    <span class="aside">{ if is_cancelled { "Cancelled" } else { "Measuring…" } }</span>
                    <button class="small" onclick={act(store, move || Action::CancelSweep(!is_cancelled))}>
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
