//! How the grammar's `%accept` and `%reject` lines fare: each on its own line in the editor, and all in a few words.

use mildly::internal::app::session::ChecksView;
use mildly::internal::base::text::grouped;
use mildly::internal::view::{Check, Outcome};
use serde::Serialize;
use yew::prelude::*;

/// `Check` in `web/host/checks.js`.
#[derive(Serialize)]
pub struct CheckResult<'a> {
    line: u32,
    sentence: &'a str,
    state: &'static str,
    result: String,
}

pub fn results(checks: &ChecksView) -> Vec<CheckResult<'_>> {
    checks.listed.iter().map(|(check, outcome)| result(check, *outcome)).collect()
}

fn result(check: &Check, outcome: Outcome) -> CheckResult<'_> {
    let (state, result) = match outcome {
        Outcome::Running => ("running", "…".into()),
        Outcome::Stopped => ("fails", "? stopped".into()),
        _ if outcome == check.expected => ("holds", "✓".into()),
        _ => ("fails", format!("✗ {}", outcome.title().to_lowercase())),
    };
    CheckResult { line: check.line, sentence: &check.sentence, state, result }
}

pub fn tally(checks: &ChecksView) -> Html {
    let (class, text) = match (checks.total, checks.failed) {
        (0, _) => return Html::default(),
        (total, _) if checks.done < total => {
            ("running", format!("{} of {} checks run", grouped(checks.done), grouped(total)))
        }
        (_, 0) => ("holds", "✓ checks hold".into()),
        (_, 1) => ("fails", "✗ 1 check fails".into()),
        (_, failed) => ("fails", format!("✗ {} checks fail", grouped(failed))),
    };
    html! { <span class={classes!("tally", class)}>{ text }</span> }
}
