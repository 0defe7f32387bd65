//! Reads files, and reports their faults as `file:line:column`.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::Args;
use mildly::internal::base::text::{
    Decoded, Diagnostic, Directive, Fault, MAX_GRAMMAR_FILE_BYTES, Severity, Source, clip, decode,
};
use mildly::internal::formalism::{ConversionError, includes, is_altos, with_included};
use mildly::internal::run::document::Document;
use mildly::internal::view::{CannotStart, Form};

use crate::{Exit, Failure, bad_input, print_to_stderr};

const RULES: &str = "%rules ";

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
    let read = if is_standard_input(path) {
        io::stdin().take(max_bytes).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(max_bytes).read_to_end(&mut bytes))
    };
    read.map_err(|error| bad_input(format!("{}: error: cannot read this file: {error}", name_of(path))))?;
    let Decoded { text, encoding_warning } = decode(&bytes);
    if let Some(encoding_warning) = &encoding_warning {
        print_to_stderr(&format!("{}: warning: {encoding_warning}", name_of(path)));
    }
    Ok(text)
}

#[derive(Args)]
pub struct GrammarArguments {
    /// The grammar file, or - for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// A CCG's rules, in the place of its %rules line: 'application', 'nltk' or a list such as '>, <, >B2'
    #[arg(long)]
    pub rules: Option<String>,
}

impl GrammarArguments {
    /// Warnings go to standard error at once.
    pub fn open(&self) -> Result<GrammarFile, Failure> {
        // Whatever is cut off here, the rest is still too large, and is refused for that.
        let name = name_of(&self.path);
        let mut text = read(&self.path, MAX_GRAMMAR_FILE_BYTES as u64 + 8)?;
        let mut parts = vec![Part { name: name.clone(), start: 0 }];
        include(&self.path, &mut text, &mut parts)?;
        let rules = self.rules.as_ref().map(|rules| rules.replace(['\n', '\r'], " "));
        if let Some(rules) = &rules {
            if Document::read(&text).document.is_some_and(|document| document.form() != Form::Lines) {
                return Err(bad_input(format!(
                    "error: --rules is for a CCG, and {name} is none. If it is meant as one, begin it with `%ccg`."
                )));
            }
            // The new line goes last, and the old ones become comments, so that every other keeps its place.
            let old = Directive::all(&Source::new(&text)).into_iter().filter(|own| own.name == "rules");
            for at in old.map(|own| own.head.start).collect::<Vec<_>>() {
                text.replace_range(at..=at, "#");
            }
            text += &format!("\n{RULES}");
            parts.push(Part { name: "--rules".into(), start: text.len() });
            text += rules;
        }
        let reading = Document::read(&text);
        let report = report_in_parts(&parts, &text, &reading.diagnostics);
        let Some(document) = reading.document else { return Err(bad_input(report)) };
        if !report.is_empty() {
            print_to_stderr(&report);
        }
        Ok(GrammarFile { name, text, document, parts })
    }
}

pub struct GrammarFile {
    pub name: String,
    pub text: String,
    pub document: Document,
    parts: Vec<Part>,
}

/// A stretch of a grammar's text that has one source: its file, a file that it includes, or `--rules`.
struct Part {
    name: String,
    start: usize,
}

/// Adds the files that Alto's `#include` names. A student's file must not read the teacher's, so they must lie in the
/// grammar's folder or under it.
fn include(path: &Path, text: &mut String, parts: &mut Vec<Part>) -> Result<(), Failure> {
    while text.len() <= MAX_GRAMMAR_FILE_BYTES {
        let source = Source::new(text);
        let Some((name, range)) = includes(&source).into_iter().next().filter(|_| is_altos(&source)) else { break };
        let included = path.with_file_name("").join(name);
        let is_inside =
            Path::new(name).components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        if !is_inside || !included.is_file() {
            let cause = format!("There is no file `{}` in the grammar's folder or under it.", clip(name));
            let diagnostic = Diagnostic::new(
                &source,
                Severity::Error,
                range,
                Fault::new(cause, "Put it there, and name it from there."),
            );
            return Err(bad_input(report_in_parts(parts, text, &[diagnostic])));
        }
        let is_known = parts.iter().any(|part| Path::new(&part.name).components().eq(included.components()));
        let content = if is_known { String::new() } else { read(&included, MAX_GRAMMAR_FILE_BYTES as u64 + 8)? };
        let Some(whole) = with_included(text, name, &content) else { break };
        parts.push(Part { name: name_of(&included), start: whole.len() - content.len() });
        *text = whole;
    }
    Ok(())
}

impl GrammarFile {
    pub fn refuse(&self, refusal: CannotStart) -> Failure {
        bad_input(match refusal {
            CannotStart::Grammar(diagnostic) => self.render(diagnostic),
            other => format!("error: {other}"),
        })
    }

    pub fn cannot_convert(&self, why: ConversionError) -> Failure {
        match why {
            ConversionError::Impossible(diagnostic) => bad_input(self.render(diagnostic)),
            other => Failure::Message(Exit::Stopped, format!("{}: stopped: {other}", self.name)),
        }
    }

    pub fn render(&self, diagnostic: Diagnostic) -> String {
        report_in_parts(&self.parts, &self.text, &[diagnostic])
    }
}

pub fn report(file: &str, text: &str, diagnostics: &[Diagnostic]) -> String {
    report_in_parts(&[Part { name: file.into(), start: 0 }], text, diagnostics)
}

fn report_in_parts(parts: &[Part], text: &str, diagnostics: &[Diagnostic]) -> String {
    let sources: Vec<Source> = parts.iter().map(|part| Source::new(&text[part.start..])).collect();
    let place = |diagnostic: &Diagnostic| {
        let index = parts.iter().rposition(|part| part.start <= diagnostic.range.start).unwrap_or(0);
        let (Part { name, start }, source) = (&parts[index], &sources[index]);
        if index == 0 {
            return render(name, source, diagnostic);
        }
        let Diagnostic { severity, range, fault, .. } = diagnostic.clone();
        render(name, source, &Diagnostic::new(source, severity, range.start - start..range.end - start, fault))
    };
    diagnostics.iter().map(place).collect()
}

/// Editors and scripts read the first line, so it keeps the form `file:line:column: error: cause`.
fn render(file: &str, source: &Source, diagnostic: &Diagnostic) -> String {
    let Diagnostic { severity, range, line, column, fault } = diagnostic;
    let excerpt = if range.is_empty() { String::new() } else { excerpt(source, range) };
    let (severity, advice) = match severity {
        Severity::Error => ("error", "fix:"),
        Severity::Warning => ("warning", "fix:"),
        Severity::Note => ("note", "`mildly convert --to mildly` prints it in Mildly's notation."),
    };
    format!("{file}:{line}:{column}: {severity}: {}\n{excerpt}    {advice} {}\n", fault.cause, fault.fix)
}

/// The line in which `range` begins, with the range marked.
fn excerpt(source: &Source, range: &Range<usize>) -> String {
    let line = source.line_at(range.start);
    let within_line = |offset: usize| (offset - line.offset).min(line.text.len());
    let marked = AnnotationKind::Primary.span(within_line(range.start)..within_line(range.end));
    let snippet = Snippet::source(line.text).line_start(line.number as usize).annotation(marked);
    let text = Renderer::plain().render(&[Group::with_level(Level::ERROR).element(snippet)]);
    // The renderer lets the control characters above ASCII through, and some terminals obey those.
    text.replace(|letter: char| letter.is_control() && letter != '\n', " ") + "\n"
}
