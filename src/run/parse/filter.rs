//! The steps that matter: those of any derivation, or of one. They keep their numbers.

use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::Run;
use crate::base::deduce::{EntryId, Span, StepId};
use crate::run::ChartQuery;
use crate::view::{ChipKind, Growth, NodeKind, Stops, Tree};

/// How many stops the transport is told of on each side of the step, and from the whole run.
const NEAR_STOPS: u32 = 200;

/// What a [`StepFilter`](crate::view::StepFilter) lets through.
pub struct Kept {
    /// In order.
    steps: Vec<StepId>,
    /// Their results, but for the pending ones.
    pub(super) lasting: Subset,
    /// The cells of their results and antecedents.
    pub(super) cells: FxHashSet<Span>,
}

impl Kept {
    pub(super) fn has(&self, step: StepId) -> bool {
        self.steps.binary_search(&step).is_ok()
    }
}

/// Some of the entries, in order. A heat map asks for those of every cell, so they are found without a search.
#[derive(Default)]
pub(super) struct Subset {
    members: Vec<EntryId>,
    /// For each entry, how many members there are up to it, itself included.
    counts: Vec<u32>,
}

impl Subset {
    pub(super) fn extend_to(&mut self, entries: u32, mut is_member: impl FnMut(EntryId) -> bool) {
        for entry in (self.counts.len() as u32..entries).map(EntryId) {
            if is_member(entry) {
                self.members.push(entry);
            }
            self.counts.push(self.members.len() as u32);
        }
    }

    pub(super) fn between(&self, start: u32, end: u32) -> &[EntryId] {
        let before = |entry: u32| entry.checked_sub(1).map_or(0, |last| self.counts[last as usize] as usize);
        &self.members[before(start)..before(end)]
    }
}

/// Some steps of a run, in order.
#[derive(Clone)]
pub struct StepSequence {
    /// `None` keeps all.
    kept: Option<Rc<Kept>>,
    places: Range<u32>,
}

impl StepSequence {
    pub fn count(&self) -> u32 {
        self.places.len() as u32
    }

    /// Counted from 0.
    pub fn get(&self, place: u32) -> Option<StepId> {
        let place = self.places.start.checked_add(place).filter(|place| self.places.contains(place))?;
        Some(self.kept.as_ref().map_or(StepId(place), |kept| kept.steps[place as usize]))
    }

    pub fn last(&self) -> Option<StepId> {
        self.get(self.count().checked_sub(1)?)
    }

    pub fn iter(&self) -> impl Iterator<Item = StepId> + use<> {
        let steps = self.clone();
        (0..self.count()).filter_map(move |place| steps.get(place))
    }

    /// How many of them have been taken by the step with this number.
    pub fn count_up_to(&self, number: u32) -> u32 {
        let place = self.kept.as_ref().map_or(number, |kept| kept.steps.partition_point(|step| step.0 < number) as u32);
        place.clamp(self.places.start, self.places.end) - self.places.start
    }

    /// The first after the step with this number.
    pub fn after(&self, number: u32) -> Option<StepId> {
        self.get(self.count_up_to(number))
    }

    /// The last one that has this number or a lower one.
    pub fn last_up_to(&self, number: u32) -> Option<StepId> {
        self.get(self.count_up_to(number).checked_sub(1)?)
    }

    pub fn has(&self, step: StepId) -> bool {
        self.after(step.0) == Some(step)
    }

    /// Those with the numbers `first..=last`, which begin at 1.
    pub fn between(&self, first: u32, last: u32) -> StepSequence {
        let start = self.places.start + self.count_up_to(first - 1);
        let end = self.places.start + self.count_up_to(last);
        StepSequence { kept: self.kept.clone(), places: start..end.max(start) }
    }

    pub fn first_few(&self, count: u32) -> StepSequence {
        StepSequence { kept: self.kept.clone(), places: self.places.start..self.places.start + count.min(self.count()) }
    }

    /// As seen from the step with this number. `None` if every step is one.
    pub fn stops(&self, number: u32) -> Option<Stops> {
        self.kept.as_ref()?;
        let here = self.count_up_to(number);
        let near = here.saturating_sub(NEAR_STOPS)..here + NEAR_STOPS;
        let far = (0..self.count()).step_by((self.count() / NEAR_STOPS + 1) as usize);
        let steps = near.chain(far).filter_map(|place| self.get(place)).chain(self.last());
        let mut numbers: Vec<u32> = steps.map(StepId::number).collect();
        numbers.sort_unstable();
        numbers.dedup();
        Some(Stops(numbers))
    }
}

impl Run {
    pub fn sequence(&self, kept: Option<Rc<Kept>>) -> StepSequence {
        let count = kept.as_ref().map_or(self.trace().step_count(), |kept| kept.steps.len() as u32);
        StepSequence { kept, places: 0..count }
    }

    /// Every step to a useful entry is part of some derivation. `None` until the chart is full.
    pub fn useful_steps(&self) -> Option<Kept> {
        let mut is_useful = vec![false; self.trace().entry_count() as usize];
        for entry in self.forest()?.useful() {
            is_useful[entry.index()] = true;
        }
        let steps = (0..self.trace().step_count()).map(StepId);
        Some(self.keep(steps.filter(|&step| is_useful[self.trace().result(step).index()]).collect()))
    }

    /// The steps of the derivation with this rank, or a sentence on why there is none.
    pub fn derivation_steps(&mut self, rank: &BigUint) -> Result<Kept, String> {
        let mut steps = Vec::from_iter(self.steps_of(rank)?);
        steps.sort_unstable();
        Ok(self.keep(steps))
    }

    /// `steps` are those of the derivation that `tree` shows, and `number` is that of the step.
    pub fn growth(&self, tree: &Tree, steps: &StepSequence, number: u32) -> Growth {
        let mut growth =
            Growth { to_come: steps.iter().map(|step| self.trace().result(step)).collect(), ..Growth::default() };
        for step in steps.between(1, number).iter() {
            growth.to_come.remove(&self.trace().result(step));
        }
        growth.is_later = vec![false; tree.nodes.len()];
        for (index, node) in tree.nodes.iter().enumerate().rev().filter(|(_, node)| node.kind == NodeKind::Inner) {
            growth.is_later[index] = node.entry.is_some_and(|entry| growth.to_come.contains(&entry))
                || node.children.iter().any(|&child| growth.is_later[child]);
        }
        if StepId::numbered(number).is_some_and(|step| steps.has(step)) {
            let marks = self.marks(&ChartQuery { step: number, ..ChartQuery::default() });
            growth.roles = marks.iter().map(|mark| (mark.role, mark.entry, tree.node_of(mark.entry))).collect();
        }
        growth
    }

    fn keep(&self, steps: Vec<StepId>) -> Kept {
        let trace = self.trace();
        let mut is_result = vec![false; trace.entry_count() as usize];
        let mut takes_part = is_result.clone();
        for &step in &steps {
            is_result[trace.result(step).index()] = true;
            let antecedents = trace.inference(step).antecedents.into_iter().filter_map(|antecedent| antecedent.entry());
            for entry in antecedents.chain([trace.result(step)]) {
                takes_part[entry.index()] = true;
            }
        }
        let mut lasting = Subset::default();
        lasting.extend_to(trace.entry_count(), |entry| {
            is_result[entry.index()] && self.parser.chip_kind(entry) != ChipKind::Pending
        });
        let cells = trace.cells().iter().filter(|cell| cell.entries.clone().any(|entry| takes_part[entry as usize]));
        Kept { steps, lasting, cells: cells.map(|cell| cell.span).collect() }
    }
}
