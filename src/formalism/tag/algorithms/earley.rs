//! `earley`: Nederhof 1999, with substitution. It takes time O(n⁶), and has the correct-prefix property: it reads a
//! word only if some sentence begins with all that it has read.
//!
//! Each tree t gets a node ⊤ above its root, and each foot a child ⊥. In the item `[h, N → α•β, i, j, gap]`, α covers
//! i..j, N's tree began at h, and gap is the foot's span if α holds the foot. W is an item `[h, N → α•Mβ, i, j, gap]`
//! that waits for M. To *advance* it moves the dot past M, with whichever antecedent's gap is set. An antecedent in
//! braces is a filter.
//!
//! ```text
//! Init      t a start tree                                           ⇒ [0, ⊤ → •root(t), 0, 0]
//! Scan 1,2  W, M the next word or ε                                  ⇒ advance W
//! Pred 1    {W}, t in Adj(M), or t fits the site M                   ⇒ [j, ⊤ → •root(t), j, j]
//! Pred 2    {W}, M not OA                                            ⇒ [h, M → •γ, j, j]
//! Pred 3    {W}, t in Adj(M), {[j, foot(t) → •⊥, k, k]}              ⇒ [h, M → •γ, k, k]
//! Comp 1    those of Pred 3, {[h, M → γ•, k, l, any]}                ⇒ [j, foot(t) → ⊥•, k, l, k..l]
//! Comp 2,3  W, [h, M → γ•, j, k, gap'], M not OA                     ⇒ advance W to k
//! Subst     W, [j, ⊤ → root(t)•, j, k], t fits the site M            ⇒ advance W to k
//! Adj 0     [j, ⊤ → root(t)•, j, k, p..q], t in Adj(M),
//!           [any, M → γ•, p, q, gap']                                ⇒ [M → γ•, j, k, gap']
//! Adj 1,2   W, [M → γ•, j, k, gap'],
//!           {[h, F → ⊥•, gap']} if gap' is set, with F the foot      ⇒ advance W to k
//! ```
//!
//! Subst, and Pred 1 at a site, are not in the paper. Comp 2 and Adj 1 are for a gap' that is set.
//!
//! A rule whose antecedents are all filters fires once for each result. Items that differ only in h have the same
//! derivations, so Adj 0 takes one of them alone, or it would count those several times.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Rules, Span};
use crate::base::text::Sentence;
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};

type Work = deduce::Work<Item, Key, Job>;

/// With thousands of trees, Pred 3 and Comp 1 find the same results over and over. So many looks take as long as a step.
const LOOKS_PER_STEP: u64 = 16;
/// Any grammar wastes a few, and should stop at just the limit all the same.
const FREE_WASTE: u64 = 1_000_000;

/// The left side of an item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Left {
    /// ⊤.
    Above(TreeId),
    Node(NodeId),
    /// The result of Adj 0, which has no h.
    Adjoined(NodeId),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Item {
    pub h: u32,
    pub left: Left,
    pub dot: u32,
    pub span: Span,
    pub gap: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    Init,
    Scan,
    Pred1,
    Pred2,
    Pred3,
    Comp1,
    Comp2And3,
    Subst,
    Adj0,
    Adj1And2,
}

impl Rule {
    pub fn of(inference: &Inference) -> Rule {
        use Rule::*;
        [Init, Scan, Pred1, Pred2, Pred3, Comp1, Comp2And3, Subst, Adj0, Adj1And2][inference.rule as usize]
    }

    /// The antecedents are in the order of the table above.
    fn infer(self, members: &[EntryId], filters: &[EntryId]) -> Inference {
        let mut all =
            members.iter().map(|&member| member.into()).chain(filters.iter().copied().map(Antecedent::filter));
        Inference { rule: self as u32, antecedents: std::array::from_fn(|_| all.next().unwrap_or(Antecedent::NONE)) }
    }
}

/// How a rule finds its antecedents among those that end at some position. A key has just the positions that the rule
/// uses again. Where only the first entry is filed, that is one of the paper's Omit steps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    /// Each W for this M, with this h or with any.
    Waiting(NodeId, Option<u32>),
    /// The first W for this M and h.
    FirstWaiting(NodeId, u32),
    /// The first W for each M with this label, and each h.
    Hosts(u32),
    /// Each W for a site with this label.
    Sites(u32),
    /// Each `F → •⊥` with this label.
    FootReached(u32),
    /// Each `F → ⊥•` of this tree that starts here.
    FootFound(TreeId, u32),
    /// One `M → γ•` for each M with this label and each gap, that starts here.
    LowerHalves(u32, u32),
}

/// A rule with the antecedents that it has so far.
#[derive(Clone, Copy)]
pub enum Job {
    /// Lacks W.
    Advance(Rule, EntryId, Option<EntryId>),
    /// Has the foot, and lacks W.
    Pred3(EntryId),
    /// Has the lower half, and lacks the foot; then has both, and lacks W.
    Comp1Foot(EntryId),
    Comp1(EntryId, EntryId),
    /// Has the auxiliary tree, and lacks the lower half.
    Adj0(EntryId),
    /// Has the result of Adj 0, and lacks the foot.
    Adj1Foot(EntryId),
}

/// What is done only once in a column.
#[derive(PartialEq, Eq, Hash)]
enum Once {
    Derive(Item),
    /// Predict the trees for a site with this label, or all that adjoin at it.
    PredictAll(u32, Kind),
    /// Use a lower half in Comp 1, whatever its gap; and in Adj 0, whatever its h.
    Complete(NodeId, u32, u32),
    Adjoin(NodeId, u32, Option<Span>),
}

pub struct Earley {
    pub grammar: Rc<Grammar>,
    pub sentence: Rc<Sentence>,
    groups: FxHashMap<(Key, u32), GroupId>,
    done: FxHashSet<Once>,
    done_in: u32,
    /// How many antecedents have been looked at by jobs that need not make a step.
    looks: u64,
}

/// The chart's cell for the items that end at a position.
pub fn column(position: u32) -> Span {
    Span::new(position, position)
}

impl Earley {
    pub fn new(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> Earley {
        Earley { grammar, sentence, groups: FxHashMap::default(), done: FxHashSet::default(), done_in: 0, looks: 0 }
    }

    /// The M of a W. A foot's ⊥ is no node.
    pub fn awaited(&self, item: &Item) -> Option<NodeId> {
        match item.left {
            Left::Above(tree) => (item.dot == 0).then(|| self.grammar.tree(tree).root),
            Left::Node(node) => self.grammar.node(node).children.get(item.dot as usize).copied(),
            Left::Adjoined(_) => None,
        }
    }

    /// The node on the left, or for ⊤ the root.
    pub fn node(&self, item: &Item) -> NodeId {
        match item.left {
            Left::Above(tree) => self.grammar.tree(tree).root,
            Left::Node(node) | Left::Adjoined(node) => node,
        }
    }

    /// Whether the item says that the words up to its end are a sentence.
    pub fn is_sentence(&self, item: &Item) -> bool {
        matches!(item.left, Left::Above(tree) if item.dot == 1 && item.span.start == 0 && self.grammar.is_start_tree(tree))
    }

    pub fn find(&self, key: Key, end: u32) -> Option<GroupId> {
        self.groups.get(&(key, end)).copied()
    }

    /// Whether this is the first time in the open column.
    fn once(&mut self, action: Once, work: &Work) -> bool {
        let open_column = work.chart.open_span().end;
        if self.done_in != open_column {
            self.done_in = open_column;
            self.done.clear();
        }
        self.done.insert(action)
    }

    /// Returns whether the entry is the first under this key.
    fn file(&mut self, entry: EntryId, key: Key, work: &mut Work) -> bool {
        let group = work.file(entry, key);
        self.groups.insert((key, work.chart.open_span().end), group);
        work.chart.members(group).len() == 1
    }

    /// Does a job with each entry under `key` that ends at `end`. In the open column, they may be yet to come.
    fn for_each(&self, key: Key, end: u32, job: Job, work: &mut Work) {
        let open = work.chart.open_span();
        if let Some(group) = if end == open.end { Some(work.group(key)) } else { self.find(key, end) } {
            work.for_each(group, open, job);
        }
    }

    /// An item with its dot at the start, in the open column.
    fn predict(&mut self, h: u32, left: Left, inference: Inference, work: &mut Work) {
        let item = Item { h, left, dot: 0, span: work.chart.open_span(), gap: None };
        if self.once(Once::Derive(item), work) {
            work.derive_in(item.span, item, inference);
        }
    }

    fn notice_waiting(&mut self, entry: EntryId, m: NodeId, work: &mut Work) {
        let item = work.chart[entry];
        let grammar = self.grammar.clone();
        let node = grammar.node(m);
        let j = item.span.end;
        let mut scan_to = |end: u32| {
            let advanced = Item { dot: item.dot + 1, span: Span::new(item.span.start, end), ..item };
            work.derive_in(column(end), advanced, Rule::Scan.infer(&[entry], &[]));
        };
        let trees = match node.kind {
            Kind::Word if self.sentence.known.get(j as usize) == Some(&Some(node.label)) => return scan_to(j + 1),
            Kind::Word => return,
            Kind::Empty => return scan_to(j),
            Kind::Site => {
                self.file(entry, Key::Sites(node.label), work);
                if self.once(Once::PredictAll(node.label, Kind::Site), work) { grammar.substitutable(m) } else { &[] }
            }
            Kind::Inner | Kind::Foot => {
                if self.file(entry, Key::Waiting(m, Some(item.h)), work) {
                    self.file(entry, Key::FirstWaiting(m, item.h), work);
                    if !grammar.adjoinable(m).is_empty() {
                        self.file(entry, Key::Hosts(node.label), work);
                    }
                    if !node.needs_adjunction {
                        self.predict(item.h, Left::Node(m), Rule::Pred2.infer(&[], &[entry]), work);
                    }
                }
                let is_new = self.file(entry, Key::Waiting(m, None), work)
                    && (node.only.is_some() || self.once(Once::PredictAll(node.label, Kind::Inner), work));
                if is_new { grammar.adjoinable(m) } else { &[] }
            }
        };
        for &tree in trees {
            self.predict(j, Left::Above(tree), Rule::Pred1.infer(&[], &[entry]), work);
        }
    }

    /// Meets `[h, M → γ•, start, end, gap]`.
    fn notice_complete(&mut self, entry: EntryId, m: NodeId, work: &mut Work) {
        let Item { h, span: Span { start, .. }, gap, .. } = work.chart[entry];
        let grammar = self.grammar.clone();
        let node = grammar.node(m);
        if node.kind == Kind::Foot {
            self.file(entry, Key::FootFound(node.tree, start), work);
        }
        if !node.needs_adjunction {
            self.for_each(Key::Waiting(m, Some(h)), start, Job::Advance(Rule::Comp2And3, entry, None), work);
        }
        if !grammar.adjoinable(m).is_empty() {
            if self.once(Once::Complete(m, start, h), work) {
                self.for_each(Key::FootReached(node.label), start, Job::Comp1Foot(entry), work);
            }
            if self.once(Once::Adjoin(m, start, gap), work) {
                self.file(entry, Key::LowerHalves(node.label, start), work);
            }
        }
    }
}

impl Rules for Earley {
    type Item = Item;
    type Key = Key;
    type Job = Job;

    /// Only the first position has axioms.
    fn positions(&self) -> u32 {
        1
    }

    fn seed(&mut self, _: u32, work: &mut Work) {
        for &tree in self.grammar.clone().start_trees() {
            self.predict(0, Left::Above(tree), Rule::Init.infer(&[], &[]), work);
        }
    }

    fn notice(&mut self, entry: EntryId, work: &mut Work) {
        let item = work.chart[entry];
        if let Some(m) = self.awaited(&item) {
            return self.notice_waiting(entry, m, work);
        }
        let node = self.grammar.node(self.node(&item));
        let label = node.label;
        let tree = node.tree;
        let start = item.span.start;
        match (item.left, item.gap) {
            (Left::Node(_), _) if item.dot == 0 => {
                self.file(entry, Key::FootReached(label), work);
                self.for_each(Key::Hosts(label), item.h, Job::Pred3(entry), work);
            }
            (Left::Node(m), _) => self.notice_complete(entry, m, work),
            (Left::Above(_), None) => {
                self.for_each(Key::Sites(label), start, Job::Advance(Rule::Subst, entry, None), work)
            }
            (Left::Above(_), Some(gap)) => {
                self.for_each(Key::LowerHalves(label, gap.start), gap.end, Job::Adj0(entry), work)
            }
            (Left::Adjoined(m), None) => {
                self.for_each(Key::Waiting(m, None), start, Job::Advance(Rule::Adj1And2, entry, None), work);
            }
            (Left::Adjoined(_), Some(gap)) => {
                self.for_each(Key::FootFound(tree, gap.start), gap.end, Job::Adj1Foot(entry), work)
            }
        }
    }

    fn apply(&mut self, job: Job, _: GroupId, member: EntryId, work: &mut Work) {
        let found = work.chart[member];
        self.looks += u64::from(!matches!(job, Job::Advance(..)));
        let tree_of = |entry: EntryId| self.grammar.node(self.node(&work.chart[entry])).tree;
        match job {
            Job::Advance(rule, child, foot) => {
                let Item { span, gap, .. } = work.chart[child];
                let item = Item { dot: found.dot + 1, span: found.span.union(span), gap: found.gap.or(gap), ..found };
                work.derive(item, rule.infer(&[member, child], foot.as_slice()));
            }
            Job::Pred3(foot) => {
                if let Some(m) = self.awaited(&found).filter(|&m| self.grammar.may_adjoin(tree_of(foot), m)) {
                    self.predict(found.h, Left::Node(m), Rule::Pred3.infer(&[], &[member, foot]), work);
                }
            }
            Job::Comp1Foot(lower) => {
                let h = work.chart[lower].h;
                let m = self.node(&work.chart[lower]);
                if self.grammar.may_adjoin(tree_of(member), m) {
                    self.for_each(Key::FirstWaiting(m, h), found.h, Job::Comp1(lower, member), work);
                }
            }
            Job::Comp1(lower, foot) => {
                let span = work.chart[lower].span;
                let item = Item { dot: 1, span, gap: Some(span), ..work.chart[foot] };
                if self.once(Once::Derive(item), work) {
                    work.derive(item, Rule::Comp1.infer(&[], &[member, foot, lower]));
                }
            }
            Job::Adj0(auxiliary) => {
                let m = self.node(&found);
                if self.grammar.may_adjoin(tree_of(auxiliary), m) {
                    let item = Item { h: 0, left: Left::Adjoined(m), span: work.chart[auxiliary].span, ..found };
                    work.derive(item, Rule::Adj0.infer(&[auxiliary, member], &[]));
                }
            }
            Job::Adj1Foot(adjoined) => {
                let m = self.node(&work.chart[adjoined]);
                let start = work.chart[adjoined].span.start;
                self.for_each(
                    Key::Waiting(m, Some(found.h)),
                    start,
                    Job::Advance(Rule::Adj1And2, adjoined, Some(member)),
                    work,
                );
            }
        }
    }

    fn is_goal(&mut self, item: &Item) -> bool {
        self.is_sentence(item) && item.span.end == self.sentence.width()
    }

    fn wasted_steps(&self) -> u32 {
        (self.looks / LOOKS_PER_STEP).saturating_sub(FREE_WASTE).try_into().unwrap_or(u32::MAX)
    }

    fn bytes(&self) -> u64 {
        (self.groups.capacity() * size_of::<((Key, u32), GroupId)>() + self.done.capacity() * size_of::<Once>()) as u64
    }
}
