//! A question whose answer comes from the engine, in a lesson or in practice.

use mildly::internal::view::{CellPuzzle, Chip, Guess, Puzzle, Tiling};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::components::widgets::prose::prose;
use crate::components::widgets::{act, chip};
use crate::state::{Attempt, QuestionSource, Store, TeachingAction};

/// `key` tells one question from the next, so that what was typed for the one does not stay for the other.
pub fn answer_box(store: &Store, source: QuestionSource, puzzle: &Puzzle, key: u32) -> Html {
    let (label, example) = match puzzle {
        Puzzle::Entry(choices) => {
            let choice = |(index, (own, _)): (usize, &(Chip, _))| {
                chip::foreign(own, act(store, move || TeachingAction::Guess(source, Some(Guess::Chosen(index)))))
            };
            return html! { <div class="chips choices" role="group" aria-label="Answers">{ for choices.iter().enumerate().map(choice) }{ give_up(store, source) }</div> };
        }
        Puzzle::Count(_) => ("Your number", "a number"),
        Puzzle::Cell(CellPuzzle { tiling: Tiling::Columns, .. }) => ("Your column", "click it, or type"),
        Puzzle::Cell(_) => ("Your cell", "click it, or type i-j"),
    };
    let dispatcher = store.dispatcher();
    let onsubmit = move |event: SubmitEvent| {
        event.prevent_default();
        let input = event.target_unchecked_into::<web_sys::Element>().first_element_child();
        let typed = input.map(|input| wasm_bindgen::JsCast::unchecked_into::<HtmlInputElement>(input).value());
        dispatcher.dispatch(TeachingAction::Guess(source, Some(Guess::Typed(typed.unwrap_or_default()))).into());
    };
    html! {
        <form class="guess" {key} {onsubmit}>
            <input aria-label={label} placeholder={example} autocapitalize="off" autocomplete="off" autocorrect="off" spellcheck="false" />
            <button class="strong">{ "Check" }</button>
            { give_up(store, source) }
        </form>
    }
}

pub fn give_up(store: &Store, source: QuestionSource) -> Html {
    html! { <button type="button" class="link give-up" onclick={act(store, move || TeachingAction::Guess(source, None))}>{ "Show the answer" }</button> }
}

/// What is said of the last guess. `more` is added to that.
pub fn feedback(attempt: &Attempt, answer: Option<String>, more: Html) -> Html {
    let answer = answer.map(|answer| html! { <>{ "It is " }<code class="answer">{ answer }</code>{ ". " }</> });
    let said = match &attempt.guess {
        Some((guess, Some(why))) => {
            let verdict = if let Guess::Typed(text) = guess
                && !text.trim().is_empty()
            {
                format!("✗ Not {}. ", text.trim())
            } else {
                "✗ Not quite. ".into()
            };
            html! { <div class="wrong"><b>{ verdict }</b>{ prose(why) }{ " " }{ more }</div> }
        }
        Some((_, None)) => html! { <div class="right"><b>{ "✓ Right. " }</b>{ answer }{ more }</div> },
        None if attempt.is_over => html! { <div>{ answer }{ more }</div> },
        None => Html::default(),
    };
    html! { <div class="feedback" aria-live="polite">{ said }</div> }
}
