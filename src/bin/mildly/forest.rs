//! `mildly forest`.

use std::io::Write;

use mildly::internal::view::{Outcome, plain};

use crate::input::GrammarFile;
use crate::{Engine, Exit, Failure};

pub fn run(file: &GrammarFile, sentence: &str, engine: &Engine, out: &mut dyn Write) -> Result<Exit, Failure> {
    let started = file.document.start(sentence, engine.algorithm.as_deref(), engine.limits());
    let mut run = started.map_err(|refusal| file.refuse(refusal))?.finish();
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
    first.iter().filter(|first| !first.contains('#')).try_for_each(|first| writeln!(out, "\n%accept {first}"))?;
    Ok(Exit::Success)
}
