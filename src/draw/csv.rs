//! Writes CSV that is safe to open in a spreadsheet.

use std::fmt::Display;

/// A line, with its line end.
pub fn row<T: Display>(fields: impl IntoIterator<Item = T>) -> String {
    fields.into_iter().map(|own| field(&own.to_string())).collect::<Vec<_>>().join(",") + "\n"
}

/// An apostrophe keeps a spreadsheet from reading text as a formula.
fn field(text: &str) -> String {
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) { "'" } else { "" };
    match text.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}
