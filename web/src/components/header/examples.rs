//! The menu of examples.

use mildly::internal::app::gallery::{EXAMPLES, Example};
use yew::prelude::*;

use crate::components::widgets::{heading, icon, menu_item, use_store};
use crate::effects::opening::open;
use crate::state::NewDocument;

#[component]
pub fn Examples() -> Html {
    let store = use_store();

    let example = |example: &'static Example| {
        let dispatcher = store.dispatcher();
        let fragment = format!(
            "#example={}{}",
            example.name,
            example.view().map_or(String::new(), |view| format!("&view={view}"))
        );
        let onclick = Callback::from(move |_| open(&dispatcher, &fragment, NewDocument::of_example(example)));
        html! { <li>{ menu_item("examples", example.title, example.shows, onclick) }</li> }
    };

    html! {
        <>
            <button class="quiet" popovertarget="examples" >
                { "Examples" }{ icon::icon(icon::DOWN) }
            </button>
            <div id="examples" class="menu" popover="auto">
                { for EXAMPLES.chunk_by(|first, second| first.section() == second.section()).map(|section| html! {
                    <>{ heading(section[0].section(), Html::default()) }<ul>{ for section.iter().map(&example) }</ul></>
                }) }

            </div>
        </>
    }
}
