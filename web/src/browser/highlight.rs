//! Links the views: whatever is under the mouse lights up its counterparts everywhere.
//!
//! Entries, words and grammar lines carry `data-` attributes, wherever they are drawn. One style rule sets `--lit` on
//! those that match. So nothing is redrawn, and the light survives when a figure is.

use gloo_events::EventListener;
use wasm_bindgen::UnwrapThrowExt;
use web_sys::Element;

use super::{closest, data, document};

/// The words of a longer span are too small to see lit.
const MAX_LIT_WORDS: usize = 100;

pub fn listen() -> [EventListener; 2] {
    let style = document().create_element("style").unwrap_throw();
    document().document_element().unwrap_throw().append_child(&style).unwrap_throw();
    ["pointerover", "focusin"].map(|kind| {
        let style = style.clone();
        EventListener::new(&document(), kind, move |event| {
            let source =
                closest(event, "[data-entry], [data-graft], [data-knot], [data-line], [data-word], [data-cell]");
            let rule =
                source.map_or(String::new(), |source| format!("{} {{ --lit: 1 }}", counterparts(&source).join(", ")));
            if style.text_content().unwrap_or_default() != rule {
                style.set_text_content(Some(&rule));
            }
        })
    })
}

fn counterparts(source: &Element) -> Vec<String> {
    let mut selectors = Vec::new();
    let entry = data(source, "entry");
    let word = data(source, "word");
    if let [entry] = entry[..] {
        selectors.push(format!("[data-entry='{entry}'], .arrow[data-from='{entry}']"));
    }
    if let [node] = data(source, "node")[..] {
        selectors.push(format!("[data-node='{node}'], .arrow[data-from-node='{node}']"));
    }
    for name in ["graft", "knot"] {
        selectors.extend(data(source, name).first().map(|number| format!("[data-{name}='{number}']")));
    }
    if let [line] = data(source, "line")[..] {
        // A line lights all that it made. An entry lights only its line, not its fellows.
        let scope = if source.class_list().contains("cm-line") { "" } else { ".cm-line" };
        selectors.push(format!("{scope}[data-line='{line}']"));
    }
    if let [word] = word[..] {
        selectors.push(format!("[data-word='{word}'], [data-span='{word} {}']", word + 1));
    }
    if let [start, end] = [data(source, "span"), data(source, "cell")].concat()[..] {
        let words = (start..end).take(MAX_LIT_WORDS);
        selectors
            .extend(words.map(|word| format!("[data-word='{word}'], .tree .word[data-span='{word} {}']", word + 1)));
    }
    selectors
}
