//! Finds the facts that a lesson's page needs, in runs of their own, so that they stay as they are when the user edits.

use crate::app::lesson::{Fact, Query};
use crate::base::deduce::Limits;
use crate::run::Run;
use crate::run::document::Document;

#[derive(Default)]
pub struct LessonQueries {
    /// Tells this page's facts from those of the page before.
    number: u32,
    queries: Vec<Query>,
    facts: Vec<Result<Fact, String>>,
    /// That of the last query.
    run: Option<Result<Run, String>>,
    pub is_reported: bool,
}

impl LessonQueries {
    pub fn new(number: u32, queries: Vec<Query>) -> LessonQueries {
        LessonQueries { number, queries, ..LessonQueries::default() }
    }

    /// Returns whether there was anything left to do.
    pub fn advance(&mut self, limits: Limits, fuel: u32) -> bool {
        let Some(query) = self.queries.get(self.facts.len()) else { return false };
        let fact = match self.run.get_or_insert_with(|| start(query, limits)) {
            Ok(run) if run.is_running() || run.is_finding_readings_or_hints() => {
                if run.is_running() {
                    run.advance(fuel)
                } else {
                    run.find_readings_or_hints(fuel)
                }
                return true;
            }
            Ok(run) => query.answer(run),
            Err(fault) => Err(fault.clone()),
        };
        self.facts.push(fact);
        self.run.take_if(|_| self.queries.get(self.facts.len()).is_none_or(|next| !next.is_of_same_run(query)));
        true
    }

    /// All the facts, if they are known and the page has not heard them.
    pub fn unreported(&mut self) -> Option<(u32, Vec<Result<Fact, String>>)> {
        let is_due = !self.queries.is_empty() && self.facts.len() == self.queries.len();
        if !is_due || self.is_reported {
            return None;
        }
        self.is_reported = true;
        Some((self.number, self.facts.clone()))
    }
}

fn start(query: &Query, limits: Limits) -> Result<Run, String> {
    let document = Document::read(&query.grammar).document.ok_or("The page's grammar has errors.")?;
    document.start(&query.sentence, query.algorithm.as_deref(), limits).map_err(|refusal| refusal.to_string())
}
