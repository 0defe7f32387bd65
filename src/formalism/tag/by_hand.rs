//! A derived tree that the user grows, by putting elementary trees on its nodes.

use std::ops::Range;
use std::rc::Rc;

use smallvec::smallvec;

use super::grammar::{ElementaryTree, Features, Grammar, Kind, Node, NodeId, Structures, TreeId};
use super::show::derived_tree::{Derivation, Place};
use super::show::whole_derivation::{Stage, Unified};
use crate::base::feature::{Bindings, Template};
use crate::base::order::Order;
use crate::base::text::{Names, Sentence, clip};
use crate::base::weight::Weight;
use crate::formalism::Formalism;
use crate::formalism::by_hand::{Built, ByHand, MAX_OFFERS, NotMade};
use crate::prose;
use crate::view::{Fragment, HandMove, NodeKind, Offer, Prose, Tree};

/// The most nodes in a tree that is still grown.
const MAX_NODES: usize = 1_000;
/// What a move has as its node when none is picked.
const NOWHERE: usize = u32::MAX as usize;

struct Grown {
    derivation: Derivation,
    tree: Tree,
    /// For each node of the tree.
    vacancies: Vec<Place>,
    /// With features: the top and the bottom of each of those.
    known: Option<Bindings>,
}

pub struct GrowingTree {
    grammar: Rc<Grammar>,
    sentence: Rc<Sentence>,
    /// `None` before the first tree is chosen.
    grown: Option<Grown>,
}

impl GrowingTree {
    pub fn new(grammar: Rc<Grammar>, sentence: Rc<Sentence>) -> GrowingTree {
        GrowingTree { grammar, sentence, grown: None }
    }

    fn label(&self, label: u32) -> Fragment {
        Fragment::code(clip(self.grammar.labels.name(label)))
    }

    fn name(&self, tree: TreeId) -> Fragment {
        Fragment::code(clip(&self.grammar.tree(tree).name))
    }

    /// The nodes of the derived tree that must still get a tree.
    fn unfilled(&self) -> impl Iterator<Item = (usize, NodeId)> {
        let nodes = self.grown.iter().flat_map(|grown| &grown.vacancies).map(|&(_, node)| node).enumerate();
        nodes
            .filter(|&(_, node)| self.grammar.node(node).kind == Kind::Site || self.grammar.node(node).needs_adjunction)
    }

    /// Why the tree cannot stay as it is: a node's top and bottom differ.
    fn clash_if_finished(&self) -> Option<Prose> {
        let grown = self.grown.as_ref().filter(|grown| grown.known.is_some())?;
        Some(grown.derivation.derive(&self.grammar, Stage::Finished).0.near_miss?.text)
    }

    fn unfilled_text(&self, node: NodeId) -> String {
        let mark = if self.grammar.node(node).kind == Kind::Site { "↓" } else { " OA" };
        format!("{}{mark}", self.grammar.text(node))
    }

    fn words(&self) -> Vec<&str> {
        let nodes = self.grown.iter().flat_map(|grown| &grown.tree.nodes);
        nodes.filter(|node| node.kind == NodeKind::Word).map(|node| node.label.as_str()).collect()
    }

    /// Why the tree cannot go in at this node, or with none begin the derivation.
    fn fault(&self, tree: TreeId, node: Option<NodeId>) -> Option<Prose> {
        let grammar = &self.grammar;
        let (name, root) = (self.name(tree), grammar.root_label(tree));
        let is_auxiliary = grammar.tree(tree).foot.is_some();
        let (kind, label) =
            node.map_or((Kind::Site, grammar.start), |id| (grammar.node(id).kind, grammar.node(id).label));
        Some(match (kind, node) {
            (Kind::Word | Kind::Empty, _) => prose!("Nothing goes in at a word. Pick a node with a label."),
            (_, None) if is_auxiliary => {
                prose!("{} has a foot `*`, so it can only adjoin. Begin with an initial tree.", name)
            }
            (_, None) if root != label => {
                prose!("A sentence has the root {}, but {} has {}.", self.label(label), name, self.label(root))
            }
            _ if root != label => {
                prose!(
                    "The labels differ. The node is {}, but the root of {} is {}.",
                    self.label(label),
                    name,
                    self.label(root)
                )
            }
            (Kind::Site, _) if is_auxiliary => {
                prose!(
                    "A site `↓` takes an initial tree, and {} has a foot `*`. Fill the site first, and adjoin then.",
                    name
                )
            }
            (Kind::Inner | Kind::Foot, _) if !is_auxiliary => {
                prose!("{} has no foot `*`, so it cannot adjoin. It can only fill a site `↓`.", name)
            }
            _ if !grammar.tree(tree).is_productive => prose!("{} has a node that no tree can fill.", name),
            (Kind::Foot, Some(node)) if grammar.adjoinable(node).is_empty() => prose!(
                "A tree has adjoined here already, and this node now stands at its foot. Adjoin at that tree's root instead."
            ),
            (Kind::Inner, Some(node)) if grammar.adjoinable(node).is_empty() => {
                prose!(
                    "This node is marked {}, so nothing can adjoin at it.",
                    Fragment::code(clip(&grammar.node(node).constraint))
                )
            }
            (Kind::Inner | Kind::Foot, Some(node)) if !grammar.may_adjoin(tree, node) => {
                prose!(
                    "This node is marked {}, which does not allow {}.",
                    Fragment::code(clip(&grammar.node(node).constraint)),
                    name
                )
            }
            _ => return None,
        })
    }

    /// The grammar with the derived tree as its last tree and its only start. Node k of that is the new tree's node k + 1.
    fn with_derived_tree(&self, grown: &Grown) -> Grammar {
        let mut grammar = Grammar::clone(&self.grammar);
        let tree = grammar.trees.len() as TreeId;
        let root = grammar.nodes.len() as NodeId;
        let id = |index: usize| root + 1 + index as NodeId;
        // No label of the user's has a line end.
        grammar.start = grammar.labels.intern("\n");
        let top = Node {
            kind: Kind::Inner,
            label: grammar.start,
            tree,
            parent: None,
            children: smallvec![id(0)],
            end: id(grown.vacancies.len()),
            is_on_spine: false,
            needs_adjunction: false,
            only: Some(Vec::new()),
            ..grammar.nodes[0].clone()
        };
        grammar.nodes.push(top);
        for (index, (derived, &(_, vacant))) in grown.tree.nodes.iter().zip(&grown.vacancies).enumerate() {
            let own = self.grammar.node(vacant);
            grammar.nodes.push(Node {
                kind: if own.kind == Kind::Foot { Kind::Inner } else { own.kind },
                tree,
                children: derived.children.iter().map(|&child| id(child)).collect(),
                end: id(index + 1),
                is_on_spine: false,
                ..own.clone()
            });
        }
        for node in (root..grammar.nodes.len() as NodeId).rev() {
            for (child, place) in grammar.node(node).children.clone().into_iter().zip(0..) {
                grammar.nodes[child as usize].parent = Some((node, place));
                grammar.nodes[node as usize].end = grammar.node(child).end;
            }
        }
        grammar.trees.push(ElementaryTree {
            name: "\n".into(),
            root,
            foot: None,
            weight: Weight::ONE,
            is_productive: true,
            range: 0..0,
        });
        grammar.initial.push(vec![tree]);
        grammar.auxiliary.push(Vec::new());
        if let (Some(features), Some(known)) = (&mut grammar.features, &grown.known) {
            let Features { structures, variables, grown: own, .. } = Rc::make_mut(features);
            let variable = |number: usize| Template::Variable(number as u32);
            structures.push(Structures { top: Template::EMPTY, bottom: Template::EMPTY });
            structures.extend(
                (0..grown.vacancies.len())
                    .map(|node| Structures { top: variable(2 * node), bottom: variable(2 * node + 1) }),
            );
            let mut names = Names::default();
            for number in 0..2 * grown.vacancies.len() {
                names.intern(&format!("?{number}"));
            }
            variables.push(names);
            *own = Some((tree, known.clone()));
        }
        grammar
    }
}

impl ByHand for GrowingTree {
    fn make(&mut self, hand_move: &HandMove) -> Result<(), NotMade> {
        let refused = |why| NotMade::Refused(why);
        let tree = self.grammar.trees.iter().position(|tree| tree.name == hand_move.rule);
        let tree = tree.ok_or_else(|| refused(prose!("There is no such tree.")))? as TreeId;
        let place = match &self.grown {
            None => None,
            Some(grown) if grown.vacancies.len() > MAX_NODES => {
                return Err(refused(prose!("The tree is too large to grow.")));
            }
            Some(grown) => Some(*grown.vacancies.get(hand_move.at).ok_or_else(|| {
                refused(prose!("First pick the node of the derived tree where {} should go.", self.name(tree)))
            })?),
        };
        if let Some(why) = self.fault(tree, place.map(|(_, node)| node)) {
            return Err(refused(why));
        }
        let mut derivation =
            self.grown.as_ref().map_or_else(|| Derivation::new(tree), |grown| grown.derivation.clone());
        if let Some(place) = place {
            derivation.attach(tree, place);
        }
        let (tree, vacancies) = derivation.derive(&self.grammar, Stage::Growing);
        if let Some(clash) = tree.near_miss {
            return Err(refused(clash.text));
        }
        let too_large = || refused(prose!("The features are too large to grow the tree."));
        let unified = Unified::new(&self.grammar, &derivation, Stage::Growing);
        let known = unified.map(|mut own| own.keep(&vacancies).ok_or_else(too_large)).transpose()?;
        self.grown = Some(Grown { derivation, tree, vacancies, known });
        Ok(())
    }

    fn is_finished(&mut self) -> bool {
        let has_the_words = self.words().into_iter().eq(self.sentence.words.iter().map(|word| &**word));
        self.grown.is_some() && self.unfilled().next().is_none() && has_the_words && self.clash_if_finished().is_none()
    }

    fn remainder(&self) -> (Rc<dyn Formalism>, Rc<Sentence>) {
        let grammar = self.grown.as_ref().map_or(self.grammar.clone(), |grown| self.with_derived_tree(grown).into());
        (grammar, self.sentence.clone())
    }

    fn hint(&mut self, remainder: &Tree) -> Option<(HandMove, Prose)> {
        let Some(grown) = &self.grown else {
            let rule = remainder.instances[0].name.clone();
            let text = prose!("Begin with {}.", Fragment::code(clip(&rule)));
            return Some((HandMove { rule, ..HandMove::default() }, text));
        };
        let next = remainder.instances.get(1)?;
        let mut path = next.host.as_ref()?.address.split('.').skip(1);
        let at = path.try_fold(0, |node: usize, place| {
            Some(grown.tree.nodes[node].children[place.parse::<usize>().ok()? - 1])
        })?;
        let text = prose!(
            "{} {} at the picked {}.",
            Fragment::text(if next.foot.is_some() { "Adjoin" } else { "Substitute" }),
            Fragment::code(clip(&next.name)),
            Fragment::code(clip(&grown.tree.nodes[at].label))
        );
        Some((HandMove { at, count: 1, rule: next.name.clone(), result: None }, text))
    }

    fn pick(&self, _: Range<usize>, place: Option<usize>) -> Range<usize> {
        let place = place.filter(|&place| self.grown.as_ref().is_some_and(|grown| place < grown.vacancies.len()));
        place.or_else(|| self.unfilled().next().map(|(index, _)| index)).map_or(0..0, |place| place..place + 1)
    }

    fn offers(&mut self, picked: Range<usize>) -> (Prose, Vec<Offer>) {
        let grammar = &self.grammar;
        let vacant = self.grown.as_ref().filter(|_| !picked.is_empty()).map(|grown| grown.vacancies[picked.start].1);
        let has_its_words = |&tree: &TreeId| {
            let mut nodes = grammar.nodes_of(tree).map(|node| grammar.node(node));
            nodes.all(|node| node.kind != Kind::Word || self.sentence.known.contains(&Some(node.label)))
        };
        let mut trees: Vec<TreeId> = (0..grammar.trees.len() as TreeId).filter(has_its_words).collect();
        if trees.len() > MAX_OFFERS {
            trees.order_by_key(|&tree| self.fault(tree, vacant).is_some());
            trees.truncate(MAX_OFFERS);
            trees.order();
        }
        let offer = |tree: TreeId| {
            let name = &grammar.tree(tree).name;
            let at = if picked.is_empty() && self.grown.is_some() { NOWHERE } else { picked.start };
            Offer {
                hand_move: HandMove { at, count: picked.len(), rule: name.clone(), result: None },
                label: clip(name).into(),
                remark: String::new(),
                picture: Some(grammar.picture(tree)),
            }
        };
        let prompt = match (&self.grown, vacant) {
            (None, _) => prose!("Choose the tree to begin with."),
            (_, None) => prose!("Pick a node of the derived tree, and then the tree that should go in there."),
            (_, Some(node)) => {
                let label = if grammar.node(node).kind == Kind::Site {
                    grammar.marked(node)
                } else {
                    clip(grammar.text(node)).into()
                };
                prose!("Choose a tree for the picked {}, or pick another node.", Fragment::code(label))
            }
        };
        (prompt, trees.into_iter().map(offer).collect())
    }

    fn aim(&self) -> Prose {
        let sentence = Fragment::text(self.sentence.words.join(" "));
        let mut text = prose!("Grow a tree whose words are “{}”.", sentence);
        let unfilled: Vec<String> =
            self.unfilled().take(6).map(|(_, node)| clip(&self.unfilled_text(node)).into()).collect();
        if !unfilled.is_empty() {
            text.extend(prose!(" Still open: {}.", Fragment::code(unfilled.join(", "))));
        } else if let Some(clash) = self.clash_if_finished() {
            text.extend([prose!(" It cannot stay as it is. "), clash].concat());
        }
        text
    }

    fn built(&self) -> Built {
        let mut tree = self.grown.as_ref().map(|grown| Box::new(grown.tree.clone()));
        if let Some(tree) = &mut tree {
            for (index, node) in self.unfilled() {
                tree.nodes[index].label = self.unfilled_text(node);
            }
        }
        Built::Trees(tree)
    }
}
