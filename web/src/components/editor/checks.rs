//! The grammar's `%accept` and `%reject` lines, and how they fare.

use mildly::internal::base::text::{clip, grouped};
use mildly::internal::view::{Check, Outcome};
use yew::prelude::*;

use crate::components::widgets::{act, heading};
use crate::state::{DocumentAction, Store};

pub fn checks(store: &Store) -> Html {
    let checks = &store.document.checks;
    let tally = match (checks.total, checks.failed) {
        (0, _) => String::new(),
        (total, _) if checks.done < total => format!("{} of {} run", grouped(checks.done), grouped(total)),
        (_, 0) => "all hold".into(),
        (_, 1) => "1 does not hold".into(),
        (_, failed) => format!("{} do not hold", grouped(failed)),
    };
    let row = |(check, outcome): &(Check, Outcome)| {
        let word = outcome.title().to_lowercase();
        let (class, result) = match outcome {
            Outcome::Running => ("", "…".into()),
            Outcome::Stopped => ("fails", "? stopped".into()),
            _ if *outcome == check.expected => ("holds", format!("✓ {word}")),
            _ => ("fails", format!("✗ {word}")),
        };
        let sentence = check.sentence.clone();
        let title =
            format!("Line {} wants this {}. Click to parse it.", check.line, check.expected.title().to_lowercase());
        html! {
            <li>
                <button {title} data-line={check.line.to_string()} onclick={act(store, move || DocumentAction::EditSentence(sentence.clone()))}>
                    <code>{ if check.sentence.is_empty() { "ε".into() } else { clip(&check.sentence).into_owned() } }</code>
                    <span {class}>{ result }</span>
                </button>
            </li>
        }
    };
    html! {
        <section class="checks">
            { heading("Checks", html! { tally }) }
            if checks.total == 0 {
                <p class="aside">
                    { "Add lines such as " }<code>{ "%accept a b" }</code>{ " or " }<code>{ "%reject b a" }</code>
                    { " to the grammar, and they are run as you type." }
                </p>
            }
            <ul>{ for checks.listed.iter().map(row) }</ul>
            if checks.total > checks.listed.len() {
                <p class="aside">{ format!("And {} more.", grouped(checks.total - checks.listed.len())) }</p>
            }
        </section>
    }
}
