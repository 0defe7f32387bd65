//! What the entries and steps of `terminators` and `naive` mean.

use rustc_hash::FxHashSet;

use super::bottom_up::{Adjunction, BottomUp, Rule, TOP};
use super::derivation::{self, Place, Relation};
use super::describe::Extent;
use super::grammar::{Grammar, Kind, NodeId};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, Span, StepId};
use crate::formalism::{Parser, Stacked};
use crate::prose;
use crate::stacked::{Item, Spelling, StackSymbol, fullest_cell};
use crate::text::clip;
use crate::view::{
    CHIP_SYMBOLS, Chip, ChipKind, Corner, Explanation, Fragment, Notation, Note, Part, Piece, Prose, Role, Sketch, Tree,
};

impl<A: Adjunction> Deduction<BottomUp<A>> {
    fn grammar(&self) -> &Grammar {
        &self.rules().grammar
    }

    fn node(&self, entry: EntryId) -> NodeId {
        self.rules().stacks.top(self.chart()[entry].local)
    }

    /// A step's rule, its result's node, and its primary.
    fn read(&self, step: StepId) -> (Rule, NodeId, Option<EntryId>) {
        let inference = self.trace().inference(step);
        (Rule::of(inference), self.node(self.trace().result(step)), inference.antecedents[0].entry())
    }

    /// Names a tree that has a word of the sentence, and yet takes no part.
    fn tree_left_out(&self) -> Option<Note> {
        let (grammar, BottomUp { sentence, takes_part, .. }) = (self.grammar(), self.rules());
        let mut is_present = vec![false; grammar.words.count() as usize];
        sentence.known.iter().flatten().for_each(|&word| is_present[word as usize] = true);
        let mut left_out =
            (0..).zip(&grammar.trees).filter(|(id, tree)| tree.is_productive && !takes_part[*id as usize]);
        left_out.find_map(|(tree, _)| {
            let words = || grammar.nodes_of(tree).filter(|&node| grammar.node(node).kind == Kind::Word);
            let has = |node: &NodeId| is_present[grammar.node(*node).label as usize];
            let (tree, lacking) = (grammar.tree_code(words().find(has)?), words().find(|node| !has(node))?);
            let lacking = Fragment::text(clip(grammar.text(lacking)));
            Some(Note::saying(prose!("The tree {} takes no part, since the sentence has no “{}”.", tree, lacking)))
        })
    }

    /// Names the OA node with the widest subtree at which nothing has adjoined.
    fn unmet_obligation(&self) -> Option<Note> {
        let (grammar, entries) = (self.grammar(), || (0..self.trace().entry_count()).map(EntryId));
        let is_obliged = |entry: &EntryId| grammar.node(self.node(*entry)).needs_adjunction;
        let done: FxHashSet<NodeId> = entries()
            .filter(is_obliged)
            .filter(|&own| self.chart()[own].symbol == TOP)
            .map(|own| self.node(own))
            .collect();
        let is_bottom =
            |entry: EntryId| self.chart()[entry].symbol as usize == grammar.node(self.node(entry)).children.len();
        let entry =
            entries().filter(is_obliged).rfind(|&entry| is_bottom(entry) && !done.contains(&self.node(entry)))?;
        let (label, tree) = (grammar.label_code(self.node(entry)), grammar.tree_code(self.node(entry)));
        let text = prose!(
            "A tree must adjoin at this {} of {}, which has `OA`. Its subtree is found, but no tree fits round it:",
            label,
            tree
        );
        Some(Note { text, chips: vec![self.chip(entry, CHIP_SYMBOLS)], offer: None })
    }

    /// A title, the reason, and a remark for those who want more.
    fn tell(&self, step: StepId) -> (&'static str, Prose, Option<Prose>) {
        let (grammar, (rule, node, primary)) = (self.grammar(), self.read(step));
        let (label, tree, result) =
            (grammar.label_code(node), grammar.tree_code(node), self.chart()[self.trace().result(step)]);
        let other = primary.map_or(node, |primary| self.node(primary));
        match rule {
            Rule::Scan if grammar.node(node).kind == Kind::Word => (
                "Read a word",
                prose!("The tree {} has the leaf {}. The <new entry> places it on that word.", tree, label),
                None,
            ),
            Rule::Scan => {
                ("An empty leaf", prose!("The tree {} has the leaf `ε`, which fits at every position.", tree), None)
            }
            Rule::Child => {
                let children = &grammar.node(node).children;
                let child = grammar.label_code(children[result.symbol as usize - 1]);
                let mut text = match result.symbol {
                    1 => prose!("{} is the first child of {} in {}, so the dot moves past it.", child, label, tree),
                    _ => prose!(
                        "{} is the next child of {} in {}, and begins where those before it end. The dot moves past it.",
                        child,
                        label,
                        tree
                    ),
                };
                let is_last = result.symbol as usize == children.len();
                text.extend(prose!(if is_last { " That was the last: the node's bottom is complete." } else { "" }));
                let note = result
                    .pointer
                    .map(|_| prose!("The foot lies below, so the pointer to its gap is handed up the spine."));
                (if is_last { "Complete a node" } else { "Take a child" }, text, note)
            }
            Rule::NoAdjunction => {
                let why =
                    if grammar.adjoinable(node).is_empty() { "No tree can adjoin" } else { "No tree has to adjoin" };
                let text = prose!(
                    "{} at this {} of {}. So the node is done: its top, after adjunction, covers just what its bottom does.",
                    Fragment::text(why),
                    label,
                    tree
                );
                ("No adjunction", text, None)
            }
            Rule::Predict => {
                let mut text = prose!(
                    "The tree {} could adjoin at the {} that the <primary> has completed in {}. That subtree would then hang \
                     at its foot. So the <new entry> starts {} from the foot, over the same words",
                    tree.clone(),
                    grammar.label_code(other),
                    grammar.tree_code(other),
                    tree
                );
                text.extend(prose!(if A::SHARES {
                    ", and points back to the subtree."
                } else {
                    ", and pushes the foot on the stack."
                }));
                let note = prose!(
                    "The foot's span is the <terminator> pointer of a LIG: all that the new tree must remember."
                );
                ("Start a tree at its foot", text, Some(note).filter(|_| A::SHARES))
            }
            Rule::Adjoin => {
                let mut text = prose!(
                    "The <primary> is the whole tree {}, found around a gap at its foot. ",
                    grammar.tree_code(other)
                );
                text.extend(match A::SHARES {
                    true => prose!(
                        "Its pointer leads to the <terminator>, the subtree of {} in {} that fills the gap. ",
                        label.clone(),
                        tree
                    ),
                    false => prose!(
                        "Under its root on the stack waits the {} of {} whose subtree fills the gap. ",
                        label.clone(),
                        tree
                    ),
                });
                text.extend(prose!("Together they make that {} with the tree adjoined: the node's top.", label));
                ("Adjoin", text, None)
            }
            Rule::Substitute => {
                let text = prose!(
                    "The <primary> is the whole initial tree {}, so it fills the site {} of {}.",
                    grammar.tree_code(other),
                    label,
                    tree
                );
                ("Substitute", text, None)
            }
        }
    }
}

impl<A: Adjunction> Parser for Deduction<BottomUp<A>> {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let (grammar, stacks, node) = (self.grammar(), &self.rules().stacks, self.node(entry));
        let Item { symbol: phase, local, pointer, span, .. } = self.chart()[entry];
        let mut pieces: Vec<Piece> = pointer.map(|_| Piece::Pointer).into_iter().collect();
        // Nodes have long names, so fewer of them fit.
        let room = if max_symbols <= CHIP_SYMBOLS { 3 } else { max_symbols };
        pieces.extend(Piece::stack(
            stacks.spell(local).map(|node| grammar.short_name(node)),
            stacks.height(local),
            room,
        ));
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

    fn parts(&self, entry: EntryId) -> Vec<Part> {
        let (grammar, item, node) = (self.grammar(), self.chart()[entry], self.node(entry));
        let mut parts = vec![grammar.node_part(node)];
        if item.symbol != TOP {
            parts.push(grammar.dot_part(node, item.symbol));
        } else if matches!(grammar.node(node).kind, Kind::Inner | Kind::Foot) {
            parts.push(Part::new("dot", prose!("top: the node is done, with any tree that adjoins at it")));
        }
        parts.extend(item.pointer.map(|group| self.chart().key(group)).map(|head| {
            let (span, host) = (Fragment::code(head.span), Fragment::code(grammar.short_name(head.top)));
            Part::new("pointer", prose!("the foot's gap {}, which the bottom of {} fills", span, host))
        }));
        parts
    }

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let (grammar, Item { symbol: phase, span, .. }, node) = (self.grammar(), self.chart()[entry], self.node(entry));
        let children = &grammar.node(node).children;
        let (dot, from) = match phase {
            TOP => ((node, Corner::RightAbove), node),
            _ if phase as usize == children.len() => ((node, Corner::RightBelow), node),
            _ => ((children[phase as usize - 1], Corner::RightAbove), children[0]),
        };
        let adjoined =
            step.map(|step| self.read(step)).and_then(|(rule, _, root)| root.filter(|_| rule == Rule::Adjoin));
        let extent = Extent { span, gap: self.gap(entry), begun: None, adjoined: adjoined.map(|root| self.node(root)) };
        Some(Sketch::Tree(grammar.dotted_tree(dot, from, extent, &self.rules().sentence)))
    }

    fn stacked(&self) -> Option<&dyn Stacked> {
        Some(self)
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        self.rules().stacks.height(self.chart()[entry].local)
    }

    fn explain(&self, step: StepId) -> Explanation {
        let ((title, text, note), (rule, _, primary)) = (self.tell(step), self.read(step));
        let cast = [Role::Primary, Role::Secondary, Role::Terminator]
            .into_iter()
            .zip(self.trace().inference(step).antecedents);
        let mut antecedents: Vec<(Role, EntryId)> =
            cast.filter_map(|(role, used)| Some((role, used.entry()?))).collect();
        if rule == Rule::Child && primary.is_some_and(|primary| self.chart()[primary].symbol == TOP) {
            antecedents.reverse();
        }
        let name = ["scan", "child", "no adjunction", "predict", "adjoin", "substitute"][rule as usize];
        let source = if A::SHARES { "Vijay-Shanker and Weir 1993" } else { "CKY on the equivalent LIG" };
        let rule = format!("{source}: {name}");
        Explanation { title: title.into(), rule, production: None, antecedents, through: None, text, note }
    }

    fn line(&self, step: StepId) -> Option<u32> {
        let node = match self.read(step) {
            (Rule::Adjoin, _, Some(root)) => self.node(root),
            (_, node, _) => node,
        };
        Some(self.grammar().node(node).line)
    }

    fn is_pointer_step(&self, step: StepId) -> bool {
        matches!(self.read(step).0, Rule::Predict | Rule::Adjoin)
    }

    fn size(&self, step: StepId) -> u32 {
        u32::from(matches!(self.read(step).0, Rule::Adjoin | Rule::Substitute))
    }

    fn choice(&self, step: StepId) -> Option<String> {
        match self.read(step) {
            (Rule::NoAdjunction, node, _) => Some(self.grammar().choice(node, None)),
            (Rule::Adjoin | Rule::Substitute, node, root) => {
                Some(self.grammar().choice(node, root.map(|root| self.node(root))))
            }
            _ => None,
        }
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let place = |entry| Place { node: self.node(entry), is_top: self.chart()[entry].symbol == TOP };
        derivation::tree(self.grammar(), self.trace(), proof, place, |step, antecedent| {
            match (self.read(step), antecedent) {
                ((Rule::Adjoin | Rule::Substitute, node, _), 0) => Relation::Attached(node),
                ((Rule::Predict, ..), _) => Relation::Host,
                _ => Relation::Same,
            }
        })
    }

    fn goal(&self) -> Prose {
        self.grammar().goal()
    }

    fn why_rejected(&self) -> Vec<Note> {
        self.tree_left_out().into_iter().chain(self.unmet_obligation()).collect()
    }

    fn why_so_large(&self) -> Option<Prose> {
        fullest_cell(self.trace(), "stack").filter(|_| !A::SHARES)
    }

    fn entry_key(&self, entry: EntryId) -> String {
        let (Item { symbol: phase, local, pointer, span, .. }, stacks) = (self.chart()[entry], &self.rules().stacks);
        let nodes: Vec<String> = stacks.spell(local).take(64).map(|node| self.grammar().node_name(node)).collect();
        let pointer = pointer.map(|group| self.chart().key(group)).map_or(String::new(), |head| {
            format!(" >{} {}..{}", self.grammar().node_name(head.top), head.span.start, head.span.end)
        });
        let phase = if phase == TOP { "top".into() } else { phase.to_string() };
        format!("{phase} {} {} {}..{}{pointer}", nodes.join(" "), stacks.height(local), span.start, span.end)
    }

    /// The result and the antecedents tell the rule.
    fn rule_key(&self, _: StepId) -> String {
        String::new()
    }
}

impl<A: Adjunction> Stacked for Deduction<BottomUp<A>> {
    fn spelling(&self) -> Spelling<'_> {
        Spelling { chart: self.chart(), stacks: &self.rules().stacks, pointers_keep_top: true }
    }

    fn symbol_name(&self, node: StackSymbol) -> String {
        self.grammar().short_name(node)
    }

    fn label_name(&self, entry: EntryId) -> String {
        clip(self.grammar().text(self.node(entry))).into()
    }

    fn label_number(&self, entry: EntryId) -> u32 {
        self.grammar().node(self.node(entry)).label
    }
}
