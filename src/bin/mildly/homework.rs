//! `mildly check --against`: a teacher's checks on many files, with a row for each.

use std::io::Write;
use std::path::{Path, PathBuf};

use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::{MAX_GRAMMAR_FILE_BYTES, clip};
use mildly::internal::output::export::csv;
use mildly::internal::run::document::read_checks;
use mildly::internal::view::{Check, Outcome};
use serde::Serialize;

use crate::input::{self, GrammarArguments};
use crate::{Exit, Failure, bad_input};

/// A file that never ends must not keep the others waiting.
pub const MAX_STEPS: u64 = 2_000_000;
/// The most checks that a row of CSV names.
const MAX_NAMED: usize = 5;

#[derive(Default, Serialize)]
struct Row<'a> {
    file: String,
    result: &'static str,
    held: usize,
    failed: usize,
    stopped: usize,
    total: usize,
    error: Option<String>,
    checks: Vec<Marked<'a>>,
}

#[derive(Serialize)]
struct Marked<'a> {
    line: u32,
    sentence: &'a str,
    expected: Outcome,
    outcome: Outcome,
}

pub struct Marking<'a> {
    pub rules: &'a Option<String>,
    pub algorithm: Option<&'a str>,
    pub limits: Limits,
    pub as_json: bool,
}

impl Marking<'_> {
    pub fn run(&self, grammars: &[PathBuf], against: &Path, out: &mut dyn Write) -> Result<Exit, Failure> {
        let name = input::name_of(against);
        let text = input::read(against, MAX_GRAMMAR_FILE_BYTES as u64 + 8)?;
        let checks = read_checks(&text).map_err(|faults| bad_input(input::report(&name, &text, false, &faults)))?;
        if !self.as_json {
            out.write_all(csv::row(["file", "result", "held", "failed", "stopped", "total", "details"]).as_bytes())?;
        }
        let mut exit = Exit::Success;
        for path in grammars {
            let row = Row::new(input::name_of(path), checks.len(), self.mark(path, &checks));
            exit = match (row.result, exit) {
                ("passed", _) | ("stopped", Exit::Negative) => exit,
                ("stopped", _) => Exit::Stopped,
                _ => Exit::Negative,
            };
            if self.as_json {
                writeln!(out, "{}", serde_json::to_string(&row).map_err(std::io::Error::from)?)?
            } else {
                out.write_all(row.to_csv().as_bytes())?
            }
            out.flush()?;
        }
        Ok(exit)
    }

    fn mark<'a>(&self, path: &Path, checks: &'a [Check]) -> Result<Vec<Marked<'a>>, Failure> {
        let file = GrammarArguments { path: path.into(), rules: self.rules.clone() }.open()?;
        let mark = |Check { line, sentence, expected }: &'a Check| {
            let run =
                file.document.start(sentence, self.algorithm, self.limits).map_err(|refusal| file.refuse(refusal))?;
            Ok(Marked { line: *line, sentence, expected: *expected, outcome: run.finish().outcome() })
        };
        checks.iter().map(mark).collect()
    }
}

impl<'a> Row<'a> {
    fn new(file: String, total: usize, marked: Result<Vec<Marked<'a>>, Failure>) -> Row<'a> {
        let checks = match marked {
            Ok(checks) => checks,
            Err(failure) => {
                let message = failure.to_string();
                let first = message.lines().find(|line| line.contains("error: ")).unwrap_or(&message);
                return Row { file, result: "error", total, error: Some(first.into()), ..Row::default() };
            }
        };
        let held = checks.iter().filter(|own| own.outcome == own.expected).count();
        let stopped = checks.iter().filter(|own| own.outcome == Outcome::Stopped).count();
        let failed = total - held - stopped;
        let result = if failed > 0 {
            "failed"
        } else if stopped > 0 {
            "stopped"
        } else {
            "passed"
        };
        Row { file, result, held, failed, stopped, total, error: None, checks }
    }

    fn to_csv(&self) -> String {
        let wrong = self.checks.iter().filter(|own| own.outcome != own.expected);
        let name = |own: &Marked| format!("{} “{}”", own.outcome.title().to_lowercase(), clip(own.sentence));
        let more = (self.failed + self.stopped > MAX_NAMED).then(|| "…".into());
        let details = self
            .error
            .clone()
            .unwrap_or_else(|| wrong.take(MAX_NAMED).map(name).chain(more).collect::<Vec<_>>().join("; "));
        let figures = [self.held, self.failed, self.stopped, self.total].map(|figure| figure.to_string());
        csv::row([self.file.clone(), self.result.into()].into_iter().chain(figures).chain([details]))
    }
}
