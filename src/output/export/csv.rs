//! Writes CSV that is safe to open in a spreadsheet.

use std::fmt::Display;

use crate::view::{Agreement, Grade, Measurement, Outcome, Series, StepView, spelled};

pub const GROWTH_HEAD: &str = "n,words,algorithm,outcome,entries,steps,symbols\n";

/// A row for each algorithm that has come as far as `n`.
pub fn growth_rows(all: &[Series], n: u32) -> String {
    let row = |series: &Series| Some(growth_row(n, &series.algorithm.name, series.points.get(n as usize - 1)?));
    all.iter().filter_map(row).collect()
}

/// The figures of a run that stopped are left empty, since they would only say where the limit lies.
fn growth_row(n: u32, algorithm: &str, point: &Measurement) -> String {
    let Measurement { outcome, words, entries, steps, symbols } = *point;
    let figures = if outcome == Outcome::Stopped { ",,".into() } else { format!("{entries},{steps},{symbols}") };
    format!("{n},{words},{algorithm},{},{figures}\n", outcome.title().to_lowercase())
}

/// The head, and a line for each step. The byte order mark tells a spreadsheet that ⊥ and ● are in UTF-8.
pub fn steps(steps: impl Iterator<Item = StepView>) -> impl Iterator<Item = String> {
    let line = |StepView { number, line, explanation, antecedents, result, known_since, .. }| {
        let from: Vec<String> = antecedents.iter().map(|(_, chip)| format!("{chip} {}", chip.span)).collect();
        row([
            number.to_string(),
            explanation.title,
            line.map_or(String::new(), |line| line.to_string()),
            from.join(", "),
            result.to_string(),
            result.span.start.to_string(),
            result.span.end.to_string(),
            result.points_to.unwrap_or_default(),
            known_since.is_none().to_string(),
        ])
    };
    std::iter::once("\u{feff}step,rule,line,from,entry,start,end,pointer,new\n".into()).chain(steps.map(line))
}

/// A line, with its line end.
pub fn row<T: Display>(fields: impl IntoIterator<Item = T>) -> String {
    fields.into_iter().map(|own| field(&own.to_string())).collect::<Vec<_>>().join(",") + "\n"
}

/// An apostrophe keeps a spreadsheet from reading text as a formula. Some also split a line at semicolons and tabs, so
/// those are quoted too, which the `csv` crate cannot be told to do.
fn field(text: &str) -> String {
    let guard =
        if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) { "'" } else { "" };
    if text.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{guard}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{guard}{text}")
    }
}

pub const AGREEMENT_HEAD: &str = "file,result,up_to,wrongly_accepted,wrongly_rejected,details\n";

/// For a file that was compared with a reference, or else has this error. An empty field is no sentence, and ε the empty one.
pub fn agreement_row(file: &str, marked: Result<&Agreement, &str>, evidence: &[String]) -> String {
    let agreement = match marked {
        Ok(agreement) => agreement,
        Err(error) => return row([file, Grade::Error.name(), "", "", "", error]),
    };
    let up_to = agreement.up_to.map_or(String::new(), |length| length.to_string());
    let [accepted, rejected] = [&agreement.wrongly_accepted, &agreement.wrongly_rejected]
        .map(|own| own.as_deref().map_or(String::new(), spelled));
    let details = [evidence, &[agreement.remark()]].concat().join(" ");
    row([file, agreement.grade().name(), &up_to, &accepted, &rejected, details.trim_end()])
}
