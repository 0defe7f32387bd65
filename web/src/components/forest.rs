//! The packed forest, with the tree that its chosen alternatives make.

use mildly::internal::app::session::Request;
use mildly::internal::app::{Content, Tab};
use mildly::internal::base::text::plural;
use mildly::internal::output::export::text;
use mildly::internal::view::{Alternative, Alternatives};
use yew::prelude::*;

use super::canvas::{Canvas, PRESSABLE, press_action};
use super::detail::{pager, step_link};
use super::prose::breakable;
use super::{act, chip, figure, heading, icon, use_store};
use crate::browser::closest;
use crate::browser::size::use_size;
use crate::state::{Action, Store};

#[component]
pub fn Forest() -> Html {
    let store = use_store();
    let side = use_node_ref();
    use_size(side.clone(), store.dispatcher(), Action::ResizeSide);
    let tree = if let Some(Content::Forest { tree, .. }) = store.content() { tree.as_ref() } else { None };
    let is_wide = matches!(store.content(), Some(Content::Forest { is_wide: true, .. }));
    let dispatcher = store.dispatcher();
    html! {
        <div class={classes!("split", is_wide.then_some("wide"))}>
            <Canvas focus="Zoom to entry" />
            <div class="side" ref={side} onclick={move |event: MouseEvent| dispatcher.dispatch(press_action(closest(&event, PRESSABLE)))}>
                { tree.map(|tree| figure(&tree.svg)) }
                if tree.is_some_and(|tree| tree.camera.scale > tree.fit_scale) {
                    <button class="small" onclick={act(&store, || Action::ShowTab(Tab::Derivations))}>{ "Show all of this tree" }</button>
                }
            </div>
        </div>
    }
}

pub fn levels(store: &Store) -> Html {
    let Some(&Content::Forest { levels, has_closed, .. }) = store.content() else { return Html::default() };
    let open = |levels: u32| act(store, move || Action::OpenLevels(levels));
    html! {
        <div class="pager">
            <button class="square" aria-label="Close a level" disabled={levels <= 1} onclick={open(levels - 1)}>{ icon::icon(icon::MINUS) }</button>
            <button class="square" aria-label="Open a level" disabled={!has_closed} onclick={open(levels + 1)}>{ icon::icon(icon::PLUS) }</button>
            <span class="total">{ if has_closed { plural(levels, "level", "levels") } else { "all open".into() } }</span>
        </div>
    }
}

pub fn legend(has_pointers: bool) -> Html {
    html! {
        <section>
            { heading("Reading the forest", Html::default()) }
            <p>{ "The forest packs all derivations into one graph. Each entry stands in it once, however many use it." }</p>
            <p>
                { "The numbered dots under an entry are its alternatives: the ways to derive it. " }<code>{ "×4" }</code>
                { " is its number of derivations: multiply within each alternative, then add them up." }
            </p>
            <p>{ "Thick lines are the derivation that is drawn beside it. Click a dot to take that alternative, or " }<code>{ "+" }</code>{ " to open an entry." }</p>
            <p class="aside" hidden={!has_pointers}>
                { "An entry with a pointer counts derivations with a hole where its terminator goes. The step that follows \
                   the pointer fills the hole, so the terminator hangs there." }
            </p>
        </section>
    }
}

fn derivations(count: Option<&str>) -> Html {
    breakable(&count.map_or("too many derivations to count".into(), text::derivations))
}

pub fn alternatives(store: &Store, all: &Alternatives) -> Html {
    let row = |alternative: &Alternative| {
        let Alternative { number, step, line, members, count, is_taken } = alternative;
        let step = *step;
        html! {
            <li>
                <button class="small" aria-pressed={is_taken.to_string()} aria-label={format!("Take alternative {number}")}
                    onclick={act(store, move || Action::Ask(Request::Take(step)))}>{ number }</button>
                <div>
                    <div class="chips">{ for members.iter().map(|member| chip::placed(store, member, None)) }</div>
                    <p class="aside">
                        { derivations(count.as_deref()) }{ line.map(|line| format!(" · line {line}")) }{ " · step " }{ step_link(store, step) }
                    </p>
                </div>
            </li>
        }
    };
    html! {
        <section>
            { heading("Selected entry", all.chip.span.to_string().into()) }
            <div class="large">{ chip::chip(store, &all.chip, None) }</div>
            <p>{ derivations(all.count.as_deref()) }{ ", in " }{ plural(all.total, "alternative", "alternatives") }{ ":" }</p>
            if all.pages > 1 {
                { pager(store, "Page", all.page.to_string(), all.pages.to_string()) }
            }
            <ol class="alternatives">{ for all.listed.iter().map(row) }</ol>
        </section>
    }
}
