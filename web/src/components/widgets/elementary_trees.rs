//! A TAG's elementary trees, under the editor or on the stage.

use mildly::internal::base::text::grouped;
use mildly::internal::output::draw::elementary;
use mildly::internal::view::{TreePicture, TreePictures};
use yew::prelude::*;

use super::figure;

pub fn elementary_trees(TreePictures { shown, total }: &TreePictures) -> Html {
    let card = |tree: &TreePicture| {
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
