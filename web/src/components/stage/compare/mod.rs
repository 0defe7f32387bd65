//! The tab Compare: whole stacks against sharing.

mod cell;
mod family;
mod growth;
mod pop;

use mildly::internal::app::share_link::CompareSettings;
use mildly::internal::app::{CompareBody, Tab};
use mildly::internal::view::Storage;
use yew::prelude::*;

pub use self::family::family_bar;
use crate::browser::size::use_size;
use crate::components::widgets::choice::views;
use crate::components::widgets::{act_on, use_store};
use crate::state::{Store, ViewAction};

/// Changes one of the settings.
fn set<Value: 'static>(store: &Store, change: impl Fn(&mut CompareSettings, Value) + 'static) -> Callback<Value> {
    let store = store.clone();
    Callback::from(move |value| {
        let mut settings = store.view.viewpoint.compare.clone();
        change(&mut settings, value);
        store.dispatch(ViewAction::Compare(settings).into());
    })
}

#[component]
pub fn Compare() -> Html {
    let store = use_store();
    let scroller = use_node_ref();
    use_size(scroller.clone(), act_on(&store, ViewAction::Resize));
    let (tools, body) = match store.comparison().map(|view| (view, &view.body)) {
        Some((view, CompareBody::Stacks { cell, card_height, plot })) => (
            cell::chooser(&store, view, cell),
            html! { <>{ cell::panels(&store, view, cell, *card_height) }{ growth::growth(&store, view, plot.as_deref()) }</> },
        ),
        Some((_, CompareBody::Pop { pop, svg })) => (pop::chooser(&store, pop), pop::positions(pop, svg)),
        Some((_, CompareBody::Nothing(reason))) => {
            (Html::default(), html! { <p class="nothing">{ reason.clone() }</p> })
        }
        None => Default::default(),
    };
    html! {
        <>
            <div class="toolbar spread">
                if store.view.viewpoint.tab == Tab::Positions || store.document.grammar.algorithms.iter().any(|own| own.storage == Storage::TerminatorsWithTemp) {
                    { views(&store, &[(Tab::Compare, "Stacks and growth"), (Tab::Positions, "n⁷ against n⁶")]) }
                }
                { tools }
            </div>
            <div class="scroller compare" ref={scroller} tabindex="0">{ body }</div>
        </>
    }
}
