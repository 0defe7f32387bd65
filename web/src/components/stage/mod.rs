//! The middle of the page: the tabs, the view that one of them shows, and the transport.

mod by_hand;
mod canvas;
mod caption;
mod compare;
mod convert;
mod cursor;
mod derivations;
mod fill;
mod forest;
mod graphs;
mod hand_linking;
mod steps;
mod transport;
mod zoom;

use mildly::internal::app::{Content, Tab};
use mildly::internal::view::{ChartLayout, Form, Tiling};
use yew::prelude::*;

use self::canvas::Canvas;
use self::caption::{caption, spoken, teaser};
use self::compare::{Compare, family_bar};
use self::convert::convert;
use self::derivations::derivations;
use self::steps::Steps;
use self::transport::transport;
use self::zoom::zoom_buttons;
use super::widgets::choice::one_of;
use super::widgets::elementary_trees::elementary_trees;
use super::widgets::{act, act_on, icon, use_store, with_code};
use crate::state::{Store, TeachingAction, ViewAction, WindowAction};

#[component]
pub fn Stage() -> Html {
    let store = use_store();
    let tab = |tab: Tab| {
        html! {
            <button role="tab" aria-selected={(tab == store.view.viewpoint.tab.in_bar()).to_string()} aria-controls="view"
                onclick={act(&store, move || ViewAction::ShowTab(tab))}>{ tab.title() }</button>
        }
    };
    let view = match store.view.viewpoint.tab {
        Tab::Chart => html! { <Canvas /> },
        Tab::Graphs => graphs::graphs(&store),
        Tab::Fill => fill::fill(&store),
        Tab::Steps => html! { <Steps /> },
        Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents | Tab::Try | Tab::Forest => derivations(&store),
        Tab::Compare | Tab::Positions => html! { <Compare /> },
        Tab::Convert | Tab::ForestGrammar => convert(&store),
        Tab::Elementary => html! { <div class="scroller">{ elementary_trees(&store.document.trees) }</div> },
    };
    let shown = store.view.viewpoint.tab;
    html! {
        <div class="stage" aria-busy={store.is_busy().to_string()}>
            <div class="tabs">
                { left_fold(&store) }
                <div role="tablist">{ for Tab::BAR.into_iter().chain((shown == Tab::Elementary).then_some(shown)).map(tab) }</div>
                if shown.in_bar() == Tab::Chart {
                    { zoom_buttons(&store, "Zoom to step") }
                    { layout_choice(&store) }
                    <button class="small unembedded" title="Guess each step before you see it" disabled={shown != Tab::Chart}
                        aria-pressed={store.teaching.practice.is_some().to_string()}
                        onclick={act(&store, || TeachingAction::TogglePractice)}>{ "Practice" }</button>
                }
                if store.can_show_inspector() { { inspector_fold(&store) } }
                if store.window.is_embedded {
                    <a class="aside" target="_blank" rel="noopener" href={store.fragment()}>{ "Open in Mildly" }</a>
                }
            </div>
            <div id="view" class="view" role="tabpanel" aria-label={store.view.viewpoint.tab.in_bar().title()}>

                { view }
                if let Some(reason) = why_empty(&store) {
                    <p class="nothing">{ with_code(reason) }</p>
                }
            </div>
            <p class="spoken" aria-live="polite" aria-atomic="true">{ spoken(&store) }</p>
            if store.shows_inspector() { { teaser(&store) } } else { { caption(&store) } }
            if store.view.viewpoint.tab.in_bar() == Tab::Compare {
                { family_bar(&store) }
            } else if !shown.is_by_hand() && shown != Tab::Elementary {
                { transport(&store) }
            }
        </div>
    }
}

fn why_empty(store: &Store) -> Option<&str> {
    match store.content() {
        _ if store.document.grammar.is_blank => Some("Write a grammar, and its chart appears here as you type."),
        _ if store.view.viewpoint.tab == Tab::Elementary && store.document.trees.total == 0 => {
            Some("Only a TAG has elementary trees.")
        }
        Some(Content::Nothing(reason)) => Some(reason),
        None if store.run.status.is_outdated && store.window.is_embedded => {
            Some("This input has an error. “Open in Mildly” shows it.")
        }
        None if store.run.status.is_outdated && store.run.status.summary.is_none() => {
            Some("Nothing has been parsed yet. Mend the error first.")
        }
        _ => None,
    }
}

/// Shelves, the pyramid, or an empty chart to fill in. The Lambek calculus has the step's graphs instead.
fn layout_choice(store: &Store) -> Html {
    let snapshot = store.run.snapshot.as_ref();
    let [shelves, pyramid] = match snapshot.map(|snapshot| snapshot.tiling) {
        Some(Tiling::Columns) => ["Open column", "All columns"],
        _ => ["Shelves", "Pyramid"],
    };
    let third =
        if store.document.grammar.form == Form::Net { (Tab::Graphs, "Graphs") } else { (Tab::Fill, "Fill it in") };
    let choices = vec![
        ((Tab::Chart, Some(ChartLayout::Shelves)), shelves),
        ((Tab::Chart, Some(ChartLayout::Pyramid)), pyramid),
        ((third.0, None), third.1),
    ];
    let tab = store.view.viewpoint.tab;
    let layout = store.view.viewpoint.layout.or(snapshot.and_then(|snapshot| snapshot.layout));
    let chosen = (tab, (tab == Tab::Chart).then_some(layout.unwrap_or(ChartLayout::Shelves)));
    let on_choice = act_on(store, |(tab, layout): (Tab, Option<ChartLayout>)| {
        layout.map_or(ViewAction::ShowTab(tab), ViewAction::ChooseLayout)
    });
    one_of("Layout", Some("How the chart is drawn"), choices, chosen, on_choice)
}

fn left_fold(store: &Store) -> Html {
    let (path, label) = if store.window.is_folded {
        (icon::UNFOLD, "Show the left column")
    } else {
        (icon::FOLD, "Hide the left column")
    };
    html! { <span class="fold">{ icon::button(path, label, act(store, || WindowAction::ToggleFold)) }</span> }
}

fn inspector_fold(store: &Store) -> Html {
    let (path, label) =
        if store.shows_inspector() { (icon::FOLD, "Hide the inspector") } else { (icon::UNFOLD, "Show the inspector") };
    html! { <span class="fold mirrored">{ icon::button(path, label, act(store, || WindowAction::ToggleInspector)) }</span> }
}
