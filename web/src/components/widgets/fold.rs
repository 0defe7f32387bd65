//! A part that the user can fold away, and that stays as it was left.

use web_sys::Element;
use yew::prelude::*;

use crate::browser::settings;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Under which it is remembered. It is also its class.
    pub name: &'static str,
    pub title: AttrValue,
    #[prop_or_default]
    pub starts_open: bool,
    pub children: Html,
}

#[component]
pub fn Fold(Props { name, title, starts_open, children }: &Props) -> Html {
    let name = *name;
    let is_open = use_state(|| settings::is_open(name).unwrap_or(*starts_open));
    let ontoggle = {
        let is_open = is_open.clone();
        move |event: Event| {
            let now = event.target_unchecked_into::<Element>().has_attribute("open");
            if now != *is_open {
                settings::set_open(name, now);
                is_open.set(now);
            }
        }
    };
    html! {
        <details class={name} open={*is_open} {ontoggle}>
            <summary>{ title.clone() }</summary>
            if *is_open { { children.clone() } }
        </details>
    }
}
