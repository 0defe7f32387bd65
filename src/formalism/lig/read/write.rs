//! Writes names and stacks so that the reader reads them back.

use std::borrow::Cow;

use super::lexer::ends_name;
use crate::base::text::EPSILONS;
use crate::formalism::lig::grammar::Grammar;

/// A name in quotes if it needs them.
pub fn name(text: &str) -> Cow<'_, str> {
    if is_plain(text) { text.into() } else { quoted(text).into() }
}

pub fn brackets<'a>(grammar: &Grammar, inherits: bool, symbols: impl Iterator<Item = &'a str>) -> String {
    let parts = inherits.then_some("..".into()).into_iter().chain(symbols.map(name)).collect();
    format!("[{}]", grammar.as_written(parts).join(" "))
}

/// Whether a name reads back as itself without quotes, in brackets or out of them.
pub fn is_plain(name: &str) -> bool {
    let ends_early = name.char_indices().any(|(offset, _)| ends_name(&name[offset..], true));
    !(ends_early || name.is_empty() || name.starts_with(['"', '\'', '%']) || name == "\\" || EPSILONS.contains(&name))
}

/// A name in quotes of a kind that does not end early.
pub fn quoted(name: &str) -> String {
    let ends_early =
        name.match_indices('"').any(|(offset, _)| offset + 1 < name.len() && ends_name(&name[offset + 1..], true));
    if ends_early || name.contains('"') && !name.contains('\'') { format!("'{name}'") } else { format!("\"{name}\"") }
}
