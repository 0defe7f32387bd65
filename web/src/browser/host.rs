//! What `web/host/` offers.

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, DataTransfer, Element, Worker};

#[wasm_bindgen(js_namespace = mildlyHost)]
extern "C" {
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub fn start_worker() -> Result<Worker, JsValue>;
    /// Whether the rest of the WebAssembly is still to come.
    #[wasm_bindgen(js_name = isRestDue)]
    pub fn is_rest_due() -> bool;
    #[wasm_bindgen(js_name = fetchRest)]
    fn fetch_rest() -> Promise;
    /// Whether this is `mildly.html`.
    #[wasm_bindgen(js_name = isOneFile)]
    pub fn is_one_file() -> bool;
    #[wasm_bindgen(js_name = load)]
    fn begin_loading(path: &str) -> Promise;
    #[wasm_bindgen(js_name = showFigure)]
    pub fn show_figure(sheet: &Element, svg: &str);
    #[wasm_bindgen(js_name = hasFolder)]
    pub fn has_folder(data: &DataTransfer) -> bool;
    /// Promises an array of them.
    #[wasm_bindgen(js_name = droppedFiles)]
    pub fn dropped_files(data: &DataTransfer) -> Promise;
    /// In bytes.
    #[wasm_bindgen(js_name = memoryForRun)]
    pub fn memory_for_run() -> f64;
    #[wasm_bindgen(js_name = askForLastingStorage)]
    pub fn ask_for_lasting_storage();
    /// Of pairs of a name and a text.
    pub fn zip(files: Array) -> Blob;
    /// Promises a PNG.
    pub fn paint(svg: &str, width: u32, height: u32) -> Promise;
    #[wasm_bindgen(js_name = copyImage)]
    pub fn copy_image(png: &Promise) -> Promise;
}

/// One of the site's files.
pub async fn load(path: &str) -> Option<Vec<u8>> {
    Some(JsFuture::from(begin_loading(path)).await.ok()?.unchecked_into::<Uint8Array>().to_vec())
}

/// Waits for the rest of the WebAssembly, and returns whether it has come.
pub async fn has_rest() -> bool {
    JsFuture::from(fetch_rest()).await.is_ok()
}
