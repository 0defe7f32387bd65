//! What goes in: the grammar, the sentence and the algorithm, with the verdict and the checks.

use mildly::internal::view::{Algorithm, Form, Refusal};
use yew::prelude::*;

use super::checks::checks;
use super::choice::Select;
use super::editor::GrammarEditor;
use super::samples::Samples;
use super::verdict::verdict;
use super::{act, heading, on_input, use_store, with_code};
use crate::state::Action;

#[component]
pub fn Sidebar() -> Html {
    let store = use_store();
    // The box wraps a long sentence, but a sentence is one line.
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            event.prevent_default();
        }
    };
    html! {
        <div class="sidebar">
            <GrammarEditor />
            <section class="sentence">
                { heading("Sentence", match store.grammar.form {
                    Form::Net => html! { <>{ "or a sequent with " }<code>{ "|-" }</code></> },
                    _ => html! { <><code>{ "a^3" }</code>{ " and " }<code>{ "(a b)^2" }</code>{ " repeat" }</> },
                }) }
                <textarea aria-label="Sentence" rows="1" {onkeydown} placeholder="ε, the empty sentence" autocapitalize="off" autocomplete="off"
                    spellcheck="false" value={store.input.sentence.clone()} oninput={on_input(&store, Action::EditSentence)} />
                { verdict(&store) }
            </section>
            <AlgorithmChoice />
            { checks(&store) }
            <Samples />
        </div>
    }
}

#[component]
fn AlgorithmChoice() -> Html {
    let store = use_store();
    let algorithms = &store.grammar.algorithms;
    let is_chosen = |algorithm: &Algorithm| match &store.input.algorithm {
        Some(name) => *name == algorithm.name,
        None => algorithm.refusal.is_none(),
    };
    let chosen = algorithms.iter().find(|algorithm| is_chosen(algorithm)).map(|chosen| chosen.name.clone());
    let remark = match (&store.status.refusal, algorithms.first().and_then(|usual| usual.refusal.as_ref())) {
        // The editor has the error of a production that the algorithm refuses.
        (Some(refusal @ (Refusal::Grammar(_) | Refusal::UnknownAlgorithm(_))), _) => html! {
            <>
                if let Refusal::UnknownAlgorithm(message) = refusal {
                    <div class="problems errors" role="alert"><p>{ with_code(message) }</p></div>
                }
                <button class="small" onclick={act(&store, || Action::ChooseAlgorithm(None))}>{ "Use one that can run this" }</button>
            </>
        },
        (_, Some(reason)) => html! {
            <p class="aside">{ format!("Stacks cannot be shared here. Line {}: ", reason.line) }{ with_code(&reason.fault.cause) }</p>
        },
        _ => Html::default(),
    };
    let options: Vec<_> =
        algorithms.iter().map(|algorithm| (algorithm.name.clone(), algorithm.title.clone())).collect();
    let dispatcher = store.dispatcher();
    let on_choice = move |name| dispatcher.dispatch(Action::ChooseAlgorithm(Some(name)));
    html! {
        <section class="algorithm">
            { heading("Algorithm", Html::default()) }
            <Select label="Algorithm" {options} value={chosen} {on_choice} />
            { remark }
        </section>
    }
}
