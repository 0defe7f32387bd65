//! `mildly parse`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use mildly::internal::app::Tab;
use mildly::internal::app::shown_run::{JsonParts, ShownRun};
use mildly::internal::base::deduce::StepId;
use mildly::internal::output::export::{self as exported, TRACE_SYMBOLS, text};
use mildly::internal::run::{Run, StepSequence};
use mildly::internal::view::{Outcome, ReadingView, plain};
use num_bigint::BigUint;

use crate::export::{self, Format};
use crate::input::{self, GrammarArguments};
use crate::pipe::{EvenIfClosed, unless_closed};
use crate::progress::Progress;
use crate::{Exit, Failure, ParserOptions, bad_input, print_to_stderr};

/// The most bytes in a file of sentences, so that an endless stream is refused.
const MAX_BATCH_BYTES: u64 = 100_000_000;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    grammar: GrammarArguments,
    /// The sentence, such as 'a b c', 'abc' or 'a^3 (b c)^2'; - reads it from standard input
    #[arg(required_unless_present = "batch")]
    sentence: Option<String>,
    /// Parse each line of this file, or of standard input for -
    #[arg(long, value_name = "FILE", conflicts_with = "sentence")]
    batch: Option<PathBuf>,
    #[command(flatten)]
    options: ParserOptions,
    /// Print one JSON object for each sentence
    #[arg(long)]
    json: bool,
    /// Print the first N derivation trees
    #[arg(long, value_name = "N", default_value_t = 0)]
    trees: u64,
    /// Print the N derivations of the highest weight, the best first
    #[arg(long, value_name = "N", conflicts_with_all = ["trees", "derivation"])]
    best: Option<u64>,
    /// Print the first N readings of a CCG's sentence
    #[arg(long, value_name = "N", default_value_t = 0)]
    readings: usize,
    /// What to write
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Print every step
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    export: export::Arguments,
}

impl Arguments {
    fn trees(&self) -> u64 {
        self.best.unwrap_or(self.trees)
    }

    fn format(&self) -> Result<Format, Failure> {
        match self.format {
            Format::Text | Format::Json if self.json => Ok(Format::Json),
            _ if self.json => Err(bad_input("error: --json and --format ask for different things.".into())),
            Format::Text | Format::Json | Format::Brackets => Ok(self.format),
            _ if self.batch.is_some() => {
                Err(bad_input("error: --batch takes the formats text, json and brackets.".into()))
            }
            format => Ok(format),
        }
    }
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<Exit, Failure> {
    let Arguments { grammar, sentence, batch, options, .. } = arguments;
    let format = arguments.format()?;
    arguments.export.check(format)?;
    let sentence_file =
        batch.as_deref().or(sentence.as_deref().map(Path::new).filter(|path| input::is_standard_input(path)));
    if input::is_standard_input(&grammar.path) && sentence_file.is_some_and(input::is_standard_input) {
        return Err(bad_input("error: the grammar and the sentences cannot both come from standard input.".into()));
    }
    let file = grammar.open()?;
    if arguments.best.is_some() && !file.document.is_weighted {
        print_to_stderr("warning: the grammar has no weights, so --best gives the first derivations.");
    }
    let text = match sentence_file {
        Some(path) => read_sentences(path)?,
        None => sentence.clone().unwrap_or_default(),
    };
    let algorithm = options.algorithm.as_deref();
    // An algorithm that refuses a line of a batch does so before any is parsed.
    let refusable = text.lines().filter(|_| algorithm.is_some() && batch.is_some());
    for sentence in std::iter::once("").chain(refusable) {
        file.document.choose(algorithm, sentence).map_err(|refusal| file.refuse(refusal))?;
    }
    if let Some(format) = format.exported() {
        arguments.export.warn_of_idle_flags(format, arguments.trees() > 0, arguments.trace);
    }
    let mut progress = Progress::new(if batch.is_some() { text.lines().count() } else { 1 });
    let mut parse = |sentence: &str| {
        let started = file.document.start(sentence, algorithm, options.limits());
        let mut run = progress.finish(started.map_err(|refusal| file.refuse(refusal))?);
        if arguments.readings == 0 {
            run.forgo_listing_readings();
        }
        // Only a single sentence's text has the notes on a rejection.
        if run.outcome() == Outcome::Accepted || batch.is_none() && format != Format::Json {
            run.finish_readings_or_hints();
        }
        if arguments.best.is_some() {
            run.list_by_weight();
        }
        let outcome = run.outcome();
        unless_closed(progress.hidden_during(|| {
            write(&mut ShownRun::new(run, &file.document), sentence, format, arguments, out)?;
            Ok(out.flush()?)
        }))?;
        Ok::<Outcome, Failure>(outcome)
    };
    let Some(batch) = batch else {
        return Ok(match parse(&text)? {
            Outcome::Accepted => Exit::Success,
            Outcome::Rejected => Exit::Negative,
            Outcome::Stopped | Outcome::Running => Exit::Stopped,
        });
    };
    // A faulty line is found before any is parsed, so that the output has a result for every line or for none.
    let faults = text.lines().zip(1..).filter_map(|(sentence, line)| {
        let error = file.document.check_sentence(sentence).err()?;
        Some(format!("{}:{line}:1: error: {error}\n", input::name_of(batch)))
    });
    let faults: String = faults.take(20).collect();
    if !faults.is_empty() {
        return Err(bad_input(faults));
    }
    for sentence in text.lines() {
        parse(sentence)?;
    }
    Ok(Exit::Success)
}

fn read_sentences(path: &Path) -> Result<String, Failure> {
    let text = input::read(path, MAX_BATCH_BYTES)?;
    if text.len() as u64 >= MAX_BATCH_BYTES / 4 {
        Err(bad_input(format!("{}: error: the sentences pass the limit of 25 MB.", input::name_of(path))))
    } else {
        Ok(text)
    }
}

fn write(
    shown_run: &mut ShownRun,
    sentence: &str,
    format: Format,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let &Arguments { ref export, readings, trace, .. } = arguments;
    let trees = arguments.trees();
    export::check_derivation(shown_run, export)?;
    if let Some(format) = format.exported() {
        let viewpoint = export.viewpoint(format, trees > 0, trace)?;
        if shown_run.run.outcome() != Outcome::Accepted {
            print_verdict(&shown_run.run, sentence, arguments, &mut EvenIfClosed(&mut io::stderr()))?;
            if viewpoint.tab.in_bar() == Tab::Derivations {
                // In a batch, an empty line stands for the missing tree.
                if arguments.batch.is_some() {
                    writeln!(out)?;
                }
                return Ok(());
            }
        }
        return export::write(out, shown_run, export, &viewpoint, &export.options(format), trees);
    }
    let steps = (trace || export.has_steps())
        .then(|| shown_run.steps_within(u32::MAX, &export.chart(), &export.options(exported::Format::Json)));
    let steps = steps.transpose()?;
    let written = match format {
        Format::Json => shown_run.write_json(out, &JsonParts { trees, readings, steps })?,
        _ => print(&mut shown_run.run, sentence, steps, arguments, out)?,
    };
    let run = &mut shown_run.run;
    if let Some(Err(reason)) = (written < run.derivations_up_to(trees)).then(|| run.tree(&BigUint::from(written))) {
        print_to_stderr(&format!("warning: derivation {} is left out. {reason}", written + 1));
    }
    Ok(())
}

fn print_verdict(run: &Run, sentence: &str, arguments: &Arguments, out: &mut dyn Write) -> io::Result<()> {
    let summary = run.summary();
    let verdict = text::verdict(&summary).join(" · ");
    match arguments.batch {
        Some(_) => {
            let unknown = Some(summary.unknown_words.join(" ")).filter(|words| !words.is_empty());
            let unknown = unknown.map_or(String::new(), |words| format!(" · unknown: {words}"));
            writeln!(out, "{verdict}{unknown}\t{}", if sentence.trim().is_empty() { "ε" } else { sentence })?;
        }
        None => {
            writeln!(out, "{verdict}")?;
            for note in &summary.notes {
                writeln!(out, "{}", plain(&note.text))?;
                for chip in &note.chips {
                    writeln!(out, "    {}", chip.in_full())?;
                }
            }
        }
    }
    Ok(())
}

/// Returns how many trees it has printed.
fn print(
    run: &mut Run,
    sentence: &str,
    steps: Option<StepSequence>,
    arguments: &Arguments,
    out: &mut dyn Write,
) -> io::Result<u64> {
    print_verdict(run, sentence, arguments, out)?;
    for ReadingView { number, text, derivations } in run.first_readings(arguments.readings) {
        let at_least = if run.summary().readings.is_some_and(|readings| readings.is_exact) { "" } else { "at least " };
        writeln!(out, "\nReading {}, of {at_least}{}:\n{text}", number + 1, text::derivations(&derivations))?;
    }
    if let Some(steps) = steps {
        writeln!(out, "\nSteps of `{}`:", run.summary().algorithm)?;
        let width = steps.last().map_or(0, StepId::number).to_string().len();
        for step in steps.iter().map(|step| run.step_view(step, TRACE_SYMBOLS)) {
            writeln!(out, "{:>width$}. {}", step.number, text::step(&step))?;
        }
    }
    let wanted = run.derivations_up_to(arguments.trees());
    for rank in 0..wanted {
        let Ok(tree) = run.tree(&BigUint::from(rank)) else { return Ok(rank) };
        let weight = tree.weight.map_or(String::new(), |own| format!(", {}", own.text()));
        writeln!(out, "\n{} {}{weight}:", if arguments.best.is_some() { "Best" } else { "Derivation" }, rank + 1)?;
        text::write_tree(out, &tree)?;
    }
    Ok(wanted)
}
