//! What is said of the step where the inspector is not seen: in a caption, in a line on a phone, or aloud.

use mildly::internal::app::Tab;
use mildly::internal::view::{Form, Span, StepView, plain};
use yew::prelude::*;

use crate::browser::document;
use crate::components::widgets::icon;
use crate::components::widgets::prose::prose;
use crate::state::Store;

/// What a screen reader says of a step. It could not keep up with one that plays.
pub fn spoken(store: &Store) -> Option<String> {
    let is_secret = store.view.viewpoint.is_asking || store.view.viewpoint.tab.is_by_hand();
    let snapshot = store.run.snapshot.as_ref().filter(|_| !store.view.transport.is_playing && !is_secret)?;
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

/// On a phone the inspector is out of sight below. This line says what it has, and leads there.
pub fn teaser(store: &Store) -> Html {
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

/// Of one height, so that the figure stays put from step to step.
pub fn caption(store: &Store) -> Html {
    let snapshot = store.run.snapshot.as_ref();
    let told = match (store.view.viewpoint.tab, store.replay(), snapshot.and_then(|snapshot| snapshot.step.as_ref())) {
        (Tab::Replay, Some(replay), _) => {
            html! { <><b>{ format!("{}. ", replay.title) }</b>{ prose(&replay.text) }</> }
        }
        (Tab::Chart | Tab::Graphs | Tab::Derivations | Tab::Tree | Tab::Replay, _, step) => match step {
            // A whole derivation has the room to itself.
            _ if store.view.viewpoint.tab.shows_one_derivation() && store.view.viewpoint.step.is_none() => {
                return Html::default();
            }
            Some(StepView { explanation, .. }) => html! {
                <>
                    <b>{ format!("{}. ", explanation.title) }</b>
                    if let Some(production) = &explanation.production { <code class="production">{ production.clone() }</code>{ " " } }
                    { prose(&explanation.text) }
                </>
            },
            None => snapshot
                .map(|snapshot| html! { <><b>{ "The empty chart. " }</b>{ prose(&snapshot.introduction) }</> })
                .unwrap_or_default(),
        },
        _ => return Html::default(),
    };
    // A CCG's steps have the longest explanations.
    let is_long = store.document.grammar.form == Form::Lines;
    html! { <p class={classes!("told", is_long.then_some("long"))} tabindex="0">{ told }</p> }
}
