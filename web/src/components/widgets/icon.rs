//! Icons, as strokes on a square of 16.

use yew::prelude::*;

pub const FIRST: &str = "M3 3v10M13 8H6M9.5 4.5 6 8l3.5 3.5";
pub const BACK: &str = "M13 8H3M7 4 3 8l4 4";
pub const NEXT: &str = "M3 8h10M9 4l4 4-4 4";
pub const LAST: &str = "M13 3v10M3 8h7M6.5 4.5 10 8l-3.5 3.5";
pub const PLAY: &str = "M4.5 3v10L13 8zM6 5.5v5L10 8z";
pub const PAUSE: &str = "M4.5 3v10h1V3zM10.5 3v10h1V3z";
pub const PLUS: &str = "M3 8h10M8 3v10";
pub const MINUS: &str = "M3 8h10";
pub const CLOSE: &str = "M4 4l8 8M12 4l-8 8";
pub const UP: &str = "M4.5 9.5 8 6l3.5 3.5";
pub const PENCIL: &str = "M3 13l.7-3L11 2.7 13.3 5 6 12.3z";
pub const DOWN: &str = "M4.5 6.5 8 10l3.5-3.5";
pub const FOLD: &str = "M2.5 3v10M11 4.5 7.5 8l3.5 3.5";
pub const UNFOLD: &str = "M2.5 3v10M8 4.5 11.5 8 8 11.5";
pub const FIT: &str = "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10";
pub const TARGET: &str = "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM8 1.5V5M8 11v3.5M1.5 8H5M11 8h3.5";
pub const QR: &str = "M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h1.5v4h2.5v-2";
pub const THEME: &str = "M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a4.6 4.6 0 0 0 7 7z";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

/// A button that shows only an icon.
pub fn button(path: &'static str, label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    let label = label.into();
    html! { <button class="square" aria-label={label.clone()} title={label} {onclick}>{ icon(path) }</button> }
}
