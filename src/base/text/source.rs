//! A grammar's text, as numbered lines.

use std::cell::Cell;
use std::ops::Range;

/// One line, without its line end.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// Counted from 1.
    pub number: u32,
    /// Where it starts in the whole text, in bytes.
    pub offset: usize,
    pub text: &'a str,
}

impl<'a> Line<'a> {
    /// `part`, which must be a slice of this line, as a line of its own.
    pub fn part(&self, part: &'a str) -> Line<'a> {
        Line { number: self.number, offset: self.range_of(part).start, text: part }
    }

    pub fn range(&self) -> Range<usize> {
        self.range_of(self.text)
    }

    /// Where `part`, which must be a slice of this line, lies in the whole text.
    pub fn range_of(&self, part: &str) -> Range<usize> {
        let start = self.offset + (part.as_ptr().addr() - self.text.as_ptr().addr());
        start..start + part.len()
    }
}

pub struct Source<'a> {
    pub text: &'a str,
    pub lines: Vec<Line<'a>>,
    /// The index of the line that [`Source::line_at`] gave last.
    last_found: Cell<usize>,
}

impl<'a> Source<'a> {
    /// Lines end at LF, CRLF or CR.
    pub fn new(text: &'a str) -> Self {
        let mut lines = Vec::new();
        let mut offset = 0;
        loop {
            let rest = &text[offset..];
            let length = rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
            lines.push(Line { number: lines.len() as u32 + 1, offset, text: &rest[..length] });
            if length == rest.len() {
                return Source { text, lines, last_found: Cell::new(0) };
            }
            offset += length + if rest[length..].starts_with("\r\n") { 2 } else { 1 };
        }
    }

    /// Readers ask this for each rule in turn, so the next few lines are tried before a search.
    pub fn line_at(&self, offset: usize) -> Line<'a> {
        let last = self.last_found.get();
        let has_it = |pair: &[Line]| (pair[0].offset..pair[1].offset).contains(&offset);
        let index = match self.lines[last..].windows(2).take(4).position(has_it) {
            Some(further) => last + further,
            None => self.lines.partition_point(|line| line.offset <= offset) - 1,
        };
        self.last_found.set(index);
        self.lines[index]
    }

    /// The line and column of a byte offset. Both count from 1, and columns count characters.
    pub fn place(&self, offset: usize) -> (u32, u32) {
        let line = self.line_at(offset);
        (line.number, self.text[line.offset..offset].chars().count() as u32 + 1)
    }
}
