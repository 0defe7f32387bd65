//! Reads files, and reports their faults as `file:line:column`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use mildly::internal::document::{Document, Refusal};
use mildly::internal::text::{Decoded, Diagnostic, MAX_GRAMMAR_FILE_BYTES, Severity, Source, decode};
use unicode_width::UnicodeWidthStr;

use crate::{Failure, bad_input, complain};

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 50;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// What to call a file in messages.
pub fn name_of(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// The text of a file, or of its first `max_bytes`.
pub fn read(path: &Path, max_bytes: u64) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    let read = match is_standard_input(path) {
        true => io::stdin().take(max_bytes).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(max_bytes).read_to_end(&mut bytes)),
    };
    read.map_err(|error| bad_input(format!("{}: error: cannot read this file: {error}", name_of(path))))?;
    let Decoded { text, doubt } = decode(&bytes);
    doubt.iter().for_each(|doubt| complain(&format!("{}: warning: {doubt}", name_of(path))));
    Ok(text)
}

pub struct GrammarFile {
    pub name: String,
    pub text: String,
    pub document: Document,
}

impl GrammarFile {
    /// Warnings go to standard error at once.
    pub fn open(path: &Path) -> Result<GrammarFile, Failure> {
        // Whatever is cut off here, the rest is still too large, and is refused for that.
        let (name, text) = (name_of(path), read(path, MAX_GRAMMAR_FILE_BYTES as u64 + 8)?);
        let (reading, source) = (Document::read(&text), Source::new(&text));
        let report: String = reading.diagnostics.iter().map(|diagnostic| render(&name, &source, diagnostic)).collect();
        let Some(document) = reading.document else { return Err(bad_input(report)) };
        if !report.is_empty() {
            complain(&report);
        }
        Ok(GrammarFile { name, text, document })
    }

    pub fn refuse(&self, refusal: Refusal) -> Failure {
        bad_input(match refusal {
            Refusal::Grammar(diagnostic) => render(&self.name, &Source::new(&self.text), &diagnostic),
            other => format!("error: {other}"),
        })
    }
}

fn render(file: &str, source: &Source, diagnostic: &Diagnostic) -> String {
    let Diagnostic { severity, range, line, column, fault } = diagnostic;
    let severity = if *severity == Severity::Error { "error" } else { "warning" };
    let (start, text) = (range.start - source.line_at(range.start).offset, source.line_at(range.start).text);
    let (before, rest) = text.split_at(start.min(text.len()));
    let (inside, after) = rest.split_at(range.len().min(rest.len()));
    let printable = |text: &str, skip: usize| -> String {
        text.chars().skip(skip).take(CONTEXT).map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
    };
    let after = if inside.chars().count() > CONTEXT { String::new() } else { printable(after, 0) };
    let (before, inside) = (printable(before, before.chars().count().saturating_sub(CONTEXT)), printable(inside, 0));
    let excerpt = match range.is_empty() {
        true => String::new(),
        false => format!(
            "    {before}{inside}{after}\n    {}{}\n",
            " ".repeat(before.width()),
            "^".repeat(inside.width().max(1))
        ),
    };
    format!("{file}:{line}:{column}: {severity}: {}\n{excerpt}    fix: {}\n", fault.cause, fault.fix)
}
