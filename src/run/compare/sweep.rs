//! Runs every algorithm on a family's sentences, for n = 1, 2, 3 and so on.

use crate::base::deduce::Limits;
use crate::base::text::Family;
use crate::run::Run;
use crate::run::document::Document;
use crate::view::{Outcome, Series};

/// Each algorithm goes at its own pace, so a slow one holds up no other. One that has stopped tries no larger n.
pub struct Sweep {
    pub family: Family,
    pub series: Vec<Series>,
    runs: Vec<Option<Run>>,
    limits: Limits,
    /// The first n whose sentence is too long.
    too_long: u32,
}

impl Sweep {
    pub fn new(document: &Document, family: Family, limits: Limits) -> Sweep {
        // With n = 2 every word is there, and is repeated if it ever is.
        let able = document.algorithms(&family.sentence(2)).into_iter().filter(|algorithm| algorithm.refusal.is_none());
        let series: Vec<Series> = able.map(|algorithm| Series { algorithm, points: Vec::new() }).collect();
        Sweep { family, runs: series.iter().map(|_| None).collect(), series, limits, too_long: u32::MAX }
    }

    /// The limits of each run. On the page up to eight go at once, beside the main one, in WebAssembly's 4 GB.
    pub const LIMITS: Limits = Limits { steps: 2_000_000, bytes: 300_000_000 };

    /// The n that an algorithm is to run next.
    fn next(&self, index: usize, up_to: u32) -> Option<u32> {
        let points = &self.series[index].points;
        let has_stopped = points.last().is_some_and(|last| last.outcome == Outcome::Stopped);
        Some(points.len() as u32 + 1).filter(|&n| !has_stopped && n <= up_to && n < self.too_long)
    }

    pub fn is_busy(&self, up_to: u32) -> bool {
        (0..self.series.len()).any(|index| self.next(index, up_to).is_some())
    }

    /// Gives each algorithm a slice.
    pub fn advance(&mut self, document: &Document, up_to: u32, fuel: u32) {
        for index in 0..self.series.len() {
            let Some(n) = self.next(index, up_to) else { continue };
            let start =
                || document.start(&self.family.sentence(n), Some(&self.series[index].algorithm.name), self.limits).ok();
            let Some(mut run) = self.runs[index].take().or_else(start) else {
                self.too_long = n;
                continue;
            };
            run.advance(fuel);
            match run.measure() {
                Some(measure) => self.series[index].points.push(measure),
                None => self.runs[index] = Some(run),
            }
        }
    }
}
