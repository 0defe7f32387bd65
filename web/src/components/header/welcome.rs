//! What a first visit is told: what this is, and three ways on.

use mildly::internal::app::Tab;
use mildly::internal::app::share_link::ShareLink;
use yew::prelude::*;

use crate::components::widgets::{act, icon, use_store};
use crate::effects::opening::open;
use crate::state::{Move, NewDocument, ViewAction, WindowAction};

const BLOW_UP: &str = "#example=guess.lig&view=compare&n=5";

#[component]
pub fn Welcome() -> Html {
    let store = use_store();
    if !store.window.is_first_visit || store.window.is_presenting {
        return Html::default();
    }
    let watch = {
        let dispatcher = store.dispatcher();
        move |_| {
            for action in [ViewAction::ShowTab(Tab::Chart), ViewAction::Move(Move::First), ViewAction::TogglePlay] {
                dispatcher.dispatch(action.into());
            }
        }
    };
    let blow_up = {
        let dispatcher = store.dispatcher();
        move |_| {
            if let Some(Ok(link)) = ShareLink::read(BLOW_UP) {
                open(&dispatcher, BLOW_UP, NewDocument::of_link(link));
            }
        }
    };
    html! {
        <section class="welcome" aria-label="Welcome">
            <p><b>{ "Mildly" }</b>{ " shows step by step how grammars with stacks are parsed: LIG, and CCG, TAG and Lambek too." }</p>
            <div>
                <button class="small strong" onclick={watch}>{ "Watch this parse" }</button>
                <button class="small" onclick={blow_up}>{ "See why stacks blow up" }</button>
                <button class="small" popovertarget="new">{ "Write a grammar" }</button>
            </div>
            { icon::button(icon::CLOSE, "Close the welcome", act(&store, || WindowAction::DismissWelcome)) }
        </section>
    }
}
