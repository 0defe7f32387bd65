//! `mildly check --against`: a teacher's checks on each file.

use std::io::Write;
use std::path::Path;

use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::{MAX_GRAMMAR_FILE_BYTES, clip};
use mildly::internal::output::export::csv;
use mildly::internal::run::check::CheckRun;
use mildly::internal::run::document::read_checks;
use mildly::internal::view::{Check, Grade, Outcome};
use serde::Serialize;

use super::{Class, Row, first_error};
use crate::input::{self, GrammarFile};
use crate::{Exit, Failure, bad_input};

/// The most checks that a row of CSV names.
const MAX_NAMED: usize = 5;

#[derive(Serialize)]
struct Tally<'a> {
    file: String,
    result: Grade,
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
    /// The sentence on which a check with letters does not hold.
    #[serde(skip_serializing_if = "Option::is_none")]
    instance: Option<String>,
}

pub fn run(
    class: &Class,
    against: &Path,
    algorithm: Option<&str>,
    limits: Limits,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let name = input::name_of(against);
    let text = input::read(against, MAX_GRAMMAR_FILE_BYTES as u64 + 8)?;
    let checks = read_checks(&text).map_err(|faults| bad_input(input::report(&name, &text, &faults)))?;
    class.write_rows(out, |name, file| {
        let marked = file.and_then(|file| checks.iter().map(|check| mark(&file, check, algorithm, limits)).collect());
        Tally::new(name, checks.len(), marked)
    })
}

fn mark<'a>(
    file: &GrammarFile,
    check: &'a Check,
    algorithm: Option<&str>,
    limits: Limits,
) -> Result<Marked<'a>, Failure> {
    let run = CheckRun::new(&file.document, check, algorithm, limits);
    let result = run.and_then(|mut run| run.finish(&file.document)).map_err(|refusal| file.refuse(refusal))?;
    Ok(Marked {
        line: check.line,
        sentence: &check.sentence,
        expected: check.expected,
        outcome: result.outcome,
        instance: (!result.values.is_empty()).then_some(result.sentence),
    })
}

impl<'a> Tally<'a> {
    fn new(file: String, total: usize, marked: Result<Vec<Marked<'a>>, Failure>) -> Tally<'a> {
        let error = marked.as_ref().err().map(first_error);
        let checks = marked.unwrap_or_default();
        let held = checks.iter().filter(|own| own.outcome == own.expected).count();
        let stopped = checks.iter().filter(|own| own.outcome == Outcome::Stopped).count();
        let failed = checks.len() - held - stopped;
        let result = match (&error, failed, stopped) {
            (Some(_), ..) => Grade::Error,
            (None, 0, 0) => Grade::Passed,
            (None, 0, _) => Grade::Stopped,
            (None, ..) => Grade::Failed,
        };
        Tally { file, result, held, failed, stopped, total, error, checks }
    }
}

impl Row for Tally<'_> {
    const CSV_HEAD: &'static str = "file,result,held,failed,stopped,total,details\n";

    fn grade(&self) -> Grade {
        self.result
    }

    fn to_csv(&self) -> String {
        let wrong = self.checks.iter().filter(|own| own.outcome != own.expected);
        let name = |own: &Marked| {
            let sentence = own.instance.as_deref().unwrap_or(own.sentence);
            format!("{} “{}”", own.outcome.title().to_lowercase(), clip(sentence))
        };
        let more = (self.failed + self.stopped > MAX_NAMED).then(|| "…".into());
        let details = self
            .error
            .clone()
            .unwrap_or_else(|| wrong.take(MAX_NAMED).map(name).chain(more).collect::<Vec<_>>().join("; "));
        let figures = [self.held, self.failed, self.stopped, self.total].map(|figure| figure.to_string());
        csv::row([self.file.clone(), self.result.name().into()].into_iter().chain(figures).chain([details]))
    }
}
