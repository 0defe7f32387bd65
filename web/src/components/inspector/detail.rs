//! A close look at an entry, a cell or a tree's node.

use mildly::internal::app::session::Request;
use mildly::internal::app::{Detail, Selection, Tab};
use mildly::internal::base::text::{grouped, plural};
use mildly::internal::view::{
    CellDetail, EntryDetail, EntryPart, Form, NodeDetail, Role, Span, StackSample, StackSegment, StepList, StepView,
    Tiling,
};
use yew::prelude::*;

use super::features::matrices;
use super::sketch::sketch;
use crate::components::widgets::pager::detail_pager;
use crate::components::widgets::prose::{explained, term};
use crate::components::widgets::{act, chip, heading};
use crate::state::{Move, RunAction, Store, ViewAction};

/// The most rows in the picture of a stack. What lies under them is written out as text.
const MAX_SEGMENTS: usize = 12;
const MAX_BOXES: usize = 12;

pub fn detail(store: &Store, detail: &Detail) -> Html {
    match detail {
        Detail::Entry(entry, title) => entry_detail(store, entry, title),
        Detail::Alternatives(all) => super::alternatives::alternatives(store, all),
        Detail::Refused(refused) => super::refused::refused(store, refused),
        Detail::Cell(cell) => cell_detail(store, cell),
        Detail::Node(node, entry) => html! {
            <>{ node_detail(store, node) }{ entry.as_ref().map(|entry| entry_detail(store, entry, "Its entry in the chart")) }</>
        },
    }
}

pub fn step_button(store: &Store, number: u32) -> Html {
    html! { <button class="link" onclick={act(store, move || ViewAction::Move(Move::To(number)))}>{ grouped(number) }</button> }
}

fn coverage(words: &str, span: Span) -> Html {
    Html::from(if span.width() == 0 { format!("no words, {span}") } else { format!("“{words}”, {span}") })
}

fn entry_detail(store: &Store, entry: &EntryDetail, title: &str) -> Html {
    let is_in_view =
        store.run.snapshot.as_ref().is_some_and(|snapshot| matches!(snapshot.detail, Some(Detail::Node(..))));
    let roles = store.run.snapshot.iter().flat_map(|snapshot| &snapshot.step).flat_map(StepView::roles);
    let role = roles.into_iter().find(|(_, chip)| chip.entry == entry.chip.entry).map(|(role, _)| role);
    let part = |part: &EntryPart| html! { <><dt>{ part.name.clone() }</dt><dd>{ explained(&part.meaning) }</dd></> };
    html! {
        <>
            <section class="entry">
                { heading(title.to_owned(), coverage(&entry.words, entry.chip.span)) }
                <div class="large">{ chip::chip(store, &entry.chip, role) }</div>
                { entry.sketch.as_ref().filter(|_| store.view.viewpoint.tab != Tab::Graphs).filter(|_| role != Some(Role::New) || store.view.viewpoint.selection.is_some()).map(|own| sketch(own, role, false)) }
                { matrices(&entry.features) }
                <dl>
                    { for entry.parts.iter().map(part) }
                </dl>
            </section>
            { entry.stack.as_ref().map(|sample| whole_stack(store, entry, sample)) }
            <section class="uses">
                if entry.target_count > 0 {
                    <div class="chips">
                        { "Its pointer leads to" }
                        { for entry.targets.iter().map(|target| chip::chip(store, target, Some(Role::Terminator))) }
                        { more(entry.target_count - entry.targets.len()) }
                    </div>
                }
                <p>{ steps(store, "Made at", &entry.made) }</p>
                <p>{ if entry.used.total == 0 { html! { "No step uses it." } } else { steps(store, "Used at", &entry.used) } }</p>
                if store.view.viewpoint.tab != Tab::Chart {
                    <button class="small" onclick={act(store, || ViewAction::ShowTab(Tab::Chart))}>{ "Show in chart" }</button>
                }
                if let Some(id) = entry.chip.entry.filter(|_| entry.is_in_a_tree && !is_in_view) {
                    <button class="small" onclick={act(store, move || RunAction::Request(Request::ShowInTree(id)))}>{ if store.document.grammar.form == Form::Net { "Show in a proof" } else { "Show in tree" } }</button>
                }
            </section>
        </>
    }
}

fn more(count: usize) -> Html {
    html! { if count > 0 { <span class="aside">{ format!(" and {} more", grouped(count)) }</span> } }
}

fn steps(store: &Store, verb: &str, list: &StepList) -> Html {
    let link = |(index, &number): (usize, &u32)| html! { <>{ if index == 0 { "" } else { ", " } }{ step_button(store, number) }</> };
    html! {
        <>
            { format!("{verb} {} ", if list.total == 1 { "step" } else { "steps" }) }
            { for list.first.iter().enumerate().map(link) }
            { more(list.total - list.first.len()) }
        </>
    }
}

/// One of the stacks that an entry stands for, from the top down, with who stores which part.
fn whole_stack(store: &Store, entry: &EntryDetail, sample: &StackSample) -> Html {
    let segment = |(index, StackSegment { symbols, owner }): (usize, &StackSegment)| {
        let is_own = index == 0 && owner.entry == entry.chip.entry;
        let (boxes, rest) = symbols.split_at(symbols.len().min(MAX_BOXES));
        html! {
            <li class={if is_own { "own" } else { "shared" }}>
                <div class="boxes">{ for boxes.iter().map(|symbol| html! { <code>{ symbol.clone() }</code> }) }</div>
                <div class="owner">
                    if is_own { { "stored in this entry" } } else { { "shared: read from " }{ chip::placed(store, owner, None) } }
                    if !rest.is_empty() {
                        <p>{ "and under these " }<code>{ rest.join(" ") }</code></p>
                    }
                </div>
            </li>
        }
    };
    let deeper: Vec<&str> =
        sample.segments.iter().skip(MAX_SEGMENTS).flat_map(|deep| &deep.symbols).map(String::as_str).collect();
    let is_single = sample.total.as_deref() == Some("1");
    html! {
        <section>
            { heading(if is_single { "The stack it stands for" } else { "The stacks it stands for" }, html! { "top first" }) }
            if let Some(total) = sample.total.clone().filter(|_| !is_single) {
                { detail_pager(store, "Stack", sample.rank.clone(), total) }
            }
            if sample.total.is_none() {
                <p class="aside">{ "Its pointers branch in too many ways to count the stacks within the limit." }</p>
            } else if sample.segments.is_empty() {
                <p class="aside">{ "This stack is too far down the list to find." }</p>
            }
            <ol class="stack">{ for sample.segments.iter().take(MAX_SEGMENTS).enumerate().map(segment) }</ol>
            if !deeper.is_empty() {
                <p class="aside">{ "Further down, shared: " }<code>{ deeper.join(" ") }</code></p>
            }
            { more(sample.not_shown) }
        </section>
    }
}

fn cell_detail(store: &Store, cell: &CellDetail) -> Html {
    let show = if cell.tiling == Tiling::Columns { chip::placed } else { chip::chip };
    html! {
        <section class="cell">
            if cell.tiling == Tiling::Columns {
                { heading("Selected column", format!("what ends at {}", cell.span.end).into()) }
            } else {
                { heading("Selected cell", coverage(&cell.words, cell.span)) }
            }
            <p>{ format!("It holds {} at this step.", plural(cell.total, "entry", "entries")) }</p>
            if cell.pages > 1 {
                { detail_pager(store, "Page", cell.page.to_string(), cell.pages.to_string()) }
            }
            <div class="chips">{ for cell.chips.iter().map(|entry| show(store, entry, None)) }</div>
        </section>
    }
}

fn node_detail(store: &Store, node: &NodeDetail) -> Html {
    html! {
        <section class="node">
            { heading("Selected node", coverage(&node.words, node.chip.span)) }
            <div class="large">{ chip::chip_for(store, &node.chip, None, store.view.viewpoint.selection) }</div>
            { node.features.clone().map(|own| matrices(&[("its final features".into(), own)])) }
            { node.origin.as_ref().map(|origin| html! { <p>{ explained(origin) }</p> }) }
            if let Some(rule) = &node.rule {
                <p>{ "Made by the rule " }<code>{ rule.clone() }</code>{ "." }</p>
            }
            if let Some(meaning) = &node.meaning {
                <p class="meaning">{ "It means " }{ term(meaning) }</p>
            }
            if let Some((index, terminator)) = &node.terminator {
                <p>
                    { "Its " }<b class="role terminator">{ "terminator" }</b>{ " is " }
                    { chip::chip_for(store, terminator, Some(Role::Terminator), Some(Selection::Node(*index))) }
                    { format!(" over {}: the first node down its spine with a shorter stack.", terminator.span) }
                </p>
            } else if !node.chip.pieces.is_empty() {
                <p>{ "It has no terminator: no node down its spine has a shorter stack." }</p>
            }
        </section>
    }
}
