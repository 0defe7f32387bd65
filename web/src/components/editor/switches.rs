//! The switches under the editor. Each rewrites a line of the grammar, so the text stays the only state.

use mildly::internal::view::Switch;
use yew::prelude::*;

use crate::components::widgets::act;
use crate::state::{DocumentAction, Store};

pub fn switches(store: &Store) -> Html {
    let switch = |Switch { name, title, is_on, limits, setting, .. }: &Switch| {
        let title = limits.as_ref().map_or(title.clone(), |limits| {
            format!("{title}, only for {limits}.  While it is off, a comment keeps that restriction.")
        });
        let setting = setting.clone();
        html! {
            // With an error in the text, they are those of an earlier grammar, and would write that one's line.
            <button class={classes!("small", limits.as_ref().map(|_| "limited"))} aria-pressed={is_on.to_string()} {title}
                disabled={store.document.grammar.kind.is_none()} onclick={act(store, move || DocumentAction::ApplySetting(setting.clone()))}>{ name.clone() }</button>
        }
    };
    html! {
        if !store.document.grammar.switches.is_empty() {
            <div class="controls">
                { for store.document.grammar.switches.chunk_by(|one, other| one.group == other.group).map(|group| html! {
                    <div role="group" aria-label={group[0].group.clone()}>
                        <span class="aside">{ group[0].group.clone() }</span>
                        { for group.iter().map(switch) }
                    </div>
                }) }
            </div>
        }
    }
}
