//! Links with all that they say, as the graphs do not keep them: what is wrong with some, for people to see.

use rustc_hash::{FxHashMap, FxHashSet};

use super::frames::atom_code;
use crate::base::order::Order;
use crate::base::text::clip;
use crate::formalism::lambek::algorithms::frame::{AtomId, Frame, ROOT};
use crate::formalism::lambek::algorithms::term_graph::Violation;
use crate::prose;
use crate::view::{Fragment, Prose};

/// Any links that join atoms of one name and opposite signs.
pub struct Linking<'a> {
    pub frame: &'a Frame,
    partners: FxHashMap<AtomId, AtomId>,
}

/// A violation, with what to draw of it.
pub struct Flaw {
    pub violation: Violation,
    /// The atoms of the cycle, of the climb from the hypothesis, or of the formula.
    pub atoms: Vec<AtomId>,
    /// The binder and its stranded hypothesis.
    pub binding: Option<(AtomId, AtomId)>,
    pub text: Prose,
}

impl<'a> Linking<'a> {
    pub fn new(frame: &'a Frame, links: impl Iterator<Item = (AtomId, AtomId)>) -> Self {
        Linking { frame, partners: links.flat_map(|(one, other)| [(one, other), (other, one)]).collect() }
    }

    pub fn partner(&self, atom: AtomId) -> Option<AtomId> {
        self.partners.get(&atom).copied()
    }

    pub fn parent(&self, atom: AtomId) -> Option<AtomId> {
        match atom {
            ROOT => None,
            _ if self.frame.atom(atom).is_positive => Some(self.frame.parent(atom)),
            _ => self.partner(atom),
        }
    }

    /// The atoms of the categories that have a link, in order.
    pub fn touched(&self) -> Vec<AtomId> {
        let mut categories: Vec<usize> = self.partners.keys().map(|&atom| self.frame.atom(atom).category).collect();
        categories.order();
        categories.dedup();
        categories.into_iter().flat_map(|category| self.frame.categories[category].atoms.clone()).collect()
    }

    /// An atom and all above it, each once.
    fn upwards(&self, atom: AtomId) -> Vec<AtomId> {
        let mut seen = FxHashSet::default();
        std::iter::successors(Some(atom), |&below| self.parent(below)).take_while(|&above| seen.insert(above)).collect()
    }

    pub fn flaw(&self) -> Option<Flaw> {
        let touched = self.touched();
        let first = |find: fn(&Self, AtomId, &[AtomId]) -> Option<Flaw>| {
            touched.iter().find_map(|&atom| find(self, atom, &touched))
        };
        first(Self::cycle).or_else(|| first(Self::stranded)).or_else(|| first(Self::empty_premise))
    }

    fn cycle(&self, atom: AtomId, _: &[AtomId]) -> Option<Flaw> {
        let atoms = Some(self.upwards(atom)).filter(|atoms| self.parent(atoms[atoms.len() - 1]) == Some(atom))?;
        let text = prose!(
            "That closes a cycle: {} would lie under itself, so a term would be its own argument.",
            atom_code(self.frame, atom)
        );
        Some(Flaw { violation: Violation::Cycle, atoms, binding: None, text })
    }

    fn stranded(&self, hypothesis: AtomId, touched: &[AtomId]) -> Option<Flaw> {
        let binder = self.frame.atom(hypothesis).owner.filter(|_| !self.frame.atom(hypothesis).is_positive)?;
        let atoms = Some(self.upwards(hypothesis)).filter(|atoms| !atoms.contains(&binder))?;
        let top = atoms[atoms.len() - 1];
        let is_open = |&&atom: &&AtomId| self.frame.atom(atom).is_positive && self.partner(atom).is_none();
        let why = if top == ROOT {
            "But its way up reaches the root τ without passing that."
        } else if self.upwards(binder).last() == Some(&top) {
            "But the binder hangs in the same tree already, so only a cycle could put it above."
        } else if !touched.iter().filter(is_open).any(|&open| self.upwards(open).contains(&binder)) {
            "But no unlinked atom is left under the binder, so nothing more can come to lie there."
        } else {
            return None;
        };
        let own = atom_code(self.frame, hypothesis);
        let bound_by = atom_code(self.frame, binder);
        let text = prose!(
            "That strands the hypothesis {}. It must lie under its binder {}. {}",
            own,
            bound_by,
            Fragment::text(why)
        );
        Some(Flaw { violation: Violation::Stranded, atoms, binding: Some((binder, hypothesis)), text })
    }

    fn empty_premise(&self, atom: AtomId, _: &[AtomId]) -> Option<Flaw> {
        let premises = self.frame.premises(atom).map(|formula| &self.frame.occurrences[formula]);
        let formula =
            premises.take_while(|own| !self.frame.allows_empty_premises && own.atoms.start == atom).find(|own| {
                own.atoms.clone().all(|atom| self.partner(atom).is_some_and(|partner| own.atoms.contains(&partner)))
            })?;
        let name = Fragment::code(clip(&self.frame.formulas.text(formula.formula)));
        let text = prose!(
            "The atoms of {} link only among themselves. It would be proved from nothing, and empty premises are off.",
            name
        );
        Some(Flaw { violation: Violation::EmptyPremise, atoms: formula.atoms.clone().collect(), binding: None, text })
    }
}
