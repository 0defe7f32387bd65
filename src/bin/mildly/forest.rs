//! `mildly forest`.

use std::io::Write;

use mildly::internal::view::{Outcome, plain};

use crate::input::GrammarFile;
use crate::progress::Progress;
use crate::{Exit, Failure, ParserOptions};

pub fn run(file: &GrammarFile, sentence: &str, options: &ParserOptions, out: &mut dyn Write) -> Result<Exit, Failure> {
    let started = file.document.start(sentence, options.algorithm.as_deref(), options.limits());
    let mut run = Progress::new(1).finish(started.map_err(|refusal| file.refuse(refusal))?);
    if run.outcome() != Outcome::Accepted {
        let summary = run.summary();
        let exit = if summary.outcome == Outcome::Rejected { Exit::Negative } else { Exit::Stopped };
        let why: Vec<String> =
            summary.notes.iter().filter(|note| note.chips.is_empty()).map(|note| plain(&note.text)).collect();
        return Err(Failure::Message(
            exit,
            format!("{}, so there is no forest. {}", summary.outcome.title(), why.join(" ")),
        ));
    }
    let (text, first) = run.forest_grammar().map_err(|why| file.cannot_convert(why))?;
    out.write_all(text.as_bytes())?;
    // In a directive, `#` would begin a comment.
    for first in first.iter().filter(|first| !first.contains('#')) {
        writeln!(out, "\n%accept {first}")?;
    }
    Ok(Exit::Success)
}
