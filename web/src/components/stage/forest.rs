//! The packed forest, with the tree that its chosen alternatives make.

use mildly::internal::app::{Content, Tab};
use mildly::internal::base::text::plural;
use yew::prelude::*;

use super::canvas::{Canvas, PRESSABLE, press_action};
use crate::browser::closest;
use crate::browser::size::use_size;
use crate::components::widgets::{act, act_on, figure, icon, use_store};
use crate::state::{Store, ViewAction};

#[component]
pub fn Forest() -> Html {
    let store = use_store();
    let side = use_node_ref();
    use_size(side.clone(), act_on(&store, ViewAction::ResizeSide));
    let tree = if let Some(Content::Forest { tree, .. }) = store.content() { tree.as_ref() } else { None };
    let is_wide = matches!(store.content(), Some(Content::Forest { is_wide: true, .. }));
    let dispatcher = store.dispatcher();
    html! {
        <div class={classes!("split", is_wide.then_some("wide"))}>
            <Canvas />
            <div class="side" ref={side} onclick={move |event: MouseEvent| dispatcher.dispatch(press_action(closest(&event, PRESSABLE)))}>
                { tree.map(|tree| figure(&tree.svg)) }
            </div>
            if tree.is_some_and(|tree| tree.camera.scale > tree.fit_scale) {
                <button class="small" onclick={act(&store, || ViewAction::ShowTab(Tab::Derivations))}>{ "Show all of this tree" }</button>
            }
        </div>
    }
}

pub fn levels(store: &Store) -> Html {
    let Some(&Content::Forest { levels, has_closed, .. }) = store.content() else { return Html::default() };
    let open = |levels: u32| act(store, move || ViewAction::OpenLevels(levels));
    html! {
        <div class="pager levels">
            <button class="square" aria-label="Close a level" disabled={levels <= 1} onclick={open(levels - 1)}>{ icon::icon(icon::MINUS) }</button>
            <button class="square" aria-label="Open a level" disabled={!has_closed} onclick={open(levels + 1)}>{ icon::icon(icon::PLUS) }</button>
            <span class="total">{ if has_closed { plural(levels, "level", "levels") } else { "all open".into() } }</span>
        </div>
    }
}
