//! Feature structures, and what a step unifies.

use mildly::internal::output::draw::matrix;
use mildly::internal::view::{NamedMatrix, Unification};
use yew::prelude::*;

use crate::components::widgets::figure;

fn named((name, own): &NamedMatrix) -> Html {
    let drawn = if own.is_empty() {
        html! { <code>{ "[ ]" }</code> }
    } else {
        figure(&matrix::figure(own))
    };
    html! { <figure><figcaption>{ name.clone() }</figcaption>{ drawn }</figure> }
}

pub fn matrices(all: &[NamedMatrix]) -> Html {
    html! { if !all.is_empty() { <div class="matrices">{ for all.iter().map(named) }</div> } }
}

pub fn unification(Unification { sides: [one, other], bound }: &Unification) -> Html {
    html! {
        <div role="group" aria-label="Unification">
            <div class="matrices">{ named(one) }<span>{ "with" }</span>{ named(other) }</div>
            if !bound.is_empty() {
                <div class="matrices bound">
                    <span>{ "That binds" }</span>
                    { for bound.iter().map(|(name, value)| named(&(format!("{name} ="), value.clone()))) }
                </div>
            }
        </div>
    }
}
