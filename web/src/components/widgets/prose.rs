//! Sentences with code and roles in them.

use mildly::internal::view::Fragment;
use yew::prelude::*;

use super::glossary;

pub fn prose(fragments: &[Fragment]) -> Html {
    let fragment = |fragment: &Fragment| match fragment {
        Fragment::Text(text) => html! { text.clone() },
        Fragment::Code(code) => html! { <code>{ code.clone() }</code> },
        Fragment::Role(role, text) => html! { <b class={classes!("role", role.name())}>{ text.clone() }</b> },
    };
    fragments.iter().map(fragment).collect()
}

/// With a link to the glossary where each of its terms first stands.
pub fn explained(fragments: &[Fragment]) -> Html {
    let mut linked = Vec::new();
    let mut link = |word: &str, class: Classes| {
        let term = glossary::term(word).filter(|term| !linked.contains(term))?;
        linked.push(term);
        Some(
            html! { <button class={classes!("term", class)} popovertarget="help" data-term={term}>{ word.to_owned() }</button> },
        )
    };
    let mut parts = Vec::new();
    for fragment in fragments {
        match fragment {
            Fragment::Text(text) => {
                let mut plain = String::new();
                for token in text.split_inclusive(|letter: char| !letter.is_alphabetic()) {
                    let word = token.trim_end_matches(|letter: char| !letter.is_alphabetic());
                    let button = link(word, Classes::new());
                    let rest = &token[if button.is_some() { word.len() } else { 0 }..];
                    parts.extend(button.into_iter().flat_map(|button| [std::mem::take(&mut plain).into(), button]));
                    plain += rest;
                }
                parts.push(plain.into());
            }
            Fragment::Role(role, word) if glossary::term(word).is_some() => {
                parts.push(
                    link(word, classes!("role", role.name())).unwrap_or_else(|| prose(std::slice::from_ref(fragment))),
                );
            }
            other => parts.push(prose(std::slice::from_ref(other))),
        }
    }
    parts.into_iter().collect()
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

/// A λ-term that breaks after its signs, rather than within its names.
pub fn term(text: &str) -> Html {
    html! { <code>{ for text.split_inclusive([',', '(', '.']).map(|part| html! { <>{ part.to_owned() }<wbr /></> }) }</code> }
}

/// A Lambek proof's term, and that with the words' meanings put in.
pub fn terms(plain: &str, meaning: Option<&str>) -> Html {
    html! {
        <p class="term" tabindex="0" hidden={plain.is_empty()}>
            { "Term: " }{ term(plain) }
            if let Some(meaning) = meaning { <br />{ "Meaning: " }{ term(meaning) } }
        </p>
    }
}
