//! Small parts that every panel and menu has.

use yew::prelude::*;

/// An SVG from the engine, which escapes all text in it.
pub fn figure(svg: &str) -> Html {
    Html::from_html_unchecked(svg.to_owned().into())
}

/// A section's small title, with a remark at its right.
pub fn heading(title: impl Into<AttrValue>, remark: Html) -> Html {
    html! { <div class="heading"><h2>{ title.into() }</h2><div class="remark">{ remark }</div></div> }
}

/// A button that also closes the menu with this id.
pub fn menu_item(menu: &'static str, title: &str, remark: &str, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="choice" popovertarget={menu} popovertargetaction="hide" {onclick}>
            <b>{ title.to_owned() }</b><span>{ remark.to_owned() }</span>
        </button>
    }
}
