//! The features of elementary trees, entries and steps.

use super::BottomUpParser;
use crate::base::deduce::{Deduce, EntryId, StepId};
use crate::base::feature::{Unifier, Value};
use crate::base::text::{Diagnostic, Fault, clip};
use crate::formalism::tag::algorithms::bottom_up::{Adjunction, Rule, TOP};
use crate::formalism::tag::algorithms::features::{Attempt, Sides};
use crate::formalism::tag::grammar::{Grammar, Kind, TreeId};
use crate::view::{ChipPiece, MATRIX_LINES, Matrix, NamedMatrix, Storage, Unification};

impl Grammar {
    /// Why the algorithm that stores its entries so cannot run this grammar.
    pub fn refusal(&self, storage: Storage) -> Option<Diagnostic> {
        let line = self.features.as_ref()?.line;
        let cause = match storage {
            Storage::Gaps => {
                "This grammar has features. `earley` stops at the first word that no sentence can go on with, and with \
                 features it could not tell which that is."
            }
            Storage::Whole => {
                "This grammar has features, and the whole stacks of `naive` have no place for their values."
            }
            _ => return None,
        };
        Some(Diagnostic::at_line(line, Fault::new(cause, "Use the algorithm `terminators`.")))
    }

    /// For each node of the tree, the structures that say something. Empty if the grammar has no features.
    pub fn written_features(&self, tree: TreeId) -> Vec<Vec<NamedMatrix>> {
        let Some(features) = &self.features else { return Vec::new() };
        let mut unifier = Unifier::default();
        let variables = unifier.variables(features.variables[tree as usize].count() as usize);
        let templates =
            self.nodes_of(tree).map(|node| &features.structures[node as usize]).flat_map(|own| [&own.top, &own.bottom]);
        let values: Vec<Value> = templates
            .map(|own| unifier.instantiate(own, &variables).unwrap_or_else(|| unifier.variables(1)[0]))
            .collect();
        let matrices = unifier.matrices(&values, &features.signature);
        let of_node = |(node, both): (_, &[Matrix])| {
            let names = if self.node(node).kind == Kind::Site { ["", ""] } else { ["top", "bot"] };
            let named = names.into_iter().zip(both).filter(|(_, matrix)| !matrix.is_empty());
            named.map(|(name, matrix)| (name.into(), matrix.folded(MATRIX_LINES, &|_| false))).collect()
        };
        self.nodes_of(tree).zip(matrices.chunks(2)).map(of_node).collect()
    }
}

impl<A: Adjunction> BottomUpParser<A> {
    /// What an entry knows, as far as it knows anything.
    pub(super) fn frame(&self, entry: EntryId) -> Vec<NamedMatrix> {
        let Some(frames) = &self.rules().frames else { return Vec::new() };
        let node = self.grammar().node(self.node(entry));
        let mut unifier = Unifier::default();
        let values = frames.load(self.top(entry), &mut unifier);
        let mut matrices = unifier.matrices(&values, &frames.features.signature);
        let foot = matrices.pop_if(|_| node.is_on_spine).map(|own| ("foot".into(), own));
        let first = if node.parent.is_none() && self.chart()[entry].symbol == TOP {
            ("top".into(), matrices.remove(0))
        } else {
            let names = frames.features.variables[node.tree as usize].iter().map(|name| clip(name).into());
            let rows = names.zip(matrices).filter(|(_, value)| !value.is_empty()).collect();
            ("variables".into(), Matrix { rows, ..Matrix::default() })
        };
        [first].into_iter().chain(foot).filter(|(_, matrix)| !matrix.is_empty()).collect()
    }

    pub(super) fn feature_pieces(&self, entry: EntryId, max_symbols: usize) -> Vec<ChipPiece> {
        ChipPiece::features(&Matrix { rows: self.frame(entry), ..Matrix::default() }, max_symbols)
    }

    pub(super) fn unified(&self, step: StepId) -> Option<Vec<Unification>> {
        let frames = self.rules().frames.as_ref()?;
        let (rule, node, primary) = self.read(step);
        let [_, secondary, terminator] = self.trace().inference(step).antecedents.map(|used| used.entry());
        if rule == Rule::Child {
            let variables = |entry: Option<EntryId>| {
                self.frame(entry?).into_iter().find(|own| own.0 == "variables").map(|own| own.1)
            };
            let sides =
                [("in the primary".into(), variables(primary)?), ("in the secondary".into(), variables(secondary)?)];
            return Some(vec![Unification::new(sides, Vec::new())]);
        }
        let [primary, other] = [primary, terminator].map(|entry| entry.map(|entry| self.top(entry)));
        let mut unifier = Unifier::default();
        let Sides { pairs, frame, .. } = frames.sides(Attempt { rule, node, primary, other }, &mut unifier)?;
        let names = frames.features.variables[self.grammar().node(node).tree as usize].iter();
        let variables: Vec<(Value, &str)> = frame.into_iter().zip(names).collect();
        Some(
            pairs
                .into_iter()
                .filter_map(|sides| Unification::of(&mut unifier, sides, &variables, &frames.features.signature))
                .collect(),
        )
    }
}
