//! The tab Compare: whole stacks against sharing.

mod cell;
mod family;
mod growth;
mod pop;
mod standings;

use mildly::internal::app::share_link::Compared;
use mildly::internal::app::{CompareBody, CompareView, Content, Tab};
use mildly::internal::view::Storage;
use yew::prelude::*;

pub use self::family::family_bar;
pub use self::standings::standings;
use super::choice::views;
use super::use_store;
use crate::browser::size::use_size;
use crate::state::{Action, State, Store};

fn view(state: &State) -> Option<&CompareView> {
    if let Some(Content::Compare(view)) = state.content() { Some(view) } else { None }
}

/// Changes one of the settings.
fn set<Value: 'static>(store: &Store, change: impl Fn(&mut Compared, Value) + 'static) -> Callback<Value> {
    let store = store.clone();
    Callback::from(move |value| {
        let mut settings = store.look.compare.clone();
        change(&mut settings, value);
        store.dispatch(Action::Compare(settings));
    })
}

#[component]
pub fn Compare() -> Html {
    let store = use_store();
    let scroller = use_node_ref();
    use_size(scroller.clone(), store.dispatcher(), Action::Resize);
    let (tools, body) = match view(&store).map(|view| (view, &view.body)) {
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
                if store.look.tab == Tab::Positions || store.grammar.algorithms.iter().any(|own| own.storage == Storage::TerminatorsWithTemp) {
                    { views(&store, &[(Tab::Compare, "Stacks and growth"), (Tab::Positions, "n⁷ against n⁶")]) }
                }
                { tools }
            </div>
            <div class="scroller compare" ref={scroller} tabindex="0">{ body }</div>
        </>
    }
}
