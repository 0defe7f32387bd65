//! The record of a run: every inference, in order.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Span, bytes_of};

/// An entry of the chart. Entries are numbered in the order in which they were first derived.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct EntryId(pub u32);

impl EntryId {
    /// The entry's place in a table.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A step of the trace, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StepId(pub u32);

impl StepId {
    /// The step that people call `number`. Number 0 is the empty chart before the first step.
    pub fn numbered(number: u32) -> Option<StepId> {
        number.checked_sub(1).map(StepId)
    }

    /// What people call the step: they count from 1.
    pub fn number(self) -> u32 {
        self.0 + 1
    }
}

const NOTHING: u32 = u32::MAX;
const FILTER: u32 = 1 << 31;

/// What stands in one place above the line of an inference: a member, a filter or nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Antecedent(u32);

impl Antecedent {
    /// An unused place.
    pub const NONE: Antecedent = Antecedent(NOTHING);

    /// An entry that must exist for the rule to fire, but whose derivations are no part of the result's.
    pub fn filter(entry: EntryId) -> Self {
        Antecedent(entry.0 | FILTER)
    }

    /// The entry, be it a member or a filter.
    pub fn entry(self) -> Option<EntryId> {
        (self != Self::NONE).then_some(EntryId(self.0 & !FILTER))
    }

    /// The entry, if its derivations are part of the result's.
    pub fn member(self) -> Option<EntryId> {
        (self.0 & FILTER == 0).then_some(EntryId(self.0))
    }
}

impl From<EntryId> for Antecedent {
    fn from(member: EntryId) -> Self {
        Antecedent(member.0)
    }
}

impl From<Option<EntryId>> for Antecedent {
    fn from(member: Option<EntryId>) -> Self {
        member.map_or(Self::NONE, Self::from)
    }
}

/// A rule with its antecedents: one edge of the forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inference {
    /// Which rule fired. Only the algorithm knows what the number means.
    pub rule: u32,
    /// The algorithm decides what each place is for.
    pub antecedents: [Antecedent; 3],
}

impl Inference {
    /// The antecedents that are no filters.
    pub fn members(&self) -> impl Iterator<Item = EntryId> + Clone + use<> {
        self.antecedents.into_iter().filter_map(Antecedent::member)
    }
}

struct Step {
    result: EntryId,
    inference: Inference,
    /// The next step with the same result, so that an entry's edges need no list of their own.
    next_edge: u32,
}

#[derive(Clone, Copy)]
struct EdgeList {
    first: u32,
    last: u32,
}

/// A cell that holds entries. Cells are filled one at a time, so its entries and its steps are consecutive.
#[derive(Clone, Debug)]
pub struct Cell {
    /// The words that it covers.
    pub span: Span,
    /// The numbers inside its [`EntryId`]s.
    pub entries: Range<u32>,
    /// The numbers inside its [`StepId`]s.
    pub steps: Range<u32>,
}

/// The steps of a run. The chart as it stood after any step is a prefix of it, so going back costs nothing.
#[derive(Default)]
pub struct Trace {
    steps: Vec<Step>,
    edges: Vec<EdgeList>,
    cells: Vec<Cell>,
}

impl Trace {
    /// Adds an entry that has no edge yet.
    pub fn add_entry(&mut self) -> EntryId {
        self.edges.push(EdgeList { first: NOTHING, last: NOTHING });
        EntryId(self.entry_count() - 1)
    }

    /// Gives `result` one more edge.
    pub fn add_step(&mut self, result: EntryId, inference: Inference) {
        let step = self.step_count();
        if self.steps.len() == self.steps.capacity() {
            // The steps are most of a run's memory, and doubling would leave up to half of it unused.
            self.steps.reserve_exact(self.steps.len() / 2 + 16);
        }
        self.steps.push(Step { result, inference, next_edge: NOTHING });
        let edges = &mut self.edges[result.index()];
        match edges.last {
            NOTHING => edges.first = step,
            last => self.steps[last as usize].next_edge = step,
        }
        edges.last = step;
    }

    /// Counts the newest step, and its entry, as part of the cell over `span`.
    pub(super) fn extend_cell(&mut self, span: Span) {
        let entries = self.entry_count();
        let steps = self.step_count();
        match self.cells.last_mut() {
            Some(cell) if cell.span == span => {
                cell.entries.end = entries;
                cell.steps.end = steps;
            }
            _ => self.cells.push(Cell { span, entries: entries - 1..entries, steps: steps - 1..steps }),
        }
    }

    /// How many entries there are.
    pub fn entry_count(&self) -> u32 {
        self.edges.len() as u32
    }

    /// How many steps there are.
    pub fn step_count(&self) -> u32 {
        self.steps.len() as u32
    }

    /// How many entries there were after the first `steps` steps.
    pub fn entry_count_after(&self, steps: u32) -> u32 {
        self.edges.partition_point(|edges| edges.first < steps) as u32
    }

    /// What a step derives.
    pub fn result(&self, step: StepId) -> EntryId {
        self.steps[step.0 as usize].result
    }

    /// How a step derives it.
    pub fn inference(&self, step: StepId) -> &Inference {
        &self.steps[step.0 as usize].inference
    }

    /// The step that first derived an entry.
    pub fn first_edge(&self, entry: EntryId) -> StepId {
        StepId(self.edges[entry.index()].first)
    }

    /// The next step that derives the same entry.
    pub fn next_edge(&self, step: StepId) -> Option<StepId> {
        Some(StepId(self.steps[step.0 as usize].next_edge)).filter(|next| next.0 != NOTHING)
    }

    /// Every step that derives an entry, in order.
    pub fn edges(&self, entry: EntryId) -> impl Iterator<Item = StepId> {
        std::iter::successors(Some(self.first_edge(entry)), |&step| self.next_edge(step))
    }

    /// Every step that has an entry among its antecedents, in order. This reads the whole trace.
    pub fn uses(&self, entry: EntryId) -> impl Iterator<Item = StepId> {
        let later = (self.first_edge(entry).0..self.step_count()).map(StepId);
        later.filter(move |&step| self.inference(step).antecedents.iter().any(|used| used.entry() == Some(entry)))
    }

    /// The cells that hold entries, sorted by span.
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cell over `span`, if it holds entries.
    pub fn cell(&self, span: Span) -> Option<&Cell> {
        self.cells.binary_search_by_key(&span, |cell| cell.span).ok().map(|index| &self.cells[index])
    }

    /// The entries over `span`.
    pub fn entries_over(&self, span: Span) -> impl Iterator<Item = EntryId> + Clone + use<> {
        self.cell(span).map_or(0..0, |cell| cell.entries.clone()).map(EntryId)
    }

    /// The cell with the most entries.
    pub fn fullest_cell(&self) -> Option<&Cell> {
        self.cells.iter().max_by_key(|cell| cell.entries.len())
    }

    /// The cell that holds an entry.
    pub fn cell_of(&self, entry: EntryId) -> &Cell {
        &self.cells[self.cells.partition_point(|cell| cell.entries.end <= entry.0)]
    }

    pub(super) fn bytes(&self) -> u64 {
        bytes_of(&self.steps) + bytes_of(&self.edges) + bytes_of(&self.cells)
    }
}
