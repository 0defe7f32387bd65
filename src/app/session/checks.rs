//! Runs a grammar's checks, one after the other, beside the main run.

use super::ChecksView;
use crate::base::deduce::Limits;
use crate::run::Run;
use crate::run::document::Document;
use crate::view::Outcome;

const MAX_LISTED: usize = 100;

#[derive(Default)]
pub struct Checks {
    outcomes: Vec<Outcome>,
    current: Option<Run>,
    /// How many outcomes the page has heard of, if it has heard of these checks at all.
    reported: Option<usize>,
}

impl Checks {
    /// Returns whether there was anything left to do.
    pub fn advance(&mut self, document: &Document, fuel: u32) -> bool {
        let Some(check) = document.checks.get(self.outcomes.len()) else { return false };
        // All algorithms give the same verdict, so the default is used, which is the quickest.
        let mut run = self.current.take().or_else(|| document.start(&check.sentence, None, Limits::PAGE).ok());
        if let Some(run) = &mut run {
            run.advance(fuel);
        }
        match run.as_ref().map_or(Outcome::Stopped, Run::outcome) {
            Outcome::Running => self.current = run,
            outcome => self.outcomes.push(outcome),
        }
        true
    }

    /// The page drops replies that an edit has overtaken, so after an edit it may have heard nothing.
    pub fn report_again(&mut self) {
        self.reported = None;
    }

    /// The checks as they stand, if the page has not heard that yet and should hear it now.
    pub fn unreported(&mut self, document: &Document, progress: bool) -> Option<ChecksView> {
        let done = self.outcomes.len();
        let total = document.checks.len();
        if self.reported == Some(done) || self.reported.is_some() && done < total && !progress {
            return None;
        }
        self.reported = Some(done);
        let has_failed =
            |index: &usize| self.outcomes.get(*index).is_some_and(|&o| o != document.checks[*index].expected);
        let mut listed: Vec<usize> = (0..total).collect();
        if total > MAX_LISTED {
            listed.sort_by_key(|index| !has_failed(index));
        }
        let row = |&i: &usize| (document.checks[i].clone(), self.outcomes.get(i).copied().unwrap_or(Outcome::Running));
        let failed = (0..done).filter(has_failed).count();
        Some(ChecksView { listed: listed.iter().take(MAX_LISTED).map(row).collect(), total, done, failed })
    }
}
