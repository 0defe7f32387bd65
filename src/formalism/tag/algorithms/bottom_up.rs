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
//! The first child needs no left part. How the rest is stored is up to an [`Adjunction`].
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

use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Rules, Side, Span};
use crate::base::text::Sentence;
use crate::formalism::stacked::{Eligible, Head, Item, Stack, Stacks};
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};

/// The phase after adjunction. Any other phase is the number of children before the dot.
pub const TOP: u32 = u32::MAX;

pub type Work = deduce::Work<Item, Head, Job>;

#[derive(Clone, Copy, PartialEq)]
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
        feet: impl Iterator<Item = NodeId>,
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
        BottomUp { grammar, sentence, stacks, takes_part, leaves, sites, boundaries, adjunction: PhantomData }
    }

    /// `primary` with `node` in the place of its top, in the open cell.
    fn moved(&mut self, primary: EntryId, node: NodeId, phase: u32, work: &Work) -> Item {
        let Item { local, pointer, .. } = work.chart[primary];
        Item::new(phase, self.stacks.push(self.stacks.pop(local), node), pointer, work.chart.open_span())
    }

    fn derive_from(&mut self, primary: EntryId, rule: Rule, node: NodeId, phase: u32, work: &mut Work) {
        let item = self.moved(primary, node, phase, work);
        work.derive_in(item.span, item, rule.infer(primary.into(), None, None));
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
                let item =
                    Item::new(TOP, self.stacks.push(Stack::EMPTY, leaf), None, Span::new(position, position + width));
                work.derive_in(item.span, item, Rule::Scan.infer(Antecedent::NONE, None, None));
            }
        }
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        let Item { symbol: phase, local, span, .. } = work.chart[entry];
        let grammar = self.grammar.clone();
        let id = self.stacks.top(local);
        let group = work.file(entry, Head { symbol: phase, top: id, span, eligible: Eligible::Yes });
        let node = grammar.node(id);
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
                A::predict(entry, group, trees.filter_map(|&tree| grammar.tree(tree).foot), &mut self.stacks, work);
            }
        }
    }

    fn apply(&mut self, job: Job, _: GroupId, member: EntryId, work: &mut Work) {
        match job {
            Job::Child(node, phase, secondary) => {
                let item = self.moved(member, node, phase, work);
                work.derive(item, Rule::Child.infer(member.into(), Some(secondary), None));
            }
            Job::Adjoin(root) => super::terminators::adjoin_at(root, member, work),
        }
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        let node = self.grammar.node(self.stacks.top(item.local));
        item.symbol == TOP
            && item.span.width() == self.sentence.width()
            && node.parent.is_none()
            && self.grammar.is_start_tree(node.tree)
    }

    fn bytes(&self) -> u64 {
        self.stacks.bytes() + self.boundaries.capacity() as u64 * 64
    }
}
