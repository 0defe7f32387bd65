//! `mildly compare`.

use std::io::{self, IsTerminal, Write};

use mildly::internal::compare::{Family, Sweep};
use mildly::internal::deduce::Limits;
use mildly::internal::document::first_directive;
use mildly::internal::formalism::Algorithm;
use mildly::internal::text::{Diagnostic, DirectiveKind, Fault, Severity};
use mildly::internal::view::{Measure, Outcome};

use crate::input::GrammarFile;
use crate::{Exit, Failure, bad_input, complain};

/// Enough work for about a twentieth of a second.
const FUEL: u32 = 50_000;

pub fn run(
    file: &GrammarFile,
    family: Option<String>,
    up_to: u32,
    limits: Limits,
    out: &mut dyn Write,
) -> Result<Exit, Failure> {
    let text = family.or(file.document.family.clone()).map_or_else(|| suggestion(file), Ok)?;
    let family = file.document.read_family(&text).map_err(|fault| bad_input(format!("error: {fault}")))?;
    if let Err(error) = file.document.check_sentence(&family.sentence(up_to)) {
        return Err(bad_input(format!("error: n = {up_to} is too large. {error}")));
    }
    for Algorithm { name, refusal, .. } in file.document.algorithms(&family.sentence(2)) {
        let Some(refusal) = refusal else { continue };
        let fault = Fault { cause: format!("`{name}` is left out. {}", refusal.fault.cause), ..refusal.fault };
        let warning = file.render(Diagnostic { severity: Severity::Warning, fault, ..refusal });
        complain(warning.lines().next().unwrap_or_default());
    }

    writeln!(out, "n,words,algorithm,outcome,entries,steps,symbols")?;
    out.flush()?;
    let mut sweep = Sweep::new(&file.document, family, limits);
    let mut printed = vec![0; sweep.series.len()];
    for n in 1..=up_to {
        while sweep.is_busy(n) {
            let going =
                sweep.series.iter().filter(|series| series.points.len() < n as usize && series.stopped_at().is_none());
            let names: Vec<&str> = going.map(|series| series.algorithm.name.as_str()).collect();
            show_progress(&format!("n = {n} of {up_to}: {}", names.join(", ")));
            sweep.advance(&file.document, n, FUEL);
        }
        show_progress("");
        for (series, printed) in sweep.series.iter().zip(&mut printed) {
            for point in &series.points[std::mem::replace(printed, series.points.len())..] {
                write_row(out, n, &series.algorithm.name, point)?;
            }
        }
        out.flush()?;
    }
    Ok(Exit::Success)
}

fn suggestion(file: &GrammarFile) -> Result<String, Failure> {
    let accepted =
        first_directive(&file.text, DirectiveKind::Accept).and_then(|text| file.document.read_sentence(text).ok());
    let missing = "error: the grammar has no `%family` line. Add one such as `%family a^n b^n`, or give --family.";
    let family = Family::suggest(&file.document, &accepted.ok_or_else(|| bad_input(missing.into()))?);
    complain(&format!(
        "note: the grammar has no `%family` line, so this uses “{family}”, made from its first `%accept` line."
    ));
    Ok(family)
}

/// The figures of a run that stopped are left empty, since they would only say where the limit lies.
fn write_row(out: &mut dyn Write, n: u32, algorithm: &str, point: &Measure) -> io::Result<()> {
    let Measure { outcome, words, entries, steps, symbols } = *point;
    let figures = if outcome == Outcome::Stopped { ",,".into() } else { format!("{entries},{steps},{symbols}") };
    writeln!(out, "{n},{words},{algorithm},{},{figures}", outcome.title().to_lowercase())
}

/// Rewrites the terminal's last line.
fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r\x1b[K{text}");
    }
}
