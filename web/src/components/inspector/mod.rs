//! The right of the page: the step as an inference, and a close look at the selection.

mod alternatives;
mod comparison;
mod detail;
mod features;
mod legend;
mod readings;
mod refused;
mod sketch;
mod weights;

use mildly::internal::app::{Snapshot, Tab};
use mildly::internal::base::text::grouped;
use mildly::internal::view::{Chip, Form, Outcome, Role, Sketch, StepView, Storage};
use web_sys::Element;
use yew::prelude::*;

use self::comparison::results;
use self::detail::{detail, step_button};
use self::readings::readings;
use self::refused::refused_next;
use self::sketch::sketch;
use super::act;
use super::teaching::practice::PracticePanel;
use super::widgets::arcs::{Graphs, arc};
use super::widgets::chip::{self, in_role};
use super::widgets::fold::Fold;
use super::widgets::prose::explained;
use super::widgets::{heading, use_store};
use crate::state::{Move, OpenLesson, Store, ViewAction};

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

            { sections }
        </div>
    }
}

fn sections(store: &Store, snapshot: &Snapshot) -> Html {
    if snapshot.tab.in_bar() == Tab::Compare {
        return results(store);
    } else if snapshot.tab == Tab::Try {
        return legend::hand_linking(store);
    } else if store.exercise().is_some() {
        return snapshot
            .detail
            .iter()
            .filter(|_| store.view.viewpoint.selection.is_some())
            .map(|own| detail(store, own))
            .collect();
    }
    // Unasked, the step's own entry is opened up. That might give a lesson's answer away.
    let is_unasked = store.view.viewpoint.selection.is_none();
    let is_withheld = is_unasked && store.teaching.open_lesson.as_ref().is_some_and(OpenLesson::is_waiting);
    let of_step = snapshot.detail.as_ref().filter(|_| is_unasked && !is_withheld).map(|own| detail(store, own));
    let step = match &snapshot.step {
        Some(step) => inference(store, snapshot, step, of_step),
        None => before_the_start(store, snapshot),
    };
    let readings = snapshot.readings.as_ref().map(|list| readings(store, list)).unwrap_or_default();
    let selected = match (&snapshot.detail, snapshot.tab) {
        _ if is_withheld => Html::default(),
        (Some(_), _) if is_unasked => readings,
        (Some(selected), _) => [detail(store, selected), readings].into_iter().collect(),
        (None, tab) if tab.shows_one_derivation() => [readings, legend::legend(store)].into_iter().collect(),
        (None, Tab::Forest) => legend::forest(
            !store.document.grammar.is_context_free
                && store.document.grammar.algorithms.iter().any(|own| own.storage == Storage::Terminators),
            snapshot.derivation_weight.is_some(),
        ),
        _ => html! { <section><p class="aside">{ "Click an entry or a cell to see what it holds." }</p></section> },
    };
    // The steps are those of the run that failed, and have nothing to do with it.
    if store.shows_near_miss() && snapshot.replay.is_none() {
        return selected;
    }
    if let Some(replay) = &snapshot.replay {
        return [legend::replay(store, replay), selected].into_iter().collect();
    }
    // What the user touched last comes first.
    let is_whole_derivation = snapshot.tab.in_bar() == Tab::Derivations
        && (store.view.viewpoint.step.is_none() || snapshot.tab == Tab::Forest);
    let is_about_selection = store.view.viewpoint.follows_selection || is_whole_derivation;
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

/// The rule, the inference and its explanation. The rest folds, with the `entry` that the step turns on.
fn inference(store: &Store, snapshot: &Snapshot, step: &StepView, entry: Option<Html>) -> Html {
    let entry_in = |role: Role, entry: &Chip| {
        let name = if role == Role::New && step.known_since.is_some() { "known" } else { role.name() };
        let own = snapshot.sketches.iter().find(|own| Some(own.0) == entry.entry && snapshot.tab != Tab::Graphs);
        in_role(
            store,
            role,
            name,
            entry,
            own.filter(|own| matches!(own.1, Sketch::Tree(_))).map(|own| sketch(&own.1, Some(role), role != Role::New)),
        )
    };
    // An arc's graphs are large, so they come after the explanation.
    let graphs = match (snapshot.sketches.first(), snapshot.tab) {
        // The chart has the links over its atoms.
        (Some((_, Sketch::Arc(own))), Tab::Chart) => html! { <Graphs graph={own.graph.clone()} /> },
        (Some((_, Sketch::Arc(own))), tab) if tab != Tab::Graphs => arc(own),
        _ => Html::default(),
    };
    let explanation = &step.explanation;
    let is_accepted = store.run.status.summary.as_ref().is_some_and(|summary| summary.outcome == Outcome::Accepted);
    let is_partly_built =
        is_accepted && matches!(snapshot.tab, Tab::Derivations | Tab::Tree) && store.next_step().is_some();
    let offers_replay = is_accepted
        && store.document.grammar.form == Form::TagTrees
        && snapshot.tab == Tab::Chart
        && store.next_step().is_none();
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
            { for snapshot.unifications.iter().map(features::unification) }
            if let Some(first) = step.known_since {
                <p>
                    { "The chart has had this entry since step " }{ step_button(store, first) }
                    { ", so it only gains another way to be derived." }
                </p>
            }
            { snapshot.arithmetic.as_ref().map(|own| weights::arithmetic(store, own)) }
            { graphs }
            { refused_next(store, &snapshot.refused_next) }
            if is_partly_built {
                <p class="aside">
                    { "The derivation is built as far as this step. " }
                    <button class="link" onclick={act(store, || ViewAction::Move(Move::Last))}>{ "Show all of it" }</button>
                </p>
            }
            if offers_replay {
                <button class="small" onclick={act(store, || ViewAction::PlayReplay)}>{ "Watch the trees being put together" }</button>
            }
            <Fold name="more" title="More about this step">
                if let Some((pending, made)) = &step.through {
                    <p class="aside">
                        { "Step " }{ step_button(store, *made) }{ " began this, and left " }{ chip::chip(store, pending, None) }{ " pending." }
                    </p>
                }
                if let Some(note) = &explanation.note {
                    <p class="aside">{ explained(note) }</p>
                }
                <p class="aside source">{ explanation.rule.clone() }</p>
                { entry }
            </Fold>
        </section>
    }
}
