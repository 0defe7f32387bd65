//! Derivation trees. They are flat, with shared stacks, because they can be thousands deep.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::base::deduce::{EntryId, Span};
use crate::base::text::clip;
use crate::view::{
    Chip, ChipKind, ChipPiece, DerivationWeight, MATRIX_LINES, Matrix, NearMiss, Net, Notation, Origin, Prose, Role,
    TreeInstance, category_text,
};

/// How a formalism's derivations are usually drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Form {
    #[default]
    Tree,
    /// Under the words, with a line for each rule.
    Lines,
    /// A derivation tree beside a derived tree.
    TagTrees,
    /// A proof net, with its sequent proof and its term.
    Net,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NodeKind {
    Inner,
    Word,
    /// The ε under an empty production.
    Empty,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: NodeKind,
    pub label: String,
    pub span: Span,
    pub children: Vec<usize>,
    /// The top of its stack, among the tree's layers. `None` is the empty stack.
    pub stack: Option<usize>,
    /// Whether it has its stack from its parent. Such nodes make up the spines.
    pub inherits: bool,
    /// The first node down its spine that has a shorter stack.
    pub terminator: Option<usize>,
    pub entry: Option<EntryId>,
    /// The grammar line that gives it its children.
    pub line: Option<u32>,
    /// The name of the combinatory rule that does so.
    pub rule: Option<String>,
    /// Its λ-term, if it has one that could be normalised.
    pub meaning: Option<String>,
    /// In a derived tree, the node of an elementary tree that it is.
    pub origin: Option<Origin>,
    /// Their final values, once the whole derivation is unified.
    pub features: Option<Box<Matrix>>,
}

impl Node {
    pub fn new(kind: NodeKind, label: &str, span: Span) -> Node {
        let label = label.into();
        let children = Vec::new();
        Node {
            kind,
            label,
            span,
            children,
            stack: None,
            inherits: false,
            terminator: None,
            entry: None,
            line: None,
            rule: None,
            meaning: None,
            origin: None,
            features: None,
        }
    }
}

#[derive(Clone, Debug)]
struct Layer {
    symbol: u32,
    under: Option<usize>,
    height: u32,
}

#[derive(Clone, Debug)]
pub struct Tree {
    /// The root comes first, and every node before its children.
    pub nodes: Vec<Node>,
    /// A TAG's derivation tree, each tree instance before those that go into it. The nodes are then the derived tree.
    pub instances: Vec<TreeInstance>,
    /// In the Lambek calculus. The nodes are then the sequent proof.
    pub net: Option<Net>,
    /// Further entries that belong to nodes.
    pub aliases: Vec<(EntryId, usize)>,
    /// Only of a tree that explains a rejection.
    pub near_miss: Option<NearMiss>,
    /// In a weighted grammar.
    pub weight: Option<DerivationWeight>,
    layers: Vec<Layer>,
    stack_symbols: Vec<String>,
    pub notation: Notation,
    top_on_left: bool,
}

impl Tree {
    pub fn new(notation: Notation, top_on_left: bool) -> Tree {
        Tree {
            nodes: Vec::new(),
            instances: Vec::new(),
            net: None,
            aliases: Vec::new(),
            near_miss: None,
            weight: None,
            layers: Vec::new(),
            stack_symbols: Vec::new(),
            notation,
            top_on_left,
        }
    }

    /// Returns the number by which [`Tree::push`] knows it.
    pub fn add_stack_symbol(&mut self, name: &str) -> u32 {
        self.stack_symbols.push(name.into());
        self.stack_symbols.len() as u32 - 1
    }

    /// Adds a node as the last child of `parent`.
    pub fn add(&mut self, node: Node, parent: Option<usize>) -> usize {
        let index = self.nodes.len();
        self.nodes.push(node);
        if let Some(parent) = parent {
            self.nodes[parent].children.push(index);
        }
        index
    }

    pub fn node_of(&self, entry: EntryId) -> Option<usize> {
        let alias = || self.aliases.iter().find(|alias| alias.0 == entry).map(|alias| alias.1);
        self.nodes.iter().position(|node| node.entry == Some(entry)).or_else(alias)
    }

    pub fn push(&mut self, under: Option<usize>, symbols: &[u32]) -> Option<usize> {
        symbols.iter().fold(under, |under, &symbol| {
            let height = under.map_or(0, |under| self.layers[under].height) + 1;
            self.layers.push(Layer { symbol, under, height });
            Some(self.layers.len() - 1)
        })
    }

    pub fn pop(&self, stack: Option<usize>, count: usize) -> Option<usize> {
        (0..count).try_fold(stack?, |layer, _| self.layers[layer].under)
    }

    /// The child that continues a node's spine. Where a stack is copied to several, there is none.
    pub fn heir(&self, node: usize) -> Option<usize> {
        let mut heirs = self.nodes[node].children.iter().copied().filter(|&child| self.nodes[child].inherits);
        heirs.next().filter(|_| heirs.next().is_none())
    }

    pub fn find_terminators(&mut self) {
        for node in (0..self.nodes.len()).rev() {
            // Nothing between a node and its terminator is shorter, so the search can leap.
            let mut below = std::iter::successors(self.heir(node), |&lower| self.nodes[lower].terminator);
            self.nodes[node].terminator = below.find(|&lower| self.height(lower) < self.height(node));
        }
    }

    /// The nodes in the order in which a walk from left to right enters them.
    pub fn walk(&self) -> Vec<usize> {
        self.walk_from(0)
    }

    pub fn walk_from(&self, root: usize) -> Vec<usize> {
        let mut order = Vec::new();
        let mut waiting = vec![root];
        while let Some(node) = waiting.pop() {
            order.push(node);
            waiting.extend(self.nodes[node].children.iter().rev());
        }
        order
    }

    pub fn height(&self, node: usize) -> u32 {
        self.nodes[node].stack.map_or(0, |top| self.layers[top].height)
    }

    /// A node's whole stack, from the top down.
    pub fn stack(&self, node: usize) -> impl Iterator<Item = &str> {
        let layers = std::iter::successors(self.nodes[node].stack, |&layer| self.layers[layer].under);
        layers.map(|layer| &*self.stack_symbols[self.layers[layer].symbol as usize])
    }

    /// A node's label and stack as a category, `(S\NP)/NP`. Past `max_arguments`, the innermost are left out.
    pub fn category(&self, node: usize, max_arguments: usize) -> String {
        let shorten = |name: &str| if max_arguments == usize::MAX { name.to_owned() } else { clip(name).into() };
        let mut arguments: Vec<String> = self.stack(node).take(max_arguments).map(shorten).collect();
        if arguments.len() < self.height(node) as usize {
            arguments.push("…".into());
        }
        arguments.reverse();
        category_text(&shorten(&self.nodes[node].label), &arguments)
    }

    /// A node as text, with its stack or its features, or as its category. Unlike on a chip, its label is not clipped.
    pub fn label(&self, node: usize, max_symbols: usize) -> String {
        let features = self.nodes[node].features.as_ref().map_or(String::new(), ToString::to_string);
        self.label_without_features(node, max_symbols) + &features
    }

    /// A node's features as they are drawn under it. `is_brief` leaves one line with a few values.
    pub fn folded_features(&self, node: usize, is_brief: bool) -> Option<Matrix> {
        let clashes = |feature: &str| self.near_miss.iter().flat_map(|own| &own.features).any(|own| own == feature);
        let matrix = self.nodes[node].features.as_ref()?;
        if is_brief { matrix.brief(&clashes) } else { Some(matrix.folded(MATRIX_LINES, &clashes)) }
    }

    /// None, unless the node has a part in a clash.
    pub fn clashing_features_at(&self, node: usize) -> &[String] {
        self.near_miss.as_ref().filter(|_| self.clash_class(node).is_some()).map_or(&[], |own| &own.features)
    }

    pub fn has_features(&self) -> bool {
        self.nodes.iter().any(|node| node.features.is_some())
    }

    /// The node's class in style sheets, if it has a part in a clash.
    pub fn clash_class(&self, node: usize) -> Option<&'static str> {
        let near_miss = self.near_miss.as_ref()?;
        (near_miss.place == node).then_some("clash").or(near_miss.sources.contains(&node).then_some("clash source"))
    }

    pub fn label_without_features(&self, node: usize, max_symbols: usize) -> String {
        match (self.notation, self.nodes[node].kind) {
            (Notation::Slashes, NodeKind::Inner) => self.category(node, max_symbols),
            _ => Chip { label: self.nodes[node].label.clone(), ..self.chip(node, max_symbols) }.to_string(),
        }
    }

    pub fn chip(&self, index: usize, max_symbols: usize) -> Chip {
        let node = &self.nodes[index];
        let mut pieces =
            ChipPiece::stack(self.stack(index).map(|name| clip(name).into()), self.height(index), max_symbols);
        if self.top_on_left {
            pieces.reverse();
        }
        if pieces.is_empty()
            && node.kind == NodeKind::Inner
            && self.notation == Notation::Brackets
            && !self.stack_symbols.is_empty()
        {
            pieces.push(ChipPiece::EmptyStack);
        }
        let kind = if node.kind == NodeKind::Inner { ChipKind::Complete } else { ChipKind::Word };
        Chip {
            entry: node.entry,
            span: node.span,
            kind,
            notation: self.notation,
            label: clip(&node.label).into(),
            pieces,
            points_to: None,
            line: node.line,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NodeDetail {
    /// With its whole stack.
    pub chip: Chip,
    pub words: String,
    pub rule: Option<String>,
    pub meaning: Option<String>,
    pub origin: Option<Prose>,
    pub features: Option<Matrix>,
    pub terminator: Option<(usize, Chip)>,
}

/// How much of a derivation has been built by some step. By default, all of it.
#[derive(Default)]
pub struct Growth {
    /// The entries that are still to be derived.
    pub to_come: FxHashSet<EntryId>,
    /// For each node, whether it is still to come.
    pub is_later: Vec<bool>,
    /// The step's entries, each with its node if it has one.
    pub roles: Vec<(Role, EntryId, Option<usize>)>,
}

impl Growth {
    pub fn is_later(&self, node: usize) -> bool {
        self.is_later.get(node) == Some(&true)
    }

    pub fn role_of(&self, node: usize) -> Option<Role> {
        self.roles.iter().find(|own| own.2 == Some(node)).map(|own| own.0)
    }

    /// The node's class in style sheets.
    pub fn class(&self, node: usize) -> &'static str {
        match self.role_of(node) {
            Some(role) => role.name(),
            None if self.is_later(node) => "later",
            None => "",
        }
    }
}
