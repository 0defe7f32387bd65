//! Tokens and diagnostics for the editor, which counts in UTF-16 units where the readers count bytes.

use std::ops::Range;

use crate::base::text::{Diagnostic, Highlighting};

/// How far beyond the editor's view tokens are sent, so that scrolling seldom outruns them.
const MARGIN: usize = 10_000;

#[derive(Default)]
pub struct EditorMarks {
    /// After each character that is not ASCII: the byte offset, and how far bytes are ahead of units by then.
    leads: Vec<(usize, usize)>,
    highlighting: Highlighting,
    pub diagnostics: Vec<Diagnostic>,
}

impl EditorMarks {
    pub fn new(text: &str, highlighting: Highlighting, diagnostics: Vec<Diagnostic>) -> Self {
        let leads = text.char_indices().filter(|(_, letter)| !letter.is_ascii()).scan(0, |lead, (offset, letter)| {
            *lead += letter.len_utf8() - letter.len_utf16();
            Some((offset + letter.len_utf8(), *lead))
        });
        let mut own = EditorMarks { leads: leads.collect(), highlighting, diagnostics: Vec::new() };
        own.diagnostics = diagnostics.into_iter().map(|diagnostic| own.placed(diagnostic)).collect();
        own
    }

    pub fn placed(&self, diagnostic: Diagnostic) -> Diagnostic {
        Diagnostic { range: self.units(diagnostic.range), ..diagnostic }
    }

    fn units(&self, bytes: Range<usize>) -> Range<usize> {
        let lead = |offset: usize| {
            self.leads[..self.leads.partition_point(|lead| lead.0 <= offset)].last().map_or(0, |last| last.1)
        };
        bytes.start - lead(bytes.start)..bytes.end - lead(bytes.end)
    }

    pub fn byte_at(&self, unit: usize) -> usize {
        unit + self.leads[..self.leads.partition_point(|lead| lead.0 - lead.1 <= unit)].last().map_or(0, |last| last.1)
    }

    /// Start, end and kind of each token near `view`.
    pub fn near(&self, view: &Range<usize>) -> Vec<u32> {
        let bytes = self.byte_at(view.start.saturating_sub(MARGIN))..self.byte_at(view.end + MARGIN);
        let near = self.highlighting.tokens_in(bytes).take(5 * MARGIN);
        near.flat_map(|token| {
            let units = self.units(token.range);
            [units.start as u32, units.end as u32, token.kind as u32]
        })
        .collect()
    }
}
