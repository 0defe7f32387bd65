//! Where the longer strides lead: to the end of a cell, or to a step that makes or follows a pointer.

use super::{Run, StepSequence};
use crate::base::deduce::StepId;
use crate::view::Jumps;

/// Every snapshot asks for the jumps. So a long run is cut into blocks of steps, and one without a pointer step is read once.
const BLOCK: u32 = 4_096;

impl Run {
    /// From the step with this number, to one of `steps`.
    pub fn jumps(&mut self, number: u32, steps: &StepSequence) -> Jumps {
        self.note_pointer_blocks();
        let trace = self.trace();
        let last = steps.last().map_or(0, StepId::number);
        let steps_of_cell = |step: StepId| trace.cell_of(trace.result(step)).steps.clone();
        let cell_before = StepId::numbered(number).and_then(|step| steps.last_up_to(steps_of_cell(step).start));
        let next_cell = steps.after(number).and_then(|step| steps.last_up_to(steps_of_cell(step).end));
        let cell = (cell_before.map_or(0, StepId::number), next_cell.map_or(last, StepId::number));

        let is_pointer_step = |&step: &StepId| self.parser.is_pointer_step(step) && steps.has(step);
        let before = self.candidates(0, number.saturating_sub(1)).rfind(is_pointer_step);
        let after = self.candidates(number, trace.step_count()).find(is_pointer_step);
        Jumps { cell, pointer: (before.map_or(0, StepId::number), after.map_or(last, StepId::number)) }
    }

    fn note_pointer_blocks(&mut self) {
        for block in self.has_pointer_step.len() as u32..self.trace().step_count() / BLOCK {
            let mut steps = (block * BLOCK..(block + 1) * BLOCK).map(StepId);
            self.has_pointer_step.push(steps.any(|step| self.parser.is_pointer_step(step)));
        }
    }

    /// The steps `start..end`, less the blocks that are known to have no pointer step.
    fn candidates(&self, start: u32, end: u32) -> impl DoubleEndedIterator<Item = StepId> {
        let blocks = start / BLOCK..end.div_ceil(BLOCK);
        let blocks = blocks.filter(|&block| self.has_pointer_step.get(block as usize) != Some(&false));
        blocks.flat_map(move |block| start.max(block * BLOCK)..end.min((block + 1) * BLOCK)).map(StepId)
    }
}
