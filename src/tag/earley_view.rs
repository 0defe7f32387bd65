//! What the items and steps of `earley` mean.

use indexmap::IndexSet;

use super::derivation::{self, Place, Relation};
use super::describe::Extent;
use super::earley::{Earley, Item, Key, Left, Rule};
use super::grammar::{Grammar, Kind, NodeId};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, Rules, Span, StepId};
use crate::formalism::Parser;
use crate::prose;
use crate::text::clip;
use crate::view::{
    Chip, ChipKind, Corner, DeadEnd, Explanation, Fragment, Notation, Part, Piece, Pointer, Prose, Role, Sketch,
    Tiling, Tree,
};

/// The rule's name in the paper, a title, and the reason.
type Telling = (&'static str, &'static str, Prose);

impl Deduction<Earley> {
    fn grammar(&self) -> &Grammar {
        &self.rules().grammar
    }

    fn node(&self, entry: EntryId) -> NodeId {
        self.rules().node(&self.chart()[entry])
    }

    /// The node that the rule is about: what its first antecedent waits for, or else the result's.
    fn subject(&self, step: StepId) -> NodeId {
        let first = self.trace().inference(step).antecedents[0].entry();
        first
            .and_then(|first| self.rules().awaited(&self.chart()[first]))
            .unwrap_or(self.node(self.trace().result(step)))
    }

    /// The root of the tree that a step adjoins or substitutes, with its place among the antecedents.
    fn attached(&self, step: StepId) -> Option<(usize, NodeId)> {
        let inference = self.trace().inference(step);
        let place = [Rule::Adj0, Rule::Subst].iter().position(|&rule| rule == Rule::of(inference))?;
        Some((place, self.node(inference.antecedents[place].entry()?)))
    }

    fn tell(&self, step: StepId) -> Telling {
        let (grammar, inference, m) = (self.grammar(), self.trace().inference(step), self.subject(step));
        let (label, host) = (grammar.label_code(m), grammar.tree_code(m));
        let tree_at =
            |place: usize| grammar.tree_code(inference.antecedents[place].entry().map_or(m, |entry| self.node(entry)));
        let result = self.trace().result(step);
        let (own_tree, has_gap) = (grammar.tree_code(self.node(result)), |place: usize| {
            inference.antecedents[place].entry().is_some_and(|entry| self.chart()[entry].gap.is_some())
        });
        match (Rule::of(inference), grammar.node(m).kind) {
            (Rule::Init, _) => (
                "Init",
                "Start",
                prose!("A sentence can start with the initial tree {}. The dot stands before its root.", host),
            ),
            (Rule::Scan, Kind::Word) => (
                "Scan 1",
                "Read a word",
                prose!(
                    "The <primary> waits for {}, and that is the next word. The dot moves past it, into the next column.",
                    label
                ),
            ),
            (Rule::Scan, _) => (
                "Scan 2",
                "Pass an empty leaf",
                prose!("The <primary> waits for `ε`, so the dot moves on without a word."),
            ),
            (Rule::Pred1, Kind::Site) => (
                "Pred 1",
                "Predict a substitution",
                prose!(
                    "The <primary> waits at the site {}. The tree {} fits there, so it is begun here.",
                    label,
                    own_tree
                ),
            ),
            (Rule::Pred1, _) => (
                "Pred 1",
                "Predict an adjunction",
                prose!(
                    "The <primary> waits for {}. The tree {} could adjoin there, so it is begun here.",
                    label,
                    own_tree
                ),
            ),
            (Rule::Pred2, _) => (
                "Pred 2",
                "Go down without adjoining",
                prose!(
                    "The <primary> waits for {}, where no tree has to adjoin. So the dot goes down into that node.",
                    label
                ),
            ),
            (Rule::Pred3, _) => (
                "Pred 3",
                "Go on under the foot",
                prose!(
                    "The <secondary> has reached the foot of {}. That tree began where the <primary> waits for {} in {}. If it \
                     adjoins there, the subtree of that node comes next, so the dot goes down into it.",
                    tree_at(1),
                    label,
                    host
                ),
            ),
            (Rule::Comp1, _) => (
                "Comp 1",
                "Fill the foot",
                prose!(
                    "The <terminator> is the whole subtree of the {} that the <primary> waits for. It starts at the foot that \
                     the <secondary> has reached. So the dot passes the foot of {}, and the subtree's span is that tree's gap.",
                    label,
                    own_tree
                ),
            ),
            (Rule::Comp2And3, _) => (
                if has_gap(1) { "Comp 2" } else { "Comp 3" },
                "Complete a node",
                prose!(
                    "The <secondary> has all of {}, with nothing adjoined. The <primary> waits for it, so its dot moves on.",
                    label
                ),
            ),
            (Rule::Subst, _) => (
                "",
                "Substitute",
                prose!(
                    "The <secondary> is the whole tree {}. It fills the site {}, so the <primary's> dot moves on.",
                    tree_at(1),
                    label
                ),
            ),
            (Rule::Adj0, _) => (
                "Adj 0",
                "Adjoin",
                prose!(
                    "The <primary> is the whole tree {}, found around a gap at its foot. The <terminator> is a subtree at {} in \
                     {} that fills just that gap. Together they are that node with the tree adjoined.",
                    tree_at(0),
                    label,
                    host
                ),
            ),
            (Rule::Adj1And2, _) => {
                let mut text = prose!(
                    "The <secondary> is {} with a tree adjoined. The <primary> waits for it, so its dot moves on.",
                    label
                );
                text.extend(prose!(if has_gap(1) {
                    " The <terminator> shows that the gap is one that this use of the tree can have."
                } else {
                    ""
                }));
                (if has_gap(1) { "Adj 1" } else { "Adj 2" }, "Complete an adjunction", text)
            }
        }
    }
}

impl Parser for Deduction<Earley> {
    fn tiling(&self) -> Tiling {
        Tiling::Columns
    }

    fn introduction(&self) -> Prose {
        prose!(
            "The parser reads from left to right. The column at a position holds the items that end there. An item is a \
             tree with a dot, which has walked round as much of it as has been found. Press → to take the first step."
        )
    }

    fn chip(&self, entry: EntryId, _: usize) -> Chip {
        let (grammar, item, node) = (self.grammar(), self.chart()[entry], self.node(entry));
        let (label, name) = match item.left {
            Left::Above(_) if item.dot == 0 => {
                (format!("⊤→•{}", grammar.marked(node)), clip(&grammar.tree_of(node).name).into())
            }
            Left::Above(_) => (format!("⊤→{}•", grammar.marked(node)), clip(&grammar.tree_of(node).name).into()),
            Left::Node(_) => (grammar.dotted(node, item.dot), grammar.short_name(node)),
            Left::Adjoined(_) => (format!("adj {}", grammar.dotted(node, item.dot)), grammar.short_name(node)),
        };
        let mut pieces: Vec<Piece> = item.gap.map(|_| Piece::Pointer).into_iter().chain([Piece::Top(name)]).collect();
        pieces.extend(
            (matches!(item.left, Left::Node(_)) && item.h != item.span.start)
                .then(|| Piece::Remark(format!("h{}", item.h))),
        );
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Brackets,
            label,
            pieces,
            points_to: item.gap.map(|gap| format!("gap {gap}")),
            line: Some(grammar.node(node).line),
        }
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        let item = &self.chart()[entry];
        if item.dot > 0 && self.rules().awaited(item).is_none() { ChipKind::Complete } else { ChipKind::Partial }
    }

    fn pointer(&self, entry: EntryId) -> Option<Pointer> {
        let (span, node) = (self.gap(entry)?, self.grammar().node(self.node(entry)));
        let halves = self.rules().find(Key::LowerHalves(self.grammar().root_label(node.tree), span.start), span.end)?;
        let fits = |&half: &EntryId| self.grammar().may_adjoin(node.tree, self.node(half));
        Some(Pointer { span, targets: self.chart().members(halves).iter().copied().filter(fits).collect() })
    }

    fn gap(&self, entry: EntryId) -> Option<Span> {
        self.chart()[entry].gap
    }

    fn parts(&self, entry: EntryId) -> Vec<Part> {
        let (grammar, item, node) = (self.grammar(), self.chart()[entry], self.node(entry));
        let mut parts = match item.left {
            Left::Above(_) => vec![
                Part::new("tree", prose!("{}, with the extra node `⊤` above its root", grammar.tree_code(node))),
                Part::new(
                    "dot",
                    prose!(if item.dot == 0 {
                        "the tree is predicted, and nothing is found yet"
                    } else {
                        "the whole tree is found"
                    }),
                ),
            ],
            Left::Node(_) => vec![
                grammar.node_part(node),
                match item.dot {
                    0 if grammar.node(node).kind == Kind::Foot => {
                        Part::new("dot", prose!("`⊥` is the subtree at the foot, which comes next"))
                    }
                    dot => grammar.dot_part(node, dot),
                },
                Part::new("h", prose!("the tree began at position {}", Fragment::code(item.h))),
            ],
            Left::Adjoined(_) => {
                vec![grammar.node_part(node), Part::new("dot", prose!("the node is found, with a tree adjoined at it"))]
            }
        };
        parts.extend(item.gap.map(|gap| {
            Part::new("gap", prose!("{}: the words under the foot, which another tree supplies", Fragment::code(gap)))
        }));
        parts
    }

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let (item, node) = (self.chart()[entry], self.node(entry));
        let (dot, from) = match (item.left, self.rules().awaited(&item)) {
            (Left::Node(_), Some(next)) => ((next, Corner::LeftAbove), node + 1),
            (Left::Node(_), None) => ((node, if item.dot == 0 { Corner::LeftBelow } else { Corner::RightBelow }), node),
            (_, Some(_)) => ((node, Corner::LeftAbove), node),
            (_, None) => ((node, Corner::RightAbove), node),
        };
        let adjoined = step
            .and_then(|step| self.attached(step))
            .map(|(_, root)| root)
            .filter(|_| matches!(item.left, Left::Adjoined(_)));
        let extent = Extent {
            span: item.span,
            gap: item.gap,
            begun: matches!(item.left, Left::Node(_)).then_some(item.h),
            adjoined,
        };
        Some(Sketch::Tree(self.grammar().dotted_tree(dot, from, extent, &self.rules().sentence)))
    }

    /// An item has a gap, and no stack.
    fn stored_symbols(&self, _: EntryId) -> u32 {
        0
    }

    fn explain(&self, step: StepId) -> Explanation {
        let ((name, title, text), inference) = (self.tell(step), self.trace().inference(step));
        let roles = match Rule::of(inference) {
            Rule::Adj0 => [Role::Primary, Role::Terminator, Role::Secondary],
            _ => [Role::Primary, Role::Secondary, Role::Terminator],
        };
        Explanation {
            title: title.into(),
            rule: if name.is_empty() {
                "Subst, which Nederhof 1999 does not have".into()
            } else {
                format!("Nederhof 1999, {name}")
            },
            production: None,
            antecedents: roles
                .into_iter()
                .zip(inference.antecedents)
                .filter_map(|(role, used)| Some((role, used.entry()?)))
                .collect(),
            through: None,
            text,
            note: None,
        }
    }

    fn line(&self, step: StepId) -> Option<u32> {
        Some(self.grammar().node(self.node(self.trace().result(step))).line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        matches!(Rule::of(self.trace().inference(step)), Rule::Pred3 | Rule::Comp1 | Rule::Adj0)
    }

    fn size(&self, step: StepId) -> u32 {
        u32::from(self.attached(step).is_some())
    }

    fn choice(&self, step: StepId) -> Option<String> {
        let chooses = matches!(Rule::of(self.trace().inference(step)), Rule::Comp2And3 | Rule::Subst | Rule::Adj0);
        chooses.then(|| self.grammar().choice(self.subject(step), self.attached(step).map(|(_, root)| root)))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let place =
            |entry| Place { node: self.node(entry), is_top: !matches!(self.chart()[entry].left, Left::Node(_)) };
        derivation::tree(self.grammar(), self.trace(), proof, place, |step, antecedent| match self.attached(step) {
            Some((place, _)) if place == antecedent => Relation::Attached(self.subject(step)),
            _ => Relation::Same,
        })
    }

    fn goal(&self) -> Prose {
        self.grammar().goal()
    }

    fn dead_end(&self) -> Option<DeadEnd> {
        let (grammar, last) = (self.grammar(), self.trace().cells().last());
        let items =
            || last.into_iter().flat_map(|column| column.entries.clone()).map(|entry| &self.chart()[EntryId(entry)]);
        let awaited =
            items().filter_map(|item| self.rules().awaited(item)).filter(|&node| grammar.node(node).kind == Kind::Word);
        let mut words: IndexSet<u32> = awaited.map(|node| grammar.node(node).label).collect();
        words.sort_unstable();
        Some(DeadEnd {
            words_read: last.map_or(0, |column| column.span.end),
            expected: words.into_iter().map(|word| grammar.words.name(word).into()).collect(),
            could_end: items().any(|item| self.rules().is_sentence(item)),
        })
    }

    fn why_so_large(&self) -> Option<Prose> {
        let text = "So many trees fit the same nodes that most of the work repeats itself. The limit counts that too.";
        (self.rules().wasted_steps() > 0).then(|| prose!(text))
    }

    fn entry_key(&self, entry: EntryId) -> String {
        let Item { h, left, dot, span, gap } = self.chart()[entry];
        let left = match left {
            Left::Above(_) => "above".into(),
            Left::Node(_) => format!("h{h}"),
            Left::Adjoined(_) => "adjoined".into(),
        };
        let gap = gap.map_or(String::new(), |gap| format!(" >{}..{}", gap.start, gap.end));
        format!("{left} {} {dot} {}..{}{gap}", self.grammar().node_name(self.node(entry)), span.start, span.end)
    }

    /// The result and the antecedents tell the rule, but for a prediction, which fires once whatever its rule.
    fn rule_key(&self, _: StepId) -> String {
        String::new()
    }
}
