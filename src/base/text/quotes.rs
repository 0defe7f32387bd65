//! Names in quotes, as LIGs and TAGs have them.

use super::{EPSILONS, Fault, clip, straighten};

pub fn is_empty_word(name: &str, is_quoted: bool) -> bool {
    if is_quoted { name.is_empty() } else { EPSILONS.contains(&name) }
}

/// Finds the closing quotes in one line. A quote opens only at the start of a name, and closes only at its end: so `N'`
/// and `'don't'` need no escapes.
#[derive(Default)]
pub struct Quotes {
    /// Those for which the rest of the line has been searched in vain. Searching again would take quadratic time.
    never_closed: Vec<char>,
}

impl Quotes {
    /// The quote that `text` begins with, straightened.
    pub fn opening(text: &str) -> Option<char> {
        text.chars().next().map(straighten).filter(|first| matches!(first, '"' | '\''))
    }

    /// What is inside the quotes that `text` begins with, and its length with them. `ends_name` is asked of what follows
    /// a quote, and must be the same in each call.
    pub fn read<'a>(&mut self, text: &'a str, ends_name: impl Fn(&str) -> bool) -> Option<(&'a str, usize)> {
        let quote = Quotes::opening(text).filter(|quote| !self.never_closed.contains(quote))?;
        let mut letters = text.char_indices().map(|(start, letter)| (start, start + letter.len_utf8(), letter));
        let (_, opened, _) = letters.next()?;
        let closer = letters.find(|&(_, end, letter)| straighten(letter) == quote && ends_name(&text[end..]));
        if closer.is_none() {
            self.never_closed.push(quote);
        }
        closer.map(|(closing, end, _)| (&text[opened..closing], end))
    }

    /// `word` begins with the `quote`. `whole` is that word in other quotes.
    pub fn unclosed(word: &str, quote: char, whole: &str) -> Fault {
        let closed = format!("{word}{quote}");
        let fix = format!("Write `{}`, or `{}` if the quote is part of the word.", clip(&closed), clip(whole));
        Fault::new("This quote is never closed.", fix).replace_with(closed)
    }
}
