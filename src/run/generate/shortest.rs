//! Fills the nodes of [`Paths`] with pairs of strings, the shortest first.
//!
//! In any one context, two pairs give different sentences if their lengths differ, or if they are split at the same
//! place. Once a node has as many such pairs as sentences are wanted, it needs no longer one. So the work always ends,
//! and no short sentence is missed.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Sentences, Work};
use crate::base::deduce::Side;
use crate::base::text::MAX_WORDS;
use crate::formalism::paths::{NodeId, Paths, Rule};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    words: Rc<[u32]>,
    /// How many of them are on the left.
    split: usize,
}

impl Pair {
    fn on(side: Side, words: Rc<[u32]>) -> Pair {
        Pair { split: if side == Side::Left { words.len() } else { 0 }, words }
    }

    fn round(&self, inner: &Pair) -> Pair {
        let (left, right) = self.words.split_at(self.split);
        Pair {
            words: left.iter().chain(&*inner.words).chain(right).copied().collect(),
            split: self.split + inner.split,
        }
    }
}

#[derive(Clone, Default)]
struct Node {
    /// By length.
    pairs: Vec<Pair>,
    /// How many different sentences its pairs are sure to give: those shorter than the last, and those as long.
    sure: (usize, usize),
    /// The rules that it is a part of, if they lead to a sentence.
    uses: Vec<(NodeId, Rule)>,
}

enum Task {
    Offer(NodeId, Pair),
    /// Nests the inner node's pairs in the outer's, for the result. Each has its node and some pairs of one length.
    Nest(NodeId, [(NodeId, Range<usize>); 2]),
}

pub struct Shortest {
    /// All shorter sentences have been found.
    pub length: usize,
    wanted: usize,
    goal: Option<NodeId>,
    nodes: Vec<Node>,
    agenda: BTreeMap<usize, VecDeque<Task>>,
    /// The words of the pairs of this length, by node and split.
    kept: FxHashMap<(NodeId, usize), FxHashSet<Rc<[u32]>>>,
    work: u64,
}

/// Work stands for memory too.
const WORK_PER_TASK: u64 = 4;

impl Shortest {
    pub fn new(paths: &Paths, wanted: usize) -> Shortest {
        let mut making = vec![Vec::new(); paths.node_count()];
        for &(result, rule) in &paths.rules {
            making[result as usize].push(rule);
        }
        let nodes = vec![Node::default(); making.len()];
        let agenda = BTreeMap::new();
        let kept = FxHashMap::default();
        let mut own = Shortest { length: 0, wanted, goal: paths.goal(), nodes, agenda, kept, work: 0 };
        let mut waiting = VecDeque::from_iter(own.goal);
        while let Some(result) = waiting.pop_front() {
            for rule in std::mem::take(&mut making[result as usize]) {
                let parts = match rule {
                    Rule::Empty | Rule::Word(..) => [None, None],
                    Rule::Copy(part) | Rule::Join(_, part) => [Some(part), None],
                    Rule::Nest(outer, inner) => [Some(outer), Some(inner)],
                };
                for part in parts.into_iter().flatten() {
                    own.nodes[part as usize].uses.push((result, rule));
                    waiting.push_back(part);
                }
                match rule {
                    Rule::Empty => own.schedule(0, Task::Offer(result, Pair::on(Side::Left, [].into()))),
                    Rule::Word(side, word) => own.schedule(1, Task::Offer(result, Pair::on(side, [word].into()))),
                    _ => {}
                }
            }
        }
        own
    }

    fn schedule(&mut self, length: usize, task: Task) {
        self.work += WORK_PER_TASK;
        self.agenda.entry(length).or_default().push_back(task);
    }

    pub fn work(&mut self, found: &mut Sentences) -> Work {
        let Some(mut first) = self.agenda.first_entry() else { return Work::NoneLeft };
        if self.length != *first.key() {
            self.length = *first.key();
            self.kept.clear();
        }
        match first.get_mut().pop_front() {
            _ if self.length > MAX_WORDS => return Work::Cut,
            None => drop(first.remove()),
            Some(Task::Offer(node, pair)) => self.offer(node, pair, found),
            Some(Task::Nest(result, [(outer, outers), (inner, inners)])) => {
                for (one, other) in outers.flat_map(|one| inners.clone().map(move |other| (one, other))) {
                    let one = &self.nodes[outer as usize].pairs[one];
                    let other = &self.nodes[inner as usize].pairs[other];
                    self.work += 1;
                    if self.has_room(result, one.split + other.split) {
                        self.offer(result, one.round(other), found);
                    }
                }
            }
        }
        Work::Done(1 + std::mem::take(&mut self.work))
    }

    /// How many sentences the node's pairs below the present length are sure to give.
    fn sure_of_shorter(&self, node: NodeId) -> usize {
        let Node { pairs, sure: (shorter, last), .. } = &self.nodes[node as usize];
        shorter + if pairs.last().is_some_and(|pair| pair.words.len() < self.length) { *last } else { 0 }
    }

    fn has_room(&self, node: NodeId, split: usize) -> bool {
        self.sure_of_shorter(node) + self.kept.get(&(node, split)).map_or(0, FxHashSet::len) < self.wanted
    }

    fn offer(&mut self, id: NodeId, pair: Pair, found: &mut Sentences) {
        self.work += self.length as u64 / 16;
        let has_room = self.has_room(id, pair.split);
        let shorter = self.sure_of_shorter(id);
        let alike = self.kept.entry((id, pair.split)).or_default();
        let node = &mut self.nodes[id as usize];
        if !has_room || !alike.insert(pair.words.clone()) {
            return;
        }
        self.work += WORK_PER_TASK + self.length as u64 / 4;
        node.sure = (shorter, alike.len().max(if shorter == node.sure.0 { node.sure.1 } else { 0 }));
        node.pairs.push(pair.clone());
        if Some(id) == self.goal {
            found.push(pair.words.to_vec());
        }
        let own = (id, node.pairs.len() - 1..node.pairs.len());
        for index in 0..node.uses.len() {
            match self.nodes[id as usize].uses[index] {
                (result, _) if self.sure_of_shorter(result) >= self.wanted => self.work += 1,
                (result, Rule::Nest(outer, inner)) => {
                    let other = if outer == id { inner } else { outer };
                    let lengths =
                        self.nodes[other as usize].pairs.chunk_by(|one, next| one.words.len() == next.words.len());
                    let mut start = 0;
                    for (length, count) in lengths.map(|all| (all[0].words.len(), all.len())).collect::<Vec<_>>() {
                        let others = (other, start..start + count);
                        let parts = if outer == id { [own.clone(), others] } else { [others, own.clone()] };
                        self.schedule(self.length + length, Task::Nest(result, parts));
                        start += count;
                    }
                }
                (result, Rule::Join(side, _)) => {
                    self.schedule(self.length, Task::Offer(result, Pair::on(side, pair.words.clone())))
                }
                (result, _) => self.schedule(self.length, Task::Offer(result, pair.clone())),
            }
        }
    }
}
