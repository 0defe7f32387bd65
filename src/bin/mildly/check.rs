//! `mildly check`.

use std::io::Write;

use mildly::internal::text::plural;
use mildly::internal::view::{Outcome, plain};

use crate::input::GrammarFile;
use crate::{Engine, Exit, Failure, limits};

pub fn run(file: &GrammarFile, engine: &Engine, out: &mut dyn Write) -> Result<Exit, Failure> {
    let (document, algorithm) = (&file.document, engine.algorithm.as_deref());
    for sentence in std::iter::once("").chain(document.checks.iter().map(|check| check.sentence.as_str())) {
        document.choose(algorithm, sentence).map_err(|refusal| file.refuse(refusal))?;
    }
    let (mut failed, mut stopped) = (0, 0);
    for check in &document.checks {
        let run = document
            .start(&check.sentence, algorithm, limits(engine.max_steps))
            .map_err(|refusal| file.refuse(refusal))?;
        let summary = run.finish().summary();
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
            "FAILED" => writeln!(out, " (it is {})", summary.outcome.title().to_lowercase())?,
            _ => writeln!(out)?,
        }
        // A mistyped word makes any %reject hold, so that is said even of a check that does.
        if !summary.unknown_words.is_empty() || summary.outcome == Outcome::Stopped {
            summary.notes.iter().try_for_each(|note| writeln!(out, "    {}", plain(&note.text)))?;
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
