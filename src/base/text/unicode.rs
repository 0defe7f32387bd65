//! Unicode's normal forms. Their tables are large, and JavaScript has them already.

pub use self::forms::{composed, decomposed};

#[cfg(not(all(target_arch = "wasm32", feature = "js-unicode")))]
mod forms {
    use unicode_normalization::UnicodeNormalization;

    /// NFC.
    pub fn composed(text: &str) -> String {
        text.nfc().collect()
    }

    /// NFD.
    pub fn decomposed(text: &str) -> String {
        text.nfd().collect()
    }
}

#[cfg(all(target_arch = "wasm32", feature = "js-unicode"))]
mod forms {
    use js_sys::JsString;

    pub fn composed(text: &str) -> String {
        JsString::from(text).normalize("NFC").into()
    }

    pub fn decomposed(text: &str) -> String {
        JsString::from(text).normalize("NFD").into()
    }
}
