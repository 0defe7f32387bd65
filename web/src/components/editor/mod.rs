//! What goes in: the grammar, the sentence and the algorithm, with the verdict and the checks.

mod checks;
mod elementary_trees;
mod grammar;
mod shortest_sentences;
mod switches;
mod verdict;

use mildly::internal::view::{Algorithm, CannotStart, Form};
use yew::prelude::*;

use self::checks::checks;
use self::grammar::GrammarEditor;
use self::shortest_sentences::ShortestSentences;
use self::verdict::verdict;
use super::widgets::choice::Select;
use super::widgets::{act, act_on, heading, on_input, use_store, with_code};
use crate::state::DocumentAction;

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
                { heading("Sentence", match store.document.grammar.form {
                    Form::Net => html! { <>{ "or a sequent with " }<code>{ "|-" }</code></> },
                    _ => html! { <><code>{ "a^3" }</code>{ " and " }<code>{ "(a b)^2" }</code>{ " repeat" }</> },
                }) }
                <textarea aria-label="Sentence" rows="1" {onkeydown} placeholder="ε, the empty sentence" autocapitalize="off" autocomplete="off"
                    spellcheck="false" value={store.document.input.sentence.clone()} oninput={on_input(&store, DocumentAction::EditSentence)} />
                { verdict(&store) }
            </section>
            <AlgorithmChoice />
            { checks(&store) }
            <ShortestSentences />
        </div>
    }
}

#[component]
fn AlgorithmChoice() -> Html {
    let store = use_store();
    let algorithms = &store.document.grammar.algorithms;
    let is_chosen = |algorithm: &Algorithm| match &store.document.input.algorithm {
        Some(name) => *name == algorithm.name,
        None => algorithm.refusal.is_none(),
    };
    let chosen = algorithms.iter().find(|algorithm| is_chosen(algorithm)).map(|chosen| chosen.name.clone());
    let remark = match (&store.run.status.refusal, algorithms.first().and_then(|usual| usual.refusal.as_ref())) {
        // The editor has the error of a production that the algorithm refuses.
        (Some(refusal @ (CannotStart::Grammar(_) | CannotStart::UnknownAlgorithm(_))), _) => html! {
            <>
                if let CannotStart::UnknownAlgorithm(message) = refusal {
                    <div class="problems errors" role="alert"><p>{ with_code(message) }</p></div>
                }
                <button class="small" onclick={act(&store, || DocumentAction::ChooseAlgorithm(None))}>{ "Use one that can run this" }</button>
            </>
        },
        (_, Some(reason)) => html! {
            <p class="aside">{ format!("Stacks cannot be shared here. Line {}: ", reason.line) }{ with_code(&reason.fault.cause) }</p>
        },
        _ => Html::default(),
    };
    let options: Vec<_> =
        algorithms.iter().map(|algorithm| (algorithm.name.clone(), algorithm.title.clone())).collect();
    let on_choice = act_on(&store, |name| DocumentAction::ChooseAlgorithm(Some(name)));
    html! {
        <section class="algorithm">
            { heading("Algorithm", Html::default()) }
            <Select label="Algorithm" {options} value={chosen} {on_choice} />
            { remark }
        </section>
    }
}
