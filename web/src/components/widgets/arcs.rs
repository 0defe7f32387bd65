//! A Lambek arc as pictures: its links, its term graph and its abstract term graph.

use mildly::internal::output::draw::derivation::net::NetLayout;
use mildly::internal::output::draw::term_graph;
use mildly::internal::view::{ArcSketch, TermGraph};
use yew::prelude::*;

use super::figure;

fn card(title: &'static str, is_wide: bool, svg: Option<&str>, instead: &'static str) -> Html {
    html! {
        <figure class={is_wide.then_some("wide")}>
            <figcaption>{ title }</figcaption>
            { svg.map_or_else(|| html! { <p class="aside">{ instead }</p> }, figure) }
        </figure>
    }
}

pub fn graphs(graph: Option<&TermGraph>) -> Html {
    let Some(graph) = graph else { return card("Term graph", true, None, "It is too large to draw.") };
    let [whole, kept] = term_graph::draw(graph);
    html! {
        <>
            { card("Term graph", graph.kept.is_none(), whole.as_deref(), "It is too large to draw.") }
            if graph.kept.is_some() {
                { card("Abstract term graph", false, kept.as_deref(), "No atom of these categories is left outside, so all is forgotten.") }
            }
        </>
    }
}

pub fn arc(ArcSketch { net, graph }: &ArcSketch) -> Html {
    let links = net.as_ref().map(|net| NetLayout::new(net, false, 1).draw_whole(net, &[]));
    html! { <div class="arc">{ links.map(|svg| card("Links", true, Some(&svg), "")) }{ graphs(graph.as_ref()) }</div> }
}

#[derive(Properties, PartialEq)]
pub struct GraphsProps {
    pub graph: Option<TermGraph>,
}

/// An arc's graphs without its links. As a component, it is drawn only when they change.
#[component]
pub fn Graphs(GraphsProps { graph }: &GraphsProps) -> Html {
    html! { <div class="arc">{ graphs(graph.as_ref()) }</div> }
}

pub fn keys() -> Html {
    let key = |class: &'static str, text: &'static str| html! { <span><span class={classes!("key", class)} />{ text }</span> };
    html! {
        <p class="aside keys">
            { key("argument", "functor to argument") }
            { key("axiom", "a link, or a path through links") }
            { key("pointer", "a path that a hypothesis needs") }
        </p>
    }
}
