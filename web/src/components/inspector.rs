//! The right of the page: the step as an inference, and a close look at the selection.

use mildly::internal::app::{Frame, Tab};
use mildly::internal::base::text::grouped;
use mildly::internal::view::{Chip, Role, StepView, Storage};
use web_sys::Element;
use yew::prelude::*;

use super::arcs::refused_next;
use super::compare::standings;
use super::detail::{detail, step_link};
use super::practice::PracticePanel;
use super::prose::explained;
use super::readings::readings;
use super::sketch::sketch;
use super::{chip, forest, heading, legend, trial, use_store};
use crate::state::{Store, Study};

#[component]
pub fn Inspector() -> Html {
    let store = use_store();
    let panel = use_node_ref();
    use_effect_with((store.look.selection, store.look.tab), {
        let panel = panel.clone();
        move |_| panel.cast::<Element>().iter().for_each(|panel| panel.set_scroll_top(0))
    });
    let sections = store.frame.as_ref().map(|frame| sections(&store, frame));
    html! {
        <div ref={panel} class="inspector" tabindex="0" role="region" aria-label="Inspector">
            if store.practice.is_some() && store.look.tab == Tab::Chart { <PracticePanel /> }
            { welcome(&store) }
            { sections }
        </div>
    }
}

fn welcome(store: &Store) -> Html {
    html! {
        if store.is_first_visit && store.revision == store.opened_at && store.look.step.is_none() && !store.is_presenting {
            <p class="welcome">
                { "New here? " }<button class="link" popovertarget="lessons">{ "Take a lesson" }</button>{ ", or press Play to watch this sentence being parsed." }
            </p>
        }
    }
}

fn sections(store: &Store, frame: &Frame) -> Html {
    if frame.tab.in_bar() == Tab::Compare {
        return standings(store);
    } else if frame.tab == Tab::Try {
        return trial::inspector(store);
    } else if store.exercise().is_some() {
        return frame.detail.iter().filter(|_| store.look.selection.is_some()).map(|own| detail(store, own)).collect();
    }
    let step = frame.step.as_ref().map_or_else(|| before_the_start(store, frame), |step| inference(store, frame, step));
    let readings = frame.readings.as_ref().map(|list| readings(store, list)).unwrap_or_default();
    let selected = match (&frame.detail, frame.tab) {
        // It might give the answer away.
        _ if store.look.selection.is_none() && store.study.as_ref().is_some_and(Study::is_waiting) => Html::default(),
        (Some(selected), _) => [detail(store, selected), readings].into_iter().collect(),
        (None, tab) if tab.shows_one_derivation() => [readings, legend::legend(store)].into_iter().collect(),
        (None, Tab::Forest) => {
            forest::legend(store.grammar.algorithms.iter().any(|own| own.storage == Storage::Terminators))
        }
        _ => html! { <section><p class="aside">{ "Click an entry or a cell to see what it holds." }</p></section> },
    };
    if let Some(replay) = &frame.replay {
        return [legend::replay(store, replay), selected].into_iter().collect();
    }
    // What the user touched last comes first. Derivations have no steps.
    let is_about_selection = store.look.follows_selection || frame.tab.in_bar() == Tab::Derivations;
    if is_about_selection { [selected, step] } else { [step, selected] }.into_iter().collect()
}

fn before_the_start(store: &Store, frame: &Frame) -> Html {
    let text = match store.last_step() {
        0 => "The parser finds nothing to begin with, so there are no steps. The verdict says why.".into(),
        _ => explained(&frame.introduction),
    };
    html! {
        <section class="step">
            { heading("Step 0", Html::default()) }
            <h3>{ "The empty chart" }</h3>
            <p>{ text }</p>
            { refused_next(store, &frame.refused_next) }
        </section>
    }
}

/// An entry in its role, above or below the line of an inference.
pub fn cast(store: &Store, role: Role, name: &'static str, entry: &Chip, sketch: Option<Html>) -> Html {
    html! {
        <div class="cast">
            <span class={classes!("role", role.name())}>{ chip::badge(role) }{ name }</span>
            { sketch }
            { chip::chip(store, entry, Some(role)) }
            <span class="span">{ entry.span.to_string() }</span>
        </div>
    }
}

fn inference(store: &Store, frame: &Frame, step: &StepView) -> Html {
    let cast = |role: Role, entry: &Chip| {
        let name = if role == Role::New && step.known_since.is_some() { "known" } else { role.name() };
        let own = frame.sketches.iter().find(|own| Some(own.0) == entry.entry && frame.tab != Tab::Graphs);
        cast(store, role, name, entry, own.map(|own| sketch(&own.1, Some(role), role != Role::New)))
    };
    let explanation = &step.explanation;
    html! {
        <section class="step">
            { heading(format!("Step {}", grouped(step.number)), step.line.map(|line| format!("line {line}")).unwrap_or_default().into()) }
            <h3>{ explanation.title.clone() }</h3>
            if let Some(production) = &explanation.production {
                <code class="production" data-line={step.line.map(|line| line.to_string())}>{ production.clone() }</code>
            }
            <div class="inference">
                if !step.antecedents.is_empty() {
                    <div class="antecedents">{ for step.antecedents.iter().map(|(role, entry)| cast(*role, entry)) }</div>
                }
                <div class="result">{ cast(Role::New, &step.result) }</div>
            </div>
            <p>{ explained(&explanation.text) }</p>
            if let Some(first) = step.known_since {
                <p>
                    { "The chart has had this entry since step " }{ step_link(store, first) }
                    { ", so it only gains another way to be derived." }
                </p>
            }
            if let Some((pending, made)) = &step.through {
                <p class="aside">
                    { "Step " }{ step_link(store, *made) }{ " began this, and left " }{ chip::chip(store, pending, None) }{ " pending." }
                </p>
            }
            if let Some(note) = &explanation.note {
                <p class="aside">{ explained(note) }</p>
            }
            { refused_next(store, &frame.refused_next) }
            <p class="aside source">{ explanation.rule.clone() }</p>
        </section>
    }
}
