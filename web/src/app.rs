//! The page as a whole.

use yew::prelude::*;

use crate::browser::{address, settings};
use crate::components::{Header, Inspector, LessonPanel, PresentBar, Sidebar, Stage, act};
use crate::effects::{use_draft, use_full_screen, use_lesson, use_playback, use_worker};
use crate::events::use_window_events;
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
    use_lesson(&store);
    use_full_screen(&store);
    use_window_events(&store);
    let modes = [
        (store.is_embedded, "embedded"),
        (store.is_folded, "folded"),
        (store.is_presenting, "presenting"),
        (store.study.is_some(), "studying"),
        (store.asker_of_cell().is_some(), "asking-cell"),
        (store.status.is_outdated, "outdated"),
    ];
    html! {
        <ContextProvider<Store> context={store.clone()}>
            <div class={classes!("page", Vec::from_iter(modes.iter().filter(|mode| mode.0).map(|mode| mode.1)))}>
                <Header />
                if store.is_presenting { <PresentBar /> }
                <div class="notices">{ notices(&store) }</div>
                <main>
                    <LessonPanel />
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
