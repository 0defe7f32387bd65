//! The view Try it: the user links the atoms, and the worker judges the links.

use mildly::internal::app::Content;
use mildly::internal::output::draw::derivation::net::NetLayout;
use mildly::internal::view::{SignedAtom, Standing, Trial, letter};
use yew::prelude::*;

use super::arcs::{graphs, keys};
use super::prose::prose;
use super::readings::terms;
use super::{act, figure, heading};
use crate::state::{Action, Store};

/// How far the row is enlarged to fill the stage, and how far it is shrunk before it scrolls.
const SCALES: (f64, f64) = (1.5, 0.8);

fn judged(store: &Store) -> Option<&Trial> {
    if let Some(Content::Trial(trial)) = store.content() { Some(trial) } else { None }
}

pub fn tools(store: &Store) -> Html {
    let links = store.look.drawn.len();
    html! {
        <>
            <button disabled={links == 0} onclick={act(store, move || Action::KeepLinks(links.saturating_sub(1)))}>{ "Undo" }</button>
            <button disabled={links == 0} onclick={act(store, || Action::KeepLinks(0))}>{ "Clear" }</button>
        </>
    }
}

pub fn board(store: &Store) -> Html {
    let Some(trial) = judged(store) else { return Html::default() };
    // With room for all links from the start, the atoms stay where they are.
    let layout = NetLayout::new(&trial.net, true, (trial.net.frame.atoms.len() as u32 / 2).min(8));
    let (bounds, links) = (layout.bounds, &trial.net.links);
    // The buttons lie over the figure, and outlast it, so that the keyboard keeps its place.
    let button = |(index, atom): (usize, &SignedAtom)| {
        let (number, frame) = (atom.number, layout.atoms[index].grown(4.0));
        let partner = links
            .iter()
            .find_map(|link| [link.ends, (link.ends.1, link.ends.0)].into_iter().find(|ends| ends.0 == number));
        let linked = partner.map_or(String::new(), |(_, partner)| format!(", linked to {}", letter(partner)));
        let label =
            format!("{} {} {}{linked}", atom.name, if atom.is_positive { "plus" } else { "minus" }, letter(number));
        let [left, top, width, height] = bounds.shares(frame).map(|share| 100.0 * share);
        html! {
            <button key={number} aria-label={label} aria-pressed={(store.picked_atom == Some(number)).to_string()}
                style={format!("left: {left:.2}%; top: {top:.2}%; width: {width:.2}%; height: {height:.2}%")}
                onclick={act(store, move || Action::PressAtom(number))} />
        }
    };
    let tone = match trial.standing {
        Standing::Open => "",
        Standing::Hopeless => "hopeless",
        Standing::Faulty => "faulty",
        Standing::Proved => "proved",
    };
    html! {
        <div class="scroller trial">
            <p class={classes!("judgement", tone)} aria-live="polite"><b>{ trial.title.clone() }{ ". " }</b>{ prose(&trial.text) }</p>
            <div class="board">
                <div style={format!("max-width: {:.0}px; min-width: {:.0}px", SCALES.0 * bounds.width(), SCALES.1 * bounds.width())}>
                    <div>{ figure(&layout.draw_whole(&trial.net, &trial.excluded)) }</div>
                    <div>{ for trial.net.frame.atoms.iter().enumerate().map(button) }</div>
                </div>
            </div>
            { terms(&trial.net.term, trial.net.meaning.as_deref()) }
        </div>
    }
}

pub fn inspector(store: &Store) -> Html {
    html! {
        <>
            <section>
                { heading("Try it", Html::default()) }
                <p>{ "Press two atoms to link them, and a linked one to take its link away. Tab and Enter work too." }</p>
                <p>
                    { "Link each " }<code>{ "+" }</code>{ " with a " }<code>{ "−" }</code>
                    { " of the same name. Links must not cross or close a cycle, and each hypothesis must end up under its binder." }
                </p>
                <p class="aside">
                    { "A hypothesis is a − atom inside an argument, as NP is in S/(NP\\S): it is only assumed. Its binder is \
                       the + atom that it helps to prove. τ stands above the goal." }
                </p>
            </section>
            if let Some(graph) = judged(store).and_then(|trial| trial.graph.as_ref()) {
                <section><div class="arc">{ graphs(Some(graph)) }</div>{ keys() }</section>
            }
        </>
    }
}
