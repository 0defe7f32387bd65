//! Close looks at one step, entry or node.

use num_bigint::BigUint;

use super::Run;
use crate::deduce::{EntryId, Span, StepId};
use crate::view::{CHIP_SYMBOLS, ChipKind, EntryDetail, Jumps, NodeDetail, StepList, StepView, Tree};

/// The most steps or entries that a detail lists.
const MAX_LISTED: usize = 12;
/// The most symbols of a node's stack that are shown.
const MAX_NODE_SYMBOLS: usize = 2_000;

impl Run {
    pub fn step_view(&self, step: StepId, max_symbols: usize) -> StepView {
        let (explanation, result) = (self.parser.explain(step), self.trace().result(step));
        let chip = |entry| self.parser.chip(entry, max_symbols);
        let made = |entry| self.trace().first_edge(entry).number();
        StepView {
            number: step.number(),
            line: self.parser.line(step),
            antecedents: explanation.antecedents.iter().map(|&(role, entry)| (role, chip(entry))).collect(),
            through: explanation.through.map(|pending| (chip(pending), made(pending))),
            result: chip(result),
            known_since: Some(made(result)).filter(|&first| first < step.number()),
            explanation,
        }
    }

    /// Where the longer strides lead from the step with this number: to the end of a cell, or to a pointer step.
    pub fn jumps(&self, number: u32) -> Jumps {
        let (cells, last) = (self.trace().cells(), self.trace().step_count());
        let end_before = |index: usize| index.checked_sub(1).map_or(0, |index| cells[index].steps.end);
        let next_cell = cells.get(cells.partition_point(|cell| cell.steps.end <= number));
        let is_pointer_step = |&number: &u32| self.parser.is_pointer_step(StepId(number - 1));
        Jumps {
            cell: (
                end_before(cells.partition_point(|cell| cell.steps.end < number)),
                next_cell.map_or(last, |c| c.steps.end),
            ),
            pointer: (
                (1..number).rev().take(MAX_POINTER_SEARCH).find(is_pointer_step).unwrap_or(0),
                (number + 1..=last).take(MAX_POINTER_SEARCH).find(is_pointer_step).unwrap_or(last),
            ),
        }
    }

    pub fn entry_detail(&self, entry: EntryId, stack_rank: &BigUint) -> EntryDetail {
        let chip = self.parser.chip(entry, 4 * CHIP_SYMBOLS);
        let targets = self.parser.pointer(entry).map_or(Vec::new(), |pointer| pointer.targets);
        let is_useful = self.forest().is_some_and(|forest| forest.useful().binary_search(&entry).is_ok());
        EntryDetail {
            words: self.excerpt(chip.span),
            parts: self.parser.parts(entry),
            targets: targets.iter().take(MAX_LISTED).map(|&target| self.parser.chip(target, CHIP_SYMBOLS)).collect(),
            target_count: targets.len(),
            stack: self.parser.stacked().and_then(|parser| parser.whole_stack(entry, stack_rank)),
            sketch: self.parser.sketch(entry, None),
            made: list(self.trace().edges(entry)),
            used: list(self.trace().uses(entry)),
            is_in_a_tree: is_useful && matches!(chip.kind, ChipKind::Complete | ChipKind::Word),
            chip,
        }
    }

    pub fn node_detail(&self, tree: &Tree, node: usize) -> NodeDetail {
        NodeDetail {
            chip: tree.chip(node, MAX_NODE_SYMBOLS),
            words: self.excerpt(tree.nodes[node].span),
            rule: tree.nodes[node].rule.clone(),
            meaning: tree.nodes[node].meaning.clone(),
            origin: tree.describe_origin(node),
            terminator: tree.nodes[node].terminator.map(|terminator| (terminator, tree.chip(terminator, CHIP_SYMBOLS))),
        }
    }

    pub(super) fn excerpt(&self, span: Span) -> String {
        self.row.excerpt(span.start as usize..span.end as usize)
    }
}

/// Every view asks for the jumps, so a trace with no pointer steps must not be read to its ends each time.
const MAX_POINTER_SEARCH: usize = 200_000;

fn list(mut steps: impl Iterator<Item = StepId>) -> StepList {
    let first: Vec<u32> = steps.by_ref().take(MAX_LISTED).map(StepId::number).collect();
    let total = first.len() + if first.len() == MAX_LISTED { steps.count() } else { 0 };
    StepList { first, total }
}
