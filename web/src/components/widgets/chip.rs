//! An entry as a button that selects it. Figures have their own chips, in SVG, with the same look.

use mildly::internal::app::Selection;
use mildly::internal::view::{Chip, ChipPiece, Role};
use yew::prelude::*;

use super::act;
use crate::state::{Store, ViewAction};

pub fn chip(store: &Store, chip: &Chip, role: Option<Role>) -> Html {
    chip_for(store, chip, role, chip.entry.map(Selection::Entry))
}

pub fn chip_for(store: &Store, chip: &Chip, role: Option<Role>, selection: Option<Selection>) -> Html {
    button(chip, role, act(store, move || ViewAction::Select(selection)))
}

/// An entry of another run than the one that the page shows. Its number means nothing to the other views.
pub fn foreign(chip: &Chip, onclick: Callback<MouseEvent>) -> Html {
    button(&Chip { entry: None, ..chip.clone() }, None, onclick)
}

fn button(chip: &Chip, role: Option<Role>, onclick: Callback<MouseEvent>) -> Html {
    let piece = |piece: &ChipPiece| html! { <span class={piece.name()}>{ piece.to_string() }</span> };
    html! {
        <button
            class={classes!("chip", chip.kind.name(), role.map(Role::name))}

            title={chip.in_full()}
            data-entry={chip.entry.map(|entry| entry.0.to_string())}
            data-line={chip.line.map(|line| line.to_string())}
            data-span={format!("{} {}", chip.span.start, chip.span.end)}
            onclick={onclick.reform(|event: MouseEvent| { event.stop_propagation(); event })}
        >
            <span class="label">{ chip.label.clone() }</span>
            { for chip.pieces.iter().map(piece) }
            // Its name is its text, so that it can be called by what is seen.
            <span class="spoken" data-text={format!("over {}", chip.span)} />
        </button>
    }
}

/// A chip with its span beside it.
pub fn placed(store: &Store, entry: &Chip, role: Option<Role>) -> Html {
    html! { <span class="placed">{ chip(store, entry, role) }<span class="span">{ entry.span.to_string() }</span></span> }
}

pub fn badge(role: Role) -> Html {
    html! { <span class={classes!("badge", role.name())} aria-hidden="true">{ role.badge() }</span> }
}

/// An entry in its role, above or below the line of an inference.
pub fn in_role(store: &Store, role: Role, name: &'static str, entry: &Chip, sketch: Option<Html>) -> Html {
    html! {
        <div class="cast">
            <span class={classes!("role", role.name())}>{ badge(role) }{ name }</span>
            { sketch }
            { chip(store, entry, Some(role)) }
            <span class="span">{ entry.span.to_string() }</span>
        </div>
    }
}
