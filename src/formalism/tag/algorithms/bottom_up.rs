//! What `terminators` and `naive` share: the rules within an elementary tree, and substitution. They are the productions
//! of the [equivalent LIG](crate::formalism::tag::convert), read backwards.
//!
//! An entry is `(η, phase, rest, i, j)`. The node η is the top of a stack. Its phase is a dot among its children, or
//! *top*; a dot after the last child is *bottom*. Only on a spine is there a *rest* under η: the nodes where unfinished
//! adjunctions began.
//!
//! ```text
//! scan           a word leaf that matches, or an ε leaf            ⇒ (leaf, top)
//! child          (η, dot k, rest) then (child k+1, top, rest')     ⇒ (η, dot k+1, rest or rest')
//! no adjunction  (η, bottom, rest), η not OA                       ⇒ (η, top, rest)
//! substitute     (root(α), top), α fits the site                   ⇒ (site, top)
//! ```
//!
//! The first child needs no left part. How the rest is stored is up to an [`Adjunction`]. With
//! [`features`](super::features), a rule fires only if they unify.
//!
//! Vijay-Shanker and Weir 1993 have no substitution and at most two children, which they take in one step. Their rules:
//!
//! ```text
//!                with a rest                                  without
//! scan                                                        1.T, 1.ε.T
//! only child     7.ii.u.T                                     6.ii.u.T
//! two children   7.ps.T from the left, 7.sp.T from the right  6.ps.T
//! no adjunction  6.i.u.T                                      7.i.u.T
//! ```

use std::marker::PhantomData;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::{Attempt, Frames};
use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Limit, Rules, Side, Span};
use crate::base::text::Sentence;
use crate::formalism::stacked::{Eligible, Head, Item, Stack, StackSymbol, Stacks};
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};

/// The phase after adjunction. Any other phase is the number of children before the dot.
pub const TOP: u32 = u32::MAX;

pub type Work = deduce::Work<Item, Head, Job>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Rule {
    Scan,
    Child,
    NoAdjunction,
    Predict,
    Adjoin,
    Substitute,
}

impl Rule {
    pub fn of(inference: &Inference) -> Rule {
        use Rule::*;
        [Scan, Child, NoAdjunction, Predict, Adjoin, Substitute][inference.rule as usize]
    }

    /// The places are those of [`crate::formalism::stacked::Step`], so that proofs have their holes where a LIG's do.
    pub fn infer(self, primary: Antecedent, secondary: Option<EntryId>, terminator: Option<EntryId>) -> Inference {
        Inference { rule: self as u32, antecedents: [primary, secondary.into(), terminator.into()] }
    }
}

#[derive(Clone, Copy)]
pub enum Job {
    /// Gives this node this phase, from the secondary and a primary that is lacking.
    Child(NodeId, u32, EntryId),
    /// The root of an auxiliary tree, which lacks its terminator.
    Adjoin(EntryId),
}

/// The two rules in which the algorithms differ.
pub trait Adjunction: 'static {
    const SHARES: bool;

    /// Meets a new bottom of a node, in its `group`, and begins the trees with these `feet` on it.
    fn predict(
        bottom: EntryId,
        group: GroupId,
        feet: impl Iterator<Item = StackSymbol>,
        stacks: &mut Stacks,
        work: &mut Work,
    );

    /// Meets a new top of an auxiliary tree's root.
    fn adjoin(root: EntryId, stacks: &mut Stacks, work: &mut Work);
}

pub struct BottomUp<A> {
    pub grammar: Rc<Grammar>,
    pub sentence: Rc<Sentence>,
    pub stacks: Stacks,
    pub frames: Option<Frames>,
    /// For each tree: whether it is productive, and all its words are in the sentence. Only those take part.
    pub takes_part: Vec<bool>,
    /// Their leaves by word, with ε under `None`, and their sites by label.
    leaves: FxHashMap<Option<u32>, Vec<NodeId>>,
    sites: FxHashMap<u32, Vec<NodeId>>,
    /// For a child and the position where it begins: the groups of its left parts, or of its own tops.
    boundaries: FxHashMap<(NodeId, u32, Side), Vec<GroupId>>,
    adjunction: PhantomData<A>,
}

impl<A: Adjunction> BottomUp<A> {
    pub fn new(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Self {
        let present: FxHashSet<u32> = sentence.known.iter().flatten().copied().collect();
        let mut takes_part: Vec<bool> = grammar.trees.iter().map(|tree| tree.is_productive).collect();
        for node in grammar.nodes.iter().filter(|node| node.kind == Kind::Word && !present.contains(&node.label)) {
            takes_part[node.tree as usize] = false;
        }
        let mut leaves = FxHashMap::<_, Vec<_>>::default();
        let mut sites = FxHashMap::<_, Vec<_>>::default();
        for (node, id) in grammar.nodes.iter().zip(0..).filter(|(node, _)| takes_part[node.tree as usize]) {
            match node.kind {
                Kind::Word => leaves.entry(Some(node.label)).or_default().push(id),
                Kind::Empty => leaves.entry(None).or_default().push(id),
                Kind::Site => sites.entry(node.label).or_default().push(id),
                Kind::Inner | Kind::Foot => {}
            }
        }
        let stacks = Stacks::new();
        let boundaries = FxHashMap::default();
        let frames = Frames::of(&grammar);
        BottomUp { grammar, sentence, stacks, frames, takes_part, leaves, sites, boundaries, adjunction: PhantomData }
    }

    pub fn node_of(&self, symbol: StackSymbol) -> NodeId {
        self.frames.as_ref().map_or(symbol, |frames| frames.node(symbol))
    }

    /// What `primary` stores, with `node` in the place of its top. `None` if features clash.
    fn replace_top(
        &mut self,
        rule: Rule,
        node: NodeId,
        primary: EntryId,
        other: Option<EntryId>,
        work: &Work,
    ) -> Option<Stack> {
        let top_of = |entry: EntryId| self.stacks.top(work.chart[entry].local);
        let top = match &mut self.frames {
            None => node,
            Some(frames) => {
                frames.attempt(Attempt { rule, node, primary: Some(top_of(primary)), other: other.map(top_of) })?
            }
        };
        Some(self.stacks.push(self.stacks.pop(work.chart[primary].local), top))
    }

    fn derive_from(&mut self, primary: EntryId, rule: Rule, node: NodeId, phase: u32, work: &mut Work) {
        if let Some(local) = self.replace_top(rule, node, primary, None, work) {
            let item = Item { symbol: phase, local, ..work.chart[primary] };
            work.derive_in(item.span, item, rule.infer(primary.into(), None, None));
        }
    }

    fn notice_root(&mut self, entry: EntryId, tree: TreeId, work: &mut Work) {
        if self.grammar.tree(tree).foot.is_some() {
            return A::adjoin(entry, &mut self.stacks, work);
        }
        for site in self.sites.get(&self.grammar.root_label(tree)).cloned().unwrap_or_default() {
            self.derive_from(entry, Rule::Substitute, site, TOP, work);
        }
    }

    /// Pairs a new group, of `child`'s left parts or of its tops, with those that it meets.
    fn meet(&mut self, group: GroupId, child: NodeId, side: Side, work: &mut Work) {
        let span = work.chart.key(group).span;
        let node = self.grammar.node(child);
        let boundary = side.boundary_of_secondary(span);
        let (parent, place) = node.parent.expect("a child has a parent");
        for &other in self.boundaries.get(&(child, boundary, side.opposite())).into_iter().flatten() {
            let (left, right) = if side == Side::Left { (group, other) } else { (other, group) };
            // Off the spine there is no rest, so such a group has one entry.
            let (primaries, secondary) = if node.is_on_spine { (right, left) } else { (left, right) };
            let job = Job::Child(parent, place + 1, work.chart.members(secondary)[0]);
            work.for_each(primaries, span.union(work.chart.key(other).span), job);
        }
        self.boundaries.entry((child, boundary, side)).or_default().push(group);
    }
}

/// The stack symbol of a leaf or a foot, with which a tree is begun.
fn first_symbol(frames: &mut Option<Frames>, rule: Rule, node: NodeId) -> Option<StackSymbol> {
    frames.as_mut().map_or(Some(node), |frames| frames.attempt(Attempt { rule, node, primary: None, other: None }))
}

impl<A: Adjunction> Rules for BottomUp<A> {
    type Item = Item;
    type Key = Head;
    type Job = Job;

    fn positions(&self) -> u32 {
        self.sentence.width() + 1
    }

    fn seed(&mut self, position: u32, work: &mut Work) {
        let word = self.sentence.known.get(position as usize).copied().flatten();
        for (word, width) in [(None, 0)].into_iter().chain(word.map(|word| (Some(word), 1))) {
            for &leaf in self.leaves.get(&word).into_iter().flatten() {
                let Some(leaf) = first_symbol(&mut self.frames, Rule::Scan, leaf) else { continue };
                let item =
                    Item::new(TOP, self.stacks.push(Stack::EMPTY, leaf), None, Span::new(position, position + width));
                work.derive_in(item.span, item, Rule::Scan.infer(Antecedent::NONE, None, None));
            }
        }
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        let Item { symbol: phase, local, span, .. } = work.chart[entry];
        let grammar = self.grammar.clone();
        let id = self.node_of(self.stacks.top(local));
        let node = grammar.node(id);
        // A pointer names the bottoms of a node, whatever their features.
        let top = if phase as usize == node.children.len() { id } else { self.stacks.top(local) };
        let group = work.file(entry, Head { symbol: phase, top, span, eligible: Eligible::Yes });
        let is_new_group = work.chart.members(group).len() == 1;
        match (phase, node.parent, node.children.get(phase as usize)) {
            (TOP, None, _) => self.notice_root(entry, node.tree, work),
            (TOP, Some((parent, 0)), _) => self.derive_from(entry, Rule::Child, parent, 1, work),
            (TOP, ..) if is_new_group => self.meet(group, id, Side::Right, work),
            (_, _, Some(&next)) if is_new_group => self.meet(group, next, Side::Left, work),
            (TOP, ..) | (_, _, Some(_)) => {}
            (_, _, None) => {
                if !node.needs_adjunction {
                    self.derive_from(entry, Rule::NoAdjunction, id, TOP, work);
                }
                let trees = grammar.adjoinable(id).iter().filter(|&&tree| self.takes_part[tree as usize]);
                let feet =
                    trees.filter_map(|&tree| first_symbol(&mut self.frames, Rule::Predict, grammar.tree(tree).foot?));
                A::predict(entry, group, feet, &mut self.stacks, work);
            }
        }
    }

    fn apply(&mut self, job: Job, group: GroupId, member: EntryId, work: &mut Work) {
        match job {
            Job::Child(node, phase, secondary) => {
                if let Some(local) = self.replace_top(Rule::Child, node, member, Some(secondary), work) {
                    let item = Item::new(phase, local, work.chart[member].pointer, work.chart.open_span());
                    work.derive(item, Rule::Child.infer(member.into(), Some(secondary), None));
                }
            }
            Job::Adjoin(root) => {
                if let Some(local) = self.replace_top(Rule::Adjoin, work.chart.key(group).top, root, Some(member), work)
                {
                    super::terminators::adjoin_at(root, member, local, work);
                }
            }
        }
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        let node = self.grammar.node(self.node_of(self.stacks.top(item.local)));
        item.symbol == TOP
            && item.span.width() == self.sentence.width()
            && node.parent.is_none()
            && self.grammar.is_start_tree(node.tree)
    }

    fn bytes(&self) -> u64 {
        self.stacks.bytes() + self.boundaries.capacity() as u64 * 64 + self.frames.as_ref().map_or(0, Frames::bytes)
    }

    fn wasted_steps(&self) -> u32 {
        self.frames.as_ref().map_or(0, Frames::wasted_steps)
    }

    fn met_limit(&self) -> Option<Limit> {
        self.frames.as_ref()?.has_overflowed.then_some(Limit::EntrySize)
    }
}
