//! The view Graphs.

use yew::prelude::*;

use crate::components::widgets::arcs::{arc, keys};
use crate::state::Store;

/// The selection or the step, as large as the stage.
pub fn graphs(store: &Store) -> Html {
    let Some(snapshot) = &store.run.snapshot else { return Html::default() };
    let shown = snapshot.arc(store.view.viewpoint.follows_selection).map(arc);
    html! {
        <div class="scroller graphs" tabindex="0">
            if let Some(shown) = shown {
                { shown }{ keys() }
                <p class="aside">{ "Only the categories that the arc touches are drawn. The dashed atoms are inside it, and the abstract term graph forgets them." }</p>
            } else {
                <p class="nothing">{ "Take a step to see its links and its graphs." }</p>
            }
        </div>
    }
}
