//! The window's events, and the opening of what they bring.

use gloo_events::{EventListener, EventListenerOptions, EventListenerPhase};
use mildly::internal::app::lesson::Place;
use mildly::internal::app::share_link::Link;
use mildly::internal::base::text::{Decoded, DirectiveKind, first_directive};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, CustomEvent, File, HtmlElement};
use yew::prelude::*;

use crate::browser::{address, closest, document, files, focus, highlight, lessons, window};
use crate::effects::Dispatcher;
use crate::state::{Action, Move, Opening, Store, Wanted};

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
                dispatcher.dispatch(Action::Present(document().fullscreen_element().is_some()))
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
            let order = [
                ".lesson .text .link.give-up",
                ".lesson nav button + button:not([popovertarget])",
                ".lesson nav button",
            ];
            let button =
                order[if key.key() == "PageDown" { 0..2 } else { 2..3 }].iter().find_map(|own| focus::find(own));
            event.prevent_default();
            return button.into_iter().for_each(|button| button.unchecked_into::<HtmlElement>().click());
        }
        "PageDown" => Action::Move(Move::Next),
        "PageUp" => Action::Move(Move::Back),
        _ if is_typing || is_in(".family") || key.shift_key() => return,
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

fn on_click(event: &Event, dispatcher: &Dispatcher) {
    if let Some(term) = closest(event, "[data-term]") {
        dispatcher.dispatch(Action::ShowHelp(term.get_attribute("data-term")));
    }
}

/// A link from any copy of the page opens in this one.
fn on_paste(event: &Event, dispatcher: &Dispatcher) {
    let data = event.dyn_ref::<ClipboardEvent>().and_then(ClipboardEvent::clipboard_data);
    let text = data.and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
    let text = text.trim();
    let is_an_address =
        (text.starts_with('#') || text.contains("://")) && text.contains('=') && !text.contains(char::is_whitespace);
    let Some(link) =
        Link::read(text).filter(|_| is_an_address && !address::is_embed() && closest(event, "[popover]").is_none())
    else {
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
        if !address::is_embed() {
            open_file(dispatcher.clone(), file);
        }
    }
}

/// From `web/host/offline.js`.
fn on_notice(event: &Event, dispatcher: &Dispatcher) {
    if !address::is_embed() && focus::find(".presenting").is_none() {
        dispatcher.dispatch(Action::Notify(event.unchecked_ref::<CustomEvent>().detail().as_string()));
    }
}

fn on_navigation(_: &Event, dispatcher: &Dispatcher) {
    dispatcher.dispatch(match address::document() {
        Ok(Opening { lesson: Some(wanted), .. }) if !wanted.keeps_document => Action::Want(wanted),
        Ok(opening) => Action::Open(Box::new(opening)),
        Err(error) => Action::Notify(Some(format!("{error} Your text is unchanged."))),
    });
}

/// Opens a document as a new entry of the history, so that Back returns to the present one.
pub fn open(dispatcher: &Dispatcher, fragment: &str, opening: Opening) {
    address::push(fragment);
    dispatcher.dispatch(Action::Open(Box::new(opening)));
}

pub fn turn_to(dispatcher: &Dispatcher, place: Place) {
    address::push(&format!("#{}", place.parameters()));
    dispatcher.dispatch(Action::Want(Wanted { place, keeps_document: false }));
}

pub fn open_file(dispatcher: Dispatcher, file: File) {
    wasm_bindgen_futures::spawn_local(async move {
        match files::read_grammar(&file).await {
            Ok(Decoded { text, .. })
                if [".md", ".markdown"].iter().any(|ending| file.name().to_lowercase().ends_with(ending)) =>
            {
                match lessons::keep(&file.name(), &text) {
                    Ok(place) => turn_to(&dispatcher, place),
                    Err(faults) => dispatcher.dispatch(Action::Notify(Some(faults))),
                }
            }
            Ok(Decoded { text: grammar, doubt }) => {
                let sentence = first_directive(&grammar, DirectiveKind::Accept).unwrap_or_default().to_owned();
                open(&dispatcher, "", Opening { doubt, ..Opening::of_text(file.name(), grammar, sentence) });
            }
            Err(refusal) => dispatcher.dispatch(Action::Notify(Some(refusal))),
        }
    });
}
