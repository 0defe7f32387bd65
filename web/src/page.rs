//! The page as a whole.

use yew::prelude::*;

use crate::components::{Header, Panes, PresentBar, Welcome, act};
use crate::effects::opening::first_state;
use crate::effects::{use_draft, use_full_screen, use_lesson, use_playback, use_window_events, use_worker};
use crate::state::{Consent, RunAction, Store, WindowAction};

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
        // A lesson needs its text and the grammar beside the stage.
        (store.window.is_embedded && store.teaching.open_lesson.is_none(), "embedded"),
        (store.window.is_embedded, "framed"),
        (store.teaching.maker.is_some(), "making"),
        (store.window.is_folded, "folded"),
        (!store.shows_inspector(), "captioned"),
        (store.window.is_presenting, "presenting"),
        (store.teaching.open_lesson.is_some() || store.class().is_some(), "studying"),
        (store.source_asking_for_cell().is_some(), "asking-cell"),
        (store.run.status.is_outdated || store.is_reading(), "outdated"),
    ];
    html! {
        <ContextProvider<Store> context={store.clone()}>
            <div class={classes!("page", Vec::from_iter(modes.iter().filter(|mode| mode.0).map(|mode| mode.1)))}>
                <Header />
                if store.window.is_presenting { <PresentBar /> }
                <Welcome />
                <div class="notices">{ notices(&store) }</div>
                <Panes />
            </div>
        </ContextProvider<Store>>
    }
}

fn notices(store: &Store) -> Html {
    html! {
        <>
            if store.run.consent == Consent::Awaited {
                <div class="notice" role="alert">
                    <p>{ "The tab ended while this was last being parsed, perhaps for want of memory. So it has not been \
                          started. Try a shorter sentence, or another algorithm." }</p>
                    <button onclick={act(store, || RunAction::RestartWorker)}>{ "Parse it anyway" }</button>
                </div>
            } else if store.run.worker.is_none() {
                <div class="notice" role="alert">
                    <p>{ "The parser keeps stopping on this input, perhaps for want of memory. Your text is unchanged. \
                          It starts again with your next edit." }</p>
                    <button onclick={act(store, || RunAction::RestartWorker)}>{ "Try again" }</button>
                </div>
            }
            if let Some(notice) = &store.window.notice {
                <div class="notice" role="alert">
                    <p>{ crate::components::with_code(notice) }</p>
                    <button onclick={act(store, || WindowAction::Notify(None))}>{ "Dismiss" }</button>
                </div>
            }
        </>
    }
}
