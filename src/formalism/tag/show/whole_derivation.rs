//! Unifies a whole derivation at once. That gives each node its final values, or shows where they clash.

use rustc_hash::FxHashMap;

use super::derived_tree::{Derivation, NodePhase, Place};
use crate::base::feature::{Bindings, Clash, Tolerance, Unifier, Value};
use crate::base::text::clip;
use crate::formalism::tag::grammar::{Features, Grammar, Kind};
use crate::prose;
use crate::view::{Fragment, Matrix, NearMiss, Prose, Tree};

/// Whether more trees may go in.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// Top and bottom stay apart wherever a tree can still adjoin.
    Growing,
    Finished,
}

/// One of the two structures of a node of one of the uses.
type Half = (usize, NodePhase);

pub struct Unified<'a> {
    grammar: &'a Grammar,
    features: &'a Features,
    derivation: &'a Derivation,
    unifier: Unifier,
    /// A value's origin is an index into this.
    halves: Vec<Half>,
    values: FxHashMap<Half, Value>,
    /// Where the first unification failed.
    failure: Option<Place>,
}

fn top((own, node): Place) -> Half {
    (own, NodePhase { node, is_top: true })
}

fn bottom((own, node): Place) -> Half {
    (own, NodePhase { node, is_top: false })
}

impl<'a> Unified<'a> {
    /// `None` if the grammar has no features.
    pub fn new(grammar: &'a Grammar, derivation: &'a Derivation, stage: Stage) -> Option<Unified<'a>> {
        let features = grammar.features.as_deref()?;
        let unifier = Unifier::new(Tolerance::ANY);
        let mut unified = Unified {
            grammar,
            features,
            derivation,
            unifier,
            halves: Vec::new(),
            values: Default::default(),
            failure: None,
        };
        // From the leaves up, so that a clash is met as near to its cause as can be.
        for own in (0..derivation.uses.len()).rev() {
            let tree = derivation.uses[own].tree;
            let variables = unified.unifier.variables(features.variables[tree as usize].count() as usize);
            for node in grammar.nodes_of(tree).rev() {
                unified.instantiate((own, node), &variables);
                let is_unified = unified.unify_at((own, node), stage).is_some() && !unified.unifier.has_failed();
                unified.failure = unified.failure.or((!is_unified).then_some((own, node)));
            }
        }
        Some(unified)
    }

    fn instantiate(&mut self, place: Place, variables: &[Value]) {
        let structures = &self.features.structures[place.1 as usize];
        for (half, template) in [(top(place), &structures.top), (bottom(place), &structures.bottom)] {
            self.unifier.origin = self.halves.len() as u32;
            self.halves.push(half);
            let value = self.unifier.instantiate(template, variables).unwrap_or_else(|| self.unifier.variables(1)[0]);
            self.values.insert(half, value);
        }
    }

    fn unify_at(&mut self, place: Place, stage: Stage) -> Option<()> {
        let mut unify = |one: Half, other: Half| self.unifier.unify(self.values[&one], self.values[&other]);
        let Some(&attached) = self.derivation.attached.get(&place) else {
            let is_open = stage == Stage::Growing && !self.grammar.adjoinable(place.1).is_empty();
            return if is_open { Some(()) } else { unify(top(place), bottom(place)) };
        };
        let tree = self.grammar.tree(self.derivation.uses[attached].tree);
        unify(top(place), top((attached, tree.root)))?;
        tree.foot.map_or(Some(()), |foot| unify(bottom(place), bottom((attached, foot))))
    }

    fn tops_and_bottoms(&self, vacancies: &[Place]) -> Vec<Value> {
        vacancies.iter().flat_map(|&place| [top(place), bottom(place)]).map(|half| self.values[&half]).collect()
    }

    /// The top and the bottom of each of these, unless they are too large.
    pub fn keep(&mut self, vacancies: &[Place]) -> Option<Bindings> {
        let values = self.tops_and_bottoms(vacancies);
        self.unifier.keep(&values).ok()
    }

    /// `vacancies` has the place of each node of the derived tree, and `indexes` the node of each place.
    pub fn annotate(&self, tree: &mut Tree, vacancies: &[Place], indexes: &FxHashMap<Half, usize>, stage: Stage) {
        let is_open = |place: Place| stage == Stage::Growing && !self.grammar.adjoinable(place.1).is_empty();
        let shown = vacancies.iter().flat_map(|&place| [Some(top(place)), is_open(place).then_some(bottom(place))]);
        let values: Vec<Value> = shown.flatten().map(|half| self.values[&half]).collect();
        let mut matrices = self.unifier.matrices(&values, &self.features.signature).into_iter();
        for (node, &place) in tree.nodes.iter_mut().zip(vacancies) {
            let matrix = if is_open(place) {
                let rows = ["top", "bot"].map(String::from).into_iter().zip(&mut matrices);
                Matrix { rows: rows.filter(|(_, own)| !own.is_empty()).collect(), ..Matrix::default() }
            } else {
                matrices.next().unwrap_or_default()
            };
            node.features = (!matrix.is_empty()).then(|| matrix.into());
        }
        tree.near_miss = self.failure.map(|place| {
            let Some(clash) = self.unifier.clashes.first() else {
                return NearMiss::containing_itself(indexes[&top(place)]);
            };
            NearMiss {
                place: indexes[&top(place)],
                sources: self.sources(clash).iter().filter_map(|half| indexes.get(half).copied()).collect(),
                features: self.unifier.clashing_features(clash, &self.features.signature),
                text: self.describe(clash, place),
                clashes: self.unifier.clashes.len(),
            }
        });
    }

    fn sources(&self, clash: &Clash) -> [Half; 2] {
        clash.values.map(|value| self.halves[self.unifier.origin_of(value).0 as usize])
    }

    /// A use of a tree by its first word, or else by its name.
    fn who(&self, own: usize) -> Prose {
        let tree = self.derivation.uses[own].tree;
        match self.grammar.nodes_of(tree).find(|&node| self.grammar.node(node).kind == Kind::Word) {
            Some(word) => prose!("“{}”", Fragment::text(clip(self.grammar.text(word)))),
            None => prose!("the tree {}", self.grammar.tree_code(self.grammar.tree(tree).root)),
        }
    }

    fn describe(&self, clash: &Clash, place: Place) -> Prose {
        let grammar = self.grammar;
        let [one, other] = self.unifier.clashing(clash, &self.features.signature).map(Fragment::Code);
        let [first, second] = self.sources(clash);
        // What lies higher in the derivation wants, and what lies lower is.
        let height = |(own, NodePhase { node, is_top }): Half| (own, node, !is_top);
        let ((wanting, wanted), (being, given)) = if height(first) <= height(second) {
            ((first, one), (second, other))
        } else {
            ((second, other), (first, one))
        };
        let is_anchor =
            matches!(grammar.node(being.1.node).children[..], [only] if grammar.node(only).kind == Kind::Word);
        let is_unparted = !self.derivation.attached.contains_key(&place) && !grammar.adjoinable(place.1).is_empty();
        let text = if wanting.0 != being.0 {
            [self.who(being.0), prose!(" is {}, and ", given), self.who(wanting.0), prose!(" wants {}.", wanted)]
                .concat()
        } else if is_anchor && !is_unparted {
            [
                self.who(being.0),
                prose!(" is {}, and its tree {} wants {}.", given, grammar.tree_code(being.1.node), wanted),
            ]
            .concat()
        } else {
            let advice = prose!(if is_unparted { " A tree that adjoins there would part the two." } else { "" });
            let halves =
                prose!(", {} has {} at its top and {} at its bottom.", grammar.label_code(place.1), wanted, given);
            [prose!("in the tree of "), self.who(place.0), halves, advice].concat()
        };
        [prose!("The features clash: "), text].concat()
    }
}
