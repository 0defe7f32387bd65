//! What is shown of unification.

use serde::{Deserialize, Serialize};

use super::{Matrix, Prose};
use crate::base::feature::{Signature, Unifier, Value};
use crate::prose;

/// The most lines of a matrix that stands in a tree, or beside another.
pub const MATRIX_LINES: usize = 6;

/// A structure with what it is.
pub type NamedMatrix = (String, Matrix);

/// What a step unifies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Unification {
    pub sides: [NamedMatrix; 2],
    /// The rule's variables that have gained by it, each with its value.
    pub bound: Vec<NamedMatrix>,
}

impl Unification {
    /// Unifies the two, and says what came of it for the rule's `variables`. `None` if neither says anything.
    pub fn of(
        unifier: &mut Unifier,
        sides: [(&str, Value); 2],
        variables: &[(Value, &str)],
        signature: &Signature,
    ) -> Option<Unification> {
        let shown = sides.map(|(name, value)| (name.to_owned(), unifier.with_names(value, variables, signature)));
        let before: Vec<Matrix> = variables.iter().map(|&(value, _)| unifier.matrix(value, signature)).collect();
        unifier.unify(sides[0].1, sides[1].1)?;
        let after = variables.iter().map(|&(value, name)| (name.to_owned(), unifier.matrix(value, signature)));
        let bound = after.zip(before).filter(|(after, before)| after.1 != *before).map(|(after, _)| after);
        shown.iter().any(|side| !side.1.is_empty()).then(|| Unification::new(shown.clone(), bound.collect()))
    }

    /// Each side is folded to the features that meet.
    pub fn new([(first, one), (second, other)]: [NamedMatrix; 2], bound: Vec<NamedMatrix>) -> Unification {
        let sides = [(first, one.beside(&other, MATRIX_LINES)), (second, other.beside(&one, MATRIX_LINES))];
        Unification {
            sides,
            bound: bound.into_iter().map(|(name, own)| (name, own.folded(MATRIX_LINES, &|_| false))).collect(),
        }
    }
}

/// Why a tree is no derivation, though it would be one without its features.
#[derive(Clone, Debug)]
pub struct NearMiss {
    /// The node at which the first clash is met, and the nodes that its two values come from.
    pub place: usize,
    pub sources: Vec<usize>,
    /// Those that clash there.
    pub features: Vec<String>,
    pub text: Prose,
    /// How many there are in all.
    pub clashes: usize,
}

impl NearMiss {
    pub fn containing_itself(place: usize) -> NearMiss {
        let text =
            prose!("The features clash: a variable would stand for a structure that contains that same variable.");
        NearMiss { place, sources: Vec::new(), features: Vec::new(), text, clashes: 1 }
    }
}
