//! One derivation, as a tree of steps.

use super::{EntryId, StepId};

/// Empty productions can double a tree with each line of the grammar, so even one derivation needs a limit.
const MAX_NODES: usize = 500_000;

/// Why a derivation cannot be given.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoProof {
    /// There are not that many.
    OutOfRange,
    /// It has more than this many steps.
    TooLarge(usize),
    /// There are infinitely many, and counting all the smaller ones would take too long.
    TooFar,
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

    /// Builds a proof from the top down. `choose` says with which edge an entry's derivation of some rank begins.
    pub(super) fn grow<Rank>(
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
