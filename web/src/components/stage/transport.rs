//! The buttons and the scrubber that move through the trace.

use mildly::internal::base::text::grouped;
use mildly::internal::view::StepFilter;
use yew::prelude::*;

use crate::components::widgets::choice::{Select, one_of};
use crate::components::widgets::{act, act_on, icon, on_input};
use crate::state::{Move, SPEEDS, Store, Stride, ViewAction};

pub fn transport(store: &Store) -> Html {
    let go = |path, label, to: Move| icon::button(path, label, act(store, move || ViewAction::Move(to)));
    let step = store.step();
    let last = store.last_step();
    let transport = store.view.transport;
    let (play_icon, play) = if transport.is_playing { (icon::PAUSE, "Pause") } else { (icon::PLAY, "Play") };

    let speeds = SPEEDS.iter().map(|&(name, _)| name).enumerate().collect();
    html! {
        <div class="transport" role="group" aria-label="Transport">
            <div class="buttons">
                { go(icon::FIRST, "Rewind", Move::First) }
                { go(icon::BACK, "Previous step", Move::Back) }
                <button class="strong play" onclick={act(store, || ViewAction::TogglePlay)}>{ icon::icon(play_icon) }{ play }</button>
                { go(icon::NEXT, "Next step", Move::Next) }
                { go(icon::LAST, "Go to the end", Move::Last) }
            </div>
            <div class="scrubber">
                <input type="range" aria-label="Step" min="0" max={last.to_string()} value={step.to_string()}
                    oninput={on_input(store, |value| ViewAction::Move(Move::Near(value.parse().unwrap_or(0))))} />
                // Wide enough for the last step, so that the slider keeps its length while it is dragged.
                <span class="readout" style={format!("min-width: {}ch", 2 * grouped(last).len() + 3)}>
                    { format!("{} / {}", grouped(step), grouped(last)) }
                </span>
                if !store.view.viewpoint.tab.shows_one_derivation() { { step_filter(store) } }
            </div>
            <div class="choices">
                if store.replay().is_none() {
                    { one_of("Stride", Some("How far Next and Back go"), Stride::ALL.into(), transport.stride, act_on(store, ViewAction::SetStride)) }
                }
                { one_of("Speed", Some("Speed of play"), speeds, transport.speed, act_on(store, ViewAction::SetSpeed)) }
            </div>
        </div>
    }
}

fn step_filter(store: &Store) -> Html {
    let number = store.view.viewpoint.derivation_rank.parse::<u32>().map_or(1, |rank| rank.saturating_add(1));
    let derivation = if store.view.viewpoint.derivation_rank.len() <= 3 {
        format!("Derivation {number}")
    } else {
        "One derivation".into()
    };
    let choices = [("all", "All steps".into()), ("useful", "Useful steps".into()), ("derivation", derivation)];
    let value = choices
        .iter()
        .find(|own| StepFilter::named(own.0) == Some(store.view.viewpoint.only))
        .map(|own| own.0.to_owned());
    let options = Vec::from(choices.map(|(name, text)| (name.to_owned(), text)));
    let title = if store.can_filter() {
        "Go through all steps, those that some derivation takes, or those of the one that Derivations shows"
    } else {
        "With no derivation, there are only all steps to go through"
    };
    let on_choice = act_on(store, |name: String| ViewAction::Filter(StepFilter::named(&name).unwrap_or_default()));
    html! { <Select label="Which to go through" {title} {options} {value} disabled={!store.can_filter()} {on_choice} /> }
}
