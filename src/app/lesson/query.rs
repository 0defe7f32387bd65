//! What a lesson asks of the engine, such as `entries of T in 0-3 with naive on c a^5 b^5`.

use std::rc::Rc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::app::share_link::ShareLink;
use crate::base::deduce::{EntryId, Span, StepId};
use crate::base::text::{clip, grouped};
use crate::run::Run;
use crate::view::{CHIP_SYMBOLS, ChipKind, Outcome, Puzzle, QuestionKind, read_span};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Subject {
    Words,
    Steps,
    Entries,
    Graphs,
    Derivations,
    Readings,
    ImpossibleWord,
    /// Of one label, or of all.
    EntriesIn(Option<String>, Span),
    /// Of the result of the step with this number.
    Step(QuestionKind, u32),
    Stacks(u32),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Query {
    pub subject: Subject,
    pub grammar: Rc<str>,
    pub sentence: String,
    pub algorithm: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fact {
    pub puzzle: Puzzle,
    /// The result of the step, if it is about one.
    pub entry: Option<EntryId>,
}

impl Query {
    /// It is about the scene's run, unless it says otherwise.
    pub fn read(text: &str, grammar: &Rc<str>, scene: &ShareLink) -> Result<Query, String> {
        let (rest, sentence) = text.split_once(" on ").unwrap_or((text, &scene.sentence));
        let (rest, algorithm) = rest
            .split_once(" with ")
            .map_or((rest, scene.algorithm.as_deref()), |(rest, name)| (rest, Some(name.trim())));
        let subject = subject(rest).ok_or_else(|| {
            format!("The engine cannot be asked for `{}`. Write it like `derivations`, `entries in 0-3` or `cell of step 7`.", clip(text.trim()))
        })?;
        Ok(Query {
            subject,
            grammar: grammar.clone(),
            sentence: sentence.trim().into(),
            algorithm: algorithm.map(String::from),
        })
    }

    pub fn is_of_same_run(&self, other: &Query) -> bool {
        (&self.grammar, &self.sentence, &self.algorithm) == (&other.grammar, &other.sentence, &other.algorithm)
    }

    /// `run` has ended, and has found its readings.
    pub fn answer(&self, run: &Run) -> Result<Fact, String> {
        let summary = run.summary();
        let parser = run.parser();
        let step = |number: u32| {
            let step = StepId::numbered(number).filter(|_| number <= summary.steps);
            step.ok_or_else(|| format!("There is no step {}: the last is {}.", grouped(number), grouped(summary.steps)))
        };
        let count = |count: Option<String>, lacking: &str| {
            count
                .map(|count| Fact { puzzle: Puzzle::Count(count), entry: None })
                .ok_or_else(|| format!("This run has no {lacking}."))
        };
        let number = |number: Option<u32>, lacking: &str| count(number.map(|number| number.to_string()), lacking);
        match &self.subject {
            Subject::Step(asked, number) => {
                let step = step(*number)?;
                let puzzle =
                    run.puzzle(step, *asked).ok_or_else(|| format!("That cannot be asked of step {number}."))?;
                Ok(Fact { puzzle, entry: Some(run.trace().result(step)) })
            }
            _ if summary.outcome == Outcome::Stopped => Err("The run stopped at its limit.".into()),
            Subject::Words => number(Some(run.sentence().width()), "words"),
            Subject::Steps => number(Some(summary.steps), "steps"),
            Subject::Entries => number(Some(summary.entries), "entries"),
            Subject::Graphs => number(summary.graphs, "graphs"),
            Subject::Derivations => count(summary.derivations, "count"),
            Subject::Readings => count(
                summary.readings.filter(|own| own.is_exact).map(|own| own.found.to_string()),
                "exact number of readings",
            ),
            Subject::ImpossibleWord => number(run.dead_end().map(|end| end.words_read + 1), "impossible word"),
            Subject::EntriesIn(label, span) => {
                let chips = run.trace().entries_over(*span).map(|entry| parser.chip(entry, CHIP_SYMBOLS));
                let wanted = chips.filter(|chip| {
                    chip.kind != ChipKind::Pending && label.as_ref().is_none_or(|label| *label == chip.label)
                });
                number(Some(wanted.count() as u32), "entries")
            }
            Subject::Stacks(number) => {
                let entry = run.trace().result(step(*number)?);
                count(
                    parser.stacked().and_then(|parser| parser.whole_stack(entry, &BigUint::ZERO)?.total),
                    "stacks there",
                )
            }
        }
    }
}

fn subject(text: &str) -> Option<Subject> {
    Some(match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["words"] => Subject::Words,
        ["steps"] => Subject::Steps,
        ["entries"] => Subject::Entries,
        ["graphs"] => Subject::Graphs,
        ["derivations"] => Subject::Derivations,
        ["readings"] => Subject::Readings,
        ["impossible", "word"] => Subject::ImpossibleWord,
        ["entries", "in", cell] => Subject::EntriesIn(None, read_span(cell)?),
        ["entries", "of", label, "in", cell] => Subject::EntriesIn(Some(label.into()), read_span(cell)?),
        ["cell", "of", "step", number] => Subject::Step(QuestionKind::Cell, number.parse().ok()?),
        ["entry", "of", "step", number] => Subject::Step(QuestionKind::Entry, number.parse().ok()?),
        ["pointer", "of", "step", number] => Subject::Step(QuestionKind::Pointer, number.parse().ok()?),
        ["stacks", "of", "step", number] => Subject::Stacks(number.parse().ok()?),
        _ => return None,
    })
}
