//! The middle of the page: the tabs, the view that one of them shows, and the transport.

use mildly::internal::app::{Content, Tab};
use mildly::internal::view::{Form, Span, StepView, plain};
use yew::prelude::*;

use super::canvas::Canvas;
use super::choice::views;
use super::compare::{Compare, family_bar};
use super::convert::convert;
use super::derivations::derivations;
use super::prose::prose;
use super::steps::Steps;
use super::transport::transport;
use super::{act, arcs, icon, use_store, with_code};
use crate::browser::document;
use crate::state::{Action, Store};

#[component]
pub fn Stage() -> Html {
    let store = use_store();
    let tab = |tab: Tab| {
        html! {
            <button role="tab" aria-selected={(tab == store.look.tab.in_bar()).to_string()} aria-controls="view"
                onclick={act(&store, move || Action::ShowTab(tab))}>{ tab.title() }</button>
        }
    };
    let view = match store.look.tab {
        Tab::Chart => html! { <Canvas focus="Zoom to step" /> },
        Tab::Graphs => arcs::stage(&store),
        Tab::Steps => html! { <Steps /> },
        Tab::Derivations | Tab::Tree | Tab::Replay | Tab::Sequents | Tab::Try | Tab::Forest => derivations(&store),
        Tab::Compare | Tab::Positions => html! { <Compare /> },
        Tab::Convert | Tab::Shared => convert(&store),
    };
    html! {
        <div class="stage">
            <div class="tabs">
                { fold_button(&store) }
                <div role="tablist">{ for Tab::ALL.into_iter().filter(|own| own.in_bar() == *own).map(tab) }</div>
                if store.look.tab == Tab::Chart {
                    <label title="Hide the entries that no derivation of the sentence uses">
                        <input type="checkbox" checked={store.look.useful_only} onchange={act(&store, || Action::ToggleUsefulOnly)} />
                        { "Useful entries only" }
                    </label>
                    <button class="small unembedded" title="Guess each step before you see it" aria-pressed={store.practice.is_some().to_string()}
                        onclick={act(&store, || Action::TogglePractice)}>{ "Practice" }</button>
                }
                if store.is_embedded {
                    <a class="aside" target="_blank" rel="noopener" href={store.fragment()}>{ "Open in Mildly" }</a>
                }
            </div>
            <div id="view" class="view" role="tabpanel" aria-label={store.look.tab.in_bar().title()}>
                if store.grammar.form == Form::Net && store.look.tab.in_bar() == Tab::Chart {
                    <div class="toolbar">{ views(&store, &[(Tab::Chart, "Cells"), (Tab::Graphs, "Graphs")]) }</div>
                }
                { view }
                if let Some(reason) = why_empty(&store) {
                    <p class="nothing">{ with_code(reason) }</p>
                }
            </div>
            <p class="spoken" aria-live="polite" aria-atomic="true">{ spoken(&store) }</p>
            if store.is_embedded { { caption(&store) } } else { { teaser(&store) } }
            if store.look.tab.in_bar() == Tab::Compare {
                { family_bar(&store) }
            } else if store.look.tab != Tab::Try {
                { transport(&store) }
            }
        </div>
    }
}

/// What a screen reader says of a step. It could not keep up with one that plays.
fn spoken(store: &Store) -> Option<String> {
    let frame = store.frame.as_ref().filter(|_| !store.transport.is_playing && !store.look.is_asking)?;
    if let Some(replay) = store.replay() {
        return Some(format!("{}. {}", replay.title, plain(&replay.text)));
    }
    let Some(StepView { number, explanation, result, .. }) = store.look.step.and(frame.step.as_ref()) else {
        return store.look.step.map(|_| "The empty chart.".into());
    };
    let (title, Span { start, end }, text) = (&explanation.title, result.span, plain(&explanation.text));
    Some(
        format!("Step {number}: {title}. The result is {result}, from {start} to {end}. {text}")
            .replace('●', "pointer ")
            .replace('⊥', "bottom"),
    )
}

fn why_empty(store: &Store) -> Option<&str> {
    match store.content() {
        Some(Content::Nothing(reason)) => Some(reason),
        None if store.status.is_outdated && store.is_embedded => {
            Some("This input has an error. “Open in Mildly” shows it.")
        }
        None if store.status.is_outdated && store.status.summary.is_none() => {
            Some("Nothing has been parsed yet. Mend the error first.")
        }
        _ => None,
    }
}

/// Gives a small projector's chart the grammar's room.
fn fold_button(store: &Store) -> Html {
    let (path, label) =
        if store.is_folded { (icon::UNFOLD, "Show the left column") } else { (icon::FOLD, "Hide the left column") };
    html! { <span class="fold">{ icon::button(path, label, act(store, || Action::ToggleFold)) }</span> }
}

/// On a phone the inspector is out of sight below. This line says what it has, and leads there.
fn teaser(store: &Store) -> Html {
    let step =
        store.frame.as_ref().and_then(|frame| frame.step.as_ref()).filter(|_| store.look.tab.in_bar() == Tab::Chart);
    let text = match (store.look.selection, step) {
        _ if store.look.tab.in_bar() == Tab::Compare => return Html::default(),
        _ if store.practice.is_some() => "The question",
        (Some(_), _) if store.look.follows_selection => "About the selection",
        _ if store.look.tab == Tab::Replay => store.replay().map_or("", |replay| &replay.title),
        (_, Some(step)) => &step.explanation.title,
        _ if store.look.tab == Tab::Chart => "The empty chart",
        _ => return Html::default(),
    };
    let onclick =
        |_| document().query_selector(".inspector").ok().flatten().iter().for_each(|below| below.scroll_into_view());
    html! { <button class="teaser" {onclick}>{ text.to_owned() }{ icon::icon(icon::DOWN) }</button> }
}

/// An embedded view has no inspector, so this says what the step does.
fn caption(store: &Store) -> Html {
    let step = store.frame.as_ref().and_then(|frame| frame.step.as_ref()).map(|step| &step.explanation);
    let told = match store.look.tab {
        Tab::Chart | Tab::Graphs => step.map(|step| (&step.title, &step.text)),
        Tab::Replay => store.replay().map(|replay| (&replay.title, &replay.text)),
        _ => return Html::default(),
    };
    html! { <p class="told" tabindex="0">if let Some((title, text)) = told { <b>{ format!("{title}. ") }</b>{ prose(text) } }</p> }
}
