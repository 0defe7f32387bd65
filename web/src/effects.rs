//! Hooks that carry the state out to the worker, the storage and the clock, and the window's events back in.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo_timers::callback::Interval;
use mildly::internal::document::first_directive;
use mildly::internal::link::Link;
use mildly::internal::session::{Look, Request};
use mildly::internal::text::Decoded;
use mildly::internal::text::DirectiveKind;
use mildly::internal::view::Outcome;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, File};
use yew::prelude::*;

use crate::browser::drafts::{self, Slot};
use crate::browser::{address, closest, document, files, highlight, window};
use crate::engine::Engine;
use crate::state::{Action, Move, Opening, State, Store};

pub type Dispatcher = UseReducerDispatcher<State>;

/// A worker, and what it has been told.
struct Connection {
    number: u32,
    engine: Engine,
    revision: Option<u32>,
    look: Option<Look>,
    errand: Option<u32>,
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
                Some(Connection { number, engine, revision: None, look: None, errand })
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

/// Keys, dropped files, pasted links, and Back and Forward.
#[hook]
pub fn use_window_events(store: &Store) {
    let dispatcher = store.dispatcher();
    use_effect_with((), move |()| {
        let listen = |kind: &'static str, handle: fn(&Event, &Dispatcher)| {
            let dispatcher = dispatcher.clone();
            let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            EventListener::new_with_options(&window(), kind, options, move |event| handle(event, &dispatcher))
        };
        let listeners = [
            listen("keydown", on_key),
            listen("paste", on_paste),
            listen("dragover", on_drag),
            listen("drop", on_drop),
            listen("popstate", on_navigation),
        ];
        let highlighting = highlight::listen();
        move || drop((listeners, highlighting))
    });
}

fn on_key(event: &Event, dispatcher: &Dispatcher) {
    let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
    let is_in = |selector: &str| closest(event, selector).is_some();
    let has_menu = document().query_selector(":popover-open").is_ok_and(|menu| menu.is_some());
    if key.alt_key() || key.ctrl_key() || key.meta_key() || has_menu || is_in(".cm-editor, pre") {
        return;
    }
    let is_typing = is_in("textarea, input:not([type=range], [type=checkbox])");
    let action = match key.key().as_str() {
        // A clicker sends these, wherever the focus was left.
        "PageDown" => Action::Move(Move::Next),
        "PageUp" => Action::Move(Move::Back),
        _ if is_typing || is_in(".family") => return,
        "ArrowRight" => Action::Move(Move::Next),
        "ArrowLeft" => Action::Move(Move::Back),
        "Home" => Action::Move(Move::First),
        "End" => Action::Move(Move::Last),
        "Escape" if !is_in("select") => Action::Select(None),
        " " if !is_in("button, select, [type=checkbox]") => Action::TogglePlay,
        _ => return,
    };
    event.prevent_default();
    dispatcher.dispatch(action);
}

/// A link from any copy of the page opens in this one.
fn on_paste(event: &Event, dispatcher: &Dispatcher) {
    let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let text = text.trim();
    let is_an_address =
        (text.starts_with('#') || text.contains("://")) && text.contains('=') && !text.contains(char::is_whitespace);
    let Some(link) = Link::read(text).filter(|_| is_an_address && closest(event, "[popover]").is_none()) else {
        return;
    };
    event.prevent_default();
    event.stop_propagation();
    match link {
        Ok(link) => {
            let link = Link { embed: false, ..link };
            open(dispatcher, &link.to_fragment(), Opening::of_link(link));
        }
        Err(error) => dispatcher.dispatch(Action::Notify(Some(format!("{error} Your text is unchanged.")))),
    }
}

fn on_drag(event: &Event, _: &Dispatcher) {
    let data = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
    if data.is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

fn on_drop(event: &Event, dispatcher: &Dispatcher) {
    if let Some(file) = event.dyn_ref::<DragEvent>().and_then(|event| event.data_transfer()?.files()?.get(0)) {
        event.prevent_default();
        open_file(dispatcher.clone(), file);
    }
}

fn on_navigation(_: &Event, dispatcher: &Dispatcher) {
    dispatcher.dispatch(match address::document() {
        Ok(opening) => Action::Open(Box::new(opening)),
        Err(error) => Action::Notify(Some(format!("{error} Your text is unchanged."))),
    });
}

/// Opens a document as a new entry of the history, so that Back returns to the present one.
pub fn open(dispatcher: &Dispatcher, fragment: &str, opening: Opening) {
    address::push(fragment);
    dispatcher.dispatch(Action::Open(Box::new(opening)));
}

pub fn open_file(dispatcher: Dispatcher, file: File) {
    wasm_bindgen_futures::spawn_local(async move {
        match files::read_grammar(&file).await {
            Ok(Decoded { text: grammar, doubt }) => {
                let sentence = first_directive(&grammar, DirectiveKind::Accept).unwrap_or_default().to_owned();
                open(&dispatcher, "", Opening { doubt, ..Opening::of_text(file.name(), grammar, sentence) });
            }
            Err(refusal) => dispatcher.dispatch(Action::Notify(Some(refusal))),
        }
    });
}
