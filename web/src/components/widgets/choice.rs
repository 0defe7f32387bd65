//! Controls for choosing one of a few things.

use mildly::internal::app::Tab;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::act;
use crate::state::{Store, ViewAction};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub label: AttrValue,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    /// Each with its value and its text.
    pub options: Vec<(String, String)>,
    pub value: Option<String>,
    #[prop_or_default]
    pub disabled: bool,
    pub on_choice: Callback<String>,
}

/// A `<select>` that follows `value`.
#[component]
pub fn Select(Props { label, title, options, value, disabled, on_choice }: &Props) -> Html {
    // Once the user has touched a list, its options' `selected` attributes no longer move it.
    let list = use_node_ref();
    let index = options.iter().position(|(own, _)| Some(own) == value.as_ref()).map_or(-1, |index| index as i32);
    use_effect_with((index, options.clone()), {
        let list = list.clone();
        move |_| {
            if let Some(list) = &list.cast::<HtmlSelectElement>() {
                list.set_selected_index(index);
            }
        }
    });
    let onchange = on_choice.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={list} aria-label={label} title={title.clone()} disabled={*disabled} {onchange}>
            { for options.iter().map(|(value, text)| html! { <option value={value.clone()}>{ text.clone() }</option> }) }
        </select>
    }
}

/// A [`Select`] among a few fixed things, each with its name.
pub fn one_of<T: Copy + PartialEq + 'static>(
    label: &'static str,
    title: Option<&'static str>,
    choices: Vec<(T, &'static str)>,
    chosen: T,
    on_choice: Callback<T>,
) -> Html {
    let options: Vec<_> = choices.iter().map(|&(_, name)| (name.to_owned(), name.to_owned())).collect();
    let value = choices.iter().find(|choice| choice.0 == chosen).map(|choice| choice.1.to_owned());
    let on_choice = move |name: String| {
        if let Some(&(choice, _)) = choices.iter().find(|choice| choice.1 == name) {
            on_choice.emit(choice);
        }
    };
    html! { <Select {label} {title} {options} {value} {on_choice} /> }
}

/// The switch between a tab's views. One that is not listed counts as the first.
pub fn views(store: &Store, all: &[(Tab, &'static str)]) -> Html {
    let shown = all.iter().find(|view| view.0 == store.view.viewpoint.tab).unwrap_or(&all[0]).0;
    let button = |&(tab, name): &(Tab, &'static str)| {
        html! { <button aria-pressed={(shown == tab).to_string()} onclick={act(store, move || ViewAction::ShowTab(tab))}>{ name }</button> }
    };
    html! { <div class="switch">{ for all.iter().map(button) }</div> }
}
