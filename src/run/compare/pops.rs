//! The pops through a pointer in a run with TEMP, and what TEMP saves on each.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use crate::base::deduce::{EntryId, Span, StepId};
use crate::base::order::Order;
use crate::run::{ChartQuery, Run};
use crate::view::{CHIP_SYMBOLS, ChipKind, PopView, Role};

/// How many ways in, and how many terminators, are tried in the search for a clear example.
const CANDIDATES: usize = 30;

/// The pending entries of a finished run, each with its edges and its terminators, those that save most first.
pub struct PointerPops(Vec<(EntryId, u64, u64)>);

impl PointerPops {
    pub fn of(run: &Run) -> PointerPops {
        let trace = run.trace();
        let parser = run.parser();
        let mut joins = vec![0_u32; trace.entry_count() as usize];
        for member in (0..trace.step_count()).flat_map(|step| trace.inference(StepId(step)).members()) {
            joins[member.index()] += 1;
        }
        // A run that stopped may have left some joins of its last cell undone.
        let entries =
            trace.cells().iter().filter(|cell| run.has_filled(cell.span)).flat_map(|cell| cell.entries.clone());
        let pending = entries.map(EntryId).filter(|&entry| parser.chip_kind(entry) == ChipKind::Pending);
        let mut pops: Vec<_> =
            pending.map(|temp| (temp, trace.edges(temp).count() as u64, joins[temp.index()] as u64)).collect();
        pops.order_by_key(|&(_, ways, terminators)| Reverse((ways * terminators) as i64 - (ways + terminators) as i64));
        PointerPops(pops)
    }

    /// One instance of the pop with this rank: the one with most positions apart.
    pub fn view(&self, run: &Run, rank: usize) -> Option<PopView> {
        let rank = rank.min(self.0.len().checked_sub(1)?);
        let (temp, ways, terminators) = self.0[rank];
        let parser = run.parser();
        let pointer = parser.pointer(temp)?;
        let result = run.trace().cell_of(temp).span;
        let span_of = |step: StepId, role: Role| {
            run.marks(&ChartQuery { step: step.number(), ..ChartQuery::default() })
                .iter()
                .find(|m| m.role == role)
                .map(|mark| mark.span)
        };
        let steps = run.trace().edges(temp).take(CANDIDATES);
        let splits =
            steps.filter_map(|step| Some((step, span_of(step, Role::Primary)?, span_of(step, Role::Secondary))));
        let further: Vec<Option<Span>> = pointer
            .targets
            .iter()
            .take(CANDIDATES)
            .map(|&target| parser.pointer(target).map(|next| next.span))
            .collect();
        let instances = splits.flat_map(|split| further.iter().map(move |&further| (split, further)));
        let ((step, primary, secondary), further) = instances.max_by_key(|&((_, primary, secondary), further)| {
            let spans = [Some(result), Some(primary), Some(pointer.span), further].into_iter().flatten();
            (
                secondary.is_some(),
                further.is_some(),
                spans.flat_map(|span| [span.start, span.end]).collect::<BTreeSet<_>>().len(),
            )
        })?;
        Some(PopView {
            rank,
            total: self.0.len(),
            temp: parser.chip(temp, CHIP_SYMBOLS),
            production: parser.explain(step).production,
            primary,
            secondary,
            terminator: pointer.span,
            further,
            ways,
            terminators,
        })
    }
}
