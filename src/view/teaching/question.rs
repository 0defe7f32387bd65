//! Questions whose answers come from a run, with all that it takes to tell why a guess is wrong.

use serde::{Deserialize, Serialize};

use crate::base::deduce::Span;
use crate::base::text::grouped;
use crate::prose;
use crate::view::{Chip, Fragment, Prose, Role, Tiling};

/// What is asked of a step's result.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum QuestionKind {
    Cell,
    Entry,
    Pointer,
}

/// The next step, without its result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    pub number: u32,
    pub title: String,
    pub production: Option<String>,
    pub antecedents: Vec<(Role, Chip)>,
    pub asked: QuestionKind,
    pub puzzle: Puzzle,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Puzzle {
    /// Digits, or "infinite".
    Count(String),
    Cell(CellPuzzle),
    /// The candidates, each with why it is wrong. One has no such reason.
    Entry(Vec<(Chip, Option<Prose>)>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CellPuzzle {
    pub answer: Span,
    pub tiling: Tiling,
    /// The cells of the step's antecedents.
    pub parts: Vec<(Role, Span)>,
    /// If the answer is where a pointer leads: the result's own cell, and how the step comes by its pointer.
    pub pointer: Option<(Span, Prose)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Guess {
    Typed(String),
    Chosen(usize),
}

/// `2-5`, `2–5`, `2..5` or `2 5`.
pub fn read_span(text: &str) -> Option<Span> {
    let numbers: Vec<&str> = text.split(['-', '–', '—', '.', ',', ' ']).filter(|part| !part.is_empty()).collect();
    let [start, end] = numbers[..] else { return None };
    Some((start.parse().ok()?, end.parse().ok()?))
        .filter(|(start, end)| start <= end)
        .map(|(start, end)| Span::new(start, end))
}

impl Puzzle {
    pub fn answer(&self) -> String {
        match self {
            Puzzle::Count(count) if count == "infinite" => count.clone(),
            Puzzle::Count(count) => grouped(count),
            Puzzle::Cell(CellPuzzle { answer, tiling: Tiling::Columns, .. }) => answer.end.to_string(),
            Puzzle::Cell(puzzle) => puzzle.answer.to_string(),
            Puzzle::Entry(choices) => {
                choices.iter().filter(|choice| choice.1.is_none()).map(|choice| choice.0.to_string()).collect()
            }
        }
    }

    /// Why the guess is wrong, if it is.
    pub fn fault(&self, guess: &Guess) -> Option<Prose> {
        match (self, guess) {
            (Puzzle::Count(count), Guess::Typed(text)) => fault_of_count(count, text),
            (Puzzle::Cell(puzzle), Guess::Typed(text)) => puzzle.fault(text),
            (Puzzle::Entry(choices), &Guess::Chosen(index)) if index < choices.len() => choices[index].1.clone(),
            _ => Some(prose!("That is no answer to this question.")),
        }
    }
}

fn fault_of_count(count: &str, typed: &str) -> Option<Prose> {
    let typed: String = typed.chars().filter(|letter| !", _".contains(*letter)).flat_map(char::to_lowercase).collect();
    // Infinity is the longest number.
    let size = |text: &str| match text.trim_start_matches('0') {
        "∞" => Some((usize::MAX, String::new())),
        text if text.starts_with("inf") => Some((usize::MAX, String::new())),
        digits => digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| (digits.len(), digits.into())),
    };
    match size(&typed).filter(|_| !typed.is_empty()).map(|own| Some(own).cmp(&size(count))) {
        None => Some(prose!("Type a whole number, or `infinite`.")),
        Some(std::cmp::Ordering::Less) => Some(prose!("That is too few.")),
        Some(std::cmp::Ordering::Greater) => Some(prose!("That is too many.")),
        Some(std::cmp::Ordering::Equal) => None,
    }
}

impl CellPuzzle {
    fn fault(&self, typed: &str) -> Option<Prose> {
        let is_column = self.tiling == Tiling::Columns;
        let column =
            || typed.trim().parse().ok().or(read_span(typed).map(|span| span.end)).map(|end| Span::new(end, end));
        let guess = match if is_column { column() } else { read_span(typed) } {
            Some(guess) if guess == self.answer => return None,
            Some(guess) => guess,
            None if is_column => return Some(prose!("Type a column's number, or click the column.")),
            None => {
                return Some(prose!("Type a cell like `2-5`, the smaller position first, or click it in the chart."));
            }
        };
        let part = |fits: &dyn Fn(Span) -> bool| {
            self.parts.iter().find(|part| fits(part.1)).map(|part| Fragment::Role(part.0, part.0.name().into()))
        };
        let mut why =
            part(&|cell| cell == guess).map_or(Prose::new(), |part| prose!("That is where the {} stands. ", part));
        let begins = part(&|cell| cell.start == self.answer.start);
        let ends = part(&|cell| cell.end == self.answer.end);
        why.extend(match (&self.pointer, begins.filter(|_| guess.start != self.answer.start), ends.filter(|_| guess.end != self.answer.end)) {
            (Some((own, how)), ..) if why.is_empty() && *own == guess => [prose!("That is the new entry's own cell. "), how.clone()].concat(),
            (Some((_, how)), ..) => how.clone(),
            _ if is_column && guess < self.answer => prose!("That column is finished. An entry goes into the column where its last word ends."),
            _ if is_column => prose!("The parser has not read that far. An entry goes into the column where its last word ends."),
            (_, Some(part), _) => prose!("The new entry covers all its parts, so it must begin where the {} begins.", part),
            (.., Some(part)) => prose!("The new entry covers all its parts, so it must end where the {} ends.", part),
            _ if guess < self.answer => prose!("Nothing more goes into that cell. Cells take turns from the narrowest up, and from left to right."),
            _ => prose!("An earlier cell gets an entry first. Cells take turns from the narrowest up, and from left to right."),
        });
        Some(why)
    }
}
