//! What goes in: the grammar, the sentence and the algorithm, with the verdict and the checks.

use mildly::internal::document::Refusal;
use mildly::internal::formalism::Algorithm;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::checks::checks;
use super::editor::GrammarEditor;
use super::verdict::verdict;
use super::{act, heading, on_choice, on_input, use_store, with_code};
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
                { heading("Sentence", html! { <><code>{ "a^3" }</code>{ " and " }<code>{ "(a b)^2" }</code>{ " repeat" }</> }) }
                <textarea aria-label="Sentence" rows="1" {onkeydown} placeholder="ε, the empty sentence" autocapitalize="off" autocomplete="off"
                    spellcheck="false" value={store.input.sentence.clone()} oninput={on_input(&store, Action::EditSentence)} />
                { verdict(&store) }
            </section>
            <AlgorithmChoice />
            { checks(&store) }
        </div>
    }
}

#[component]
fn AlgorithmChoice() -> Html {
    let store = use_store();
    let algorithms = store.grammar.algorithms.clone();
    let is_chosen = |algorithm: &Algorithm| match &store.input.algorithm {
        Some(name) => *name == algorithm.name,
        None => algorithm.refusal.is_none(),
    };
    let chosen = algorithms.iter().position(is_chosen);
    // Once the user has touched a list, its options' `selected` attributes no longer move it.
    let list = use_node_ref();
    use_effect({
        let list = list.clone();
        move || {
            list.cast::<HtmlSelectElement>()
                .iter()
                .for_each(|list| list.set_selected_index(chosen.map_or(-1, |i| i as i32)))
        }
    });

    let remark = match (&store.status.refusal, algorithms.first().and_then(|usual| usual.refusal.as_ref())) {
        (Some(refusal @ (Refusal::Grammar(_) | Refusal::UnknownAlgorithm(_))), _) => html! {
            <div class="problems errors" role="alert">
                <p>{ with_code(&refusal.to_string()) }</p>
                <button class="small" onclick={act(&store, || Action::ChooseAlgorithm(None))}>{ "Use one that can run it" }</button>
            </div>
        },
        (_, Some(reason)) => html! {
            <p class="aside">{ format!("Stacks cannot be shared here. Line {}: ", reason.line) }{ with_code(&reason.fault.cause) }</p>
        },
        _ => Html::default(),
    };
    let options: Html =
        algorithms.iter().map(|a| html! { <option value={a.name.clone()}>{ a.title.clone() }</option> }).collect();
    let choose = on_choice(&store, move |index| {
        Action::ChooseAlgorithm(algorithms.get(index).map(|chosen| chosen.name.clone()))
    });
    html! {
        <section class="algorithm">
            { heading("Algorithm", Html::default()) }
            <select ref={list} aria-label="Algorithm" onchange={choose}>{ options }</select>
            { remark }
        </section>
    }
}
