//! Tells the worker whatever has changed, and starts a new one after a death.

use mildly::internal::app::Viewpoint;
use mildly::internal::app::session::Request;
use yew::prelude::*;

use super::crash_guard::use_crash_guard;
use crate::browser::host;
use crate::browser::worker_client::WorkerClient;
use crate::state::{RunAction, Store};

/// A worker, and what it has been told.
struct Connection {
    number: u32,
    client: WorkerClient,
    revision: Option<u32>,
    viewpoint: Option<Viewpoint>,
    pending_request: Option<u32>,
    visit: Option<u32>,
    marking: Option<u32>,
}

#[hook]
pub fn use_worker(store: &Store) {
    let connection = use_mut_ref(|| None::<Connection>);
    let may_run = use_crash_guard(store);
    let store = store.clone();
    use_effect(move || {
        let mut connection = connection.borrow_mut();
        let pending_request = store.run.pending_request.as_ref().map(|(number, _)| *number);
        if connection.as_ref().map(|connection| connection.number) != store.run.worker {
            *connection = store.run.worker.and_then(|number| {
                let client = start_worker(&store)?;
                client.send(vec![Request::AllowMemory(host::memory_for_run() as u64)]);
                Some(Connection {
                    number,
                    client,
                    revision: None,
                    viewpoint: None,
                    pending_request,
                    visit: None,
                    marking: None,
                })
            });
        }
        let Some(told) = connection.as_mut().filter(|_| may_run) else { return };
        let mut requests = Vec::new();
        if told.revision != Some(store.document.revision) {
            told.revision = Some(store.document.revision);
            let input = (*store.document.input).clone();
            let bookmark = store.document.bookmark.clone();
            requests.push(Request::Load { revision: store.document.revision, input, bookmark });
        }
        if told.viewpoint.as_ref() != Some(&store.view.viewpoint) {
            told.viewpoint = Some(store.view.viewpoint.clone());
            requests.push(Request::Viewpoint(Box::new(store.view.viewpoint.clone())));
        }
        if let Some(open_lesson) = &store.teaching.open_lesson
            && told.visit != Some(open_lesson.visit)
        {
            told.visit = Some(open_lesson.visit);
            requests.push(Request::AnswerQueries(open_lesson.visit, open_lesson.page().queries.clone()));
        }
        if let Some(marking) = &store.teaching.marking
            && told.marking != Some(marking.number)
        {
            told.marking = Some(marking.number);
            requests.push(Request::Mark(marking.number, (*marking.homework).clone()));
        }
        if told.pending_request != pending_request {
            told.pending_request = pending_request;
            requests.extend(store.run.pending_request.as_ref().map(|(_, request)| request.clone()));
        }
        told.client.expect_progress(store.is_running());
        if !requests.is_empty() {
            told.client.send(requests);
        }
    });
}

fn start_worker(store: &Store) -> Option<WorkerClient> {
    let dispatcher = store.dispatcher();
    let on_action = Callback::from(move |action: RunAction| dispatcher.dispatch(action.into()));
    let on_message = on_action.reform(RunAction::WorkerMessage);
    let on_death = on_action.reform(|()| RunAction::WorkerDied);
    WorkerClient::start(on_message, on_death).inspect_err(|_| on_action.emit(RunAction::WorkerDied)).ok()
}
