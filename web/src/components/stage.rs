//! The middle of the page: the tabs, the view that one of them shows, and the transport.

use mildly::internal::session::{Content, Tab};
use yew::prelude::*;

use super::canvas::Canvas;
use super::convert::convert;
use super::derivations::derivations;
use super::steps::Steps;
use super::transport::transport;
use super::{act, use_store};
use crate::state::{Action, Store};

#[component]
pub fn Stage() -> Html {
    let store = use_store();
    let tab = |tab: Tab| {
        html! {
            <button role="tab" aria-selected={(tab == store.look.tab).to_string()} aria-controls="view"
                onclick={act(&store, move || Action::ShowTab(tab))}>{ tab.title() }</button>
        }
    };
    let view = match store.look.tab {
        Tab::Chart => html! { <Canvas focus="Zoom to step" /> },
        Tab::Steps => html! { <Steps /> },
        Tab::Derivations => derivations(&store),
        Tab::Convert => convert(&store),
    };
    html! {
        <div class="stage">
            <div class="tabs">
                <div role="tablist">{ for Tab::ALL.map(tab) }</div>
                if store.look.tab == Tab::Chart {
                    <label title="Hide the entries that no derivation of the sentence uses">
                        <input type="checkbox" checked={store.look.useful_only} onchange={act(&store, || Action::ToggleUsefulOnly)} />
                        { "Useful entries only" }
                    </label>
                }
            </div>
            <div id="view" class="view" role="tabpanel" aria-label={store.look.tab.title()}>
                { view }
                if let Some(reason) = why_empty(&store) {
                    <p class="nothing">{ reason.to_owned() }</p>
                }
            </div>
            { transport(&store) }
        </div>
    }
}

fn why_empty(store: &Store) -> Option<&str> {
    match store.content() {
        Some(Content::Nothing(reason)) => Some(reason),
        None if store.status.is_outdated && store.status.summary.is_none() => {
            Some("Nothing has been parsed yet. Mend the error first.")
        }
        _ => None,
    }
}
