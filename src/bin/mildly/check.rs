//! `mildly check`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;
use mildly::internal::base::text::plural;
use mildly::internal::run::check::CheckRun;
use mildly::internal::run::language::MAX_LENGTH;
use mildly::internal::view::{Outcome, plain};

use crate::homework::{self, Class};
use crate::input::{self, GrammarArguments, GrammarFile};
use crate::{Exit, Failure, ParserOptions, bad_input, limits, print_to_stderr};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// Further grammar files
    #[arg(value_name = "GRAMMAR")]
    others: Vec<PathBuf>,
    /// Run this file's %accept and %reject lines instead, and print a row of CSV for each grammar
    #[arg(long, value_name = "CHECKS", group = "rows")]
    against: Option<PathBuf>,
    /// Compare each grammar's sentences with this grammar's instead, and print a row of CSV for each
    #[arg(long, value_name = "REFERENCE", group = "rows", conflicts_with = "algorithm")]
    like: Option<PathBuf>,
    /// The most words in the sentences that --like compares
    #[arg(long, value_name = "N", default_value_t = 10, requires = "like", conflicts_with = "against",
        value_parser = clap::value_parser!(u32).range(..=i64::from(MAX_LENGTH)))]
    up_to: u32,
    /// Print those rows as JSON, one object a line
    #[arg(long, requires = "rows")]
    json: bool,
    /// Begin the CSV with a byte order mark, without which Excel garbles letters such as ε and ü
    #[arg(long, requires = "rows", conflicts_with = "json")]
    bom: bool,
    #[command(flatten)]
    options: ParserOptions,
}

pub fn run(
    Arguments { grammar, others, against, like, up_to, json, bom, options }: &Arguments,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let paths = [std::slice::from_ref(&grammar.path), others].concat();
    let rules = &grammar.rules;
    let class = Class { paths: &paths, rules, as_json: *json, has_bom: *bom };
    let class_limits = limits(options.max_steps.unwrap_or(homework::MAX_STEPS));
    if paths.iter().chain(against).chain(like).filter(|path| input::is_standard_input(path)).count() > 1 {
        return Err(bad_input("error: only one file can come from standard input.".into()));
    } else if let Some(against) = against {
        return homework::against::run(&class, against, options.algorithm.as_deref(), class_limits, out);
    } else if let Some(like) = like {
        return homework::like::run(&class, like, *up_to, class_limits, out);
    }
    let mut exits = Vec::new();
    for path in paths {
        let checked =
            GrammarArguments { path, rules: rules.clone() }.open().and_then(|file| run_own(&file, options, out));
        out.flush()?;
        exits.push(match checked {
            Err(Failure::Message(exit, message)) => {
                print_to_stderr(&message);
                exit
            }
            other => other?,
        });
    }
    Ok([Exit::BadInput, Exit::Negative, Exit::Stopped]
        .into_iter()
        .find(|exit| exits.contains(exit))
        .unwrap_or(Exit::Success))
}

fn run_own(file: &GrammarFile, options: &ParserOptions, out: &mut dyn Write) -> Result<Exit, Failure> {
    let document = &file.document;
    let algorithm = options.algorithm.as_deref();
    for sentence in std::iter::once("").chain(document.checks.iter().map(|check| check.sentence.as_str())) {
        document.choose(algorithm, sentence).map_err(|refusal| file.refuse(refusal))?;
    }
    let mut failed = 0;
    let mut stopped = 0;
    for check in &document.checks {
        let refuse = |refusal| file.refuse(refusal);
        let mut check_run = CheckRun::new(document, check, algorithm, options.limits()).map_err(refuse)?;
        let result = check_run.finish(document).map_err(refuse)?;
        let summary = check_run.run.summary();
        let label = match summary.outcome {
            outcome if outcome == check.expected => "ok",
            Outcome::Stopped => "STOPPED",
            _ => "FAILED",
        };
        failed += usize::from(label == "FAILED");
        stopped += usize::from(label == "STOPPED");
        let directive = if check.expected == Outcome::Accepted { "accept" } else { "reject" };
        write!(out, "{}:{}: {label}: %{directive} {}", file.name, check.line, check.sentence)?;
        match label {
            _ if !result.values.is_empty() => writeln!(out, " (it is {}: {})", result.describe(), result.sentence)?,
            "FAILED" => writeln!(out, " (it is {})", result.describe())?,
            _ => writeln!(out)?,
        }
        // A mistyped word makes any %reject hold, so that is said even of a check that does.
        if !summary.unknown_words.is_empty() || summary.outcome == Outcome::Stopped {
            for note in &summary.notes {
                writeln!(out, "    {}", plain(&note.text))?;
            }
        }
    }
    let total = document.checks.len();
    match total {
        0 => writeln!(out, "The grammar has no errors, and no %accept or %reject lines.")?,
        _ => writeln!(
            out,
            "{}: {} held, {failed} failed, {stopped} stopped.",
            plural(total, "check", "checks"),
            total - failed - stopped
        )?,
    }
    Ok(match (failed, stopped) {
        (0, 0) => Exit::Success,
        (0, _) => Exit::Stopped,
        _ => Exit::Negative,
    })
}
