//! Close looks at one step, entry or node.

use num_bigint::BigUint;

use super::Run;
use crate::base::deduce::{EntryId, Span, StepId};
use crate::view::{CHIP_SYMBOLS, ChipKind, EntryDetail, NodeDetail, StepList, StepView, TraceStep, Tree};

/// The most steps or entries that a detail lists.
const MAX_LISTED: usize = 12;
/// The most symbols of a node's stack that are shown.
const MAX_NODE_SYMBOLS: usize = 2_000;

impl Run {
    pub fn step_view(&self, step: StepId, max_symbols: usize) -> StepView {
        let explanation = self.parser.explain(step);
        let result = self.trace().result(step);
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

    pub fn trace_step(&self, step: StepId, max_symbols: usize) -> TraceStep {
        TraceStep {
            view: self.step_view(step, max_symbols),
            entry: self.trace().result(step),
            antecedents: self.trace().inference(step).antecedents.iter().filter_map(|used| used.entry()).collect(),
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
            features: self.parser.features(entry),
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
            features: tree.nodes[node].features.as_deref().cloned(),
            terminator: tree.nodes[node].terminator.map(|terminator| (terminator, tree.chip(terminator, CHIP_SYMBOLS))),
        }
    }

    pub(super) fn excerpt(&self, span: Span) -> String {
        self.row.excerpt(span.start..span.end)
    }
}

fn list(mut steps: impl Iterator<Item = StepId>) -> StepList {
    let first: Vec<u32> = steps.by_ref().take(MAX_LISTED).map(StepId::number).collect();
    let total = first.len() + if first.len() == MAX_LISTED { steps.count() } else { 0 };
    StepList { first, total }
}
