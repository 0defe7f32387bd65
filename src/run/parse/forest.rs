//! The packed forest as far as it is open, and choices among its alternatives.

use indexmap::IndexSet;
use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::{Phase, Run, explain};
use crate::base::deduce::{EntryId, Forest, StepId};
use crate::base::order::Order;
use crate::view::{Alternative, Alternatives, CHIP_SYMBOLS, ChipKind, ForestBranch, ForestNode, ForestView};

/// Unasked, a forest opens no more nodes than this, and where no screen sets a bound, no more than this on one level.
const COMFORTABLE_NODES: usize = 24;
const COMFORTABLE_BREADTH: usize = 7;
const ALTERNATIVES_PER_PAGE: usize = 12;

/// The most nodes that are open, and the most alternatives under one.
type Room = (usize, usize);

/// The inspector lists all alternatives.
const ON_THE_PAGE: Room = (400, 3);
const IN_A_FILE: Room = (1_000, 30);

impl Run {
    /// The steps of the derivation with this rank.
    pub fn steps_of(&mut self, rank: &BigUint) -> Result<FxHashSet<StepId>, String> {
        Ok(self.proof(rank)?.steps().collect())
    }

    /// The rank of a derivation that takes `step`, and else differs as little as it can from that of `rank`.
    pub fn rank_with(&mut self, rank: &BigUint, step: StepId) -> Result<BigUint, String> {
        let base = self.proof(rank)?;
        let parser = &self.parser;
        let Phase::Done(forest) = &mut self.phase else { unreachable!("there is a proof") };
        let changed = base.taking(parser.trace(), parser.goals(), step).map_err(explain)?;
        forest.rank(parser.trace(), &changed, &|step| parser.size(step)).map_err(explain)
    }

    /// With `levels` open below the goals, and the `opened` entries besides. `taken` are one derivation's steps.
    pub fn forest_view(
        &self,
        levels: Option<u32>,
        opened: &[EntryId],
        taken: &FxHashSet<StepId>,
    ) -> Option<ForestView> {
        let mut nodes = 0;
        let is_narrow = |view: &ForestView| {
            let breadth = view.nodes.len() - nodes;
            nodes = view.nodes.len();
            breadth <= COMFORTABLE_BREADTH
        };
        let levels = levels.or_else(|| self.levels_that(is_narrow, taken))?;
        Some(self.open_forest(self.forest()?, levels.max(1), opened, taken, ON_THE_PAGE))
    }

    /// How many levels to open unasked: one more and one more, as long as the forest then `fits`.
    pub fn levels_that(&self, mut fits: impl FnMut(&ForestView) -> bool, taken: &FxHashSet<StepId>) -> Option<u32> {
        let forest = self.forest()?;
        (1..).find_map(|levels| {
            let view = self.open_forest(forest, levels, &[], taken, ON_THE_PAGE);
            let is_too_large = view.nodes.len() > COMFORTABLE_NODES || !fits(&view);
            (is_too_large || !view.has_closed).then(|| levels - u32::from(is_too_large))
        })
    }

    /// All of the forest, unless it is too large to be laid out.
    pub fn whole_forest(&self, taken: &FxHashSet<StepId>) -> Option<ForestView> {
        let view = self.open_forest(self.forest()?, u32::MAX, &[], taken, IN_A_FILE);
        view.nodes.iter().all(|node| node.branches.len() == node.alternatives).then_some(view)
    }

    fn open_forest(
        &self,
        forest: &Forest,
        levels: u32,
        opened: &[EntryId],
        taken: &FxHashSet<StepId>,
        (max_nodes, max_branches): Room,
    ) -> ForestView {
        let trace = self.trace();
        let mut entries: IndexSet<EntryId> = self.parser.goals().iter().copied().collect();
        let mut depths = vec![0; entries.len()];
        let mut view = ForestView { nodes: Vec::new(), levels, has_closed: false, is_full: false };
        while let Some(&entry) = entries.get_index(view.nodes.len()) {
            let depth = depths[view.nodes.len()];
            let mut edges: Vec<(usize, StepId)> = (1..).zip(trace.edges(entry)).collect();
            let alternatives = edges.len();
            let is_taken = edges.iter().any(|(_, edge)| taken.contains(edge));
            let is_leaf = alternatives == 1 && trace.inference(edges[0].1).members().next().is_none();
            let is_asked = depth < levels || opened.contains(&entry);
            view.is_full |= is_asked && !is_leaf && entries.len() >= max_nodes;
            let is_open = is_leaf || is_asked && entries.len() < max_nodes;
            view.has_closed |= !is_open;

            let best = self.best_edge(entry);
            edges.order_by_key(|&(_, edge)| (!taken.contains(&edge), Some(edge) != best));
            edges.truncate(if is_open { max_branches } else { 0 });
            edges.order();
            let branch = |(number, edge): (usize, StepId)| {
                let members = trace.inference(edge).members().map(|member| entries.insert_full(member).0).collect();
                ForestBranch {
                    number,
                    step: edge.number(),
                    is_taken: taken.contains(&edge),
                    is_best: Some(edge) == best,
                    members,
                }
            };
            let branches = edges.into_iter().map(branch).collect();
            depths.resize(entries.len(), depth + 1);
            let chip = self.with_weight(self.parser.chip(entry, CHIP_SYMBOLS));
            let count = forest.count(entry).map(|count| count.to_string());
            view.nodes.push(ForestNode { chip, count, is_taken, alternatives, branches });
        }
        view
    }

    /// `None` if no derivation uses the entry.
    pub fn alternatives(&self, entry: EntryId, page: u32, taken: &FxHashSet<StepId>) -> Option<Alternatives> {
        let forest = self.forest().filter(|forest| forest.useful().binary_search(&entry).is_ok())?;
        let trace = self.trace();
        let total = trace.edges(entry).count();
        let pages = total.div_ceil(ALTERNATIVES_PER_PAGE) as u32;
        let page = page.min(pages - 1);
        let alternative = |(number, edge): (usize, StepId)| {
            let mut members: Vec<_> =
                trace.inference(edge).members().map(|member| self.parser.chip(member, CHIP_SYMBOLS)).collect();
            members.order_by_key(|member| member.span.start);
            // A pending entry may have been made by several lines.
            let line = self.parser.line(edge).filter(|_| members.iter().all(|member| member.kind != ChipKind::Pending));
            let count = forest.edge_count(trace, edge).map(|count| count.to_string());
            Alternative {
                number,
                step: edge.number(),
                line,
                members,
                count,
                weights: self.weights_of_alternative(edge),
                is_taken: taken.contains(&edge),
            }
        };
        let shown =
            (1..).zip(trace.edges(entry)).skip(page as usize * ALTERNATIVES_PER_PAGE).take(ALTERNATIVES_PER_PAGE);
        let chip = self.parser.chip(entry, CHIP_SYMBOLS);
        let count = forest.count(entry).map(|count| count.to_string());
        Some(Alternatives { chip, count, total, page, pages, listed: shown.map(alternative).collect() })
    }
}
