//! Nodes and trees in words and pictures, for all algorithms.

use crate::base::deduce::Span;
use crate::base::text::{Sentence, clip};
use crate::formalism::ShowGrammar;
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};
use crate::prose;
use crate::view::{
    Corner, DottedTree, EntryPart, Form, Fragment, PictureNode, Prose, TreePicture, TreePictures, stretches,
};

/// A larger elementary tree is not drawn.
const MAX_DRAWN_NODES: usize = 80;
/// A dotted production shows this many children on each side of its dot.
const CHILDREN_BESIDE_DOT: usize = 3;

/// The most trees that are drawn beside the text.
const MAX_PICTURES: usize = 40;

impl ShowGrammar for Grammar {
    fn kind(&self) -> &'static str {
        if self.features.is_some() { "Tree adjoining, with features" } else { "Tree adjoining" }
    }

    fn has_features(&self) -> bool {
        self.features.is_some()
    }

    fn form(&self) -> Form {
        Form::TagTrees
    }

    fn elementary_trees(&self, offset: usize) -> TreePictures {
        let total = self.trees.len();
        let first = self.trees.partition_point(|tree| tree.range.end < offset).min(total.saturating_sub(MAX_PICTURES));
        TreePictures { shown: (first..total).take(MAX_PICTURES).map(|tree| self.picture(tree as u32)).collect(), total }
    }
}

impl Grammar {
    /// `S`, `S*`, `NP↓` or a word.
    pub fn marked(&self, node: NodeId) -> String {
        let mark = match self.node(node).kind {
            Kind::Foot => "*",
            Kind::Site => "↓",
            _ => "",
        };
        format!("{}{mark}", clip(self.text(node)))
    }

    /// `S→b S*•c`. A foot has the child ⊥.
    pub fn dotted(&self, node: NodeId, dot: u32) -> String {
        let children = &self.node(node).children;
        let dot = dot as usize;
        if children.is_empty() {
            return format!("{}→{}", self.marked(node), if dot == 0 { "•⊥" } else { "⊥•" });
        }
        let from = dot.saturating_sub(CHILDREN_BESIDE_DOT);
        let to = children.len().min(dot + CHILDREN_BESIDE_DOT);
        let spell = |nodes: &[NodeId]| nodes.iter().map(|&child| self.marked(child)).collect::<Vec<_>>().join(" ");
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let before = spell(&children[from..dot]);
        let after = spell(&children[dot..to]);
        format!("{}→{}{before}•{after}{}", self.marked(node), dots(from > 0), dots(to < children.len()))
    }

    pub fn short_name(&self, node: NodeId) -> String {
        clip(&self.node_name(node)).into()
    }

    pub fn label_code(&self, node: NodeId) -> Fragment {
        Fragment::code(self.marked(node))
    }

    /// The name of the node's tree.
    pub fn tree_code(&self, node: NodeId) -> Fragment {
        Fragment::code(clip(&self.tree_of(node).name))
    }

    pub fn goal(&self) -> Prose {
        prose!("an initial tree with the root {}", Fragment::code(clip(self.labels.name(self.start))))
    }

    /// The word of the forest's LIG for what goes in at a node, if anything does.
    pub fn choice(&self, node: NodeId, attached: Option<NodeId>) -> String {
        let attached = attached.map_or(String::new(), |root| format!("+{}", self.tree_of(root).name));
        (self.node_name(node) + &attached).replace(crate::base::text::is_space, "_")
    }

    pub fn node_part(&self, node: NodeId) -> EntryPart {
        let place = match self.node(node).parent {
            None => prose!("the root"),
            Some(_) => prose!("at address {}", Fragment::code(clip(&self.address(node)))),
        };
        let meaning = [prose!("{}, ", self.label_code(node)), place, prose!(" of the tree {}", self.tree_code(node))];
        EntryPart::new("node", meaning.concat())
    }

    /// What a dot among a node's children says.
    pub fn dot_part(&self, node: NodeId, dot: u32) -> EntryPart {
        let meaning = match self.node(node).children.get(dot as usize) {
            Some(&next) if dot == 0 => prose!("no child is found yet, and {} comes first", self.label_code(next)),
            Some(&next) => prose!("the children before {} are found", self.label_code(next)),
            None => prose!("bottom: all under the node is found, and a tree may still adjoin at it"),
        };
        EntryPart::new("dot", meaning)
    }

    pub fn picture(&self, tree: TreeId) -> TreePicture {
        let own = self.tree(tree);
        let all = self.nodes_of(tree);
        let mut features = (all.len() <= MAX_DRAWN_NODES).then(|| self.written_features(tree)).into_iter().flatten();
        let node = |id: NodeId| {
            let node = self.node(id);
            PictureNode {
                text: self.marked(id),
                constraint: clip(&node.constraint).into(),
                features: features.next().unwrap_or_default(),
                is_word: matches!(node.kind, Kind::Word | Kind::Empty),
                is_on_spine: node.is_on_spine,
                children: node.children.iter().map(|child| (child - own.root) as usize).collect(),
            }
        };
        TreePicture {
            name: clip(&own.name).into(),
            line: self.node(own.root).line,
            is_auxiliary: own.foot.is_some(),
            is_dropped: !own.is_productive,
            first_node: own.root,
            nodes: if all.len() <= MAX_DRAWN_NODES { all.map(node).collect() } else { Vec::new() },
        }
    }

    /// An entry with its dot at a corner of `node`, which covers the nodes `from` there up to the dot.
    pub fn dotted_tree(
        &self,
        (node, corner): (NodeId, Corner),
        from: NodeId,
        extent: Extent,
        sentence: &Sentence,
    ) -> DottedTree {
        let Extent { span, gap, begun, adjoined } = extent;
        let root = self.tree_of(node).root;
        let to = if matches!(corner, Corner::LeftAbove | Corner::LeftBelow) { node } else { self.node(node).end };
        let stops = [span].into_iter().chain(gap).flat_map(|span| [span.start, span.end]).chain(begun);
        let mut tree = self.picture(self.node(node).tree);
        // They would be those of the grammar, and not the entry's.
        for own in &mut tree.nodes {
            own.features.clear();
        }
        if let Some((own, adjoined)) = tree.nodes.get_mut((node - root) as usize).zip(adjoined) {
            own.constraint = format!(" with {} adjoined", clip(&self.tree_of(adjoined).name));
        }
        DottedTree {
            tree,
            dot: ((node - root) as usize, corner),
            found: (from - root) as usize..(to - root) as usize,
            span,
            gap,
            begun,
            stretches: stretches(sentence, stops),
        }
    }
}

/// What an entry covers.
pub struct Extent {
    pub span: Span,
    pub gap: Option<Span>,
    pub begun: Option<u32>,
    /// A node of the tree that has just adjoined at the dot.
    pub adjoined: Option<NodeId>,
}
