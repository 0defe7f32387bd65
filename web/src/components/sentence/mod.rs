//! The bar over the stage: the sentence, the verdict and the algorithm. What explains a rejection opens under it.

mod verdict;

use mildly::internal::view::{Algorithm, CannotStart, Form};
use yew::prelude::*;

use self::verdict::{reasons, verdict};
use super::widgets::choice::Select;
use super::widgets::{act, act_on, on_input, use_store, with_code};
use crate::state::{DocumentAction, Store};

/// More than fill the box at its highest, on any screen.
const SHOWN_LETTERS: usize = 2_000;

#[derive(Properties, PartialEq)]
pub struct SentenceBarProps {
    pub node: NodeRef,
}

#[component]
pub fn SentenceBar(SentenceBarProps { node }: &SentenceBarProps) -> Html {
    let store = use_store();
    // The box wraps a long sentence, but a sentence is one line.
    let onkeydown = |event: KeyboardEvent| {
        if event.key() == "Enter" && !event.is_composing() {
            event.prevent_default();
        }
    };
    let title = match store.document.grammar.form {
        Form::Net => "A sentence, or a sequent with |-",
        _ => "A sentence. a^3 and (a b)^2 repeat.",
    };
    html! {
        <section ref={node} class="sentence" aria-label="Input">
            <div class="line">
                <div class="growing" data-text={store.document.input.sentence.chars().take(SHOWN_LETTERS).collect::<String>()}>
                    <textarea aria-label="Sentence" {title} rows="1" {onkeydown} placeholder="Type a sentence. This one is ε."
                        autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false"
                        value={store.document.input.sentence.clone()} oninput={on_input(&store, DocumentAction::EditSentence)} />
                </div>
                { verdict(&store) }
                { algorithm_choice(&store) }
            </div>
            <div class="reasons">{ reasons(&store) }{ algorithm_remark(&store) }</div>
        </section>
    }
}

fn algorithm_choice(store: &Store) -> Html {
    let algorithms = &store.document.grammar.algorithms;
    let is_chosen = |algorithm: &&Algorithm| match &store.document.input.algorithm {
        Some(name) => *name == algorithm.name,
        None => algorithm.refusal.is_none(),
    };
    let chosen = algorithms.iter().find(is_chosen).map(|chosen| chosen.name.clone());
    let options: Vec<_> =
        algorithms.iter().map(|algorithm| (algorithm.name.clone(), algorithm.title.clone())).collect();
    let on_choice = act_on(store, |name| DocumentAction::ChooseAlgorithm(Some(name)));
    html! { if !options.is_empty() { <Select label="Algorithm" title="The algorithm" {options} value={chosen} {on_choice} /> } }
}

fn algorithm_remark(store: &Store) -> Html {
    match (
        &store.run.status.refusal,
        store.document.grammar.algorithms.first().and_then(|usual| usual.refusal.as_ref()),
    ) {
        // The editor has the error of a production that the algorithm refuses.
        (Some(refusal @ (CannotStart::Grammar(_) | CannotStart::UnknownAlgorithm(_))), _) => html! {
            <>
                if let CannotStart::UnknownAlgorithm(message) = refusal {
                    <div class="problems errors" role="alert"><p>{ with_code(message) }</p></div>
                }
                <button class="small" onclick={act(store, || DocumentAction::ChooseAlgorithm(None))}>{ "Use one that can run this" }</button>
            </>
        },
        (_, Some(reason)) if !store.view.viewpoint.tab.is_by_hand() => html! {
            <p class="aside">{ format!("Stacks cannot be shared here. Line {}: ", reason.line) }{ with_code(&reason.fault.cause) }</p>
        },
        _ => Html::default(),
    }
}
