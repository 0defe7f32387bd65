//! How a component reads the state and dispatches actions.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::state::{Action, Store};

#[hook]
pub fn use_store() -> Store {
    use_context::<Store>().expect("the page provides the store")
}

/// Dispatches an action, whatever the event.
pub fn act<Event: 'static, A: Into<Action>>(store: &Store, action: impl Fn() -> A + 'static) -> Callback<Event> {
    act_on(store, move |_| action())
}

/// Dispatches the action that is made from a value.
pub fn act_on<Value: 'static, A: Into<Action>>(
    store: &Store,
    action: impl Fn(Value) -> A + 'static,
) -> Callback<Value> {
    let dispatcher = store.dispatcher();
    Callback::from(move |value| dispatcher.dispatch(action(value).into()))
}

/// Dispatches an action with the value of an `<input>` or a `<textarea>`.
pub fn on_input<A: Into<Action> + 'static>(store: &Store, action: fn(String) -> A) -> Callback<InputEvent> {
    act_on(store, move |event: InputEvent| action(event.target_unchecked_into::<HtmlInputElement>().value()))
}
