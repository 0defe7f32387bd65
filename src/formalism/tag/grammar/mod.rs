//! Elementary trees, and which of them fits where.

use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::base::feature::{Bindings, Signature, Template, Tolerance};
use crate::base::text::Names;
use crate::base::weight::Weight;

/// A number in [`Grammar::nodes`]. A tree's nodes are consecutive, each before its children.
pub type NodeId = u32;
/// A number in [`Grammar::trees`].
pub type TreeId = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Inner,
    Foot,
    /// A substitution site.
    Site,
    Word,
    Empty,
}

#[derive(Clone)]
pub struct Node {
    pub kind: Kind,
    /// A number in [`Grammar::words`] for a word, and else in [`Grammar::labels`]. ε has none, and holds 0.
    pub label: u32,
    pub tree: TreeId,
    /// With its place among that node's children.
    pub parent: Option<(NodeId, u32)>,
    pub children: SmallVec<[NodeId; 4]>,
    /// The first node after its subtree.
    pub end: NodeId,
    /// Whether it is the foot or above it.
    pub is_on_spine: bool,
    /// OA.
    pub needs_adjunction: bool,
    /// The only trees that may adjoin, in order. Empty for NA, and for the leaves that take none.
    pub only: Option<Vec<TreeId>>,
    /// The constraint as it was written, without its brackets.
    pub constraint: String,
    pub line: u32,
    pub range: Range<usize>,
}

#[derive(Clone)]
pub struct ElementaryTree {
    pub name: String,
    pub root: NodeId,
    pub foot: Option<NodeId>,
    pub weight: Weight,
    /// Whether its sites and its OA nodes can all be filled. Other trees take no part in parsing.
    pub is_productive: bool,
    pub range: Range<usize>,
}

/// A node's two structures. All that is written on a site is in its top.
#[derive(Clone)]
pub struct Structures {
    pub top: Template,
    pub bottom: Template,
}

#[derive(Clone)]
pub struct Features {
    pub signature: Rc<Signature>,
    /// For each node.
    pub structures: Vec<Structures>,
    /// For each tree. They belong to one use of it.
    pub variables: Vec<Names>,
    /// In Try it: the tree that has been grown, and what is known of its variables.
    pub grown: Option<(TreeId, Bindings)>,
    pub tolerance: Tolerance,
    /// The first that has a feature.
    pub line: u32,
}

#[derive(Clone, Default)]
pub struct Grammar {
    pub labels: Names,
    pub words: Names,
    pub nodes: Vec<Node>,
    pub trees: Vec<ElementaryTree>,
    pub start: u32,
    /// For each label: the productive trees that have it at their root.
    pub initial: Vec<Vec<TreeId>>,
    pub auxiliary: Vec<Vec<TreeId>>,
    /// `None` if no node has any.
    pub features: Option<Rc<Features>>,
}

impl Grammar {
    pub fn node(&self, node: NodeId) -> &Node {
        &self.nodes[node as usize]
    }

    pub fn tree(&self, tree: TreeId) -> &ElementaryTree {
        &self.trees[tree as usize]
    }

    pub fn tree_of(&self, node: NodeId) -> &ElementaryTree {
        self.tree(self.node(node).tree)
    }

    pub fn nodes_of(&self, tree: TreeId) -> Range<NodeId> {
        self.tree(tree).root..self.node(self.tree(tree).root).end
    }

    pub fn root_label(&self, tree: TreeId) -> u32 {
        self.node(self.tree(tree).root).label
    }

    /// The papers' Adj(η).
    pub fn adjoinable(&self, node: NodeId) -> &[TreeId] {
        let node = self.node(node);
        node.only.as_deref().unwrap_or_else(|| &self.auxiliary[node.label as usize])
    }

    pub fn may_adjoin(&self, tree: TreeId, node: NodeId) -> bool {
        self.adjoinable(node).binary_search(&tree).is_ok()
    }

    /// The initial trees that fit a site.
    pub fn substitutable(&self, site: NodeId) -> &[TreeId] {
        &self.initial[self.node(site).label as usize]
    }

    pub fn start_trees(&self) -> &[TreeId] {
        &self.initial[self.start as usize]
    }

    pub fn is_start_tree(&self, tree: TreeId) -> bool {
        self.tree(tree).foot.is_none() && self.root_label(tree) == self.start
    }

    /// The Gorn address: `0` for the root, and `2.1` for the first child of its second child.
    pub fn address(&self, node: NodeId) -> String {
        let upwards = std::iter::successors(self.node(node).parent, |&(parent, _)| self.node(parent).parent);
        let mut places: Vec<String> = upwards.map(|(_, place)| (place + 1).to_string()).collect();
        places.reverse();
        if places.is_empty() { "0".into() } else { places.join(".") }
    }

    /// `grow@2.1`. Links store this, so its form must never change.
    pub fn node_name(&self, node: NodeId) -> String {
        format!("{}@{}", self.tree_of(node).name, self.address(node))
    }

    /// A node's label or word, without a mark.
    pub fn text(&self, node: NodeId) -> &str {
        match self.node(node) {
            Node { kind: Kind::Empty, .. } => "ε",
            Node { kind: Kind::Word, label, .. } => self.words.name(*label),
            Node { label, .. } => self.labels.name(*label),
        }
    }
}
