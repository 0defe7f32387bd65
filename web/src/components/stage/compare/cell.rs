//! One cell under two algorithms.

use mildly::internal::app::{CompareView, Selection};
use mildly::internal::view::{CellComparison, ComparedItem, Highlight, ItemKind, Panel, Span};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::set;
use crate::components::widgets::choice::Select;
use crate::components::widgets::prose::breakable;
use crate::components::widgets::{act, chip, figure, with_code};
use crate::state::{Store, ViewAction};

/// The pixels from one entry to the next, as the style sheet has them.
const ENTRY_PITCH: usize = 36;

pub fn chooser(store: &Store, view: &CompareView, cell: &CellComparison) -> Html {
    let Span { start, end } = cell.span;
    let words = view.last_position;
    let end_box = |label: &'static str, value: u32, span: fn(u32, u32, u32) -> Span| {
        let dispatcher = store.dispatcher();
        let onchange = move |event: Event| {
            if let Ok(typed) = event.target_unchecked_into::<HtmlInputElement>().value().parse::<u32>() {
                dispatcher
                    .dispatch(ViewAction::Select(Some(Selection::Cell(span(start, end, typed.min(words))))).into());
            }
        };
        html! { <NumberBox {label} {value} max={words} {onchange} /> }
    };
    let labels: Vec<_> = cell.labels.iter().map(|label| (label.clone(), format!("for {label}"))).collect();
    html! {
        <div class="cell-chooser" title={format!("“{}”", cell.words)}>
            { "Cell" }
            { end_box("Start of the cell", start, |_, end, start| Span::new(start, end.max(start))) }
            { "–" }
            { end_box("End of the cell", end, |start, _, end| Span::new(start.min(end), end)) }
            if labels.len() > 1 {
                <Select label="Nonterminal" options={labels} value={cell.label.clone()}
                    on_choice={set(store, |settings, label| settings.label = Some(label))} />
            }
            if matches!(store.view.viewpoint.selection, Some(Selection::Cell(_))) {
                <button onclick={act(store, || ViewAction::Select(None))}>{ "Fullest" }</button>
            } else {
                <span class="aside">{ "the fullest" }</span>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct NumberProps {
    label: AttrValue,
    value: u32,
    max: u32,
    onchange: Callback<Event>,
}

/// Its text is set only when `value` changes, so that the plot's progress does not undo what is being typed.
#[component]
fn NumberBox(NumberProps { label, value, max, onchange }: &NumberProps) -> Html {
    let input = use_node_ref();
    use_effect_with(*value, {
        let input = input.clone();
        move |value| {
            if let Some(input) = &input.cast::<HtmlInputElement>() {
                input.set_value(&value.to_string());
            }
        }
    });
    let width = format!("width: {}ch", max.to_string().len() + 4);
    html! { <input ref={input} type="number" aria-label={label} min="0" max={max.to_string()} style={width} {onchange} /> }
}

pub fn panels(store: &Store, view: &CompareView, cell: &CellComparison, height: f64) -> Html {
    let options: Vec<_> = view
        .results
        .iter()
        .map(|own| &own.algorithm)
        .filter(|own| own.storage.is_comparable())
        .map(|own| (own.name.clone(), own.title.clone()))
        .collect();
    let panel = |(side, panel): (usize, &Panel)| {
        let is_pictures = panel.items.iter().any(|item| matches!(item.kind, ItemKind::Picture(_)));
        let is_stacks = panel.columns > 0;
        // With half a row at most, there is room to draw them larger.
        let is_few = 2 * panel.items.len() <= panel.columns;
        let columns = format!("--columns: {}", panel.columns.min(panel.items.len()));
        html! {
            <section class={classes!("card", panel.algorithm.clone())}>
                <div class="card-head">
                    <Select label={["Left side", "Right side"][side]} options={options.clone()} value={panel.algorithm.clone()}
                        on_choice={set(store, move |settings, name| settings.algorithms[side] = Some(name))} />
                    <b>{ breakable(&panel.headline) }</b>
                </div>
                <div class={classes!("items", is_stacks.then_some("stacks"), is_few.then_some("few"), is_pictures.then_some("pictures"))} style={columns}>
                    { (if is_stacks { stacks } else if is_pictures { pictures } else { entries })(store, side, &panel.items) }
                </div>
                <p class="aside">{ if panel.remark.contains('`') { with_code(&panel.remark) } else { breakable(&panel.remark) } }</p>
            </section>
        }
    };
    html! {
        <>
            <div class="cards" style={format!("--card-height: {height}px")}>{ for cell.panels.iter().enumerate().map(panel) }</div>
            <p class="picked" aria-live="polite">
                { breakable(&cell.remark) }
            </p>
        </>
    }
}

fn light(item: &ComparedItem) -> &'static str {
    match item.light {
        Highlight::Plain => "",
        Highlight::Picked => "picked",
        Highlight::Lit => "lit",
        Highlight::Dimmed => "dimmed",
    }
}

fn pick(store: &Store, side: usize, index: usize) -> Callback<MouseEvent> {
    let pick = Some((side, index)).filter(|&pick| store.view.viewpoint.pick != Some(pick));
    act(store, move || ViewAction::Pick(pick))
}

fn stacks(store: &Store, side: usize, items: &[ComparedItem]) -> Html {
    let stack = |(index, item): (usize, &ComparedItem)| {
        let ItemKind::Stack { symbols, hidden } = &item.kind else { return Html::default() };
        let names: Vec<&str> = symbols.iter().map(|(name, _)| name.as_str()).collect();
        let more = if *hidden > 0 { format!(" and {hidden} more") } else { String::new() };
        let label = if names.is_empty() {
            "The empty stack".into()
        } else {
            format!("From the top: {}{more}", names.join(" "))
        };
        html! {
            <button class={classes!("whole-stack", light(item))} title={label}
                aria-pressed={(item.light == Highlight::Picked).to_string()} onclick={pick(store, side, index)}>
                <i class="spoken" data-text={if names.is_empty() { "The empty stack" } else { "From the top:" }} />
                { for symbols.iter().map(|(name, number)| html! { <span class={format!("tone-{}", number % 4)}>{ name.clone() }</span> }) }
                if *hidden > 0 || symbols.is_empty() {
                    <span>{ if symbols.is_empty() { "⊥" } else { "…" } }</span>
                }
            </button>
        }
    };
    items.iter().enumerate().map(stack).collect()
}

fn pictures(store: &Store, side: usize, items: &[ComparedItem]) -> Html {
    let picture = |(index, item): (usize, &ComparedItem)| {
        let ItemKind::Picture(svg) = &item.kind else { return Html::default() };
        html! {
            <button class={classes!("picture", light(item))} aria-label={format!("Linking {}", index + 1)}
                aria-pressed={(item.light == Highlight::Picked).to_string()} onclick={pick(store, side, index)}>{ figure(svg) }</button>
        }
    };
    items.iter().enumerate().map(picture).collect()
}

fn terminator_of(item: &ComparedItem) -> Option<&[String; 3]> {
    if let ItemKind::Entry { terminator, .. } = &item.kind { terminator.as_ref() } else { None }
}

/// Entries with one pointer stand together, and their arrows meet at what it names.
fn entries(store: &Store, side: usize, items: &[ComparedItem]) -> Html {
    let numbered: Vec<(usize, &ComparedItem)> = items.iter().enumerate().collect();
    let entry = |&(index, item): &(usize, &ComparedItem)| {
        let ItemKind::Entry { chip, .. } = &item.kind else { return Html::default() };
        html! { <div class={light(item)}>{ chip::foreign(chip, pick(store, side, index)) }</div> }
    };
    let is_long = |item: &ComparedItem| {
        matches!(&item.kind, ItemKind::Entry { chip, .. } if chip.to_string().chars().count() > 18)
            || terminator_of(item).is_some_and(|[name, ..]| name.contains('•'))
    };
    let group = |group: &[(usize, &ComparedItem)]| {
        let middle = group.len() * ENTRY_PITCH / 2;
        let curve = |row: usize| format!("M2 {0}C20 {0} 12 {middle} 30 {middle}", row * ENTRY_PITCH + ENTRY_PITCH / 2);
        html! {
            <div class={classes!("fan", items.iter().any(is_long).then_some("long"))}>
                <div class="members">{ for group.iter().map(entry) }</div>
                if let Some([name, top, stacks]) = terminator_of(group[0].1) {
                    <div class="lead">
                        <svg width="38" height={(2 * middle).to_string()} viewBox={format!("0 0 38 {}", 2 * middle)}
                            preserveAspectRatio="none" aria-hidden="true">
                            <path d={(0..group.len()).map(curve).collect::<String>()} />
                            <path class="head" d={format!("M38 {middle}l-9 -4.5v9z")} />
                        </svg>
                        <div class="target"><b>{ name.clone() }</b><span><span>{ top.clone() }</span>{ " " }<span>{ breakable(stacks) }</span></span></div>
                    </div>
                }
            </div>
        }
    };
    numbered.chunk_by(|first, second| terminator_of(first.1) == terminator_of(second.1)).map(group).collect()
}
