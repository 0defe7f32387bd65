//! Markdown as a tree that holds only text and a few kinds of element. Raw HTML stays text, and an image becomes its words.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use crate::base::text::Source;

/// What is nested deeper is kept, but flat.
const MAX_DEPTH: usize = 24;

#[derive(Clone, Debug, PartialEq)]
pub enum Markup {
    Text(String),
    Code(String),
    /// What the engine finds for the page's query with this index.
    Figure(usize),
    /// The box of a task list's item, and whether it is ticked.
    Tick(bool),
    Element(Element, Vec<Markup>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    Paragraph,
    Heading(usize),
    Quote,
    List {
        is_numbered: bool,
    },
    Item,
    /// With the word after its fence.
    Listing(String),
    Table,
    Row {
        is_head: bool,
    },
    Cell,
    Emphasis,
    Strong,
    Hyperlink(String),
    /// Just its children.
    Plain,
}

/// The words alone.
pub fn text_of(all: &[Markup]) -> String {
    let text = |markup: &Markup| match markup {
        Markup::Text(text) | Markup::Code(text) => text.clone(),
        Markup::Element(_, children) => text_of(children),
        Markup::Figure(_) | Markup::Tick(_) => String::new(),
    };
    all.iter().map(text).collect()
}

/// The blocks, each with its first line.
pub fn read(text: &str) -> Vec<(u32, Markup)> {
    let source = Source::new(text);
    let mut blocks = Vec::new();
    let mut open = Vec::<(Element, Vec<Markup>)>::new();
    let mut too_deep = 0;
    for (event, range) in Parser::new_ext(text, Options::ENABLE_TASKLISTS | Options::ENABLE_TABLES).into_offset_iter() {
        let markup = match event {
            Event::Start(tag) => {
                if open.len() < MAX_DEPTH {
                    open.push((element(tag), Vec::new()))
                } else {
                    too_deep += 1
                }
                continue;
            }
            Event::End(_) if too_deep > 0 => {
                too_deep -= 1;
                continue;
            }
            Event::End(_) => {
                open.pop().map_or(Markup::Text(String::new()), |(own, children)| Markup::Element(own, children))
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => Markup::Text(text.into_string()),
            Event::Code(code) => Markup::Code(code.into_string()),
            Event::TaskListMarker(is_ticked) => Markup::Tick(is_ticked),
            Event::SoftBreak | Event::HardBreak => Markup::Text(" ".into()),
            _ => continue,
        };
        let Some((_, siblings)) = open.last_mut() else {
            blocks.push((source.line_at(range.start).number, markup));
            continue;
        };
        match (siblings.last_mut(), markup) {
            (Some(Markup::Text(before)), Markup::Text(text)) => *before += &text,
            (_, markup) => siblings.push(markup),
        }
    }
    blocks
}

fn element(tag: Tag) -> Element {
    match tag {
        Tag::Paragraph | Tag::HtmlBlock => Element::Paragraph,
        Tag::Heading { level, .. } => Element::Heading(level as usize),
        Tag::BlockQuote(_) => Element::Quote,
        Tag::List(first) => Element::List { is_numbered: first.is_some() },
        Tag::Item => Element::Item,
        Tag::CodeBlock(CodeBlockKind::Fenced(word)) => Element::Listing(word.trim().to_lowercase()),
        Tag::CodeBlock(_) => Element::Listing(String::new()),
        Tag::Table(_) => Element::Table,
        Tag::TableHead => Element::Row { is_head: true },
        Tag::TableRow => Element::Row { is_head: false },
        Tag::TableCell => Element::Cell,
        Tag::Emphasis => Element::Emphasis,
        Tag::Strong => Element::Strong,
        // Any other scheme might run a script.
        Tag::Link { dest_url, .. }
            if !dest_url.contains(':')
                || ["https://", "http://", "mailto:", "#"].iter().any(|start| dest_url.starts_with(start)) =>
        {
            Element::Hyperlink(dest_url.into_string())
        }
        _ => Element::Plain,
    }
}
