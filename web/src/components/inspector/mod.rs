//! The right of the page: the step as an inference, and a close look at the selection.

mod alternatives;
mod comparison;
mod detail;
mod legend;
mod readings;
mod refused;
mod sketch;

use mildly::internal::app::{Snapshot, Tab};
use mildly::internal::base::text::grouped;
use mildly::internal::view::{Chip, Role, StepView, Storage};
use web_sys::Element;
use yew::prelude::*;

use self::comparison::results;
use self::detail::{detail, step_button};
use self::readings::readings;
use self::refused::refused_next;
use self::sketch::sketch;
use super::teaching::practice::PracticePanel;
use super::widgets::chip::{self, in_role};
use super::widgets::prose::explained;
use super::widgets::{heading, use_store};
use crate::state::{OpenLesson, Store};

#[component]
pub fn Inspector() -> Html {
    let store = use_store();
    let panel = use_node_ref();
    use_effect_with((store.view.viewpoint.selection, store.view.viewpoint.tab), {
        let panel = panel.clone();
        move |_| {
            if let Some(panel) = &panel.cast::<Element>() {
                panel.set_scroll_top(0);
            }
        }
    });
    let sections = store.run.snapshot.as_ref().map(|snapshot| sections(&store, snapshot));
    html! {
        <div ref={panel} class="inspector" tabindex="0" role="region" aria-label="Inspector">
            if store.teaching.practice.is_some() && store.view.viewpoint.tab == Tab::Chart { <PracticePanel /> }
            { welcome(&store) }
            { sections }
        </div>
    }
}

fn welcome(store: &Store) -> Html {
    html! {
        if store.window.is_first_visit && store.document.revision == store.document.opened_at && store.view.viewpoint.step.is_none() && !store.window.is_presenting {
            <p class="welcome">
                { "New here? " }<button class="link" popovertarget="lessons">{ "Take a lesson" }</button>{ ", or press Play to watch this sentence being parsed." }
            </p>
        }
    }
}

fn sections(store: &Store, snapshot: &Snapshot) -> Html {
    if snapshot.tab.in_bar() == Tab::Compare {
        return results(store);
    } else if snapshot.tab == Tab::HandLinking {
        return legend::hand_linking(store);
    } else if store.exercise().is_some() {
        return snapshot
            .detail
            .iter()
            .filter(|_| store.view.viewpoint.selection.is_some())
            .map(|own| detail(store, own))
            .collect();
    }
    let step = snapshot
        .step
        .as_ref()
        .map_or_else(|| before_the_start(store, snapshot), |step| inference(store, snapshot, step));
    let readings = snapshot.readings.as_ref().map(|list| readings(store, list)).unwrap_or_default();
    let selected = match (&snapshot.detail, snapshot.tab) {
        // It might give the answer away.
        _ if store.view.viewpoint.selection.is_none()
            && store.teaching.open_lesson.as_ref().is_some_and(OpenLesson::is_waiting) =>
        {
            Html::default()
        }
        (Some(selected), _) => [detail(store, selected), readings].into_iter().collect(),
        (None, tab) if tab.shows_one_derivation() => [readings, legend::legend(store)].into_iter().collect(),
        (None, Tab::Forest) => {
            legend::forest(store.document.grammar.algorithms.iter().any(|own| own.storage == Storage::Terminators))
        }
        _ => html! { <section><p class="aside">{ "Click an entry or a cell to see what it holds." }</p></section> },
    };
    if let Some(replay) = &snapshot.replay {
        return [legend::replay(store, replay), selected].into_iter().collect();
    }
    // What the user touched last comes first. Derivations have no steps.
    let is_about_selection = store.view.viewpoint.follows_selection || snapshot.tab.in_bar() == Tab::Derivations;
    if is_about_selection { [selected, step] } else { [step, selected] }.into_iter().collect()
}

fn before_the_start(store: &Store, snapshot: &Snapshot) -> Html {
    let text = match store.last_step() {
        0 => "The parser finds nothing to begin with, so there are no steps. The verdict says why.".into(),
        _ => explained(&snapshot.introduction),
    };
    html! {
        <section class="step">
            { heading("Step 0", Html::default()) }
            <h3>{ "The empty chart" }</h3>
            <p>{ text }</p>
            { refused_next(store, &snapshot.refused_next) }
        </section>
    }
}

fn inference(store: &Store, snapshot: &Snapshot, step: &StepView) -> Html {
    let entry_in = |role: Role, entry: &Chip| {
        let name = if role == Role::New && step.known_since.is_some() { "known" } else { role.name() };
        let own = snapshot.sketches.iter().find(|own| Some(own.0) == entry.entry && snapshot.tab != Tab::Graphs);
        in_role(store, role, name, entry, own.map(|own| sketch(&own.1, Some(role), role != Role::New)))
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
                    <div class="antecedents">{ for step.antecedents.iter().map(|(role, entry)| entry_in(*role, entry)) }</div>
                }
                <div class="result">{ entry_in(Role::New, &step.result) }</div>
            </div>
            <p>{ explained(&explanation.text) }</p>
            if let Some(first) = step.known_since {
                <p>
                    { "The chart has had this entry since step " }{ step_button(store, first) }
                    { ", so it only gains another way to be derived." }
                </p>
            }
            if let Some((pending, made)) = &step.through {
                <p class="aside">
                    { "Step " }{ step_button(store, *made) }{ " began this, and left " }{ chip::chip(store, pending, None) }{ " pending." }
                </p>
            }
            if let Some(note) = &explanation.note {
                <p class="aside">{ explained(note) }</p>
            }
            { refused_next(store, &snapshot.refused_next) }
            <p class="aside source">{ explanation.rule.clone() }</p>
        </section>
    }
}
