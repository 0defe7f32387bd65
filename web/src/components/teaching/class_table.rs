//! A class's files, each compared with the reference.

use mildly::internal::app::Tab;
use mildly::internal::app::lesson::MAX_LENGTH;
use mildly::internal::app::share_link::ShareLink;
use mildly::internal::base::text::first_sentence;
use mildly::internal::output::export::csv;
use mildly::internal::view::{Agreement, Grade, spelled};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::files;
use crate::components::widgets::{act, act_on, heading, icon, use_store, with_code};
use crate::effects::opening::open;
use crate::state::{Class, Marking, NewDocument, Store, TeachingAction};

#[component]
pub fn ClassTable() -> Html {
    let store = use_store();
    let Some((marking, class)) = store.class().filter(|_| store.teaching.open_lesson.is_none()) else {
        return Html::default();
    };
    let total = class.files.len();
    let has_passed = |&index: &usize| matches!(marking.mark(index), Some(Ok(own)) if own.grade() == Grade::Passed);
    let tally = if marking.is_over() {
        format!("{} of {total} passed", (0..total).filter(has_passed).count())
    } else {
        format!("marking {} of {total}", marking.marks.len().max(1))
    };
    let reference = &marking.homework.reference;
    let up_to = reference.up_to;
    let on_length = act_on(&store, move |event: Event| {
        let length = event.target_unchecked_into::<HtmlInputElement>().value().parse().unwrap_or(up_to);
        TeachingAction::MarkUpTo(length.min(MAX_LENGTH))
    });
    let save = {
        let store = store.clone();
        move |_| drop(store.class().map(|(marking, class)| files::download("marks.csv", &to_csv(marking, class))))
    };
    html! {
        <section class="lesson marks" aria-label="Marks" aria-busy={(!marking.is_over()).to_string()}>
            <div class="text" tabindex="0">
                { heading("Marks", html! { tally }) }
                <p>
                    { "Compared with " }
                    <button class="link" onclick={opener(&store, &class.reference_name, &reference.grammar, None, Tab::Chart)}>{ class.reference_name.clone() }</button>
                    <label>{ " up to " }<input type="number" min="0" max={MAX_LENGTH.to_string()} value={up_to.to_string()} onchange={on_length} />{ " words" }</label>
                </p>
                <table>
                    <thead><tr><td>{ "File" }</td><td>{ "Wrongly accepted" }</td><td>{ "Wrongly rejected" }</td></tr></thead>
                    <tbody>{ for (0..total).map(|index| row(&store, marking, class, index)) }</tbody>
                </table>
            </div>
            <nav aria-label="Marks">
                <button disabled={!marking.is_over()} onclick={save}>{ "Save as CSV" }</button>
                <span class="spacer" />
                { icon::button(icon::CLOSE, "Close the marks", act(&store, || TeachingAction::CloseMarks)) }
            </nav>
        </section>
    }
}

/// Opens a file without making a draft of it.
fn opener(store: &Store, name: &str, grammar: &str, sentence: Option<String>, tab: Tab) -> Callback<MouseEvent> {
    let dispatcher = store.dispatcher();
    let (name, grammar) = (name.replace('/', " "), grammar.to_owned());
    Callback::from(move |_| {
        let sentence = sentence.clone().or_else(|| first_sentence(&grammar)).unwrap_or_default();
        let link =
            ShareLink { grammar: grammar.clone(), sentence, view: Some(tab.title().into()), ..ShareLink::default() };
        open(&dispatcher, &link.to_fragment(), NewDocument { file_name: name.clone(), link, ..NewDocument::default() });
    })
}

fn row(store: &Store, marking: &Marking, class: &Class, index: usize) -> Html {
    let file = &class.files[index];
    let grammar = &marking.homework.grammars[index];
    let mark = marking.mark(index);
    let grade = mark.as_ref().map(|mark| mark.as_ref().map_or(Grade::Error, Agreement::grade));
    let counterexample = |words: &Option<Vec<String>>, tab: Tab| {
        let sentence = spelled(words.as_ref()?);
        let onclick = opener(store, &file.name, grammar, Some(sentence.clone()), tab);
        Some(html! { <button class="link" {onclick}><code>{ sentence }</code></button> })
    };
    let findings = match &mark {
        None => html! { <td colspan="2">{ "…" }</td> },
        Some(Err(why)) => html! { <td colspan="2">{ with_code(why) }</td> },
        Some(Ok(own)) if own.grade() != Grade::Failed => html! { <td colspan="2">{ own.remark() }</td> },
        Some(Ok(own)) => {
            let limit = (own.up_to < Some(own.asked)).then(|| format!("none up to {}", own.up_to.unwrap_or(0)));
            let cell = |found: Option<Html>| html! { <td>{ found.unwrap_or_else(|| limit.clone().unwrap_or_default().into()) }</td> };
            html! { <>{ cell(counterexample(&own.wrongly_accepted, Tab::Derivations)) }{ cell(counterexample(&own.wrongly_rejected, Tab::Chart)) }</> }
        }
    };
    let sign = match grade {
        Some(Grade::Passed) => "✓",
        Some(Grade::Failed | Grade::Error) => "✗",
        Some(Grade::Stopped) | None => "?",
    };
    html! {
        <tr class={grade.map(Grade::name)} aria-current={(store.document.file_name == file.name.replace('/', " ")).then_some("true")}>
            <td>
                <b role="img" aria-label={grade.map_or("waiting", Grade::name)}>{ sign }</b>{ " " }
                <button class="link" disabled={file.text.is_err()} onclick={opener(store, &file.name, grammar, None, Tab::Chart)}>{ file.name.clone() }</button>
            </td>
            { findings }
        </tr>
    }
}

/// The byte order mark tells a spreadsheet that it is in UTF-8.
fn to_csv(marking: &Marking, class: &Class) -> String {
    let row = |index: usize| {
        let mark = marking.mark(index)?;
        Some(csv::agreement_row(&class.files[index].name, mark.as_ref().map_err(String::as_str), &[]))
    };
    format!("\u{feff}{}{}", csv::AGREEMENT_HEAD, (0..class.files.len()).filter_map(row).collect::<String>())
}
