//! Top and bottom structures under `terminators`: Vijay-Shanker and Joshi 1988.
//!
//! ```text
//! substitute     unifies the site with the root's top
//! adjoin         the node's top with the root's top, and the node's bottom with the foot
//! no adjunction  the node's top with its bottom
//! child          each of the tree's variables, as the two parts know it
//! ```
//!
//! An entry's stack symbol is a node with its *frame*: what is known of the tree's variables, and on a spine of the foot.
//! A finished tree keeps only what the outside can see: its root's top, and its foot.
//!
//! `predict` ignores features, and its pointer names every bottom of the node. `adjoin` has both entries at hand.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::bottom_up::Rule;
use crate::base::feature::{BindingsId, BindingsTable, NotKept, Unifier, Value};
use crate::formalism::stacked::StackSymbol;
use crate::formalism::tag::grammar::{Features, Grammar, Kind, NodeId};

/// So many attempts that fail take as long as a step.
const FAILURES_PER_STEP: u64 = 16;

/// A step that is to be made, as far as its features go.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Attempt {
    pub rule: Rule,
    /// The result's.
    pub node: NodeId,
    pub primary: Option<StackSymbol>,
    /// The secondary or the terminator.
    pub other: Option<StackSymbol>,
}

/// The values of an attempt, before they are unified.
pub struct Sides {
    /// Each with what it is.
    pub pairs: Vec<[(&'static str, Value); 2]>,
    /// It begins with the variables of the result's tree.
    pub frame: Vec<Value>,
    kept: Vec<Value>,
}

pub struct Frames {
    grammar: Rc<Grammar>,
    pub features: Rc<Features>,
    table: BindingsTable,
    /// Their numbers come after those of the plain nodes.
    symbols: IndexSet<(NodeId, BindingsId), FxBuildHasher>,
    answers: FxHashMap<Attempt, Option<StackSymbol>>,
    failures: u64,
    pub has_overflowed: bool,
}

impl Frames {
    /// `None` for a grammar without features, whose stack symbols are its nodes.
    pub fn of(grammar: &Rc<Grammar>) -> Option<Frames> {
        Some(Frames {
            features: grammar.features.clone()?,
            grammar: grammar.clone(),
            table: BindingsTable::default(),
            symbols: IndexSet::default(),
            answers: FxHashMap::default(),
            failures: 0,
            has_overflowed: false,
        })
    }

    fn parts(&self, symbol: StackSymbol) -> Option<(NodeId, BindingsId)> {
        Some(self.symbols[(symbol as usize).checked_sub(self.grammar.nodes.len())?])
    }

    pub fn node(&self, symbol: StackSymbol) -> NodeId {
        self.parts(symbol).map_or(symbol, |(node, _)| node)
    }

    pub fn load(&self, symbol: StackSymbol, unifier: &mut Unifier) -> Vec<Value> {
        self.parts(symbol).map_or(Vec::new(), |(_, frame)| unifier.load(&self.table[frame]))
    }

    /// See [`Bindings::key`](crate::base::feature::Bindings::key).
    pub fn key(&self, symbol: StackSymbol) -> String {
        self.parts(symbol).map_or(String::new(), |(_, frame)| self.table[frame].key())
    }

    /// The result's stack symbol, unless the features clash.
    pub fn attempt(&mut self, attempt: Attempt) -> Option<StackSymbol> {
        let answer = self.answers.get(&attempt).copied().unwrap_or_else(|| {
            let answer = self.unify(attempt);
            self.has_overflowed |= answer == Err(NotKept::TooLarge);
            self.answers.insert(attempt, answer.ok());
            answer.ok()
        });
        self.failures += u64::from(answer.is_none());
        answer
    }

    fn unify(&mut self, attempt: Attempt) -> Result<StackSymbol, NotKept> {
        let mut unifier = Unifier::new(self.features.tolerance);
        let Sides { pairs, kept, .. } = self.sides(attempt, &mut unifier).ok_or(NotKept::Clash)?;
        for [(_, one), (_, other)] in pairs {
            unifier.unify(one, other).ok_or(NotKept::Clash)?;
        }
        let frame = self.table.intern(unifier.keep(&kept)?);
        Ok((self.grammar.nodes.len() + self.symbols.insert_full((attempt.node, frame)).0) as StackSymbol)
    }

    /// `None` if one of the node's structures contradicts itself.
    pub fn sides(&self, Attempt { rule, node: id, primary, other }: Attempt, unifier: &mut Unifier) -> Option<Sides> {
        let node = self.grammar.node(id);
        let own = &self.features.structures[id as usize];
        let [primary, other] =
            [primary, other].map(|symbol| symbol.map_or(Vec::new(), |symbol| self.load(symbol, unifier)));
        let mut frame = match (rule, &self.features.grown) {
            (Rule::Child | Rule::NoAdjunction, _) => primary.clone(),
            (Rule::Adjoin, _) => other.clone(),
            (_, Some((tree, known))) if *tree == node.tree => unifier.load(known),
            _ => unifier.variables(self.features.variables[node.tree as usize].count() as usize),
        };
        if rule == Rule::Predict {
            frame.push(unifier.instantiate(&own.bottom, &frame)?);
        }
        if matches!(rule, Rule::Scan | Rule::Predict | Rule::Child) {
            let pairs = primary.into_iter().zip(other).map(|(one, other)| [("one part", one), ("the other", other)]);
            return Some(Sides { pairs: pairs.collect(), kept: frame.clone(), frame });
        }
        let foot = frame.last().copied().filter(|_| node.is_on_spine);
        let top = unifier.instantiate(&own.top, &frame)?;
        let bottom = if node.kind == Kind::Foot { foot? } else { unifier.instantiate(&own.bottom, &frame)? };
        let pairs = match rule {
            Rule::Substitute => vec![[("the site", top), ("the root's top", primary[0])]],
            Rule::Adjoin => vec![
                [("the node's top", top), ("the root's top", primary[0])],
                [("the node's bottom", bottom), ("the foot", primary[1])],
            ],
            _ => vec![[("top", top), ("bottom", bottom)]],
        };
        let kept = if node.parent.is_none() { [top].into_iter().chain(foot).collect() } else { frame.clone() };
        Some(Sides { pairs, frame, kept })
    }

    pub fn wasted_steps(&self) -> u32 {
        (self.failures / FAILURES_PER_STEP).try_into().unwrap_or(u32::MAX)
    }

    pub fn bytes(&self) -> u64 {
        self.table.bytes() + 24 * self.symbols.capacity() as u64 + 40 * self.answers.capacity() as u64
    }
}
