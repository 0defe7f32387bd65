//! The keyboard in a figure: a cursor that goes through all that can be clicked, and keys that pan and zoom.

use mildly::internal::view::Order;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::canvas::{PRESSABLE, press_action};
use super::zoom::BUTTON_ZOOM;
use crate::browser::focus;
use crate::state::{Store, ViewAction};

const PAN_PIXELS: f64 = 80.0;

pub const INSTRUCTIONS: &str = "Figure. Down and Up go through its parts, and Enter selects one. Plus and minus zoom, and Shift with an arrow pans.";

/// Those that are in view.
fn parts(canvas: &Element) -> Vec<Element> {
    let (Ok(all), view) = (canvas.query_selector_all(PRESSABLE), canvas.get_bounding_client_rect()) else {
        return Vec::new();
    };
    let is_in_view = |part: &Element| {
        let own = part.get_bounding_client_rect();
        own.right() >= view.left()
            && own.left() <= view.right()
            && own.bottom() >= view.top()
            && own.top() <= view.bottom()
    };
    let mut parts: Vec<Element> =
        (0..all.length()).filter_map(|index| all.get(index)?.dyn_into().ok()).filter(is_in_view).collect();
    // There are many empty cells, so they come last.
    parts.order_by_key(|part| part.has_attribute("data-cell") || part.has_attribute("data-word"));
    parts
}

fn name(part: &Element) -> String {
    let title = part.first_element_child().filter(|first| first.tag_name() == "title");
    let text = title.as_ref().unwrap_or(part).text_content().unwrap_or_default();
    part.get_attribute("data-cell").map_or(text, |cell| format!("cell {cell}"))
}

/// `place` outlasts the figure, which is drawn anew after each choice.
pub fn on_key(event: &KeyboardEvent, store: &Store, place: &mut Option<usize>) {
    let canvas: Element = event.target_unchecked_into();
    let (x, y) = store.view.viewpoint.size.map_or((0.0, 0.0), |size| (size.width / 2.0, size.height / 2.0));
    let action = match (event.key().as_str(), event.shift_key()) {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        ("ArrowLeft", true) => Some(ViewAction::Drag(PAN_PIXELS, 0.0).into()),
        ("ArrowRight", true) => Some(ViewAction::Drag(-PAN_PIXELS, 0.0).into()),
        ("ArrowUp", true) => Some(ViewAction::Drag(0.0, PAN_PIXELS).into()),
        ("ArrowDown", true) => Some(ViewAction::Drag(0.0, -PAN_PIXELS).into()),
        ("+" | "=", _) => Some(ViewAction::Zoom(BUTTON_ZOOM, x, y).into()),
        ("-", _) => Some(ViewAction::Zoom(1.0 / BUTTON_ZOOM, x, y).into()),
        ("Enter", _) => focus::find(".canvas .cursor").map(|part| press_action(Some(part))),
        (key @ ("ArrowDown" | "ArrowUp"), _) => {
            let parts = parts(&canvas);
            let by = if key == "ArrowDown" { 1 } else { parts.len().saturating_sub(1) };
            *place = place.map_or(0, |place| place + by).checked_rem(parts.len());
            if let Some(old) = focus::find(".canvas .cursor") {
                let _ = old.class_list().remove_1("cursor");
            }
            if let Some(part) = place.map(|place| &parts[place]) {
                let _ = part.class_list().add_1("cursor");
                if let Some(voice) = &focus::find(".canvas-frame .spoken") {
                    voice.set_text_content(Some(&name(part)));
                }
            }
            None
        }
        _ => return,
    };
    event.prevent_default();
    if let Some(action) = action {
        store.dispatch(action);
    }
}
