//! `mildly parse`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use mildly::internal::deduce::{Count, StepId};
use mildly::internal::draw::text;
use mildly::internal::run::Run;
use mildly::internal::view::{Outcome, ReadingView, Tree, plain};
use num_bigint::BigUint;

use crate::input::{self, GrammarArguments};
use crate::{Engine, Exit, Failure, bad_input, complain, json};

/// The most bytes in a file of sentences, so that an endless stream is refused.
const MAX_BATCH_BYTES: u64 = 100_000_000;
/// The most stack symbols on an entry in a trace. Endless stacks would make it grow with its length squared.
pub const TRACE_SYMBOLS: usize = 100;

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
    engine: Engine,
    /// Print one JSON object for each sentence
    #[arg(long)]
    json: bool,
    /// Print the first N derivation trees
    #[arg(long, value_name = "N", default_value_t = 0)]
    trees: u64,
    /// Print the first N readings of a CCG's sentence
    #[arg(long, value_name = "N", default_value_t = 0)]
    readings: usize,
    /// How trees and the trace are written
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Print every step
    #[arg(long)]
    trace: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
}

pub fn run(arguments: &Arguments, out: &mut dyn Write) -> Result<Exit, Failure> {
    let Arguments { grammar, sentence, batch, engine, format: Format::Text, .. } = arguments;
    let sentence_file =
        batch.as_deref().or(sentence.as_deref().map(Path::new).filter(|path| input::is_standard_input(path)));
    if input::is_standard_input(&grammar.path) && sentence_file.is_some_and(input::is_standard_input) {
        return Err(bad_input("error: the grammar and the sentences cannot both come from standard input.".into()));
    }
    let file = grammar.open()?;
    let text = match sentence_file {
        Some(path) => read_sentences(path)?,
        None => sentence.clone().unwrap_or_default(),
    };
    let algorithm = engine.algorithm.as_deref();
    // An algorithm that refuses a line of a batch does so before any is parsed.
    let refusable = text.lines().filter(|_| algorithm.is_some() && batch.is_some());
    for sentence in std::iter::once("").chain(refusable) {
        file.document.choose(algorithm, sentence).map_err(|refusal| file.refuse(refusal))?;
    }
    let mut parse = |sentence: &str| {
        let mut run = file.document.start(sentence, algorithm, engine.limits()).map_err(|r| file.refuse(r))?.finish();
        // Only a single sentence's text has the notes on a rejection.
        if run.outcome() == Outcome::Accepted || batch.is_none() && !arguments.json {
            run.finish_reflecting();
        }
        print(&mut run, sentence, arguments, out)?;
        out.flush()?;
        Ok::<Outcome, Failure>(run.outcome())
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
    match faults.take(20).collect::<String>() {
        faults if faults.is_empty() => {
            text.lines().try_for_each(|sentence| parse(sentence).map(drop)).map(|()| Exit::Success)
        }
        faults => Err(bad_input(faults)),
    }
}

fn read_sentences(path: &Path) -> Result<String, Failure> {
    let text = input::read(path, MAX_BATCH_BYTES)?;
    match text.len() as u64 >= MAX_BATCH_BYTES / 4 {
        true => Err(bad_input(format!("{}: error: the sentences pass the limit of 25 MB.", input::name_of(path)))),
        false => Ok(text),
    }
}

/// The first `wanted` trees, one at a time. If one cannot be given, standard error says why.
pub fn trees(run: &mut Run, wanted: u64) -> impl Iterator<Item = Tree> {
    let available = match run.count() {
        Some(Count::Finite(count)) => count.try_into().unwrap_or(u64::MAX),
        Some(Count::Infinite) => u64::MAX,
        None => 0,
    };
    (0..wanted.min(available)).map_while(|rank| {
        let tree = run.tree(&BigUint::from(rank));
        tree.map_err(|reason| complain(&format!("warning: derivation {} is left out. {reason}", rank + 1))).ok()
    })
}

fn print(run: &mut Run, sentence: &str, arguments: &Arguments, out: &mut dyn Write) -> io::Result<()> {
    if arguments.json {
        return json::write(out, run, arguments.trees, arguments.readings, arguments.trace);
    }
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
                note.chips.iter().try_for_each(|chip| writeln!(out, "    {}", chip.in_full()))?;
            }
        }
    }
    for ReadingView { number, text, derivations } in run.first_readings(arguments.readings) {
        let at_least = if summary.readings.is_some_and(|readings| readings.is_exact) { "" } else { "at least " };
        writeln!(out, "\nReading {}, of {at_least}{}:\n{text}", number + 1, text::derivations(&derivations))?;
    }
    if arguments.trace {
        writeln!(out, "\nSteps of `{}`:", summary.algorithm)?;
        let width = summary.steps.to_string().len();
        for step in (0..summary.steps).map(|step| run.step_view(StepId(step), TRACE_SYMBOLS)) {
            writeln!(out, "{:>width$}. {}", step.number, text::step(&step))?;
        }
    }
    for (tree, number) in trees(run, arguments.trees).zip(1_u64..) {
        writeln!(out, "\nDerivation {number}:")?;
        text::write_tree(out, &tree)?;
    }
    Ok(())
}
