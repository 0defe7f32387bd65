//! The page's parts. They draw the state and dispatch actions, and know no algorithm.

mod arcs;
mod canvas;
mod checks;
mod chip;
mod choice;
mod compare;
mod controls;
mod convert;
mod cursor;
mod derivations;
mod detail;
mod editor;
mod examples;
mod export;
mod forest;
mod header;
mod help;
mod icon;
mod inspector;
mod legend;
mod lesson;
mod markup;
mod pager;
mod practice;
mod present;
mod prose;
mod quiz;
mod readings;
mod samples;
mod share;
mod sidebar;
mod sketch;
mod stage;
mod steps;
mod transport;
mod trial;
mod verdict;

use web_sys::HtmlInputElement;
use yew::prelude::*;

pub use self::header::Header;
pub use self::inspector::Inspector;
pub use self::lesson::LessonPanel;
pub use self::present::PresentBar;
pub use self::prose::with_code;
pub use self::sidebar::Sidebar;
pub use self::stage::Stage;
use crate::state::{Action, Store};

#[hook]
fn use_store() -> Store {
    use_context::<Store>().expect("the page provides the store")
}

/// Dispatches an action, whatever the event.
pub fn act<Event: 'static>(store: &Store, action: impl Fn() -> Action + 'static) -> Callback<Event> {
    let dispatcher = store.dispatcher();
    Callback::from(move |_| dispatcher.dispatch(action()))
}

/// Dispatches an action with the value of an `<input>` or a `<textarea>`.
fn on_input(store: &Store, action: fn(String) -> Action) -> Callback<InputEvent> {
    let dispatcher = store.dispatcher();
    Callback::from(move |event: InputEvent| {
        dispatcher.dispatch(action(event.target_unchecked_into::<HtmlInputElement>().value()))
    })
}

/// An SVG from the engine, which escapes all text in it.
fn figure(svg: &str) -> Html {
    Html::from_html_unchecked(svg.to_owned().into())
}

/// A section's small title, with a remark at its right.
fn heading(title: impl Into<AttrValue>, remark: Html) -> Html {
    html! { <div class="heading"><h2>{ title.into() }</h2><div class="remark">{ remark }</div></div> }
}

/// A button that also closes the menu with this id.
fn menu_item(menu: &'static str, title: &str, remark: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="choice" popovertarget={menu} popovertargetaction="hide" {onclick}>
            <b>{ title.to_owned() }</b><span>{ remark.to_owned() }</span>
        </button>
    }
}
