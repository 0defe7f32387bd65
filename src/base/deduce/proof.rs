//! One derivation, as a tree of steps.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{EntryId, StepId, Trace};

/// Empty productions can double a tree with each line of the grammar, so even one derivation needs a limit.
const MAX_NODES: usize = 500_000;

/// Why a derivation cannot be given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoProof {
    /// There are not that many.
    OutOfRange,
    /// No derivation takes the step that was asked for.
    Useless,
    /// It has more than this many steps.
    TooLarge(usize),
    /// Finding all that come before it would take too long.
    TooFar,
    /// Each is outweighed by another.
    NoBest,
}

/// A node of a [`Proof`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ProofId(u32);

/// A tree of steps, in which each step has a proof of each of its members.
pub struct Proof {
    nodes: Vec<(StepId, [Option<ProofId>; 3])>,
}

/// For each member of an edge: the entry, and which of its derivations is meant.
type Members<Rank> = [Option<(EntryId, Rank)>; 3];

impl Proof {
    /// The step that derives the goal.
    pub const ROOT: ProofId = ProofId(0);

    /// The step at a node.
    pub fn step(&self, node: ProofId) -> StepId {
        self.nodes[node.0 as usize].0
    }

    /// The proofs of that step's antecedents, place by place. A filter has none.
    pub fn children(&self, node: ProofId) -> [Option<ProofId>; 3] {
        self.nodes[node.0 as usize].1
    }

    /// The steps at all nodes.
    pub fn steps(&self) -> impl Iterator<Item = StepId> {
        self.nodes.iter().map(|&(step, _)| step)
    }

    /// Works out a value for each node from its step and its children's values, and returns the root's.
    pub fn fold<T>(&self, mut value: impl FnMut(StepId, [Option<T>; 3]) -> T) -> T {
        let mut values: Vec<Option<T>> = self.nodes.iter().map(|_| None).collect();
        for (index, &(step, children)) in self.nodes.iter().enumerate().rev() {
            values[index] = Some(value(step, children.map(|child| values[child?.0 as usize].take())));
        }
        values.swap_remove(0).expect("the root is no node's child")
    }

    /// A proof that takes `step`, and is otherwise this one as far as it can be.
    pub fn taking(&self, trace: &Trace, goals: &[EntryId], step: StepId) -> Result<Proof, NoProof> {
        #[derive(Clone, Copy)]
        enum Route {
            /// As at this node, and on the lookout for the place to turn off.
            Follow(ProofId),
            Copy(ProofId),
            /// Take this step of the way.
            Turn(usize),
            Any,
        }
        let numbered = self.steps().enumerate().collect::<Vec<_>>().into_iter().rev();
        let node_of: FxHashMap<_, _> =
            numbered.map(|(node, step)| (trace.result(step), ProofId(node as u32))).collect();
        let starts = self.steps().map(|step| trace.result(step)).chain(goals.iter().copied());
        let way = way_down(trace, starts, step).ok_or(NoProof::Useless)?;
        let fork = node_of.get(&trace.result(way[0])).copied();
        let (goal, route) = match fork {
            Some(_) => (trace.result(self.step(Proof::ROOT)), Route::Follow(Proof::ROOT)),
            None => (trace.result(way[0]), Route::Turn(0)),
        };
        Proof::grow(goal, route, |entry, route| {
            let route = match route {
                Route::Follow(node) if Some(node) == fork => Route::Turn(0),
                Route::Any => node_of.get(&entry).map_or(Route::Any, |&node| Route::Copy(node)),
                route => route,
            };
            let (edge, mut onward) = match route {
                Route::Follow(node) | Route::Copy(node) => (self.step(node), None),
                Route::Turn(index) => (way[index], Some(index + 1).filter(|&next| next < way.len())),
                // An entry's first edge has only older members, so this ends.
                Route::Any => (trace.first_edge(entry), None),
            };
            let members = std::array::from_fn(|place| {
                let member = trace.inference(edge).antecedents[place].member()?;
                let below = match route {
                    Route::Follow(node) => Route::Follow(self.children(node)[place]?),
                    Route::Copy(node) => Route::Copy(self.children(node)[place]?),
                    _ => onward.take_if(|next| trace.result(way[*next]) == member).map_or(Route::Any, Route::Turn),
                };
                Some((member, below))
            });
            Some((edge, members))
        })
    }

    /// Builds a proof from the top down. `choose` says with which edge an entry's derivation of some rank begins.
    pub fn grow<Rank>(
        goal: EntryId,
        rank: Rank,
        mut choose: impl FnMut(EntryId, Rank) -> Option<(StepId, Members<Rank>)>,
    ) -> Result<Proof, NoProof> {
        let mut nodes: Vec<(StepId, [Option<ProofId>; 3])> = Vec::new();
        let mut wanted = vec![(goal, rank, None::<(usize, usize)>)];
        while let Some((entry, rank, parent)) = wanted.pop() {
            if nodes.len() == MAX_NODES {
                return Err(NoProof::TooLarge(MAX_NODES));
            }
            let (edge, members) = choose(entry, rank).ok_or(NoProof::OutOfRange)?;
            let node = nodes.len();
            nodes.push((edge, [None; 3]));
            if let Some((parent, place)) = parent {
                nodes[parent].1[place] = Some(ProofId(node as u32));
            }
            for (place, member) in members.into_iter().enumerate() {
                wanted.extend(member.map(|(entry, rank)| (entry, rank, Some((node, place)))));
            }
        }
        Ok(Proof { nodes })
    }
}

/// The fewest edges that lead down from one of `starts` and end with `last`.
fn way_down(trace: &Trace, starts: impl Iterator<Item = EntryId>, last: StepId) -> Option<Vec<StepId>> {
    let mut frontier: VecDeque<EntryId> = starts.collect();
    let mut reached_by: FxHashMap<EntryId, Option<StepId>> = frontier.iter().map(|&start| (start, None)).collect();
    while !reached_by.contains_key(&trace.result(last)) {
        for edge in trace.edges(frontier.pop_front()?) {
            for member in trace.inference(edge).members() {
                reached_by.entry(member).or_insert_with(|| {
                    frontier.push_back(member);
                    Some(edge)
                });
            }
        }
    }
    let mut way: Vec<StepId> = std::iter::successors(Some(last), |&edge| reached_by[&trace.result(edge)]).collect();
    way.reverse();
    Some(way)
}
