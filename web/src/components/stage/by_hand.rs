//! The view Try it for LIG, CCG and TAG. Each press is a gesture, which the worker judges.

use mildly::internal::app::Content;
use mildly::internal::output::draw::elementary;
use mildly::internal::view::Order;
use mildly::internal::view::{Board, Column, Constituent, Form, Gesture, HandMove, Offer, Pieces, Standing};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::canvas::Canvas;
use super::zoom::zoom_buttons;
use crate::browser::focus;
use crate::components::widgets::prose::prose;
use crate::components::widgets::{act, figure, use_store};
use crate::state::{HandAction, Store};

fn on_press(store: &Store, gesture: Gesture) -> Callback<MouseEvent> {
    act(store, move || HandAction::Gesture(gesture.clone()))
}

fn board(store: &Store) -> Option<&Board> {
    if let Some(Content::ByHand(board, _)) = store.content() { Some(board) } else { None }
}

/// How an attempt stands, in a box of its colour.
pub fn judgement(standing: Standing, title: &str, text: Html) -> Html {
    let tone = match standing {
        Standing::Open => "",
        Standing::Hopeless => "hopeless",
        Standing::Faulty => "faulty",
        Standing::Finished => "proved",
    };
    html! { <p class={classes!("judgement", tone)} aria-live="polite"><b>{ format!("{title}. ") }</b>{ text }</p> }
}

pub fn tools(store: &Store) -> Html {
    let Some(board) = board(store) else { return Html::default() };
    let is_blank = store.moves_by_hand().is_empty();
    html! {
        <>
            <div class="chips">
                <button disabled={is_blank} onclick={on_press(store, Gesture::Undo)}>{ "Undo" }</button>
                <button disabled={is_blank} onclick={on_press(store, Gesture::Clear)}>{ "Clear" }</button>
                <button disabled={board.standing == Standing::Finished} onclick={on_press(store, Gesture::Hint)}>{ "Hint" }</button>
            </div>
            if store.document.grammar.form == Form::TagTrees { { zoom_buttons(store, "Zoom to node") } }
        </>
    }
}

#[component]
pub fn ByHand() -> Html {
    let store = use_store();
    let has_begun = !store.view.viewpoint.gestures.is_empty();
    // The button that was just pressed may be gone, so the keyboard moves on to the next.
    use_effect_with(board(&store).cloned(), move |_| {
        if has_begun {
            focus::if_lost(".by-hand :is(.result input, .offers button)");
            focus::if_lost(".by-hand :is(.pieces button, .canvas)");
            focus::reveal(".toolbar");
        }
        focus::scroll_sideways(".by-hand .pieces-frame", "[aria-pressed=true]");
    });
    let Some(board) = board(&store) else { return Html::default() };
    html! {
        <div class={classes!("by-hand", store.moves_by_hand().is_empty().then_some("blank"))}>
            { judgement(board.standing, &board.title, prose(&board.text)) }
            if let Some(own) = &board.pieces {
                <div class="pieces-frame">{ pieces(&store, board, own) }</div>
            } else {
                <Canvas />
            }
            <div class="moves" hidden={board.prompt.is_empty()}>
                <p>{ prose(&board.prompt) }</p>
                if let Some((hand_move, keys)) = &board.question {
                    <ResultBox hand_move={hand_move.clone()} keys={keys.clone()} />
                } else {
                    <div class="offers" role="group" aria-label="Moves">{ for board.offers.iter().map(|own| offer(&store, own)) }</div>
                }
            </div>
        </div>
    }
}

/// The words in a row, and under them a line for each thing that is built, as a CCG's derivation is set.
fn pieces(store: &Store, board: &Board, Pieces { columns, constituents }: &Pieces) -> Html {
    let piece = |number: Option<usize>, text: &str| match number {
        Some(number) => html! {
            <button aria-pressed={board.picked.contains(&number).to_string()} onclick={on_press(store, Gesture::Pick(number))}>{ text.to_owned() }</button>
        },
        None => html! { <span>{ text.to_owned() }</span> },
    };
    let word = |(index, column): (usize, &Column)| {
        let style = format!("grid-area: 1 / {}", index + 1);
        (
            index,
            html! { <div class="word" {style}>{ piece(column.piece, column.word.as_deref().unwrap_or("ε")) }</div> },
        )
    };
    let line = |own: &Constituent| {
        let style = format!("grid-area: {} / {} / auto / span {}", own.level + 1, own.first_column + 1, own.columns);
        (
            own.first_column,
            html! { <div class="made" {style}>{ piece(own.piece, &own.label) }<small>{ own.rule.clone() }</small></div> },
        )
    };
    // The keyboard goes through the pieces from left to right.
    let mut all: Vec<(usize, Html)> =
        columns.iter().enumerate().map(word).chain(constituents.iter().map(line)).collect();
    all.order_by_key(|(column, _)| *column);
    // The type shrinks until about so many letters fit side by side.
    let letters_in = |(index, column): (usize, &Column)| {
        let labels =
            constituents.iter().filter(|own| (own.first_column, own.columns) == (index, 1)).map(|own| &own.label);
        3 + labels.chain(&column.word).map(|text| text.chars().count()).max().unwrap_or(1)
    };
    let style = format!("--letters: {}", columns.iter().enumerate().map(letters_in).sum::<usize>().max(1));
    html! { <div class="pieces" {style} role="group" aria-label="Pieces">{ for all.into_iter().map(|(_, html)| html) }</div> }
}

fn offer(store: &Store, Offer { hand_move, label, remark, picture }: &Offer) -> Html {
    html! {
        <button key={format!("{} {remark}", hand_move.rule)} onclick={on_press(store, Gesture::Make(hand_move.clone()))}>
            <code>{ label.clone() }</code>
            if !remark.is_empty() { <small>{ remark.clone() }</small> }
            { picture.as_ref().and_then(elementary::plain).map(|svg| html! { <span aria-hidden="true">{ figure(&svg) }</span> }) }
        </button>
    }
}

#[derive(Properties, PartialEq)]
struct ResultProps {
    hand_move: HandMove,
    keys: Vec<String>,
}

/// A text box, with a key for each symbol, since a phone hides the slashes and brackets.
#[component]
fn ResultBox(ResultProps { hand_move, keys }: &ResultProps) -> Html {
    let store = use_store();
    let input = use_node_ref();
    let retype = {
        let input = input.clone();
        move |change: Box<dyn Fn(&str) -> String>| {
            let input = input.clone();
            Callback::from(move |_: MouseEvent| {
                if let Some(input) = input.cast::<HtmlInputElement>() {
                    input.set_value(&change(&input.value()));
                }
            })
        }
    };
    let key = |key: &String| {
        let text = key.clone();
        let append = move |typed: &str| format!("{}{text}", if text == "]" { typed.trim_end() } else { typed });
        html! { <button type="button" onclick={retype(Box::new(append))}>{ key.trim().to_owned() }</button> }
    };
    let erase = {
        let keys = keys.clone();
        move |typed: &str| {
            let without_key =
                keys.iter().filter_map(|key| typed.strip_suffix(key.as_str())).min_by_key(|rest| rest.len());
            without_key
                .unwrap_or_else(|| &typed[..typed.char_indices().next_back().map_or(0, |(last, _)| last)])
                .to_owned()
        }
    };
    let onsubmit = {
        let (input, hand_move, dispatcher) = (input.clone(), hand_move.clone(), store.dispatcher());
        move |event: SubmitEvent| {
            event.prevent_default();
            let result = input.cast::<HtmlInputElement>().map(|input| input.value());
            dispatcher.dispatch(HandAction::Gesture(Gesture::Make(HandMove { result, ..hand_move.clone() })).into());
        }
    };
    html! {
        <form class="result" {onsubmit}>
            <div class="guess">
                <input ref={input} aria-label="Result" autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false" />
                <button class="strong">{ "Check" }</button>
                <button type="button" onclick={on_press(&store, Gesture::Undo)}>{ "Cancel" }</button>
            </div>
            <div class="keys" role="group" aria-label="Symbols">
                { for keys.iter().map(key) }
                <button type="button" onclick={retype(Box::new(erase))}>{ "Erase" }</button>
            </div>
        </form>
    }
}
