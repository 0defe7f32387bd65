//! `mildly compare`.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use indicatif::{ProgressBar, ProgressStyle};
use mildly::internal::base::text::{Diagnostic, Fault, MAX_WORDS, Severity, first_sentence};
use mildly::internal::output::draw::plot::Plot;
use mildly::internal::output::export::{self, csv, picture};
use mildly::internal::run::compare::{Sweep, suggest_family};
use mildly::internal::view::{Algorithm, Quantity};

use crate::export::{refuse_terminal, write_file};
use crate::input::{GrammarArguments, GrammarFile};
use crate::progress::FUEL;
use crate::{Failure, bad_input, limits, print_to_stderr};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The sentences, such as 'c a^n b^n' [default: the grammar's %family line]
    #[arg(long, value_name = "F")]
    family: Option<String>,
    /// The largest n
    #[arg(long, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u32).range(1..=MAX_WORDS as i64))]
    up_to: u32,
    /// Stop a run after this many steps
    #[arg(long, value_name = "N", default_value_t = Sweep::LIMITS.steps.into())]
    max_steps: u64,
    /// A table, or a plot
    #[arg(long, value_enum, default_value = "csv")]
    format: Format,
    /// What the plot shows
    #[arg(long, value_name = "WHAT", default_value = "entries", value_parser = QUANTITIES)]
    plot: String,
    /// Give the plot a logarithmic scale
    #[arg(long)]
    log: bool,
    /// Draw light on dark
    #[arg(long)]
    dark: bool,
}

/// In the order of [`Quantity::ALL`].
const QUANTITIES: [&str; 3] = ["entries", "steps", "symbols"];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Csv,
    Svg,
    Png,
}

pub fn run(arguments: Arguments, out: &mut dyn Write) -> Result<(), Failure> {
    let Arguments { grammar, family, up_to, max_steps, format, plot, log, dark } = arguments;
    if format == Format::Png {
        refuse_terminal()?;
    }
    let file = &grammar.open()?;
    let text = family.or(file.document.family.clone()).map_or_else(|| suggestion(file), Ok)?;
    let family = file.document.read_family(&text).map_err(|fault| bad_input(format!("error: {fault}")))?;
    if let Err(error) = file.document.check_sentence(&family.sentence(up_to)) {
        return Err(bad_input(format!("error: n = {up_to} is too large. {error}")));
    }
    for Algorithm { name, refusal, .. } in file.document.algorithms(&family.sentence(2)) {
        let Some(refusal) = refusal else { continue };
        let fault = Fault { cause: format!("`{name}` is left out. {}", refusal.fault.cause), ..refusal.fault };
        let warning = file.render(Diagnostic { severity: Severity::Warning, fault, ..refusal });
        print_to_stderr(warning.lines().next().unwrap_or_default());
    }

    let table: &mut dyn Write = if format == Format::Csv { out } else { &mut io::sink() };
    table.write_all(csv::GROWTH_HEAD.as_bytes())?;
    table.flush()?;
    let mut sweep = Sweep::new(&file.document, family, limits(max_steps));
    // It shows only on a terminal.
    let style = ProgressStyle::with_template("{bar:20} n = {pos} of {len}: {wide_msg}").expect("a valid template");
    let progress = ProgressBar::new(up_to.into()).with_style(style);
    for n in 1..=up_to {
        progress.set_position(n.into());
        while sweep.is_busy(n) {
            let going =
                sweep.series.iter().filter(|series| series.points.len() < n as usize && series.stopped_at().is_none());
            let names: Vec<&str> = going.map(|series| series.algorithm.name.as_str()).collect();
            progress.set_message(names.join(", "));
            sweep.advance(&file.document, n, FUEL);
        }
        let rows = csv::growth_rows(&sweep.series, n);
        progress.suspend(|| table.write_all(rows.as_bytes()).and_then(|()| table.flush()))?;
    }
    progress.finish_and_clear();
    if format != Format::Csv {
        let quantity = Quantity::ALL[QUANTITIES.iter().position(|name| *name == plot).unwrap_or(0)];
        let plot = Plot { series: &sweep.series, quantity, is_logarithmic: log, up_to, marked: None };
        let format = if format == Format::Png { export::Format::Png } else { export::Format::Svg };
        write_file(out, &picture::standalone(&[plot.draw_titled()], dark), format)?;
    }
    Ok(())
}

fn suggestion(file: &GrammarFile) -> Result<String, Failure> {
    let accepted = first_sentence(&file.text).and_then(|text| file.document.read_sentence(&text).ok());
    let missing = "error: the grammar has no `%family` line. Add one such as `%family a^n b^n`, or give --family.";
    let family = suggest_family(&file.document, &accepted.ok_or_else(|| bad_input(missing.into()))?);
    print_to_stderr(&format!(
        "note: the grammar has no `%family` line, so this uses “{family}”, made from its first `%accept` line."
    ));
    Ok(family)
}
