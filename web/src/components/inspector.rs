//! The right of the page: the step as an inference, and a close look at the selection.

use mildly::internal::session::{Frame, Tab};
use mildly::internal::text::grouped;
use mildly::internal::view::{Chip, Notation, Role, StepView};
use web_sys::Element;
use yew::prelude::*;

use super::compare::standings;
use super::detail::{detail, step_link};
use super::prose::prose;
use super::readings::readings;
use super::{chip, forest, heading, use_store};
use crate::state::Store;

#[component]
pub fn Inspector() -> Html {
    let store = use_store();
    let panel = use_node_ref();
    use_effect_with((store.look.selection, store.look.tab), {
        let panel = panel.clone();
        move |_| panel.cast::<Element>().iter().for_each(|panel| panel.set_scroll_top(0))
    });
    let sections = store.frame.as_ref().map(|frame| sections(&store, frame));
    html! { <div ref={panel} class="inspector" tabindex="0" role="region" aria-label="Inspector">{ sections }</div> }
}

fn sections(store: &Store, frame: &Frame) -> Html {
    if frame.tab.in_bar() == Tab::Compare {
        return standings(store);
    }
    let step = frame.step.as_ref().map_or_else(|| before_the_start(store), |step| inference(store, step));
    let readings = frame.readings.as_ref().map(|list| readings(store, list)).unwrap_or_default();
    let selected = match (&frame.detail, frame.tab) {
        (Some(selected), _) => [detail(store, selected), readings].into_iter().collect(),
        (None, Tab::Derivations) if store.grammar.notation == Notation::Slashes => {
            [readings, lines_legend()].into_iter().collect()
        }
        (None, Tab::Derivations | Tab::Tree) => [readings, tree_legend()].into_iter().collect(),
        (None, Tab::Forest) => forest::legend(),
        _ => html! { <section><p class="aside">{ "Click an entry or a cell to see what it holds." }</p></section> },
    };
    // What the user touched last comes first. Derivations have no steps.
    let is_about_selection = store.look.follows_selection || frame.tab.in_bar() == Tab::Derivations;
    if is_about_selection { [selected, step] } else { [step, selected] }.into_iter().collect()
}

fn before_the_start(store: &Store) -> Html {
    let text = match store.last_step() {
        0 => "Nothing in the grammar fits any part of the sentence, so there are no steps.",
        _ => {
            "The parser fills the cells from the narrowest up, and each row from left to right. An entry in the cell \
              i–j says what can be made of the words between positions i and j. Press → to take the first step."
        }
    };
    html! {
        <section class="step">
            { heading("Step 0", Html::default()) }
            <h3>{ "The empty chart" }</h3>
            <p>{ text }</p>
        </section>
    }
}

fn inference(store: &Store, step: &StepView) -> Html {
    let cast = |role: Role, entry: &Chip| {
        let name = if role == Role::New && step.known_since.is_some() { "known" } else { role.name() };
        html! {
            <div class="cast">
                <span class={classes!("role", role.name())}>{ chip::badge(role) }{ name }</span>
                { chip::chip(store, entry, Some(role)) }
                <span class="span">{ entry.span.to_string() }</span>
            </div>
        }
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
            <p aria-live={if store.transport.is_playing { "off" } else { "polite" }}>{ prose(&explanation.text) }</p>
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
                <p class="aside">{ prose(note) }</p>
            }
            <p class="aside source">{ explanation.rule.clone() }</p>
        </section>
    }
}

fn tree_legend() -> Html {
    let key = |class: &'static str| html! { <span class={classes!("key", class)} /> };
    html! {
        <section>
            { heading("Reading the tree", Html::default()) }
            <p>{ "Each node has its whole stack. The top is the solid box." }</p>
            <p>{ key("spine") }{ "A thick branch is a " }<b class="role primary">{ "spine" }</b>{ ": the child inherits the stack." }</p>
            <p>
                { key("pointer") }{ "An arrow leads to a node's " }<b class="role terminator">{ "terminator" }</b>
                { ": the first node down its spine with a shorter stack." }
            </p>
            <p class="aside">{ "Click a node to see its entry in the chart." }</p>
        </section>
    }
}

fn lines_legend() -> Html {
    html! {
        <section>
            { heading("The lines", Html::default()) }
            <p>{ "Each line joins what stands above it into the category below it. Its rule's name is at its end." }</p>
            <p class="aside">{ "Click a category to see it as a stack, with its meaning and its entry in the chart." }</p>
        </section>
    }
}
