//! The editor of `web/host/editor.js`.

use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen(js_namespace = mildlyHost)]
extern "C" {
    pub type Editor;

    #[wasm_bindgen(js_name = makeEditor)]
    pub fn make_editor(
        parent: &Element,
        text: &str,
        directives: Vec<String>,
        on_edit: JsValue,
        on_scroll: JsValue,
        on_parse: JsValue,
    ) -> Editor;
    #[wasm_bindgen(method)]
    pub fn open(this: &Editor, text: &str);
    #[wasm_bindgen(method)]
    pub fn rewrite(this: &Editor, text: &str);
    #[wasm_bindgen(method)]
    pub fn highlight(this: &Editor, tokens: &[u32], kinds: Vec<String>);
    #[wasm_bindgen(method)]
    pub fn diagnose(this: &Editor, diagnostics: JsValue);
    #[wasm_bindgen(method, js_name = showChecks)]
    pub fn show_checks(this: &Editor, checks: JsValue);
    #[wasm_bindgen(method)]
    pub fn light(this: &Editor, step: u32, selected: u32);
    #[wasm_bindgen(method, js_name = goTo)]
    pub fn go_to(this: &Editor, start: usize, end: usize, replacement: Option<String>);
}
