//! Runs a grammar's checks, one after the other, beside the main run.

use super::ChecksView;
use crate::base::deduce::Limits;
use crate::base::order::Order;
use crate::run::check::CheckRun;
use crate::run::document::Document;
use crate::view::{CheckResult, Outcome};

const MAX_LISTED: usize = 100;

#[derive(Default)]
pub struct Checks {
    results: Vec<CheckResult>,
    current: Option<CheckRun>,
    /// How many results the page has heard of, if it has heard of these checks at all.
    reported: Option<usize>,
}

impl Checks {
    /// Returns whether there was anything left to do.
    pub fn advance(&mut self, document: &Document, limits: Limits, fuel: u32) -> bool {
        let Some(check) = document.checks.get(self.results.len()) else { return false };
        // All algorithms give the same verdict, so the default is used, which is the quickest.
        let run = self.current.take().map_or_else(|| CheckRun::new(document, check, None, limits), Ok);
        match run.and_then(|mut run| Ok((run.advance(document, fuel)?, run))) {
            Ok((None, run)) => self.current = Some(run),
            Ok((Some(result), _)) => self.results.push(result),
            Err(_) => self.results.push(CheckResult::of_whole(check, Outcome::Stopped)),
        }
        true
    }

    /// The page drops replies that an edit has overtaken, so after an edit it may have heard nothing.
    pub fn report_again(&mut self) {
        self.reported = None;
    }

    /// The checks as they stand, if the page has not heard that yet and should hear it now.
    pub fn unreported(&mut self, document: &Document, progress: bool) -> Option<ChecksView> {
        let done = self.results.len();
        let total = document.checks.len();
        if self.reported == Some(done) || self.reported.is_some() && done < total && !progress {
            return None;
        }
        self.reported = Some(done);
        let has_failed =
            |index: &usize| self.results.get(*index).is_some_and(|own| own.outcome != document.checks[*index].expected);
        let mut listed: Vec<usize> = (0..total).collect();
        if total > MAX_LISTED {
            listed.order_by_key(|index| !has_failed(index));
        }
        let row = |&index: &usize| {
            let check = &document.checks[index];
            let result = self.results.get(index).cloned();
            (check.clone(), result.unwrap_or_else(|| CheckResult::of_whole(check, Outcome::Running)))
        };
        let failed = (0..done).filter(has_failed).count();
        Some(ChecksView { listed: listed.iter().take(MAX_LISTED).map(row).collect(), total, done, failed })
    }
}
