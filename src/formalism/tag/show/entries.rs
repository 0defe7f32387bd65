//! Entries as nodes and dotted trees, from the bottom up and then from left to right.

use super::grammar::Extent;
use super::{BottomUpParser, EarleyParser};
use crate::base::deduce::{EntryId, Span, StepId};
use crate::base::text::clip;
use crate::formalism::stacked::{Item, StackSymbol, WholeStacks};
use crate::formalism::tag::algorithms::bottom_up::{self, Adjunction, TOP};
use crate::formalism::tag::algorithms::earley::{Key, Left};
use crate::formalism::tag::grammar::Kind;
use crate::formalism::{ShowEntries, Stacked};
use crate::prose;
use crate::view::{
    CHIP_SYMBOLS, Chip, ChipKind, ChipPiece, Corner, EntryPart, Fragment, NamedMatrix, Notation, Pointer, Sketch,
    Tiling,
};

impl<A: Adjunction> ShowEntries for BottomUpParser<A> {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let grammar = self.grammar();
        let stacks = &self.rules().stacks;
        let node = self.node(entry);
        let Item { symbol: phase, local, pointer, span, .. } = self.chart()[entry];
        let mut pieces: Vec<ChipPiece> = pointer.map(|_| ChipPiece::Pointer).into_iter().collect();
        // Nodes have long names, so fewer of them fit.
        let room = if max_symbols <= CHIP_SYMBOLS { 3 } else { max_symbols };
        pieces.extend(ChipPiece::stack(
            stacks.spell(local).map(|symbol| self.symbol_name(symbol)),
            stacks.height(local),
            room,
        ));
        pieces.extend(self.feature_pieces(entry, max_symbols));
        Chip {
            entry: Some(entry),
            span,
            kind: self.chip_kind(entry),
            notation: Notation::Brackets,
            label: match phase {
                TOP => grammar.marked(node),
                _ => grammar.dotted(node, phase.max(1)),
            },
            pieces,
            points_to: pointer
                .map(|group| self.chart().key(group))
                .map(|head| format!("{} {}", grammar.short_name(head.top), head.span)),
            line: Some(grammar.node(node).line),
        }
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        match self.grammar().node(self.node(entry)).kind {
            Kind::Word | Kind::Empty => ChipKind::Word,
            _ if self.chart()[entry].symbol == TOP => ChipKind::Complete,
            _ => ChipKind::Partial,
        }
    }

    fn gap(&self, entry: EntryId) -> Option<Span> {
        self.chart()[entry].pointer.map(|group| self.chart().key(group).span)
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let grammar = self.grammar();
        let item = self.chart()[entry];
        let node = self.node(entry);
        let mut parts = vec![grammar.node_part(node)];
        if item.symbol != TOP {
            parts.push(grammar.dot_part(node, item.symbol));
        } else if matches!(grammar.node(node).kind, Kind::Inner | Kind::Foot) {
            parts.push(EntryPart::new("dot", prose!("top: the node is done, with any tree that adjoins at it")));
        }
        parts.extend(item.pointer.map(|group| self.chart().key(group)).map(|head| {
            let span = Fragment::code(head.span);
            let host = Fragment::code(grammar.short_name(head.top));
            EntryPart::new("pointer", prose!("the foot's gap {}, which the bottom of {} fills", span, host))
        }));
        parts
    }

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let grammar = self.grammar();
        let Item { symbol: phase, span, .. } = self.chart()[entry];
        let node = self.node(entry);
        let children = &grammar.node(node).children;
        let (dot, from) = match phase {
            TOP => ((node, Corner::RightAbove), node),
            _ if phase as usize == children.len() => ((node, Corner::RightBelow), node),
            _ => ((children[phase as usize - 1], Corner::RightAbove), children[0]),
        };
        let adjoined = step
            .map(|step| self.read(step))
            .and_then(|(rule, _, root)| root.filter(|_| rule == bottom_up::Rule::Adjoin));
        let extent = Extent { span, gap: self.gap(entry), begun: None, adjoined: adjoined.map(|root| self.node(root)) };
        Some(Sketch::Tree(grammar.dotted_tree(dot, from, extent, &self.rules().sentence)))
    }

    fn features(&self, entry: EntryId) -> Vec<NamedMatrix> {
        self.frame(entry)
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        self.rules().stacks.height(self.chart()[entry].local)
    }

    fn stacked(&self) -> Option<&dyn Stacked> {
        Some(self)
    }
}

impl ShowEntries for EarleyParser {
    fn tiling(&self) -> Tiling {
        Tiling::Columns
    }

    fn chip(&self, entry: EntryId, _: usize) -> Chip {
        let grammar = self.grammar();
        let item = self.chart()[entry];
        let node = self.node(entry);
        let (label, name) = match item.left {
            Left::Above(_) if item.dot == 0 => {
                (format!("⊤→•{}", grammar.marked(node)), clip(&grammar.tree_of(node).name).into())
            }
            Left::Above(_) => (format!("⊤→{}•", grammar.marked(node)), clip(&grammar.tree_of(node).name).into()),
            Left::Node(_) => (grammar.dotted(node, item.dot), grammar.short_name(node)),
            Left::Adjoined(_) => (format!("adj {}", grammar.dotted(node, item.dot)), grammar.short_name(node)),
        };
        let mut pieces: Vec<ChipPiece> =
            item.gap.map(|_| ChipPiece::Pointer).into_iter().chain([ChipPiece::Top(name)]).collect();
        if matches!(item.left, Left::Node(_)) && item.h != item.span.start {
            pieces.push(ChipPiece::Remark(format!("h{}", item.h)));
        }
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
        let span = self.gap(entry)?;
        let node = self.grammar().node(self.node(entry));
        let halves = self.rules().find(Key::LowerHalves(self.grammar().root_label(node.tree), span.start), span.end)?;
        let fits = |&half: &EntryId| self.grammar().may_adjoin(node.tree, self.node(half));
        Some(Pointer { span, targets: self.chart().members(halves).iter().copied().filter(fits).collect() })
    }

    fn gap(&self, entry: EntryId) -> Option<Span> {
        self.chart()[entry].gap
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let grammar = self.grammar();
        let item = self.chart()[entry];
        let node = self.node(entry);
        let mut parts = match item.left {
            Left::Above(_) => vec![
                EntryPart::new("tree", prose!("{}, with the extra node `⊤` above its root", grammar.tree_code(node))),
                EntryPart::new(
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
                        EntryPart::new("dot", prose!("`⊥` is the subtree at the foot, which comes next"))
                    }
                    dot => grammar.dot_part(node, dot),
                },
                EntryPart::new("h", prose!("the tree began at position {}", Fragment::code(item.h))),
            ],
            Left::Adjoined(_) => {
                vec![
                    grammar.node_part(node),
                    EntryPart::new("dot", prose!("the node is found, with a tree adjoined at it")),
                ]
            }
        };
        parts.extend(item.gap.map(|gap| {
            EntryPart::new(
                "gap",
                prose!("{}: the words under the foot, which another tree supplies", Fragment::code(gap)),
            )
        }));
        parts
    }

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let item = self.chart()[entry];
        let node = self.node(entry);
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
}

impl<A: Adjunction> Stacked for BottomUpParser<A> {
    fn whole_stacks(&self) -> WholeStacks<'_> {
        WholeStacks { chart: self.chart(), stacks: &self.rules().stacks, pointers_keep_top: true }
    }

    fn symbol_name(&self, symbol: StackSymbol) -> String {
        self.grammar().short_name(self.rules().node_of(symbol))
    }

    fn label_name(&self, entry: EntryId) -> String {
        clip(self.grammar().text(self.node(entry))).into()
    }

    fn label_number(&self, entry: EntryId) -> u32 {
        self.grammar().node(self.node(entry)).label
    }
}
