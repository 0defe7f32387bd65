//! How the grammar's `%accept` and `%reject` lines fare: each on its own line in the editor, and all in a few words.

use mildly::internal::app::session::ChecksView;
use mildly::internal::base::text::grouped;
use mildly::internal::view::{Check, CheckResult, Outcome};
use serde::Serialize;
use yew::prelude::*;

/// `Check` in `web/host/checks.js`.
#[derive(Serialize)]
pub struct CheckMark<'a> {
    line: u32,
    sentence: &'a str,
    state: &'static str,
    result: String,
}

pub fn results(checks: &ChecksView) -> Vec<CheckMark<'_>> {
    checks.listed.iter().map(|(check, result)| mark(check, result)).collect()
}

fn mark<'a>(check: &Check, found: &'a CheckResult) -> CheckMark<'a> {
    let (state, result) = match found.outcome {
        Outcome::Running => ("running", "…".into()),
        Outcome::Stopped => ("fails", format!("? {}", found.describe())),
        outcome if outcome == check.expected => ("holds", "✓".into()),
        _ => ("fails", format!("✗ {}", found.describe())),
    };
    CheckMark { line: check.line, sentence: &found.sentence, state, result }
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
