//! Reads files, and reports their faults as `file:line:column`.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::Args;
use mildly::internal::base::text::{Decoded, Diagnostic, Directive, MAX_GRAMMAR_FILE_BYTES, Severity, Source, decode};
use mildly::internal::formalism::ConversionError;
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
            text += &format!("\n{RULES}{rules}");
        }
        let reading = Document::read(&text);
        let has_rules = rules.is_some();
        let report = report(&name, &text, has_rules, &reading.diagnostics);
        let Some(document) = reading.document else { return Err(bad_input(report)) };
        if !report.is_empty() {
            print_to_stderr(&report);
        }
        Ok(GrammarFile { name, text, document, has_rules })
    }
}

pub struct GrammarFile {
    pub name: String,
    pub text: String,
    pub document: Document,
    /// Whether its last line comes from `--rules`.
    has_rules: bool,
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
        report(&self.name, &self.text, self.has_rules, &[diagnostic])
    }
}

pub fn report(file: &str, text: &str, has_rules: bool, diagnostics: &[Diagnostic]) -> String {
    let source = Source::new(text);
    let from_flag = source.lines.last().filter(|_| has_rules).map_or(usize::MAX, |line| line.offset + RULES.len());
    let place = |diagnostic: &Diagnostic| match diagnostic.range.start.checked_sub(from_flag) {
        None => render(file, &source, diagnostic),
        Some(start) => {
            let flag = Source::new(&text[from_flag..]);
            let Diagnostic { severity, range, fault, .. } = diagnostic.clone();
            render("--rules", &flag, &Diagnostic::new(&flag, severity, start..start + range.len(), fault))
        }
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
