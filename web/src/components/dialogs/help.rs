//! Help: each notation, the keys and the glossary, all from one Markdown file.

use mildly::internal::view::Form;
use yew::prelude::*;

use crate::browser::host;
use crate::components::widgets::glossary::{HELP, Topic};
use crate::components::widgets::markup::markup;
use crate::components::widgets::{act, icon, use_store};
use crate::state::WindowAction;

#[component]
pub fn Help() -> Html {
    let store = use_store();
    let [topics, terms] = &*HELP;
    let own = match store.document.grammar.form {
        _ if store.document.grammar.has_features => "Features",
        Form::Tree => "LIG",
        Form::Lines => "CCG",
        Form::TagTrees => "TAG",
        Form::Net => "Lambek",
    };
    let wanted = store.window.help.as_deref().unwrap_or(own);
    let shown = topics.iter().find(|topic| topic.title == wanted).unwrap_or(&topics[topics.len() - 1]);
    let switch = |topic: &'static Topic| {
        html! { <button aria-pressed={(topic.title == shown.title).to_string()} onclick={act(&store, || WindowAction::ShowHelp(Some(topic.title.clone())))}>{ topic.title.clone() }</button> }
    };
    let text = |topic: &Topic| markup(&topic.text, &|_| Html::default());
    // The term that was asked for comes first.
    let (asked, others): (Vec<_>, Vec<_>) = terms.iter().partition(|term| term.title == wanted);
    let entry = |term: &Topic| html! { <div class={(term.title == wanted).then_some("asked")}><dt>{ term.title.clone() }</dt><dd>{ text(term) }</dd></div> };
    html! {
        <>
            <button class="quiet" popovertarget="help" onclick={act(&store, || WindowAction::ShowHelp(None))}>{ "Help" }</button>
            <div id="help" class="menu" popover="auto" role="dialog" aria-label="Help">
                <div class="chips">
                    { for topics.iter().map(switch) }
                    <span class="spacer" />
                    <button class="square" aria-label="Close the help" popovertarget="help" popovertargetaction="hide">{ icon::icon(icon::CLOSE) }</button>
                </div>
                <div class="text" key={wanted} tabindex="0" autofocus={!store.window.is_embedded}>
                    { text(shown) }
                    if shown.title == "Glossary" {
                        <dl>{ for asked.into_iter().chain(others).map(entry) }</dl>
                        if !host::is_one_file() {
                            <p class="aside"><a href="notices.txt" target="_blank">{ "The licences of Mildly and of what it bundles" }</a></p>
                        }
                    }
                </div>
            </div>
        </>
    }
}
