//! The left column, which is the grammar's alone.

mod checks;
mod drafts;
mod grammar;
mod problems;
mod shortest_sentences;
mod switches;

use yew::prelude::*;

use self::grammar::GrammarEditor;
use self::shortest_sentences::ShortestSentences;

#[component]
pub fn Sidebar() -> Html {
    html! { <div class="sidebar"><GrammarEditor /><ShortestSentences /></div> }
}
