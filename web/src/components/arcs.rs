//! A Lambek arc as pictures: its links, its term graph and its abstract term graph. Also the attempts that were refused.

use mildly::internal::app::{Selection, Tab};
use mildly::internal::base::text::plural;
use mildly::internal::output::draw::derivation::net::NetLayout;
use mildly::internal::output::draw::term_graph;
use mildly::internal::view::{ArcSketch, Refused, RefusedDetail, TermGraph};
use num_bigint::BigUint;
use yew::prelude::*;

use super::pager::Pager;
use super::prose::prose;
use super::{act, chip, figure, heading};
use crate::state::{Action, Store};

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

/// The view Graphs: the selection or the step, as large as the stage.
pub fn stage(store: &Store) -> Html {
    let Some(frame) = &store.frame else { return Html::default() };
    let shown = frame.arc(store.look.follows_selection).map(arc);
    html! {
        <div class="scroller graphs" tabindex="0">
            if let Some(shown) = shown {
                { shown }{ keys() }
                <p class="aside">{ "Only the categories that the arc touches are drawn. The dashed atoms are inside it, and the abstract term graph forgets them." }</p>
            } else {
                <p class="nothing">{ "Take a step to see its links and its graphs." }</p>
            }
        </div>
    }
}

pub fn refused(store: &Store, detail: &RefusedDetail) -> Html {
    let (Refused { cell, place }, dispatcher) = (detail.refused, store.dispatcher());
    let on_rank = move |place: BigUint| {
        dispatcher
            .dispatch(Action::Select(Some(Selection::Refused(Refused { cell, place: place.try_into().unwrap_or(0) }))))
    };
    html! {
        <section class="refusal">
            { heading("Refused", format!("in the cell {cell}").into()) }
            <h3>{ detail.title.clone() }</h3>
            if detail.total > 1 {
                <Pager noun="Attempt" rank={place.to_string()} total={detail.total.to_string()} {on_rank} />
            }
            <div class="chips">{ for detail.arcs.iter().map(|own| chip::placed(store, own, None)) }</div>
            <p>{ prose(&detail.text) }</p>
            if store.look.tab != Tab::Graphs {
                { arc(&detail.sketch) }
            }
            <p class="aside source">{ detail.rule.clone() }</p>
        </section>
    }
}

/// Buttons for the cells in which attempts were refused between this step and the next.
pub fn refused_next(store: &Store, next: &[Refused]) -> Html {
    let button = |&refused: &Refused| {
        html! { <button class="small" onclick={act(store, move || Action::Select(Some(Selection::Refused(refused))))}>{ format!("× {}", refused.cell) }</button> }
    };
    html! {
        if !next.is_empty() {
            <div class="chips aside">{ format!("Next, attempts are refused in {}:", plural(next.len(), "cell", "cells")) }{ for next.iter().take(6).map(button) }</div>
        }
    }
}
