//! Markdown as HTML. Its text enters only as text.

use mildly::internal::app::lesson::markdown::{Element, Markup};
use yew::prelude::*;

/// `figure` draws what the engine has found for a query.
pub fn markup(all: &[Markup], figure: &dyn Fn(usize) -> Html) -> Html {
    let one = |own: &Markup| match own {
        Markup::Text(text) => html! { text.clone() },
        Markup::Code(code) => html! { <code>{ code.clone() }</code> },
        Markup::Figure(query) => figure(*query),
        Markup::Tick(_) => Html::default(),
        Markup::Element(element, children) => wrap(element, markup(children, figure)),
    };
    all.iter().map(one).collect()
}

fn wrap(element: &Element, inside: Html) -> Html {
    let tag = match element {
        Element::Plain => return inside,
        Element::Listing(_) => return html! { <pre>{ inside }</pre> },
        Element::Hyperlink(address) => {
            let target = (!address.starts_with('#')).then_some("_blank");
            return html! { <a href={address.clone()} {target} rel="noopener noreferrer">{ inside }</a> };
        }
        Element::Row { is_head: true } => return html! { <thead><tr>{ inside }</tr></thead> },
        Element::Table => "table",
        Element::Row { .. } => "tr",
        Element::Cell => "td",
        Element::Paragraph => "p",
        Element::Heading(_) => "h4",
        Element::Quote => "blockquote",
        Element::List { is_numbered: true } => "ol",
        Element::List { .. } => "ul",
        Element::Item => "li",
        Element::Emphasis => "em",
        Element::Strong => "b",
    };
    html! { <@{tag}>{ inside }</@> }
}
