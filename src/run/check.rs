//! Runs an `%accept` or `%reject` line: each sentence that it stands for, until one goes against it.

use std::collections::VecDeque;

use super::Run;
use super::document::Document;
use crate::base::deduce::Limits;
use crate::base::text::{Instance, Pattern};
use crate::view::{CannotStart, Check, CheckResult, Outcome};

pub struct CheckRun {
    expected: Outcome,
    algorithm: Option<String>,
    limits: Limits,
    /// The run is that of this one.
    instance: Instance,
    pub run: Run,
    waiting: VecDeque<Instance>,
    first_sentence: String,
}

impl CheckRun {
    pub fn new(
        document: &Document,
        check: &Check,
        algorithm: Option<&str>,
        limits: Limits,
    ) -> Result<CheckRun, CannotStart> {
        let pattern = Pattern::read(&check.sentence, document.vocabulary());
        let mut waiting: VecDeque<Instance> =
            pattern.map_err(|fault| CannotStart::Sentence(fault.to_string()))?.instances().collect();
        let instance = waiting.pop_front().expect("a pattern has an instance");
        Ok(CheckRun {
            expected: check.expected,
            algorithm: algorithm.map(String::from),
            limits,
            run: document.start(&instance.sentence, algorithm, limits)?,
            first_sentence: instance.sentence.clone(),
            instance,
            waiting,
        })
    }

    /// Does about `fuel` small pieces of work. There is a result once the check is over.
    pub fn advance(&mut self, document: &Document, fuel: u32) -> Result<Option<CheckResult>, CannotStart> {
        self.run.advance(fuel);
        let outcome = self.run.outcome();
        if outcome == Outcome::Running {
            return Ok(None);
        } else if outcome != self.expected {
            let Instance { sentence, values } = self.instance.clone();
            return Ok(Some(CheckResult { outcome, sentence, values }));
        }
        let Some(next) = self.waiting.pop_front() else {
            return Ok(Some(CheckResult { outcome, sentence: self.first_sentence.clone(), values: String::new() }));
        };
        self.run = document.start(&next.sentence, self.algorithm.as_deref(), self.limits)?;
        self.instance = next;
        Ok(None)
    }

    pub fn finish(&mut self, document: &Document) -> Result<CheckResult, CannotStart> {
        loop {
            if let Some(result) = self.advance(document, u32::MAX)? {
                return Ok(result);
            }
        }
    }
}
