//! Small figures: an entry's picture, and the elementary trees under the editor.

use mildly::internal::base::text::grouped;
use mildly::internal::output::draw::elementary;
use mildly::internal::view::{Elementaries, Elementary, Role, Sketch};
use yew::prelude::*;

use super::arcs::arc;
use super::figure;

/// In the colour of the entry's role. A `brief` one stands beside others, and leaves out what it can.
pub fn sketch(sketch: &Sketch, role: Option<Role>, is_brief: bool) -> Html {
    let svg = match sketch {
        Sketch::Tree(entry) => elementary::dotted(entry, !is_brief),
        Sketch::Arc(_) if is_brief => None,
        Sketch::Arc(own) => return arc(own),
    };
    svg.map(|svg| html! { <div class={classes!("sketch", role.map(Role::name))}>{ figure(&svg) }</div> })
        .unwrap_or_default()
}

pub fn elementary_trees(Elementaries { shown, total }: &Elementaries) -> Html {
    let card = |tree: &Elementary| {
        html! {
            <figure class={tree.is_dropped.then_some("dropped")} data-line={tree.line.to_string()}>
                <figcaption>{ tree.name.clone() }<span>{ if tree.is_dropped { "left out" } else if tree.is_auxiliary { "auxiliary" } else { "initial" } }</span></figcaption>
                { elementary::plain(tree).map_or(html! { <p class="aside">{ "too large to draw" }</p> }, |svg| figure(&svg)) }
            </figure>
        }
    };
    html! {
        if *total > 0 {
            <div class="elementaries" role="group" aria-label="Elementary trees" tabindex="0">
                { for shown.iter().map(card) }
                if *total > shown.len() {
                    <p class="aside">{ format!("{} of {} trees. Scroll the text to see others.", shown.len(), grouped(total)) }</p>
                }
            </div>
        }
    }
}
