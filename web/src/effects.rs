//! Hooks that carry the state out to the worker, the storage, the clock and the screen.

use gloo_timers::callback::Interval;
use mildly::internal::app::Look;
use mildly::internal::app::session::Request;
use mildly::internal::view::Outcome;
use yew::prelude::*;

use crate::browser::drafts::{self, Slot};
use crate::browser::{address, document, lessons};
use crate::engine::Engine;
use crate::state::{Action, Move, State, Store};

pub type Dispatcher = UseReducerDispatcher<State>;

/// A worker, and what it has been told.
struct Connection {
    number: u32,
    engine: Engine,
    revision: Option<u32>,
    look: Option<Look>,
    errand: Option<u32>,
    visit: Option<u32>,
}

#[hook]
pub fn use_worker(store: &Store) {
    let connection = use_mut_ref(|| None::<Connection>);
    let store = store.clone();
    use_effect(move || {
        let mut connection = connection.borrow_mut();
        let errand = store.errand.as_ref().map(|(number, _)| *number);
        if connection.as_ref().map(|connection| connection.number) != store.worker {
            *connection = store.worker.and_then(|number| {
                let (answered, bereaved) = (store.dispatcher(), store.dispatcher());
                let on_answer = Callback::from(move |answer| answered.dispatch(Action::Answer(answer)));
                let started = Engine::start(on_answer, Callback::from(move |()| bereaved.dispatch(Action::WorkerDied)));
                let engine = started.inspect_err(|_| store.dispatch(Action::WorkerDied)).ok()?;
                Some(Connection { number, engine, revision: None, look: None, errand, visit: None })
            });
        }
        let Some(told) = connection.as_mut() else { return };
        let mut requests = Vec::new();
        if told.revision.replace(store.revision) != Some(store.revision) {
            let (input, bookmark) = ((*store.input).clone(), store.bookmark.clone());
            requests.push(Request::Load { revision: store.revision, input, bookmark });
        }
        if told.look.as_ref() != Some(&store.look) {
            requests.push(Request::Look(Box::new(told.look.insert(store.look.clone()).clone())));
        }
        if let Some(study) = store.study.as_ref().filter(|study| told.visit.replace(study.visit) != Some(study.visit)) {
            requests.push(Request::Inquire(study.visit, study.page().queries.clone()));
        }
        if std::mem::replace(&mut told.errand, errand) != errand {
            requests.extend(store.errand.as_ref().map(|(_, request)| request.clone()));
        }
        told.engine
            .expect_progress(store.status.summary.as_ref().is_some_and(|summary| summary.outcome == Outcome::Running));
        if !requests.is_empty() {
            told.engine.send(requests);
        }
    });
}

/// Saves every edit at once.
#[hook]
pub fn use_draft(store: &Store) {
    let slot = use_mut_ref(|| None::<Slot>);
    let has_warned = use_mut_ref(|| false);
    let store = store.clone();
    use_effect_with(store.revision, move |&revision| {
        let mut slot = slot.borrow_mut();
        if revision == store.opened_at {
            slot.clone_from(&store.slot);
        }
        if !store.is_draft || store.is_embedded {
            return;
        }
        let is_saved = revision == store.opened_at && slot.is_some();
        let saved = if is_saved { slot.clone() } else { drafts::save(slot.as_ref(), &store.file_name, &store.input) };
        if let Some(saved) = &saved {
            address::name_draft(&saved.id);
        } else if !*has_warned.borrow() {
            let warning = "The browser's storage is blocked or full, so your text will not survive a reload. \
                           Use Save to keep it, or delete drafts under Examples.";
            store.dispatch(Action::Notify(Some(warning.into())));
        }
        *has_warned.borrow_mut() = saved.is_none();
        *slot = saved.or(slot.take());
    });
}

#[hook]
pub fn use_playback(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.milliseconds_per_step(), move |&pause| {
        let clock = pause.map(|pause| Interval::new(pause, move || dispatcher.dispatch(Action::Move(Move::Play))));
        move || drop(clock)
    });
}

#[hook]
pub fn use_lesson(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with(store.wanted.clone(), move |wanted| {
        if let Some(wanted) = wanted.clone() {
            wasm_bindgen_futures::spawn_local(async move {
                let lesson = lessons::load(&wanted.place).await;
                dispatcher.dispatch(Action::Loaded(wanted, lesson));
            });
        }
    });
}

/// A browser that refuses the full screen still gets the large type.
#[hook]
pub fn use_full_screen(store: &Store) {
    use_effect_with(store.is_presenting, |&is_presenting| match (is_presenting, document().fullscreen_element()) {
        (true, None) if document().fullscreen_enabled() => {
            drop(document().document_element().map(|root| root.request_fullscreen()))
        }
        (false, Some(_)) => document().exit_fullscreen(),
        _ => {}
    });
}
