//! The view Try it: the user links the atoms, and the worker judges the links.

use mildly::internal::output::draw::derivation::net::NetLayout;
use mildly::internal::view::{SignedAtom, letter};
use yew::prelude::*;

use super::by_hand::judgement;
use crate::components::widgets::prose::{prose, terms};
use crate::components::widgets::{act, figure};
use crate::state::{HandAction, Store};

/// How far the row is enlarged to fill the stage, and how far it is shrunk before it scrolls.
const SCALES: (f64, f64) = (1.5, 0.8);

pub fn tools(store: &Store) -> Html {
    let links = store.view.viewpoint.drawn.len();
    html! {
        <>
            <button disabled={links == 0} onclick={act(store, move || HandAction::KeepDrawnLinks(links.saturating_sub(1)))}>{ "Undo" }</button>
            <button disabled={links == 0} onclick={act(store, || HandAction::KeepDrawnLinks(0))}>{ "Clear" }</button>
        </>
    }
}

pub fn board(store: &Store) -> Html {
    let Some(hand_linking) = store.hand_linking() else { return Html::default() };
    // With room for all links from the start, the atoms stay where they are.
    let layout = NetLayout::new(&hand_linking.net, true, (hand_linking.net.frame.atoms.len() as u32 / 2).min(8));
    let bounds = layout.bounds;
    let links = &hand_linking.net.links;
    // The buttons lie over the figure, and outlast it, so that the keyboard keeps its place.
    let button = |(index, atom): (usize, &SignedAtom)| {
        let number = atom.number;
        let rect = layout.atoms[index].grown(4.0);
        let partner = links
            .iter()
            .find_map(|link| [link.ends, (link.ends.1, link.ends.0)].into_iter().find(|ends| ends.0 == number));
        let linked = partner.map_or(String::new(), |(_, partner)| format!(", linked to {}", letter(partner)));
        let label =
            format!("{} {} {}{linked}", atom.name, if atom.is_positive { "plus" } else { "minus" }, letter(number));
        let [left, top, width, height] = bounds.shares(rect).map(|share| 100.0 * share);
        html! {
            <button key={number} aria-label={label} aria-pressed={(store.view.picked_atom == Some(number)).to_string()}
                style={format!("left: {left:.2}%; top: {top:.2}%; width: {width:.2}%; height: {height:.2}%")}
                onclick={act(store, move || HandAction::PressAtom(number))} />
        }
    };
    html! {
        <div class="scroller trial">
            { judgement(hand_linking.status, &hand_linking.title, prose(&hand_linking.text)) }
            <div class="board">
                <div style={format!("max-width: {:.0}px; min-width: {:.0}px", SCALES.0 * bounds.width(), SCALES.1 * bounds.width())}>
                    <div>{ figure(&layout.draw_whole(&hand_linking.net, &hand_linking.excluded)) }</div>
                    <div>{ for hand_linking.net.frame.atoms.iter().enumerate().map(button) }</div>
                </div>
            </div>
            { terms(&hand_linking.net.term, hand_linking.net.meaning.as_deref()) }
        </div>
    }
}
