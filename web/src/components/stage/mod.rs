//! The middle of the page: the tabs, the view that one of them shows, and the transport.

mod canvas;
mod compare;
mod convert;
mod cursor;
mod derivations;
mod forest;
mod graphs;
mod hand_linking;
mod steps;
mod transport;

use mildly::internal::app::{Content, Tab};
use mildly::internal::view::{Form, Span, StepView, plain};
use yew::prelude::*;

use self::canvas::Canvas;
use self::compare::{Compare, family_bar};
use self::convert::convert;
use self::derivations::derivations;
use self::steps::Steps;
use self::transport::transport;
use super::widgets::choice::views;
use super::widgets::prose::prose;
use super::widgets::{act, icon, use_store, with_code};
use crate::browser::document;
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
        Tab::Chart => html! { <Canvas focus="Zoom to step" /> },
        Tab::Graphs => graphs::graphs(&store),
        Tab::Steps => html! { <Steps /> },
        Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents | Tab::HandLinking | Tab::Forest => {
            derivations(&store)
        }
        Tab::Compare | Tab::Positions => html! { <Compare /> },
        Tab::Convert | Tab::ForestGrammar => convert(&store),
    };
    html! {
        <div class="stage">
            <div class="tabs">
                { fold_button(&store) }
                <div role="tablist">{ for Tab::ALL.into_iter().filter(|own| own.in_bar() == *own).map(tab) }</div>
                if store.view.viewpoint.tab == Tab::Chart {
                    <label title="Hide the entries that no derivation of the sentence uses">
                        <input type="checkbox" checked={store.view.viewpoint.useful_only} onchange={act(&store, || ViewAction::ToggleUsefulOnly)} />
                        { "Useful entries only" }
                    </label>
                    <button class="small unembedded" title="Guess each step before you see it" aria-pressed={store.teaching.practice.is_some().to_string()}
                        onclick={act(&store, || TeachingAction::TogglePractice)}>{ "Practice" }</button>
                }
                if store.window.is_embedded {
                    <a class="aside" target="_blank" rel="noopener" href={store.fragment()}>{ "Open in Mildly" }</a>
                }
            </div>
            <div id="view" class="view" role="tabpanel" aria-label={store.view.viewpoint.tab.in_bar().title()}>
                if store.document.grammar.form == Form::Net && store.view.viewpoint.tab.in_bar() == Tab::Chart {
                    <div class="toolbar">{ views(&store, &[(Tab::Chart, "Cells"), (Tab::Graphs, "Graphs")]) }</div>
                }
                { view }
                if let Some(reason) = why_empty(&store) {
                    <p class="nothing">{ with_code(reason) }</p>
                }
            </div>
            <p class="spoken" aria-live="polite" aria-atomic="true">{ spoken(&store) }</p>
            if store.window.is_embedded { { caption(&store) } } else { { teaser(&store) } }
            if store.view.viewpoint.tab.in_bar() == Tab::Compare {
                { family_bar(&store) }
            } else if store.view.viewpoint.tab != Tab::HandLinking {
                { transport(&store) }
            }
        </div>
    }
}

/// What a screen reader says of a step. It could not keep up with one that plays.
fn spoken(store: &Store) -> Option<String> {
    let snapshot =
        store.run.snapshot.as_ref().filter(|_| !store.view.transport.is_playing && !store.view.viewpoint.is_asking)?;
    if let Some(replay) = store.replay() {
        return Some(format!("{}. {}", replay.title, plain(&replay.text)));
    }
    let Some(StepView { number, explanation, result, .. }) = store.view.viewpoint.step.and(snapshot.step.as_ref())
    else {
        return store.view.viewpoint.step.map(|_| "The empty chart.".into());
    };
    let title = &explanation.title;
    let Span { start, end } = result.span;
    let text = plain(&explanation.text);
    Some(
        format!("Step {number}: {title}. The result is {result}, from {start} to {end}. {text}")
            .replace('●', "pointer ")
            .replace('⊥', "bottom"),
    )
}

fn why_empty(store: &Store) -> Option<&str> {
    match store.content() {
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

/// Gives a small projector's chart the grammar's room.
fn fold_button(store: &Store) -> Html {
    let (path, label) = if store.window.is_folded {
        (icon::UNFOLD, "Show the left column")
    } else {
        (icon::FOLD, "Hide the left column")
    };
    html! { <span class="fold">{ icon::button(path, label, act(store, || WindowAction::ToggleFold)) }</span> }
}

/// On a phone the inspector is out of sight below. This line says what it has, and leads there.
fn teaser(store: &Store) -> Html {
    let step = store
        .run
        .snapshot
        .as_ref()
        .and_then(|snapshot| snapshot.step.as_ref())
        .filter(|_| store.view.viewpoint.tab.in_bar() == Tab::Chart);
    let text = match (store.view.viewpoint.selection, step) {
        _ if store.view.viewpoint.tab.in_bar() == Tab::Compare => return Html::default(),
        _ if store.teaching.practice.is_some() => "The question",
        (Some(_), _) if store.view.viewpoint.follows_selection => "About the selection",
        _ if store.view.viewpoint.tab == Tab::Replay => store.replay().map_or("", |replay| &replay.title),
        (_, Some(step)) => &step.explanation.title,
        _ if store.view.viewpoint.tab == Tab::Chart => "The empty chart",
        _ => return Html::default(),
    };
    let onclick = |_| {
        if let Some(below) = &document().query_selector(".inspector").ok().flatten() {
            below.scroll_into_view();
        }
    };
    html! { <button class="teaser" {onclick}>{ text.to_owned() }{ icon::icon(icon::DOWN) }</button> }
}

/// An embedded view has no inspector, so this says what the step does.
fn caption(store: &Store) -> Html {
    let step = store.run.snapshot.as_ref().and_then(|snapshot| snapshot.step.as_ref()).map(|step| &step.explanation);
    let told = match store.view.viewpoint.tab {
        Tab::Chart | Tab::Graphs => step.map(|step| (&step.title, &step.text)),
        Tab::Replay => store.replay().map(|replay| (&replay.title, &replay.text)),
        _ => return Html::default(),
    };
    html! { <p class="told" tabindex="0">if let Some((title, text)) = told { <b>{ format!("{title}. ") }</b>{ prose(text) } }</p> }
}
