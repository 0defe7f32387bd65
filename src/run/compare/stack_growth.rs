//! Says from a run with whole stacks whether they multiply, and which lines of the grammar make the choice.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::compared_run::entries_in;
use crate::base::deduce::{EntryId, Span, StepId};
use crate::base::text::grouped;
use crate::prose;
use crate::run::Run;
use crate::view::{Fragment, Role, StackGrowth};

/// From this many stacks for one label in one cell on, they count as multiplying.
const MANY: usize = 4;
/// How many of a cell's stacks are followed back, and how many lines are named.
const MAX_FOLLOWED: usize = 64;
const MAX_CHOICES: usize = 6;

/// `None` if the run's entries have no stacks.
pub fn stack_growth(run: &Run) -> Option<StackGrowth> {
    let stacked = run.parser().stacked()?;
    let mut most: Option<(Span, Vec<EntryId>)> = None;
    for cell in run.trace().cells() {
        let mut by_label: BTreeMap<u32, Vec<EntryId>> = BTreeMap::new();
        for entry in entries_in(run, cell.span).filter(|&entry| stacked.has_stack(entry)) {
            by_label.entry(stacked.label_number(entry)).or_default().push(entry);
        }
        let fullest = by_label.into_values().rev().max_by_key(Vec::len);
        if let Some(entries) = fullest.filter(|own| most.as_ref().is_none_or(|most| own.len() > most.1.len())) {
            most = Some((cell.span, entries));
        }
    }
    let Some((span, entries)) = most.filter(|most| most.1.len() > 1) else {
        return Some(flat("No cell has more than one stack for a label.".into()));
    };
    if entries.len() < MANY {
        return Some(flat(format!("No cell has more than {} stacks for one label.", entries.len())));
    }
    let choices = choices(run, &entries);
    let text = prose!(
        "In the cell {}, {} has {} stacks, and `naive` keeps an entry for each. {}",
        Fragment::text(span),
        Fragment::code(stacked.label_name(entries[0])),
        Fragment::text(grouped(entries.len())),
        Fragment::text(if choices.is_empty() {
            ""
        } else {
            "They differ in where, or how often, they use these lines:"
        })
    );
    Some(StackGrowth { multiplies: true, text, choices })
}

fn flat(finding: String) -> StackGrowth {
    let text = prose!(
        "{} So there is little to share on this sentence, and `naive` does well. Stacks multiply where the same words \
         can be parsed in two ways that leave different symbols on the stack, again and again.",
        Fragment::text(finding)
    );
    StackGrowth { multiplies: false, text, choices: Vec::new() }
}

/// Follows each stack back along its spine. Where two spines part, the steps that begin their own stretches choose.
fn choices(run: &Run, entries: &[EntryId]) -> Vec<(u32, String)> {
    let primary = |step: StepId| {
        let antecedents = run.parser().explain(step).antecedents;
        antecedents.into_iter().find(|own| own.0 == Role::Primary).map(|own| run.trace().first_edge(own.1))
    };
    // For each step on a spine, those that go on from it. The spines' first steps go on from nothing.
    let mut successors: FxHashMap<Option<StepId>, Vec<StepId>> = FxHashMap::default();
    for &entry in entries.iter().step_by(entries.len().div_ceil(MAX_FOLLOWED)) {
        let mut step = Some(run.trace().first_edge(entry));
        while let Some(own) = step {
            let before = primary(own);
            let known = successors.entry(before).or_default();
            step = before.filter(|_| !known.contains(&own));
            if !known.contains(&own) {
                known.push(own);
            }
        }
    }
    let mut lines = BTreeMap::new();
    for &step in successors.values().filter(|next| next.len() > 1).flatten() {
        // Steps that use the same rule can still differ in their secondary, as a CCG's do in a word's category.
        let secondary = run.parser().explain(step).antecedents.into_iter().find(|own| own.0 == Role::Secondary);
        let of_secondary = secondary
            .map(|own| run.trace().first_edge(own.1))
            .filter(|&made| run.parser().stacked().is_some_and(|stacked| stacked.has_stack(run.trace().result(made))));
        let choosing = of_secondary.unwrap_or(step);
        if let Some(line) = run.parser().line(choosing) {
            let explanation = run.parser().explain(choosing);
            lines.entry(line).or_insert(explanation.production.unwrap_or(explanation.title));
        }
    }
    lines.into_iter().take(MAX_CHOICES).collect()
}
