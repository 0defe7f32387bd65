//! The chart of Fowler 2008, whose entries are arcs over the row of atoms.
//!
//! ```text
//! bracket   an arc, or an empty gap; the atoms on its two sides match   ⇒ the arc with those linked, bracketed
//! adjoin    an arc, then a bracketed arc                                ⇒ both as one
//! ```
//!
//! That the right arc must be bracketed builds each linking once. A step whose [`Graph`] has a violation is refused.
//! `term-graphs` keeps one graph for the arcs of a cell that agree in it, and `naive` one for each linking.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::frame::AtomId;
use super::problem::Problem;
use super::term_graph::{Graph, Union, Unlabelled, Violation};
use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Rules, Side, Span, bytes_of};

type Work = deduce::Work<Arc, Key, Job>;

/// Further refused attempts are only counted.
const MAX_REFUSALS: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Arc {
    pub span: Span,
    pub is_bracketed: bool,
    /// An index into [`Arcs::graphs`].
    pub graph: u32,
}

/// A graph of some cell. It has one entry, or two if some of its arcs are bracketed and some are not.
pub struct StoredGraph {
    pub graph: Graph,
    /// Of the first arc that had it.
    pub link_count: u32,
    pub is_bracketed: bool,
}

/// A cell's arcs: all of them, or the bracketed ones alone.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key {
    span: Span,
    only_bracketed: bool,
}

#[derive(Clone, Copy)]
pub enum Job {
    /// Links these two, the left one first. It lacks the arc between them, if there is one.
    Bracket(AtomId, AtomId),
    /// Has the arcs on the left, and lacks one on the right; then has that, and lacks one of those.
    Pair(GroupId),
    Adjoin(EntryId),
}

/// A step, or what would have been one.
#[derive(Clone, Copy)]
pub struct Attempt {
    pub arcs: [Option<EntryId>; 2],
    /// The left atom first.
    pub link: Option<(AtomId, AtomId)>,
}

pub struct RefusedAttempt {
    pub attempt: Attempt,
    pub violation: Violation,
    pub cell: Span,
    /// How many steps came before it.
    pub steps: u32,
}

pub struct Arcs {
    pub problem: Problem,
    pub shares: bool,
    pub graphs: Vec<StoredGraph>,
    graph_bytes: u64,
    /// Those of one cell, by what they say.
    known: (Span, FxHashMap<Unlabelled, u32>),
    /// A step's rule is 0 for adjoining, and else one more than its link's index here.
    links: IndexSet<(AtomId, AtomId), FxBuildHasher>,
    /// For each position: the groups of all arcs that end there, and of the bracketed arcs that start there.
    boundaries: Vec<[Vec<GroupId>; 2]>,
    /// In the order of their cells.
    pub refusals: Vec<RefusedAttempt>,
    pub refused: u32,
}

impl Arcs {
    pub fn new(problem: Problem, shares: bool) -> Arcs {
        let boundaries = vec![Default::default(); problem.frame.atoms.len() + 1];
        let known = Default::default();
        let links = Default::default();
        Arcs {
            problem,
            shares,
            graphs: Vec::new(),
            graph_bytes: 0,
            known,
            links,
            boundaries,
            refusals: Vec::new(),
            refused: 0,
        }
    }

    pub fn stored(&self, arc: &Arc) -> &StoredGraph {
        &self.graphs[arc.graph as usize]
    }

    pub fn attempt_of(&self, inference: &Inference) -> Attempt {
        let link = inference.rule.checked_sub(1).map(|index| self.links[index as usize]);
        Attempt { arcs: [0, 1].map(|place| inference.antecedents[place].entry()), link }
    }

    /// The jobs that link an atom on the left of `span` with one on its right, each with its cell.
    fn brackets(&self, span: Span) -> impl Iterator<Item = (Span, Job)> {
        let frame = &self.problem.frame;
        let pairs = frame
            .beside(span.start, Side::Left)
            .flat_map(move |left| frame.beside(span.end, Side::Right).map(move |right| (left, right)));
        let matching = pairs.filter(|&(left, right)| frame.link(left, right).is_some());
        matching.map(|(left, right)| (Span::new(frame.start(left), frame.end(right)), Job::Bracket(left, right)))
    }

    fn attempt(&mut self, attempt: Attempt, work: &mut Work) {
        let frame = &self.problem.frame;
        let span = work.chart.open_span();
        let is_bracketed = attempt.link.is_some();
        let arcs = || attempt.arcs.into_iter().flatten().map(|entry| &work.chart[entry]);
        let parts: SmallVec<[_; 2]> = arcs().map(|arc| (arc.span, &self.stored(arc).graph)).collect();
        let link_count = arcs().map(|arc| self.stored(arc).link_count).sum::<u32>() + u32::from(is_bracketed);
        let made =
            Union { frame, span, parts: &parts, link: attempt.link.and_then(|(left, right)| frame.link(left, right)) }
                .graph();
        drop(parts);
        let graph = match made {
            Ok(graph) => graph,
            Err(violation) => {
                let refusal = RefusedAttempt { attempt, violation, cell: span, steps: work.chart.trace().step_count() };
                if self.refusals.len() < MAX_REFUSALS {
                    self.refusals.push(refusal);
                }
                return self.refused = self.refused.saturating_add(1);
            }
        };
        if self.known.0 != span {
            self.known = (span, FxHashMap::default());
        }
        let next = self.graphs.len() as u32;
        let number =
            if self.shares { *self.known.1.entry(graph.unlabelled(frame, span)).or_insert(next) } else { next };
        if number == next {
            self.graph_bytes += graph.bytes();
            self.graphs.push(StoredGraph { graph, link_count, is_bracketed });
        }
        let rule = attempt.link.map_or(0, |link| self.links.insert_full(link).0 as u32 + 1);
        let antecedents = [attempt.arcs[0].into(), attempt.arcs[1].into(), Antecedent::NONE];
        work.derive(Arc { span, is_bracketed, graph: number }, Inference { rule, antecedents });
    }
}

impl Rules for Arcs {
    type Item = Arc;
    type Key = Key;
    type Job = Job;

    /// Atoms that do not balance need no chart.
    fn positions(&self) -> u32 {
        if self.problem.imbalance.is_some() { 0 } else { self.problem.frame.width() }
    }

    fn seed(&mut self, position: u32, work: &mut Work) {
        for (cell, job) in self.brackets(Span::new(position, position)) {
            work.begin_in(cell, job);
        }
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        let Arc { span, is_bracketed, .. } = work.chart[entry];
        let all = work.file(entry, Key { span, only_bracketed: false });
        if work.chart.members(all).len() == 1 {
            for (cell, job) in self.brackets(span) {
                work.for_each(all, cell, job);
            }
            for &right in &self.boundaries[span.end as usize][1] {
                work.for_each(right, span.union(work.chart.key(right).span), Job::Pair(all));
            }
            self.boundaries[span.end as usize][0].push(all);
        }
        let bracketed = is_bracketed.then(|| work.file(entry, Key { span, only_bracketed: true }));
        if let Some(bracketed) = bracketed.filter(|&group| work.chart.members(group).len() == 1) {
            for &left in &self.boundaries[span.start as usize][0] {
                work.for_each(bracketed, span.union(work.chart.key(left).span), Job::Pair(left));
            }
            self.boundaries[span.start as usize][1].push(bracketed);
        }
    }

    fn begin(&mut self, job: Job, work: &mut Work) {
        let Job::Bracket(left, right) = job else { unreachable!("only a bracket needs no arc") };
        self.attempt(Attempt { arcs: [None, None], link: Some((left, right)) }, work);
    }

    fn apply(&mut self, job: Job, _: GroupId, member: EntryId, work: &mut Work) {
        match job {
            Job::Bracket(left, right) => {
                self.attempt(Attempt { arcs: [Some(member), None], link: Some((left, right)) }, work)
            }
            Job::Pair(lefts) => work.for_each(lefts, work.chart.open_span(), Job::Adjoin(member)),
            Job::Adjoin(right) => self.attempt(Attempt { arcs: [Some(member), Some(right)], link: None }, work),
        }
    }

    fn is_goal(&mut self, arc: &Arc) -> bool {
        arc.span.width() == self.problem.frame.width()
    }

    fn bytes(&self) -> u64 {
        let known = self.known.1.capacity() * (size_of::<Unlabelled>() + 128);
        // The allocator keeps about as much again as the graphs' short lists hold.
        bytes_of(&self.graphs) + 2 * self.graph_bytes + known as u64 + bytes_of(&self.refusals)
    }

    /// A refusal ends early, and stores nothing.
    fn wasted_steps(&self) -> u32 {
        self.refused / 4
    }
}
