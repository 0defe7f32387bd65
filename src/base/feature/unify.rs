//! Unification, on a graph of values that lasts for one step or for one derivation.

use std::ops::Range;

use super::{Atom, Feature, Signature, Template};

/// A node of a [`Unifier`]'s graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(pub(super) u32);

#[derive(Clone)]
pub(super) enum Node {
    Variable,
    Atom(Atom),
    /// Its part of the edges, which is sorted by feature.
    Structure(Range<usize>),
    /// It has been unified with this one.
    Same(Value),
}

/// How many clashes a derivation may have. Above 0, a parser finds the near misses that explain a rejection.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Tolerance(pub u32);

impl Tolerance {
    pub const ANY: Tolerance = Tolerance(u32::MAX);

    /// Those that explain a rejection, the best first.
    pub const NEAR_MISSES: [Tolerance; 3] = [Tolerance(1), Tolerance(2), Tolerance::ANY];
}

/// Two values that do not unify.
#[derive(Clone)]
pub struct Clash {
    pub feature: Feature,
    pub values: [Value; 2],
}

/// Where a value was written: whatever [`Unifier::origin`] was then, and under which feature.
#[derive(Clone, Copy)]
struct Origin {
    number: u32,
    feature: Feature,
}

#[derive(Clone, Default)]
pub struct Unifier {
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<(Feature, Value)>,
    origins: Vec<Origin>,
    /// It is stamped on the values that are made from now on.
    pub origin: u32,
    pub(super) tolerance: Tolerance,
    /// How many clashes have been passed over, here and in the bindings that were loaded.
    pub(super) forgiven: u32,
    pub clashes: Vec<Clash>,
    /// Whether some structure does. Only [`Tolerance::ANY`] passes over that.
    pub contains_itself: bool,
    /// For walks: the last that has entered each node, and a note of that walk's.
    pub(super) visits: Vec<(u32, u32)>,
    pub(super) walk: u32,
}

/// A longer path is past the limit on depth anyway, so it need not be followed in search of a cycle.
const MAX_PATH: usize = 1_000;

impl Unifier {
    pub fn new(tolerance: Tolerance) -> Unifier {
        Unifier { tolerance, ..Unifier::default() }
    }

    /// Forgets all values, but keeps its memory.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.edges.clear();
        self.origins.clear();
        self.clashes.clear();
        self.visits.clear();
        self.forgiven = 0;
        self.contains_itself = false;
        self.walk = 0;
    }

    pub(super) fn add(&mut self, node: Node, feature: Feature) -> Value {
        self.nodes.push(node);
        self.origins.push(Origin { number: self.origin, feature });
        self.visits.push((0, 0));
        Value(self.nodes.len() as u32 - 1)
    }

    /// Whether anything has been passed over.
    pub fn has_failed(&self) -> bool {
        self.contains_itself || !self.clashes.is_empty()
    }

    pub fn variables(&mut self, count: usize) -> Vec<Value> {
        (0..count).map(|_| self.add(Node::Variable, Signature::NAME)).collect()
    }

    /// `None` if it contradicts itself.
    pub fn instantiate(&mut self, template: &Template, variables: &[Value]) -> Option<Value> {
        self.make(template, Signature::NAME, variables)
    }

    fn make(&mut self, template: &Template, feature: Feature, variables: &[Value]) -> Option<Value> {
        let pairs = match template {
            Template::Atom(atom) => return Some(self.add(Node::Atom(*atom), feature)),
            Template::Variable(number) => return Some(variables[*number as usize]),
            Template::Found(bindings) => return self.load(bindings).pop(),
            Template::Structure(pairs) => pairs,
        };
        let start = self.edges.len();
        self.edges.resize(start + pairs.len(), (0, Value(0)));
        let mut end = start;
        for (own, template) in pairs {
            let value = self.make(template, *own, variables)?;
            if end > start && self.edges[end - 1].0 == *own {
                self.unify_at(*own, self.edges[end - 1].1, value)?;
            } else {
                self.edges[end] = (*own, value);
                end += 1;
            }
        }
        Some(self.add(Node::Structure(start..end), feature))
    }

    /// The value that stands for all that this one has been unified with.
    pub(super) fn find(&self, mut value: Value) -> Value {
        while let Node::Same(next) = self.nodes[value.0 as usize] {
            value = next;
        }
        value
    }

    pub(super) fn node(&self, value: Value) -> &Node {
        &self.nodes[self.find(value).0 as usize]
    }

    /// What [`Unifier::origin`] was when the value was made, and the feature that it was written under.
    pub fn origin_of(&self, value: Value) -> (u32, Feature) {
        let Origin { number, feature } = self.origins[value.0 as usize];
        (number, feature)
    }

    /// `None` if they clash more than is tolerated, or if the result would contain itself.
    pub fn unify(&mut self, one: Value, other: Value) -> Option<()> {
        self.unify_at(Signature::NO_FEATURE, one, other)
    }

    fn unify_at(&mut self, feature: Feature, one: Value, other: Value) -> Option<()> {
        let mut pairs = vec![(feature, one, other)];
        while let Some((feature, one, other)) = pairs.pop() {
            let (one, other) = (self.find(one), self.find(other));
            match (self.node(one).clone(), self.node(other).clone()) {
                _ if one == other => {}
                (_, Node::Variable) => self.nodes[other.0 as usize] = Node::Same(one),
                (Node::Variable, _) => self.nodes[one.0 as usize] = Node::Same(other),
                (Node::Atom(own), Node::Atom(theirs)) if own == theirs => {}
                (Node::Structure(own), Node::Structure(theirs)) => {
                    self.nodes[other.0 as usize] = Node::Same(one);
                    self.nodes[one.0 as usize] = Node::Structure(self.merge(own, theirs, &mut pairs));
                }
                _ => self.forgive(Clash { feature, values: [one, other] })?,
            }
        }
        self.walk += 1;
        self.contains_itself |= self.has_cycle(one, 0);
        (!self.contains_itself || self.tolerance == Tolerance::ANY).then_some(())
    }

    /// The edges of both. The values of the features that both have go onto `pairs`, the first feature's last.
    fn merge(
        &mut self,
        mut own: Range<usize>,
        mut theirs: Range<usize>,
        pairs: &mut Vec<(Feature, Value, Value)>,
    ) -> Range<usize> {
        let start = self.edges.len();
        let waiting = pairs.len();
        while !own.is_empty() && !theirs.is_empty() {
            let (one, other) = (self.edges[own.start], self.edges[theirs.start]);
            if one.0 == other.0 {
                pairs.push((one.0, one.1, other.1));
            }
            self.edges.push(if one.0 <= other.0 { one } else { other });
            own.start += usize::from(one.0 <= other.0);
            theirs.start += usize::from(other.0 <= one.0);
        }
        self.edges.extend_from_within(own);
        self.edges.extend_from_within(theirs);
        pairs[waiting..].reverse();
        start..self.edges.len()
    }

    /// A category's name and its slash say what it is, so there a clash is never a near miss.
    fn forgive(&mut self, clash: Clash) -> Option<()> {
        let is_forgiven = clash.feature > Signature::SLASH && self.forgiven < self.tolerance.0;
        self.clashes.push(clash);
        self.forgiven += u32::from(self.tolerance != Tolerance::ANY);
        is_forgiven.then_some(())
    }

    fn has_cycle(&mut self, value: Value, depth: usize) -> bool {
        const ON_THE_PATH: u32 = 1;
        let index = self.find(value).0 as usize;
        let Node::Structure(edges) = self.nodes[index].clone() else { return false };
        if self.visits[index].0 == self.walk || depth > MAX_PATH {
            return self.visits[index] == (self.walk, ON_THE_PATH);
        }
        self.visits[index] = (self.walk, ON_THE_PATH);
        let has_cycle = edges.into_iter().any(|edge| self.has_cycle(self.edges[edge].1, depth + 1));
        self.visits[index] = (self.walk, 0);
        has_cycle
    }
}
