//! An entry's picture.

use mildly::internal::output::draw::elementary;
use mildly::internal::view::{Role, Sketch};
use yew::prelude::*;

use crate::components::widgets::arcs::arc;
use crate::components::widgets::figure;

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
