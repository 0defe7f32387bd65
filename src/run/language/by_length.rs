//! Fills the nodes of [`Paths`] with all their pairs of strings, one length of sentence after the other.
//!
//! A node whose shortest context has c words gets its pairs of length n − c in round n. So no node has longer pairs than
//! the sentences so far need. A round may read what it makes, as along `A -> B`, and goes on until nothing changes.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::sets::{GAP, Set, Sets};
use crate::base::deduce::Side;
use crate::formalism::paths::{NodeId, Paths, Rule};

/// Longer than any sentence that is compared.
const FAR: u32 = u32::MAX / 4;

#[derive(Clone, Default)]
struct Node {
    rules: Vec<Rule>,
    /// The fewest words in one of its pairs, and round it in a sentence.
    inside: u32,
    outside: u32,
    /// The nodes that read its pairs in the round that makes them.
    readers: Vec<NodeId>,
    /// By length, from `inside` on.
    pairs: Vec<Set>,
}

pub struct ByLength {
    nodes: Vec<Node>,
    goal: Option<NodeId>,
    round: u32,
    /// The deepest first, since the others are mostly made of those.
    agenda: BTreeSet<(Reverse<u32>, NodeId)>,
}

impl ByLength {
    pub fn new(paths: &Paths, sets: &mut Sets) -> ByLength {
        let mut nodes = vec![Node { inside: FAR, outside: FAR, ..Node::default() }; paths.node_count()];
        if let Some(goal) = paths.goal() {
            nodes[goal as usize].outside = 0;
        }
        let mut own = ByLength { nodes, goal: paths.goal(), round: 0, agenda: BTreeSet::new() };
        while own.shorten(paths) && !sets.is_exhausted() {
            sets.work += paths.rules.len() as u64 / 4;
        }
        for &(result, rule) in &paths.rules {
            own.nodes[result as usize].rules.push(rule);
            for (part, beside) in own.parts(rule) {
                if own.node(part).outside == own.node(result).outside + beside {
                    own.nodes[part as usize].readers.push(result);
                }
            }
        }
        own.begin_round();
        own
    }

    fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    /// Each with the fewest words that the rule sets beside it.
    fn parts(&self, rule: Rule) -> impl Iterator<Item = (NodeId, u32)> + use<> {
        let parts = match rule {
            Rule::Empty | Rule::Word(..) => [None, None],
            Rule::Copy(part) | Rule::Join(_, part) => [Some((part, 0)), None],
            Rule::Nest(outer, inner) => {
                [Some((outer, self.node(inner).inside)), Some((inner, self.node(outer).inside))]
            }
        };
        parts.into_iter().flatten()
    }

    /// Lowers each node's `inside` and `outside` as far as one pass can. Returns whether any has changed.
    fn shorten(&mut self, paths: &Paths) -> bool {
        let mut has_changed = false;
        let mut lower = |bound: &mut u32, length: u32| {
            has_changed |= length < *bound;
            *bound = length.min(*bound);
        };
        for &(result, rule) in &paths.rules {
            let own = u32::from(matches!(rule, Rule::Word(..)));
            let length = self.parts(rule).next().map_or(own, |(part, beside)| self.node(part).inside + beside);
            lower(&mut self.nodes[result as usize].inside, length);
        }
        for &(result, rule) in paths.rules.iter().rev() {
            for (part, beside) in self.parts(rule) {
                let length = self.node(result).outside + beside;
                lower(&mut self.nodes[part as usize].outside, length);
            }
        }
        has_changed
    }

    fn begin_round(&mut self) {
        for (node, id) in self.nodes.iter_mut().zip(0..) {
            if node.inside + node.outside <= self.round {
                node.pairs.push(Set::NOTHING);
                self.agenda.insert((Reverse(node.outside), id));
            }
        }
    }

    fn pairs(&self, node: NodeId, length: u32) -> Set {
        let Node { inside, pairs, .. } = self.node(node);
        length.checked_sub(*inside).and_then(|index| pairs.get(index as usize)).copied().unwrap_or(Set::NOTHING)
    }

    /// Does a small piece of work. If that ends a round, returns its sentences.
    pub fn work(&mut self, sets: &mut Sets) -> Option<Set> {
        let Some((Reverse(outside), id)) = self.agenda.pop_first() else {
            let sentences = self.goal.map_or(Set::NOTHING, |goal| self.pairs(goal, self.round));
            self.round += 1;
            self.begin_round();
            sets.work += self.nodes.len() as u64 / 4;
            return Some(sets.fill(sentences, Set::EPSILON));
        };
        let length = self.round - outside;
        let mut pairs = Set::NOTHING;
        for &rule in &self.node(id).rules {
            let more = self.apply(rule, length, sets);
            pairs = sets.union(pairs, more);
        }
        if pairs != self.pairs(id, length) {
            let node = &mut self.nodes[id as usize];
            node.pairs[(length - node.inside) as usize] = pairs;
            for &reader in &self.nodes[id as usize].readers {
                let Node { inside, outside, .. } = self.nodes[reader as usize];
                if inside + outside <= self.round {
                    self.agenda.insert((Reverse(outside), reader));
                }
            }
        }
        None
    }

    fn apply(&self, rule: Rule, length: u32, sets: &mut Sets) -> Set {
        sets.work += 1;
        let on = |side: Side, words: Set, sets: &mut Sets| {
            let gap = sets.of_string(&[GAP]);
            if side == Side::Left { sets.concatenate(words, gap) } else { sets.concatenate(gap, words) }
        };
        match rule {
            Rule::Empty if length == 0 => sets.of_string(&[GAP]),
            Rule::Word(side, word) if length == 1 => on(side, sets.of_string(&[word]), sets),
            Rule::Empty | Rule::Word(..) => Set::NOTHING,
            Rule::Copy(part) => self.pairs(part, length),
            Rule::Join(side, part) => on(side, sets.fill(self.pairs(part, length), Set::EPSILON), sets),
            Rule::Nest(outer, inner) => (0..=length).fold(Set::NOTHING, |pairs, own| {
                let more = sets.fill(self.pairs(outer, own), self.pairs(inner, length - own));
                sets.union(pairs, more)
            }),
        }
    }
}
