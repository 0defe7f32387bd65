//! Tokens and diagnostics for the editor, which counts in UTF-16 units where the readers count bytes.

use std::ops::Range;

use crate::text::{Diagnostic, Token};

/// How far beyond the editor's view tokens are sent, so that scrolling seldom outruns them.
const MARGIN: usize = 10_000;

#[derive(Default)]
pub struct Highlights {
    tokens: Vec<Token>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Highlights {
    pub fn new(text: &str, mut tokens: Vec<Token>, mut diagnostics: Vec<Diagnostic>) -> Self {
        // After each character that is not ASCII: the byte offset, and how far bytes are ahead of units by then.
        let mut leads = vec![(0, 0)];
        for (offset, letter) in text.char_indices().filter(|(_, letter)| !letter.is_ascii()) {
            leads.push((offset + letter.len_utf8(), leads[leads.len() - 1].1 + letter.len_utf8() - letter.len_utf16()));
        }
        let units = |offset: usize| offset - leads[leads.partition_point(|lead| lead.0 <= offset) - 1].1;
        let ranges =
            tokens.iter_mut().map(|token| &mut token.range).chain(diagnostics.iter_mut().map(|d| &mut d.range));
        ranges.for_each(|range| *range = units(range.start)..units(range.end));
        Highlights { tokens, diagnostics }
    }

    /// Start, end and kind of each token near `view`.
    pub fn near(&self, view: &Range<usize>) -> Vec<u32> {
        let first = self.tokens.partition_point(|token| token.range.start + MARGIN < view.start);
        let near = self.tokens[first..].iter().take_while(|token| token.range.start < view.end + MARGIN);
        near.take(5 * MARGIN)
            .flat_map(|token| [token.range.start as u32, token.range.end as u32, token.kind as u32])
            .collect()
    }
}
