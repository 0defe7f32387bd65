//! Measures elements, since the worker draws figures to fit them.

use mildly::internal::output::draw::Size;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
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
