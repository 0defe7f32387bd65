//! Files and the clipboard.

use std::pin::Pin;

use gloo_timers::callback::Timeout;
use js_sys::{Array, Promise, Uint8Array};
use mildly::internal::base::text::{Decoded, GRAMMAR_TOO_LARGE, MAX_GRAMMAR_BYTES, MAX_GRAMMAR_FILE_BYTES, decode};
use mildly::internal::output::export::picture::png_size;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

use super::{document, host, window};

type Copying = Pin<Box<dyn Future<Output = bool>>>;

/// An address for some text. It lasts until it is revoked.
pub fn object_url(text: &str, media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options)?)
}

pub fn download(file_name: &str, text: &str) -> Result<(), JsValue> {
    // Browsers add ".txt" to the name of what is called plain text.
    download_and_revoke(file_name, object_url(text, "application/octet-stream")?)
}

/// Each file is a name and a text.
pub fn download_zip(file_name: &str, files: &[(String, String)]) -> Result<(), JsValue> {
    let files = files.iter().map(|(name, text)| Array::of2(&name.into(), &text.into())).collect();
    download_and_revoke(file_name, Url::create_object_url_with_blob(&host::zip(files))?)
}

fn paint(svg: &str) -> Promise {
    let (width, height) = png_size(svg);
    host::paint(svg, width, height)
}

pub async fn download_png(file_name: &str, svg: &str) -> Result<(), JsValue> {
    download_and_revoke(file_name, Url::create_object_url_with_blob(JsFuture::from(paint(svg)).await?.unchecked_ref())?)
}

fn download_and_revoke(file_name: &str, url: String) -> Result<(), JsValue> {
    let anchor: HtmlAnchorElement = document().create_element("a")?.unchecked_into();
    anchor.set_href(&url);
    anchor.set_download(file_name);
    anchor.click();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

/// The text of a grammar file, or why there is none.
pub async fn read_grammar(file: &File) -> Result<Decoded, String> {
    let refusal = |cause: &str| format!("“{}” was not opened. {cause}", file.name());
    if file.size() > MAX_GRAMMAR_FILE_BYTES as f64 {
        return Err(refusal(GRAMMAR_TOO_LARGE));
    }
    let bytes = JsFuture::from(file.array_buffer()).await.map_err(|_| refusal("The browser could not read it."))?;
    match decode(&Uint8Array::new(&bytes).to_vec()) {
        Decoded { text, .. } if text.contains('\0') => Err(refusal("It is not a plain text file.")),
        Decoded { text, .. } if text.len() > MAX_GRAMMAR_BYTES => Err(refusal(GRAMMAR_TOO_LARGE)),
        decoded => Ok(decoded),
    }
}

/// Asks at once, while the click still counts. The future says whether the browser agreed.
pub fn copy(text: &str) -> Copying {
    // A page that is not served securely has no clipboard.
    let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
    Box::pin(is_kept(clipboard.map(|clipboard| clipboard.write_text(text))))
}

pub fn copy_png(svg: &str) -> Copying {
    Box::pin(is_kept(Some(host::copy_image(&paint(svg)))))
}

async fn is_kept(promise: Option<Promise>) -> bool {
    let Some(promise) = promise else { return false };
    JsFuture::from(promise).await.is_ok()
}
