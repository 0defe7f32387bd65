//! The engine's tests, in one binary because linking is the slow part.

mod ccg;
mod citations;
mod common;
mod compare;
mod dialects;
mod emptiness;
mod exercises;
mod features;
#[path = "../../fuzz/src/lib.rs"]
mod fuzz;
mod generating;
mod lambek;
mod layers;
mod lig;
mod limits;
mod links;
mod mangling;
mod oracle;
mod order;
mod sentences;
mod session;
mod stage;
mod tag;
mod teaching;
mod text;
mod weights;

use mildly::internal::app::gallery;
use mildly::internal::base::deduce::Limits;
use mildly::internal::run::Run;
use mildly::internal::run::document::Document;

const ALGORITHMS: [&str; 4] = ["terminators", "terminators-direct", "links", "naive"];

fn read(grammar: &str) -> Document {
    let reading = Document::read(grammar);
    reading.document.unwrap_or_else(|| panic!("{:#?} in\n{grammar}", reading.diagnostics))
}

fn example(name: &str) -> &'static str {
    gallery::find(name).unwrap().grammar
}

fn parse_within(document: &Document, sentence: &str, algorithm: &str, steps: u32) -> Run {
    document.start(sentence, Some(algorithm), Limits { steps, ..Limits::PAGE }).unwrap().finish()
}

fn parse(grammar: &str, sentence: &str, algorithm: &str) -> Run {
    parse_within(&read(grammar), sentence, algorithm, Limits::PAGE.steps)
}

/// With its readings, or with its hints if it is rejected.
fn parse_fully(grammar: &str, sentence: &str) -> Run {
    let mut run = read(grammar).start(sentence, None, Limits::PAGE).unwrap().finish();
    run.finish_readings_or_hints();
    run
}

fn count(grammar: &str, sentence: &str) -> String {
    read(grammar).start(sentence, None, Limits::PAGE).unwrap().finish().count().unwrap().to_string()
}

/// An algorithm that the example has, and that is not its default if it has several.
fn second_algorithm(name: &str) -> String {
    let all = read(example(name)).algorithms("");
    all.iter().find(|own| own.name == "links").or(all.get(1)).unwrap_or(&all[0]).name.clone()
}
