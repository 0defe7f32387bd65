//! Measures elements, since the worker draws figures to fit them.

use mildly::internal::output::draw::Size;
use wasm_bindgen::prelude::*;
use web_sys::{Element, HtmlElement, ResizeObserver};
use yew::prelude::*;

/// Reports the element's size, at first and whenever it changes.
#[hook]
pub fn use_size(node: NodeRef, on_size: Callback<Size>) {
    use_effect_with((), move |()| {
        let element: Element = node.cast().expect_throw("the element is mounted");
        let measured = element.clone();
        let measure = Closure::<dyn Fn()>::new(move || {
            let width = measured.client_width() as f64;
            let height = measured.client_height() as f64;
            if width > 0.0 && height > 0.0 {
                on_size.emit(Size { width, height });
            }
        });
        let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).unwrap_throw();
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop(measure);
        }
    });
}

/// Where the mouse is, from an element's top left corner, in the element's own pixels, which Present enlarges.
pub fn place_in(element: &Element, event: &MouseEvent) -> (f64, f64) {
    let zoom: f64 =
        std::iter::successors(Some(element.clone()), |own| own.parent_element()).filter_map(own_zoom).product();
    let rect = element.get_bounding_client_rect();
    // Some browsers give the rectangle in the window's pixels, and WebKit in the element's.
    let scale = rect.width().max(1.0) / f64::from(element.unchecked_ref::<HtmlElement>().offset_width().max(1));
    (f64::from(event.client_x()) / zoom - rect.left() / scale, f64::from(event.client_y()) / zoom - rect.top() / scale)
}

fn own_zoom(element: Element) -> Option<f64> {
    super::window().get_computed_style(&element).ok()??.get_property_value("zoom").ok()?.parse().ok()
}
