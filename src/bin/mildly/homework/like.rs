//! `mildly check --like`: each file's language beside a reference's, up to a length.

use std::io::Write;
use std::path::Path;

use mildly::internal::base::deduce::Limits;
use mildly::internal::output::export::{ExportOptions, brackets, csv};
use mildly::internal::run::Run;
use mildly::internal::run::language::{Difference, Language, MAX_WORK};
use mildly::internal::view::{Agreement, Grade, plain};
use serde::Serialize;

use super::{Class, MAX_STEPS, Row, first_error};
use crate::input::GrammarArguments;
use crate::{Exit, Failure, bad_input};

#[derive(Serialize)]
struct Compared {
    file: String,
    result: Grade,
    up_to: Option<u32>,
    wrongly_accepted: Option<String>,
    /// Of that sentence, in brackets.
    derivation: Option<String>,
    wrongly_rejected: Option<String>,
    why: Option<String>,
    error: Option<String>,
    #[serde(skip)]
    agreement: Agreement,
}

pub fn run(class: &Class, like: &Path, up_to: u32, limits: Limits, out: &mut dyn Write) -> Result<Exit, Failure> {
    let reference = GrammarArguments { path: like.into(), rules: None }.open().map_err(|failure| {
        bad_input(format!(
            "{}\nerror: the reference cannot be used, so no file was marked.",
            failure.to_string().trim_end()
        ))
    })?;
    let max_work = u64::from(limits.steps) * (MAX_WORK / MAX_STEPS);
    let mut reference = Language::new(reference.document, max_work);
    class.write_rows(out, |name, file| match file {
        Ok(file) => {
            let mut difference = Difference::new(Language::new(file.document, max_work), up_to);
            difference.finish(&mut reference);
            Compared::new(name, difference, limits)
        }
        Err(failure) => Compared { error: Some(first_error(&failure)), ..Compared::blank(name) },
    })
}

impl Compared {
    fn blank(file: String) -> Compared {
        Compared {
            file,
            result: Grade::Error,
            up_to: None,
            wrongly_accepted: None,
            derivation: None,
            wrongly_rejected: None,
            why: None,
            error: None,
            agreement: Agreement::default(),
        }
    }

    fn new(file: String, Difference { language, agreement }: Difference, limits: Limits) -> Compared {
        let parse =
            |words: &[String]| language.document.start_on(words.iter().map(String::as_str), limits).map(Run::finish);
        let accepted = agreement.wrongly_accepted.as_deref();
        let rejected = agreement.wrongly_rejected.as_deref();
        Compared {
            result: agreement.grade(),
            up_to: agreement.up_to,
            wrongly_accepted: accepted.map(|words| words.join(" ")),
            derivation: accepted.and_then(parse).and_then(first_derivation),
            wrongly_rejected: rejected.map(|words| words.join(" ")),
            why: rejected.and_then(parse).map(why_rejected),
            agreement,
            ..Compared::blank(file)
        }
    }
}

fn first_derivation(mut run: Run) -> Option<String> {
    let tree = run.first_trees(1).next()?;
    Some(brackets::tree(&tree, &ExportOptions::default()).ok()?.trim_end().into())
}

fn why_rejected(mut run: Run) -> String {
    run.finish_readings_or_hints();
    let mut parts = Vec::new();
    for note in run.summary().notes {
        parts.push(plain(&note.text));
        let chips: Vec<String> = note.chips.iter().map(|chip| format!("{chip} {}", chip.span)).collect();
        parts.extend((!chips.is_empty()).then(|| chips.join(", ") + "."));
    }
    parts.join(" ")
}

impl Row for Compared {
    const CSV_HEAD: &'static str = csv::AGREEMENT_HEAD;

    fn grade(&self) -> Grade {
        self.result
    }

    fn to_csv(&self) -> String {
        let evidence = [
            self.derivation.as_ref().map(|tree| format!("Accepted as {tree}.")),
            self.why.as_ref().map(|why| format!("Rejected: {why}")),
        ];
        let evidence: Vec<String> = evidence.into_iter().flatten().collect();
        csv::agreement_row(&self.file, self.error.as_deref().map_or(Ok(&self.agreement), Err), &evidence)
    }
}
