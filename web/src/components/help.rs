//! Help: each notation, the keys and the glossary, all from one Markdown file.

use std::sync::LazyLock;

use mildly::internal::app::lesson::markdown::{self, Element, Markup, text_of};
use mildly::internal::view::Form;
use yew::prelude::*;

use super::markup::markup;
use super::{act, icon, use_store};
use crate::state::Action;

/// Too common to be linked wherever they stand.
const COMMON_TERMS: [&str; 6] = ["cell", "chart", "derivation", "entry", "stack", "step"];

struct Topic {
    title: String,
    text: Vec<Markup>,
}

/// Each `##`, and then each of the glossary's `###`.
static HELP: LazyLock<[Vec<Topic>; 2]> = LazyLock::new(|| {
    let (mut all, mut level): ([Vec<Topic>; 2], _) = Default::default();
    for (_, block) in markdown::read(include_str!("../../../static/help.md")) {
        if let Markup::Element(Element::Heading(own @ 2..=3), title) = &block {
            level = own - 2;
            all[level].push(Topic { title: text_of(title), text: Vec::new() });
        } else if let Some(topic) = all[level].last_mut() {
            topic.text.push(block);
        }
    }
    all
});

/// The glossary's term that this word is a form of.
pub fn term(word: &str) -> Option<&'static str> {
    let singular = match word {
        "duties" => "duty",
        "hypotheses" => "hypothesis",
        "adjoin" | "adjoins" | "adjoined" => "adjunction",
        word => word,
    };
    let terms = HELP[1].iter().map(|topic| topic.title.as_str());
    terms
        .filter(|term| !COMMON_TERMS.contains(term))
        .find(|&term| term == singular || Some(term) == singular.strip_suffix('s'))
}

#[component]
pub fn Help() -> Html {
    let store = use_store();
    let [topics, terms] = &*HELP;
    let own = match store.grammar.form {
        Form::Tree => "LIG",
        Form::Lines => "CCG",
        Form::Grafts => "TAG",
        Form::Net => "Lambek",
    };
    let wanted = store.help.as_deref().unwrap_or(own);
    let shown = topics.iter().find(|topic| topic.title == wanted).unwrap_or(&topics[topics.len() - 1]);
    let switch = |topic: &'static Topic| {
        html! { <button aria-pressed={(topic.title == shown.title).to_string()} onclick={act(&store, || Action::ShowHelp(Some(topic.title.clone())))}>{ topic.title.clone() }</button> }
    };
    let text = |topic: &Topic| markup(&topic.text, &|_| Html::default());
    // The term that was asked for comes first.
    let (asked, others): (Vec<_>, Vec<_>) = terms.iter().partition(|term| term.title == wanted);
    let entry = |term: &Topic| html! { <div class={(term.title == wanted).then_some("asked")}><dt>{ term.title.clone() }</dt><dd>{ text(term) }</dd></div> };
    html! {
        <>
            <button class="quiet" popovertarget="help" onclick={act(&store, || Action::ShowHelp(None))}>{ "Help" }</button>
            <div id="help" class="menu" popover="auto" role="dialog" aria-label="Help">
                <div class="chips">
                    { for topics.iter().map(switch) }
                    <span class="spacer" />
                    <button class="square" aria-label="Close the help" popovertarget="help" popovertargetaction="hide">{ icon::icon(icon::CLOSE) }</button>
                </div>
                <div class="text" key={wanted} tabindex="0" autofocus={!store.is_embedded}>
                    { text(shown) }
                    if shown.title == "Glossary" {
                        <dl>{ for asked.into_iter().chain(others).map(entry) }</dl>
                    }
                </div>
            </div>
        </>
    }
}
