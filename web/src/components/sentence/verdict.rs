//! The outcome of the run, and why.

use mildly::internal::app::Tab;
use mildly::internal::app::session::Request;
use mildly::internal::output::export::text;
use mildly::internal::view::{CannotStart, Edit, Note, Outcome, SuggestedEdit, Summary};
use yew::prelude::*;

use crate::components::widgets::prose::{breakable, prose};
use crate::components::widgets::{act, chip, with_code};
use crate::state::{Action, DocumentAction, RunAction, Store, ViewAction};

/// `None` if it is not of the present input.
fn summary(store: &Store) -> Option<&Summary> {
    let is_current = !store.run.status.is_outdated && store.run.worker.is_some() && !store.is_reading();
    store.run.status.summary.as_ref().filter(|_| is_current)
}

pub fn verdict(store: &Store) -> Html {
    let status = &store.run.status;
    let summary = summary(store);
    let not_parsed = |cause: &str| vec!["Not parsed".to_owned(), cause.into()];
    let mut parts = match (summary, &status.refusal) {
        (Some(summary), _) => text::verdict(summary),
        _ if store.run.worker.is_none() => not_parsed("the parser is not running"),
        _ if store.is_reading() => vec!["Reading".into()],
        _ if store.document.grammar.is_blank => vec!["No grammar yet".into()],
        (_, Some(CannotStart::Sentence(_))) => not_parsed("the sentence cannot be read"),
        (_, Some(_)) => not_parsed("choose another algorithm"),
        _ if status.is_outdated => not_parsed("the grammar has errors"),
        _ => vec!["Starting".into()],
    };
    // The transport shows the steps of a finished run.
    if summary.is_some_and(|summary| matches!(summary.outcome, Outcome::Accepted | Outcome::Rejected)) {
        parts.pop();
    }
    let class = summary.map(|summary| summary.outcome.title().to_lowercase());
    let has_order = summary.is_some_and(|summary| summary.order.is_some());
    let title = has_order
        .then_some("The order is how deeply arguments nest in a category. While it is bounded, the time is O(n⁵).");
    html! {
        <div class={classes!("verdict", class)} role="status" tabindex="0" {title}>
            <b>{ parts.remove(0) }</b>
            { for parts.into_iter().map(|part| html! { <>{ " ·" }{ for part.split_inclusive(", ").map(clause) }</> }) }
        </div>
    }
}

/// A line must not break inside a number such as 1.2e-4.
fn clause(text: &str) -> Html {
    html! { <>{ " " }<span class={(text.len() < 28).then_some("short")}>{ breakable(text.trim_end()) }</span></> }
}

fn action_for(edit: Edit) -> Action {
    match edit {
        Edit::Setting(setting) => DocumentAction::ApplySetting(setting).into(),
        Edit::Sentence(sentence) => DocumentAction::EditSentence(sentence).into(),
        Edit::ShowNearMiss => ViewAction::ShowTab(Tab::Derivations).into(),
    }
}

pub fn reasons(store: &Store) -> Html {
    if let Some(CannotStart::Sentence(message)) = &store.run.status.refusal {
        return html! { <div class="problems errors" role="alert"><p>{ with_code(message) }</p></div> };
    }
    let Some(summary) = summary(store) else { return Html::default() };
    let note = |note: &Note| {
        html! {
            <div class="reason">
                <p>{ prose(&note.text) }</p>
                <div class="chips">{ for note.chips.iter().map(|entry| chip::placed(store, entry, None)) }</div>
                if let Some(SuggestedEdit { label, edit }) = note.offer.clone().filter(|own| own.edit != Edit::ShowNearMiss || !store.view.viewpoint.tab.shows_one_derivation()) {
                    <button class="small" onclick={act(store, move || action_for(edit.clone()))}>{ label }</button>
                }
            </div>
        }
    };
    html! {
        <>
            if summary.outcome == Outcome::Running {
                <progress aria-label="Steps taken, out of the limit" max={summary.step_limit.to_string()}
                    value={summary.steps.to_string()} />
            }
            { for summary.notes.iter().map(note) }

            if summary.can_go_on {
                <button class="small" onclick={act(store, || RunAction::Request(Request::GoOn))}>{ "Go on past the limit" }</button>
            }
        </>
    }
}
