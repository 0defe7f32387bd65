//! The window's events, and the opening of what they bring.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use js_sys::Array;
use mildly::internal::app::share_link::ShareLink;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{ClipboardEvent, CustomEvent, HtmlElement};
use yew::prelude::*;

use super::opening::{self, lesson_in, mark_files, open, open_file, turn_to};
use crate::browser::{address, closest, document, focus, highlight, host, window};
use crate::state::{Dispatcher, DocumentAction, Move, NewDocument, Store, TeachingAction, ViewAction, WindowAction};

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
            listen("mildly-notice", on_notice),
            listen("popstate", on_navigation),
            listen("click", on_click),
            listen("fullscreenchange", |_, dispatcher| {
                dispatcher.dispatch(WindowAction::Present(document().fullscreen_element().is_some()).into())
            }),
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
        "PageDown" | "PageUp" if focus::find(".presenting .lesson").is_some() => {
            let buttons: &[&str] = if key.key() == "PageDown" {
                &[".lesson .text .link.give-up", ".lesson nav button + button:not([popovertarget])"]
            } else {
                &[".lesson nav button"]
            };
            event.prevent_default();
            if let Some(button) = buttons.iter().find_map(|selector| focus::find(selector)) {
                button.unchecked_into::<HtmlElement>().click();
            }
            return;
        }
        "PageDown" => ViewAction::Move(Move::Next),
        "PageUp" => ViewAction::Move(Move::Back),
        _ if is_typing || is_in(".family, [role=separator]") || key.shift_key() => return,
        "ArrowRight" => ViewAction::Move(Move::Next),
        "ArrowLeft" => ViewAction::Move(Move::Back),
        "Home" => ViewAction::Move(Move::First),
        "End" => ViewAction::Move(Move::Last),
        "Escape" if !is_in("select") => ViewAction::Select(None),
        " " if !is_in("button, select, summary, [type=checkbox]") => ViewAction::TogglePlay,
        _ => return,
    };
    event.prevent_default();
    dispatcher.dispatch(action.into());
}

fn on_click(event: &Event, dispatcher: &Dispatcher) {
    if let Some(term) = closest(event, "[data-term]") {
        dispatcher.dispatch(WindowAction::ShowHelp(term.get_attribute("data-term")).into());
    }
}

/// A link from any copy of the page opens in this one.
fn on_paste(event: &Event, dispatcher: &Dispatcher) {
    let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let text = text.trim();
    let is_an_address =
        (text.starts_with('#') || text.contains("://")) && text.contains('=') && !text.contains(char::is_whitespace);
    let link = ShareLink::read(text);
    let lesson = lesson_in(text, true);
    let is_wanted = is_an_address && !address::is_embed() && closest(event, "[popover], .maker").is_none();
    if !is_wanted || link.is_none() && lesson.is_none() {
        return;
    }
    event.prevent_default();
    event.stop_propagation();
    match (link.transpose(), lesson) {
        (Ok(Some(link)), lesson) => {
            let link = ShareLink { embed: false, ..link };
            let place = lesson.as_ref().map_or(String::new(), |own| format!("&{}", own.place.parameters()));
            open(dispatcher, &(link.to_fragment() + &place), NewDocument { lesson, ..NewDocument::of_link(link) });
        }
        (Ok(None), Some(lesson)) => turn_to(dispatcher, lesson.place),
        (Ok(None), None) => {}
        (Err(error), _) => {
            dispatcher.dispatch(WindowAction::Notify(Some(format!("{error} Your text is unchanged."))).into())
        }
    }
}

fn on_drag(event: &Event, _: &Dispatcher) {
    let data = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
    if data.is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
        event.prevent_default();
    }
}

/// One file is opened. Several, or a folder, are marked.
fn on_drop(event: &Event, dispatcher: &Dispatcher) {
    let Some(data) = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer) else { return };
    let Some((first, count)) = data.files().and_then(|files| Some((files.get(0)?, files.length()))) else { return };
    event.prevent_default();
    let dispatcher = dispatcher.clone();
    if address::is_embed() {
        return;
    } else if count == 1 && !host::has_folder(&data) {
        return open_file(dispatcher, first);
    }
    let listing = JsFuture::from(host::dropped_files(&data));
    wasm_bindgen_futures::spawn_local(async move {
        let files =
            listing.await.map_or(Vec::new(), |all| Array::from(&all).iter().map(JsCast::unchecked_into).collect());
        mark_files(dispatcher, files).await;
    });
}

/// From `web/host/offline.js`.
fn on_notice(event: &Event, dispatcher: &Dispatcher) {
    if !address::is_embed() && focus::find(".presenting").is_none() {
        dispatcher.dispatch(WindowAction::Notify(event.unchecked_ref::<CustomEvent>().detail().as_string()).into());
    }
}

fn on_navigation(_: &Event, dispatcher: &Dispatcher) {
    dispatcher.dispatch(match opening::named_by_address() {
        Ok(NewDocument { lesson: Some(pending_lesson), .. }) if !pending_lesson.keeps_document => {
            TeachingAction::LoadLesson(pending_lesson).into()
        }
        Ok(opening) => DocumentAction::Open(Box::new(opening)).into(),
        Err(error) => WindowAction::Notify(Some(format!("{error} Your text is unchanged."))).into(),
    });
}
