//! The page as a whole.

use yew::prelude::*;

use crate::browser::{address, settings};
use crate::components::{Header, Inspector, Sidebar, Stage, act};
use crate::effects::{use_draft, use_playback, use_window_events, use_worker};
use crate::state::{Action, Opening, State, Store};

fn first_state() -> State {
    settings::restore_theme();
    State::new(address::document().unwrap_or_else(|error| {
        let instead = address::draft_or_example();
        let shown =
            if instead.is_draft { "Your draft is open instead, unchanged." } else { "An example is open instead." };
        Opening { notice: Some(format!("{error} {shown}")), ..instead }
    }))
}

#[component]
pub fn Page() -> Html {
    let store = use_reducer(first_state);
    use_worker(&store);
    use_draft(&store);
    use_playback(&store);
    use_window_events(&store);
    html! {
        <ContextProvider<Store> context={store.clone()}>
            <div class={classes!("page", store.is_embedded.then_some("embedded"), store.is_folded.then_some("folded"), store.status.is_outdated.then_some("outdated"))}>
                <Header />
                <div class="notices">{ notices(&store) }</div>
                <main>
                    <Sidebar />
                    <Stage />
                    <Inspector />
                </main>
            </div>
        </ContextProvider<Store>>
    }
}

fn notices(store: &Store) -> Html {
    html! {
        <>
            if store.worker.is_none() {
                <div class="notice" role="alert">
                    <p>{ "The parser keeps stopping on this input, perhaps for want of memory. Your text is unchanged. \
                          It starts again with your next edit." }</p>
                    <button onclick={act(store, || Action::RestartWorker)}>{ "Try again" }</button>
                </div>
            }
            if let Some(notice) = &store.notice {
                <div class="notice" role="alert">
                    <p>{ crate::components::with_code(notice) }</p>
                    <button onclick={act(store, || Action::Notify(None))}>{ "Dismiss" }</button>
                </div>
            }
        </>
    }
}
