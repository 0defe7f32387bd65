//! An empty chart, which the user fills in.

use mildly::internal::base::text::plural;
use mildly::internal::view::{FilledCell, Span, Standing, Worksheet};
use yew::prelude::*;

use super::by_hand::judgement;
use crate::components::widgets::{act, with_code};
use crate::state::{HandAction, Store};

pub fn fill(store: &Store) -> Html {
    let Some((worksheet, picked)) = store.worksheet().zip(store.picked_cell()) else { return Html::default() };
    let word = |(index, word): (usize, &String)| {
        let style = format!("grid-area: {} / {} / auto / span 2", worksheet.word_row(), 2 * index + 2);
        let is_covered = (picked.start..picked.end).contains(&(index as u32));
        html! { <b class={classes!("word", is_covered.then_some("covered"))} {style}>{ word.clone() }</b> }
    };
    let choice = |entry: &String| {
        let is_in = filled(store, picked).is_some_and(|cell| cell.entries.contains(entry));
        let own = entry.clone();
        html! { <button aria-pressed={is_in.to_string()} onclick={act(store, move || HandAction::ToggleEntry(own.clone()))}><code>{ entry.clone() }</code></button> }
    };
    let words = worksheet.words.get(picked.start as usize..picked.end as usize).unwrap_or_default().join(" ");
    let about = if words.is_empty() { "no words".into() } else { format!("“{words}”") };
    html! {
        <div class="by-hand">
            { status(store, worksheet, picked) }
            <div class="pieces-frame">
                <div class="worksheet" role="group" aria-label="Cells" style={format!("grid-template-columns: {}", worksheet.columns())}>
                    { for worksheet.cells.iter().map(|own| cell(store, worksheet, own.0, own.0 == picked)) }
                    { for worksheet.words.iter().enumerate().map(word) }
                </div>
            </div>
            <div class="moves">
                <p>{ format!("What goes into cell {picked}, for {about}?") }</p>
                <div class="offers" role="group" aria-label="Entries">{ for worksheet.choices.iter().map(choice) }</div>
                <div class="guess">
                    <button class="strong" onclick={act(store, || HandAction::CheckCells)}>{ "Check" }</button>
                    <button class="link" onclick={act(store, || HandAction::ShowCell)}>{ "Show this cell" }</button>
                    <button class="link" disabled={store.view.filled.is_empty()} onclick={act(store, || HandAction::ClearCells)}>{ "Clear all" }</button>
                </div>
            </div>
        </div>
    }
}

fn filled(store: &Store, span: Span) -> Option<&FilledCell> {
    store.view.filled.iter().find(|cell| cell.span == span)
}

fn status(store: &Store, worksheet: &Worksheet, picked: Span) -> Html {
    let mark = filled(store, picked).filter(|cell| cell.is_checked).map(|cell| worksheet.mark(cell));
    if worksheet.is_solved(&store.view.filled) {
        return judgement(Standing::Finished, "The chart is complete", "Every cell has just what it should.".into());
    } else if let Some(mark) = mark.filter(|mark| !mark.is_right()) {
        let too_much = mark.too_much.iter().map(|entry| format!("`{entry}` cannot be made of these words."));
        let missing =
            (mark.missing > 0).then(|| format!("{} missing.", plural(mark.missing, "entry is", "entries are")));
        let text = too_much.chain(missing).collect::<Vec<_>>().join(" ");
        return judgement(Standing::Faulty, &format!("Cell {picked} is not right"), with_code(&text));
    }
    let mut text = if store.view.filled.iter().any(|cell| cell.is_checked) {
        let left = plural(worksheet.unfinished(&store.view.filled).count(), "cell still needs", "cells still need");
        format!("{left} work. Pick any cell.")
    } else {
        "Pick any cell, and choose all that can be made of its words. Many cells stay empty.".into()
    };
    if worksheet.choices.iter().any(|entry| entry.contains('●')) {
        text += " ● is the part of a stack that a pointer leads to.";
    }
    judgement(Standing::Open, "Fill in the chart", text.into())
}

fn cell(store: &Store, worksheet: &Worksheet, span: Span, is_picked: bool) -> Html {
    let own = filled(store, span);
    let mark = own.filter(|cell| cell.is_checked).map(|cell| worksheet.mark(cell));
    let entry = |entry: &String| match &mark {
        Some(mark) if mark.too_much.contains(entry) => html! { <del><code>{ entry.clone() }</code></del> },
        _ => html! { <code>{ entry.clone() }</code> },
    };
    let (row, column) = worksheet.place(span);
    let (class, sign) = match &mark {
        None => ("", ""),
        Some(mark) if mark.is_right() => ("right", " ✓"),
        Some(_) => ("wrong", " ✗"),
    };
    html! {
        <button {class} style={format!("grid-area: {row} / {column} / auto / span 2")} aria-pressed={is_picked.to_string()}
            onclick={act(store, move || HandAction::PickCell(span))}>
            <small>{ format!("{span}{sign}") }</small>
            { for own.iter().flat_map(|cell| &cell.entries).map(entry) }
            { mark.as_ref().filter(|mark| mark.missing > 0).map(|mark| html! { <em>{ format!("{} missing", mark.missing) }</em> }) }
        </button>
    }
}
