//! The tab Convert: the grammar as a LIG in normal form or as the equivalent LIG, and the sentence's forest as a LIG.

use mildly::internal::app::{Content, Tab};
use mildly::internal::base::text::plural;
use mildly::internal::view::{ConvertedGrammar, Form};
use yew::prelude::*;

use crate::components::widgets::choice::views;
use crate::effects::opening::open;
use crate::state::{NewDocument, Store};

/// Laying out more lines than this would hold up the page. The editor shows any number.
const MAX_LINES: usize = 1_000;

/// A view's name, the ending of its file's name, and what it is.
type About = (&'static str, &'static str, &'static str);

const NORMAL_FORM: About = (
    "Normal form",
    "-normal-form",
    "The normal form is what the terminator algorithms really run: two children at most, and one symbol popped at a \
     time. It has the same sentences, with as many derivations each.",
);
const LIG_OF_CCG: About = (
    "Equivalent LIG",
    "",
    "A category is a stack, so a CCG is a LIG in disguise. This one has the same sentences, with as many derivations each.",
);
const LIG_OF_TAG: About = (
    "Equivalent LIG",
    "",
    "Adjunction is a push, and reaching the foot is a pop. This LIG has the same sentences, with as many derivations \
     each. Point at a production to light the node that it comes from.",
);
const FOREST: About = (
    "Forest as a LIG",
    "-forest",
    "This small grammar holds all derivations of the sentence. Each of its own sentences spells out one of them.",
);

pub fn convert(store: &Store) -> Html {
    let own = match store.document.grammar.form {
        Form::Tree => NORMAL_FORM,
        Form::Lines => LIG_OF_CCG,
        Form::TagTrees => LIG_OF_TAG,
        Form::Net => FOREST,
    };
    let (_, ending, about) = if store.view.viewpoint.tab == Tab::ForestGrammar { FOREST } else { own };
    let text = if let Some(Content::Text(text, _)) = store.content() { Some(text) } else { None };
    let onclick = {
        let store = store.clone();
        move |_| {
            let Some(Content::Text(text, sentence)) = store.content() else { return };
            let stem = store.file_stem();
            let sentence = sentence.as_ref().unwrap_or(&store.document.input.sentence).clone();
            open(
                &store.dispatcher(),
                "",
                NewDocument::of_text(format!("{stem}{ending}.lig"), text.text.clone(), sentence),
            );
        }
    };
    html! {
        <>
            <div class="toolbar">
                if own == FOREST { <b>{ FOREST.0 }</b> } else { { views(store, &[(Tab::Convert, own.0), (Tab::ForestGrammar, FOREST.0)]) } }
                <button class="unembedded" {onclick} disabled={text.is_none()}>{ "Open in the editor" }</button>
                <p class="about" hidden={text.is_none()}>{ about }</p>
            </div>
            { text.map(listing) }
        </>
    }
}

fn listing(ConvertedGrammar { text, provenances }: &ConvertedGrammar) -> Html {
    let line = |(index, line): (usize, &str)| {
        let is_remark = line.starts_with(['#', '%']);
        let from = provenances.get(index).copied().flatten();
        html! {
            <span class={is_remark.then_some("token-comment")} data-line={from.map(|from| from.line.to_string())}
                data-knot={from.map(|from| from.node.to_string())}>{ format!("{line}\n") }</span>
        }
    };
    let hidden = text.lines().count().saturating_sub(MAX_LINES);
    html! {
        <pre class="scroller" tabindex="0">
            { for text.lines().take(MAX_LINES).enumerate().map(line) }
            if hidden > 0 {
                <b>{ format!("… and {}. The editor shows them all.", plural(hidden, "more line", "more lines")) }</b>
            }
        </pre>
    }
}
