//! Recovers a derivation tree from a proof, whichever algorithm made that, and builds the derived tree from it.

use rustc_hash::FxHashMap;

use super::whole_derivation::{Stage, Unified};
use crate::base::deduce::{EntryId, Proof, Span, StepId, Trace};
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};
use crate::view::{Node, NodeKind, Notation, Origin, Tree, TreeInstance};

/// Where an entry stands in its elementary tree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodePhase {
    pub node: NodeId,
    /// Whether it covers what adjoins at the node too.
    pub is_top: bool,
}

/// How the tree of an edge's member is related to that of its result.
pub enum Relation {
    Same,
    /// It is adjoined or substituted at this node of the result's tree.
    Attached(NodeId),
    /// The result's tree is adjoined into it.
    Host,
}

/// A use of an elementary tree, with the use and the node where it goes in.
#[derive(Clone)]
pub struct TreeUse {
    pub tree: TreeId,
    host: Option<Place>,
}

/// A node of one of the uses.
pub type Place = (usize, NodeId);

#[derive(Clone)]
pub struct Derivation {
    /// Each after its host.
    pub uses: Vec<TreeUse>,
    pub attached: FxHashMap<Place, usize>,
    /// The entries at each place of each use, the last to be derived first.
    entries: FxHashMap<(usize, NodePhase), Vec<EntryId>>,
}

/// `relation` is asked of a step and the number of one of its antecedents.
pub fn tree(
    grammar: &Grammar,
    trace: &Trace,
    proof: &Proof,
    place: impl Fn(EntryId) -> NodePhase,
    relation: impl Fn(StepId, usize) -> Relation,
) -> Tree {
    let entry_at = |at| trace.result(proof.step(at));
    let tree_at = |at| grammar.node(place(entry_at(at)).node).tree;
    let mut derivation = Derivation::new(tree_at(Proof::ROOT));
    let mut waiting = vec![(Proof::ROOT, 0)];
    while let Some((at, own)) = waiting.pop() {
        derivation.entries.entry((own, place(entry_at(at)))).or_default().push(entry_at(at));
        for (number, member) in
            proof.children(at).into_iter().enumerate().filter_map(|(number, member)| Some((number, member?)))
        {
            let theirs = match relation(proof.step(at), number) {
                Relation::Same => own,
                Relation::Host => derivation.uses[own].host.expect("an auxiliary tree has a host").0,
                Relation::Attached(node) => derivation.attach(tree_at(member), (own, node)),
            };
            waiting.push((member, theirs));
        }
    }
    derivation.derive(grammar, Stage::Finished).0
}

impl Derivation {
    pub fn new(tree: TreeId) -> Derivation {
        Derivation {
            uses: vec![TreeUse { tree, host: None }],
            attached: Default::default(),
            entries: Default::default(),
        }
    }

    /// Returns the number of the new use.
    pub fn attach(&mut self, tree: TreeId, host: Place) -> usize {
        self.attached.insert(host, self.uses.len());
        self.uses.push(TreeUse { tree, host: Some(host) });
        self.uses.len() - 1
    }

    /// Each use before those that go into it, and those by their addresses. Also each use's place in that order.
    fn instances(&self, grammar: &Grammar) -> (Vec<TreeInstance>, Vec<usize>) {
        let mut instances = Vec::new();
        let mut numbers = vec![0; self.uses.len()];
        let mut waiting = vec![0];
        while let Some(own) = waiting.pop() {
            let TreeUse { tree, host } = &self.uses[own];
            let number = instances.len();
            numbers[own] = number;
            instances.push(TreeInstance {
                name: grammar.tree(*tree).name.clone(),
                line: grammar.node(grammar.tree(*tree).root).line,
                host: host.map(|(host, node)| Origin { instance: numbers[host], address: grammar.address(node) }),
                root: 0,
                foot: None,
            });
            waiting.extend(grammar.nodes_of(*tree).rev().filter_map(|node| self.attached.get(&(own, node))));
        }
        (instances, numbers)
    }

    /// The derived tree. Also, for each of its nodes, the place at which one more tree would go in.
    pub fn derive(&self, grammar: &Grammar, stage: Stage) -> (Tree, Vec<Place>) {
        let unified = Unified::new(grammar, self, stage);
        let mut indexes = FxHashMap::default();
        let mut vacancies = Vec::new();
        let mut tree = Tree::new(Notation::Brackets, false);
        let (instances, numbers) = self.instances(grammar);
        tree.instances = instances;
        let top_of = |own: usize| (own, NodePhase { node: grammar.tree(self.uses[own].tree).root, is_top: true });
        let mut waiting = vec![(top_of(0), None)];
        let mut position = 0;
        while let Some(((mut own, mut place), parent)) = waiting.pop() {
            // Several places can be one node of the derived tree, which is the next to be added.
            let index = tree.nodes.len();
            let mut entry = None;
            let node = loop {
                let node = grammar.node(place.node);
                let instance = &mut tree.instances[numbers[own]];
                let entries = self.entries.get(&(own, place)).map_or(&[][..], Vec::as_slice);
                tree.aliases.extend(entries.iter().map(|&entry| (entry, index)));
                entry = entry.or(entries.first().copied());
                if unified.is_some() {
                    indexes.insert((own, place), index);
                }
                if node.parent.is_none() {
                    instance.root = index;
                }
                (own, place) = match (place.is_top, self.attached.get(&(own, place.node)), self.uses[own].host) {
                    (true, Some(&attached), _) => top_of(attached),
                    (true, None, _) => {
                        vacancies.push((own, place.node));
                        (own, NodePhase { is_top: false, ..place })
                    }
                    (false, _, Some((host, below))) if node.kind == Kind::Foot => {
                        instance.foot = Some(index);
                        (host, NodePhase { node: below, is_top: false })
                    }
                    (false, ..) => break node,
                };
            };
            let kind = match node.kind {
                Kind::Word => NodeKind::Word,
                Kind::Empty => NodeKind::Empty,
                _ => NodeKind::Inner,
            };
            let span = Span::new(position, position + u32::from(kind == NodeKind::Word));
            let origin = Some(Origin { instance: numbers[own], address: grammar.address(place.node) });
            tree.add(
                Node { entry, origin, line: Some(node.line), ..Node::new(kind, grammar.text(place.node), span) },
                parent,
            );
            position = span.end;
            waiting
                .extend(node.children.iter().rev().map(|&node| ((own, NodePhase { node, is_top: true }), Some(index))));
        }
        for index in (0..tree.nodes.len()).rev() {
            if let Some(&last) = tree.nodes[index].children.last() {
                tree.nodes[index].span.end = tree.nodes[last].span.end;
            }
        }
        if let Some(unified) = unified {
            unified.annotate(&mut tree, &vacancies, &indexes, stage);
        }
        (tree, vacancies)
    }
}
