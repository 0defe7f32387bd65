//! How to read each form of a derivation.

use mildly::internal::app::Tab;
use mildly::internal::view::{Form, Replay};
use yew::prelude::*;

use crate::components::widgets::arcs::{graphs, keys};
use crate::components::widgets::prose::prose;
use crate::components::widgets::{act, heading};
use crate::state::{Store, ViewAction};

pub fn legend(store: &Store) -> Html {
    let has_features = store.document.grammar.has_features;
    match (store.document.grammar.form, store.view.viewpoint.tab) {
        _ if store.shows_near_miss() => near_miss(),
        (Form::Tree, _) if has_features => features(),
        (Form::TagTrees, _) if has_features => [features(), instances(store)].into_iter().collect(),
        (Form::Lines, Tab::Derivations) => lines(),
        (Form::TagTrees, _) => instances(store),
        (Form::Net, Tab::Sequents) => sequents(),
        (Form::Net, _) => net(),
        _ => tree(store.document.grammar.is_context_free),
    }
}

fn key(class: &'static str) -> Html {
    html! { <span class={classes!("key", class)} /> }
}

fn tree(is_context_free: bool) -> Html {
    html! {
        <section>
            { heading("Reading the tree", Html::default()) }
            if is_context_free {
                <p>{ "Each node is the left side of a production, and its children are the right side." }</p>
            } else {
                <p>{ "Each node has its whole stack. The top is the solid box." }</p>
                <p>{ key("spine") }{ "A thick branch is a " }<b class="role primary">{ "spine" }</b>{ ": the child inherits the stack." }</p>
                <p>
                    { key("pointer") }{ "An arrow leads to a node's " }<b class="role terminator">{ "terminator" }</b>
                    { ": the first node down its spine with a shorter stack." }
                </p>
            }
            <p class="aside">{ "Click a node to see its entry in the chart." }</p>
        </section>
    }
}

fn features() -> Html {
    html! {
        <section>
            { heading("Reading the features", Html::default()) }
            <p>{ "Under each node stand its final values, once the whole derivation is unified. Values with the same number in a box are one value." }</p>
            <p class="aside">{ "Click a node to see all its features." }</p>
        </section>
    }
}

fn near_miss() -> Html {
    html! {
        <section>
            { heading("A near miss", Html::default()) }
            <p>{ "This is no derivation. It would be one if its features fitted." }</p>
            <p>{ "The solid red frame is where they clash. The dashed ones are where the two values come from." }</p>
        </section>
    }
}

fn lines() -> Html {
    html! {
        <section>
            { heading("The lines", Html::default()) }
            <p>{ "Each line joins what stands above it into the category below it. Its rule's name is at its end." }</p>
            <p class="aside">{ "Click a category to see it as a stack, with its meaning and its entry in the chart." }</p>
        </section>
    }
}

fn instances(store: &Store) -> Html {
    html! {
        <section>
            { heading("Reading the trees", Html::default()) }
            <p>{ "The " }<b>{ "derived tree" }</b>{ " is put together from the grammar's trees. Each use of one has its own colour and number. " }
                <code>{ "*" }</code>{ " marks a node that has moved to the foot of an adjoined tree." }</p>
            <p>{ "The " }<b>{ "derivation tree" }</b>{ " says which went into which, and at which address: " }<code>{ "0" }</code>
                { " is the root, and " }<code>{ "2.1" }</code>{ " the first child of its second child." }</p>
            <p>{ key("adjunction") }{ "adjunction" }<br />{ key("substitution") }{ "substitution" }</p>
            <p class="aside">{ "In the grammar's trees, " }<code>{ "NA" }</code>{ " forbids adjunction at a node, " }<code>{ "OA" }</code>
                { " demands it, and " }<code>{ "SA" }</code>{ " allows only the trees that it lists." }</p>
            if store.view.viewpoint.tab != Tab::Replay {
                <button class="small" onclick={act(store, || ViewAction::PlayReplay)}>{ "Watch it being built" }</button>
            }
        </section>
    }
}

fn net() -> Html {
    html! {
        <section>
            { heading("Reading the net", Html::default()) }
            <p>{ "Each category unfolds upwards into its atoms. A result keeps the sign, and an argument flips it." }</p>
            <p>{ "A link leads from a " }<code>{ "+" }</code>{ " atom, which needs, to the " }<code>{ "−" }</code>{ " atom that gives. \
                  In the term, the second is the head of the argument that the first stands for. A variable has its atom's letter." }</p>
            <p class="aside">{ "Click a link to see the entry that made it." }</p>
        </section>
    }
}

fn sequents() -> Html {
    html! {
        <section>
            { heading("Reading the proof", Html::default()) }
            <p>{ "Read it from the bottom up. " }<code>{ "/R" }</code>{ " and " }<code>{ "\\R" }</code>{ " move the goal's argument to the left, as a hypothesis. " }
                <code>{ "/L" }</code>{ " and " }<code>{ "\\L" }</code>{ " prove a category's argument from its neighbours, and go on with its result." }</p>
            <p>{ "Each " }<code>{ "Ax" }</code>{ " is a link of the net. Other orders of the same rules give the same net, and count as the same proof." }</p>
            <p class="aside">{ "In a wide proof, Π1 stands for the part that is drawn above with that name." }</p>
        </section>
    }
}

/// What the replay has just done.
pub fn replay(store: &Store, replay: &Replay) -> Html {
    html! {
        <section class="step">
            { heading("Replay", format!("{} of {}", replay.done, replay.total).into()) }
            <h3>{ replay.title.clone() }</h3>
            <p aria-live={if store.view.transport.is_playing { "off" } else { "polite" }}>{ prose(&replay.text) }</p>
        </section>
    }
}

pub fn forest(has_pointers: bool, is_weighted: bool) -> Html {
    html! {
        <section>
            { heading("Reading the forest", Html::default()) }
            <p>{ "The forest packs all derivations into one graph. Each entry stands in it once, however many use it." }</p>
            <p>
                { "The numbered dots under an entry are its alternatives: the ways to derive it. " }<code>{ "×4" }</code>
                { " is its number of derivations: multiply within each alternative, then add them up." }
            </p>
            <p>{ "Thick lines are the derivation whose tree is shown. Click a dot to take that alternative, or " }<code>{ "+" }</code>{ " to open an entry." }</p>
            <p hidden={!is_weighted}>{ "An orange ring marks each entry's best alternative. Follow the rings down for the best derivation." }</p>
            <p class="aside" hidden={!has_pointers}>
                { "An entry with a pointer counts derivations with a hole where its terminator goes. The step that follows \
                   the pointer fills the hole, so the terminator hangs there." }
            </p>
        </section>
    }
}

pub fn hand_linking(store: &Store) -> Html {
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
            if let Some(graph) = store.hand_linking().and_then(|hand_linking| hand_linking.graph.as_ref()) {
                <section><div class="arc">{ graphs(Some(graph)) }</div>{ keys() }</section>
            }
        </>
    }
}
