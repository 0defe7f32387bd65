//! The buttons and the scrubber that move through the trace.

use mildly::internal::base::text::grouped;
use yew::prelude::*;

use crate::components::widgets::choice::one_of;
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
                    oninput={on_input(store, |value| ViewAction::Move(Move::To(value.parse().unwrap_or(0))))} />
                // Wide enough for the last step, so that the slider keeps its length while it is dragged.
                <span class="readout" style={format!("min-width: {}ch", 2 * grouped(last).len() + 3)}>
                    { format!("{} / {}", grouped(step), grouped(last)) }
                </span>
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
