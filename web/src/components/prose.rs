//! Sentences with code and roles in them.

use mildly::internal::view::Fragment;
use yew::prelude::*;

pub fn prose(fragments: &[Fragment]) -> Html {
    let fragment = |fragment: &Fragment| match fragment {
        Fragment::Text(text) => html! { text.clone() },
        Fragment::Code(code) => html! { <code>{ code.clone() }</code> },
        Fragment::Role(role, text) => html! { <b class={classes!("role", role.name())}>{ text.clone() }</b> },
    };
    fragments.iter().map(fragment).collect()
}

/// Text whose long numbers may break after their commas.
pub fn breakable(text: &str) -> Html {
    let groups: Vec<&str> = text.split_inclusive(',').collect();
    match groups.len() {
        5..=500 => groups.into_iter().map(|group| html! { <>{ group.to_owned() }<wbr /></> }).collect(),
        _ => Html::from(text.to_owned()),
    }
}

/// A message in which backticks enclose code. If a user's own backtick makes them uneven, they are all just text.
pub fn with_code(message: &str) -> Html {
    if message.matches('`').count() % 2 == 1 {
        return html! { message.to_owned() };
    }
    let parts = message.split('`').zip([Fragment::Text, Fragment::Code].into_iter().cycle());
    prose(&parts.map(|(part, fragment)| fragment(part.into())).collect::<Vec<_>>())
}
