//! Keeps the keyboard's place, and what matters in view.

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};

use super::document;

pub fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok().flatten()
}

pub fn move_to(selector: &str) {
    if let Some(element) = find(selector) {
        let _ = element.unchecked_into::<HtmlElement>().focus();
    }
}

/// Only if the element that had the focus has been taken away.
pub fn if_lost(selector: &str) {
    if document().active_element().is_none_or(|active| active.tag_name() == "BODY") {
        move_to(selector);
    }
}

/// Scrolls one panel, and not the page, so that an element in it is in view.
pub fn scroll_in(panel: &str, selector: &str) {
    let Some((panel, inner)) =
        find(panel).and_then(|panel| Some((panel.clone(), panel.query_selector(selector).ok()??)))
    else {
        return;
    };
    let outer = panel.get_bounding_client_rect();
    let inner = inner.get_bounding_client_rect();
    if inner.top() < outer.top() || inner.bottom() + outer.height() / 4.0 > outer.bottom() {
        panel.set_scroll_top(panel.scroll_top() + (inner.top() - outer.top() - outer.height() / 5.0) as i32);
    }
}

/// Where a `panel` stays at the top of the window over all its width, scrolls the page so that `element` is under it.
pub fn show_under(panel: &str, element: &Element) {
    let (Some(panel), Some(root)) = (find(panel), document().document_element()) else { return };
    let cover = panel.get_bounding_client_rect();
    let own = element.get_bounding_client_rect();
    let is_in_view = own.top() >= cover.bottom() - 1.0 && own.bottom() <= f64::from(root.client_height()) + 1.0;
    if cover.width() >= f64::from(root.client_width()) - 1.0 && !is_in_view {
        root.set_scroll_top(root.scroll_top() + (own.top() - cover.height()) as i32);
    }
}

/// Scrolls the page to an element, if that is out of sight, as on a phone.
pub fn reveal(selector: &str) {
    let (Some(element), Some(root)) = (find(selector), document().document_element()) else { return };
    let own = element.get_bounding_client_rect();
    if root.scroll_height() > root.client_height()
        && (own.top() < 0.0 || own.top() > f64::from(root.client_height()) / 3.0)
    {
        element.scroll_into_view();
    }
}

/// Scrolls a panel sideways so that an element in it is in view, with its neighbours.
pub fn scroll_sideways(panel: &str, selector: &str) {
    let Some((panel, inner)) = find(panel).zip(find(&format!("{panel} {selector}"))) else { return };
    let outer = panel.get_bounding_client_rect();
    let inner = inner.get_bounding_client_rect();
    if inner.left() < outer.left() || inner.right() > outer.right() {
        panel.set_scroll_left(panel.scroll_left() + (inner.left() - outer.left() - outer.width() / 4.0) as i32);
    }
}
