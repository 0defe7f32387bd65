//! The balanced walks of an [`Automaton`], as a grammar without stacks.
//!
//! A walk that never pops below where it began does the same whatever lies there, and leaves a pair of strings. So each
//! *node* here stands for a set of such pairs, and a rule nests one pair in another: (u, v) round (x, y) is (ux, yv).

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::{Automaton, Move, State};
use crate::base::deduce::Side;
use crate::formalism::StackSymbol;

pub type NodeId = u32;

/// How a walk leaves the level at which it began.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum WalkExit {
    Pop(StackSymbol),
    /// Its spine ends, and all its words go to one side of its parent's.
    End(Side),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    /// From the first state to the second.
    Walk(State, State),
    /// From the first state out of its level, and after a pop into the second.
    Out(State, WalkExit, Option<State>),
    Word(Side, u32),
}

#[derive(Clone, Copy)]
pub enum Rule {
    Empty,
    Word(Side, u32),
    Copy(NodeId),
    /// Both strings as one, on this side.
    Join(Side, NodeId),
    /// The outer pair, and the inner.
    Nest(NodeId, NodeId),
}

/// The walks that go down a level, each with its first state and where it goes on after a child; and those that come back.
#[derive(Default)]
struct Call {
    callers: SmallVec<[(NodeId, State, State); 1]>,
    returns: SmallVec<[(NodeId, Option<State>); 1]>,
}

pub struct Paths {
    automaton: Automaton,
    /// Each is made by a rule from earlier ones, so none is empty.
    nodes: IndexSet<Node, FxBuildHasher>,
    noticed: usize,
    calls: FxHashMap<(State, WalkExit), Call>,
    /// Each with its result.
    pub rules: Vec<(NodeId, Rule)>,
}

/// A rule is stored, and read again several times.
const WORK_PER_RULE: u64 = 6;

impl Paths {
    pub fn new(automaton: Automaton) -> Paths {
        let mut paths =
            Paths { automaton, nodes: IndexSet::default(), noticed: 0, calls: FxHashMap::default(), rules: Vec::new() };
        paths.begin(paths.automaton.start);
        paths
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The node of the sentences, if there are any.
    pub fn goal(&self) -> Option<NodeId> {
        self.nodes
            .get_index_of(&Node::Out(self.automaton.start, WalkExit::End(Side::Left), None))
            .map(|goal| goal as NodeId)
    }

    fn add(&mut self, node: Node, rule: Rule) -> NodeId {
        let (id, is_new) = self.nodes.insert_full(node);
        if is_new || !matches!(rule, Rule::Word(..)) {
            self.rules.push((id as NodeId, rule));
        }
        id as NodeId
    }

    fn begin(&mut self, state: State) {
        if !self.nodes.contains(&Node::Walk(state, state)) {
            self.add(Node::Walk(state, state), Rule::Empty);
        }
    }

    /// Does a small piece of work, if any is left, and says how much it was.
    pub fn work(&mut self) -> Option<u64> {
        let &node = self.nodes.get_index(self.noticed)?;
        let id = self.noticed as NodeId;
        let rules = self.rules.len();
        self.noticed += 1;
        match node {
            Node::Walk(first, Automaton::END) => {
                for side in [Side::Left, Side::Right] {
                    self.add(Node::Out(first, WalkExit::End(side), None), Rule::Join(side, id));
                }
            }
            Node::Walk(first, last) => {
                for index in 0..self.automaton.moves[last as usize].len() {
                    self.extend(id, first, self.automaton.moves[last as usize][index]);
                }
            }
            Node::Out(first, exit, after_pop) => {
                let call = self.calls.entry((first, exit)).or_default();
                call.returns.push((id, after_pop));
                for (caller, from, after_child) in call.callers.clone() {
                    self.add(Node::Walk(from, after_pop.unwrap_or(after_child)), Rule::Nest(caller, id));
                }
            }
            Node::Word(..) => {}
        }
        Some(1 + WORK_PER_RULE * (self.rules.len() - rules) as u64)
    }

    fn extend(&mut self, walk: NodeId, first: State, (own, next): (Move, State)) {
        let (node, rule) = match own {
            Move::Stay => (Node::Walk(first, next), Rule::Copy(walk)),
            Move::Pop(symbol) => (Node::Out(first, WalkExit::Pop(symbol), Some(next)), Rule::Copy(walk)),
            Move::Word(side, word) => {
                (Node::Walk(first, next), Rule::Nest(walk, self.add(Node::Word(side, word), Rule::Word(side, word))))
            }
            Move::Push(symbol) => return self.call((walk, first, next), next, WalkExit::Pop(symbol)),
            Move::Child(side, child) => return self.call((walk, first, next), child, WalkExit::End(side)),
        };
        self.add(node, rule);
    }

    fn call(&mut self, (walk, first, next): (NodeId, State, State), callee: State, exit: WalkExit) {
        self.begin(callee);
        let call = self.calls.entry((callee, exit)).or_default();
        call.callers.push((walk, first, next));
        for (inner, after_pop) in call.returns.clone() {
            self.add(Node::Walk(first, after_pop.unwrap_or(next)), Rule::Nest(walk, inner));
        }
    }
}
