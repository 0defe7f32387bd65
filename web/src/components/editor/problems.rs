//! What the reader says of the grammar, under the editor: errors, how a dialect was read, and warnings.

use std::ops::Range;

use mildly::internal::app::session::Request;
use mildly::internal::base::text::{Diagnostic, Severity, clip};
use yew::prelude::*;

use crate::components::widgets::{act, with_code};
use crate::state::{DocumentAction, RunAction, Store};

/// Selects a range in the editor, or types a replacement over it.
type GoTo = Callback<(Range<usize>, Option<String>)>;

pub fn problems(store: &Store, go_to: &GoTo) -> Html {
    let document = &store.document;
    let of = |severity| document.grammar.diagnostics.iter().filter(move |diagnostic| diagnostic.severity == severity);
    let list = |severity, kind| html! { <ul>{ for of(severity).map(|own| problem(own, kind, store, go_to)) }</ul> };
    html! {
        <>
            if of(Severity::Error).next().is_some() {
                <div class="problems errors" role="alert">{ list(Severity::Error, "Error") }</div>
            }
            if let Some(encoding_warning) = document.encoding_warning.as_ref().filter(|_| document.revision == document.opened_at) {
                <p class="problems warnings">{ encoding_warning }</p>
            }
            if let Some(Diagnostic { fault, .. }) = of(Severity::Note).next() {
                <div class="problems note" role="note" aria-label="How the grammar was read">
                    <p>{ with_code(&fault.cause) }{ " " }<span class="fix">{ with_code(&fault.fix) }</span></p>
                    if document.grammar.kind.is_some() {
                        <button class="small" onclick={act(store, || RunAction::Request(Request::Rewrite))}>
                            { "Rewrite in Mildly's notation" }
                        </button>
                    }
                </div>
            }
            if of(Severity::Warning).next().is_some() {
                <div class="problems warnings">{ list(Severity::Warning, "Warning") }</div>
            }
        </>
    }
}

fn problem(diagnostic: &Diagnostic, kind: &str, store: &Store, go_to: &GoTo) -> Html {
    let Diagnostic { range, line, column, fault, .. } = diagnostic;
    let on_click = |replacement: Option<String>| {
        let range = range.clone();
        go_to.reform(move |_| (range.clone(), replacement.clone()))
    };
    html! {
        <li>
            <button class="link" onclick={on_click(None)}>{ format!("{kind} in line {line}, column {column}") }</button>
            <p>{ with_code(&fault.cause) }{ " " }<span class="fix">{ with_code(&fault.fix) }</span></p>
            { for fault.replacements.iter().map(|replacement| html! {
                <button class="small" onclick={on_click(Some(replacement.clone()))}>
                    if fault.replacements.len() > 1 { <code>{ clip(replacement).into_owned() }</code> } else { { "Fix it" } }
                </button>
            }) }
            if let Some(setting) = fault.setting.clone() {
                <button class="small" onclick={act(store, move || DocumentAction::ApplySetting((*setting).clone()))}>{ "Fix it" }</button>
            }
        </li>
    }
}
