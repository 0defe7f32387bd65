//! Reads files, and reports their faults as `file:line:column`.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use mildly::internal::base::text::{Decoded, Diagnostic, Directive, MAX_GRAMMAR_FILE_BYTES, Severity, Source, decode};
use mildly::internal::formalism::Unconvertible;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Form, Refusal};
use unicode_width::UnicodeWidthStr;

use crate::{Exit, Failure, bad_input, complain};

/// How many characters of a long line are shown on each side of a fault.
const CONTEXT: usize = 50;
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
    let read = match is_standard_input(path) {
        true => io::stdin().take(max_bytes).read_to_end(&mut bytes),
        false => File::open(path).and_then(|file| file.take(max_bytes).read_to_end(&mut bytes)),
    };
    read.map_err(|error| bad_input(format!("{}: error: cannot read this file: {error}", name_of(path))))?;
    let Decoded { text, doubt } = decode(&bytes);
    doubt.iter().for_each(|doubt| complain(&format!("{}: warning: {doubt}", name_of(path))));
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
        let (name, mut text) = (name_of(&self.path), read(&self.path, MAX_GRAMMAR_FILE_BYTES as u64 + 8)?);
        let rules = self.rules.as_ref().map(|rules| rules.replace(['\n', '\r'], " "));
        if let Some(rules) = &rules {
            if Document::read(&text).document.is_some_and(|document| document.form() != Form::Lines) {
                return Err(bad_input(format!(
                    "error: --rules is for a CCG, and {name} is none. If it is meant as one, begin it with `%ccg`."
                )));
            }
            // The new line goes last, and the old ones become comments, so that every other keeps its place.
            let old = Directive::all(&Source::new(&text)).into_iter().filter(|own| own.name == "rules");
            old.map(|own| own.head.start)
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|at| text.replace_range(at..=at, "#"));
            text += &format!("\n{RULES}{rules}");
        }
        let (reading, has_rules) = (Document::read(&text), rules.is_some());
        let report = report(&name, &text, has_rules, &reading.diagnostics);
        let Some(document) = reading.document else { return Err(bad_input(report)) };
        if !report.is_empty() {
            complain(&report);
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
    pub fn refuse(&self, refusal: Refusal) -> Failure {
        bad_input(match refusal {
            Refusal::Grammar(diagnostic) => self.render(diagnostic),
            other => format!("error: {other}"),
        })
    }

    pub fn cannot_convert(&self, why: Unconvertible) -> Failure {
        match why {
            Unconvertible::Impossible(diagnostic) => bad_input(self.render(diagnostic)),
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
            let (flag, Diagnostic { severity, range, fault, .. }) =
                (Source::new(&text[from_flag..]), diagnostic.clone());
            render("--rules", &flag, &Diagnostic::new(&flag, severity, start..start + range.len(), fault))
        }
    };
    diagnostics.iter().map(place).collect()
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
