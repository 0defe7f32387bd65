//! The help's topics and its glossary, from one Markdown file.

use std::sync::LazyLock;

use mildly::internal::app::lesson::markdown::{self, Element, Markup, text_of};

/// Too common to be linked wherever they stand.
const COMMON_TERMS: [&str; 6] = ["cell", "chart", "derivation", "entry", "stack", "step"];

pub struct Topic {
    pub title: String,
    pub text: Vec<Markup>,
}

/// Each `##`, and then each of the glossary's `###`.
pub static HELP: LazyLock<[Vec<Topic>; 2]> = LazyLock::new(|| {
    let mut all = [Vec::new(), Vec::new()];
    let mut level = 0;
    for (_, block) in markdown::read(include_str!("../../../../static/help.md")) {
        if let Markup::Element(Element::Heading(own @ 2..=3), title) = &block {
            level = own - 2;
            all[level].push(Topic { title: text_of(title), text: Vec::new() });
        } else if let Some(topic) = all[level].last_mut() {
            topic.text.push(block);
        }
    }
    all
});

/// The glossary's term that this word is a form of.
pub fn term(word: &str) -> Option<&'static str> {
    let singular = match word {
        "duties" => "duty",
        "hypotheses" => "hypothesis",
        "adjoin" | "adjoins" | "adjoined" => "adjunction",
        word => word,
    };
    let terms = HELP[1].iter().map(|topic| topic.title.as_str());
    terms
        .filter(|term| !COMMON_TERMS.contains(term))
        .find(|&term| term == singular || Some(term) == singular.strip_suffix('s'))
}
