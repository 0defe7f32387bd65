//! The abstract term graph of an arc, after Fowler 2008: all that the outside needs to know of its links.
//!
//! An *arc* is a stretch of the row that is fully linked within itself. To *climb* from an atom, follow parents until you
//! leave the arc. A proof has no cycle, and each hypothesis lies under its binder. So a graph has:
//!
//! - **Edges.** Each positive atom outside whose parent is inside hangs under the atom that this parent climbs to.
//! - **Duties,** one for each binder and hypothesis with either inside, unless the climb from the hypothesis passes the
//!   binder. Where that climb ends is the *target*. The *sources* are the binder if it is outside, and else the outside
//!   positives that climb through it. One source must end up above the target.
//!
//! Graphs are combined directly, without the links that made them. So a step costs the same however long its arc is.

use smallvec::SmallVec;

use super::frame::{AtomId, Frame, ROOT};
use crate::base::deduce::{Span, bytes_of};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Violation {
    Cycle,
    /// The paper's "path completion impossible": a hypothesis can no longer come to lie under its binder.
    Stranded,
    /// The atoms of a positive slash formula link only among themselves.
    EmptyPremise,
}

/// The negative atoms inside, with a child outside, from which a climb passes some binder.
type Gates = SmallVec<[AtomId; 4]>;

/// Like the paper's, it knows whose duty is whose for as long as binder or hypothesis is outside.
#[derive(Default)]
pub struct Graph {
    /// Each negative atom inside whose child or binder is outside, with the atom that it climbs to. In order.
    climbs: Vec<(AtomId, AtomId)>,
    /// The binders inside that have a hypothesis outside.
    binders: Vec<(AtomId, Gates)>,
    /// The duties that have both inside, each with its target.
    duties: Vec<(Gates, AtomId)>,
    /// With no empty premises: the positive slash formulas that are covered in part, and that a link has left.
    left: Vec<usize>,
}

/// A graph without its labels. Arcs with equal ones have the same completions, and are one entry: the paper's culling.
#[derive(PartialEq, Eq, Hash)]
pub struct Unlabelled {
    /// From parent to child.
    pub edges: Vec<(AtomId, AtomId)>,
    /// The sources and the target.
    pub duties: Vec<(SmallVec<[AtomId; 4]>, AtomId)>,
    pub left: Vec<usize>,
}

fn covers(span: Span, atom: AtomId) -> bool {
    (span.start..span.end).contains(&atom)
}

/// Arcs side by side, or one with a new link round it, that together make the arc over `span`.
pub struct Union<'a> {
    pub frame: &'a Frame,
    pub span: Span,
    pub parts: &'a [(Span, &'a Graph)],
    /// From the positive atom to the negative.
    pub link: Option<(AtomId, AtomId)>,
}

impl Union<'_> {
    pub fn graph(&self) -> Result<Graph, Violation> {
        let frame = self.frame;
        let is_outside = |atom: &AtomId| !covers(self.span, *atom);
        let old_climbs = self.parts.iter().flat_map(|(_, part)| &part.climbs).map(|&(atom, _)| atom);
        let starts: SmallVec<[AtomId; 8]> = old_climbs.chain(self.link.map(|(_, negative)| negative)).collect();
        let mut graph = Graph { left: self.formulas_left()?, ..Graph::default() };
        for &start in &starts {
            // A climb that visits more atoms than there are is going round.
            let target = self.climb(start).take(starts.len() + 1).find(is_outside).ok_or(Violation::Cycle)?;
            let atom = frame.atom(start);
            if atom.owned.iter().chain(&atom.owner).any(is_outside) {
                graph.climbs.push((start, target));
            }
        }
        graph.climbs.sort_unstable();

        let new_binder = self.link.map(|(positive, negative)| (positive, Gates::from_slice(&[negative])));
        let old_binders = self.parts.iter().flat_map(|(span, part)| part.binders.iter().map(|binder| (*span, binder)));
        for (span, (binder, gates)) in old_binders.chain(new_binder.iter().map(|binder| (Span::default(), binder))) {
            let hypotheses = frame.atom(*binder).owned.iter().copied().filter(|&hypothesis| !covers(span, hypothesis));
            let (outside, inside): (Gates, Gates) = hypotheses.partition(|hypothesis| is_outside(hypothesis));
            for hypothesis in inside {
                self.pursue(gates, hypothesis, &mut graph)?;
            }
            for (index, hypothesis) in outside.into_iter().enumerate() {
                let gates = self.narrowed(gates, hypothesis, &graph)?;
                if index == 0 {
                    graph.binders.push((*binder, gates));
                }
            }
        }
        for (gates, target) in self.parts.iter().flat_map(|(_, part)| &part.duties) {
            self.pursue(gates, *target, &mut graph)?;
        }
        for &(hypothesis, target) in &graph.climbs {
            let binder = frame.atom(hypothesis).owner.filter(is_outside);
            if binder.is_some_and(|binder| target == ROOT || self.target(frame.parent(binder)) == target) {
                return Err(Violation::Stranded);
            }
        }
        Ok(graph)
    }

    /// The negative atoms on the way up from one, as far as the parts remember them. The last is outside.
    fn climb(&self, start: AtomId) -> impl Iterator<Item = AtomId> {
        std::iter::successors(Some(start), |&atom| match self.link {
            Some((positive, negative)) if atom == negative => Some(self.frame.parent(positive)),
            _ => self.parts.iter().find_map(|(_, part)| part.target(atom)),
        })
    }

    fn target(&self, start: AtomId) -> AtomId {
        self.climb(start).last().unwrap_or(start)
    }

    fn passes(&self, start: AtomId, gates: &Gates) -> bool {
        self.climb(start).any(|atom| gates.contains(&atom))
    }

    /// Climbs on from a duty's target, and keeps the duty unless that meets it.
    fn pursue(&self, gates: &Gates, start: AtomId, graph: &mut Graph) -> Result<(), Violation> {
        if !self.passes(start, gates) {
            let duty = (self.narrowed(gates, self.target(start), graph)?, self.target(start));
            if !graph.duties.contains(&duty) {
                graph.duties.push(duty);
            }
        }
        Ok(())
    }

    /// A duty's gates in the new graph. One that hangs under the target could come above it only by a cycle.
    fn narrowed(&self, gates: &Gates, target: AtomId, graph: &Graph) -> Result<Gates, Violation> {
        let has_source = |atom: AtomId| self.frame.atom(atom).owned.iter().any(|&child| !covers(self.span, child));
        let open = graph
            .climbs
            .iter()
            .filter(|&&(atom, above)| above != target && has_source(atom) && self.passes(atom, gates));
        Some(open.map(|&(atom, _)| atom).collect::<Gates>())
            .filter(|gates| !gates.is_empty() && target != ROOT)
            .ok_or(Violation::Stranded)
    }

    fn formulas_left(&self) -> Result<Vec<usize>, Violation> {
        let frame = self.frame;
        let atoms = |formula: usize| &self.frame.occurrences[formula].atoms;
        if frame.allows_empty_premises {
            return Ok(Vec::new());
        }
        let mut left: Vec<usize> = self.parts.iter().flat_map(|(_, part)| part.left.iter().copied()).collect();
        let mut touched = Vec::new();
        if let Some((positive, negative)) = self.link {
            touched.extend(frame.premises(positive).chain(frame.premises(negative)));
            left.extend(
                touched
                    .iter()
                    .filter(|&&formula| atoms(formula).contains(&positive) != atoms(formula).contains(&negative)),
            );
        } else if let [_, (Span { start: boundary, .. }, _)] = *self.parts
            && frame.is_inside_a_category(boundary)
        {
            touched.extend(frame.premises(boundary).filter(|&formula| atoms(formula).start < boundary));
        }
        let is_covered =
            |&formula: &usize| covers(self.span, atoms(formula).start) && covers(self.span, atoms(formula).end - 1);
        if touched.iter().any(|formula| is_covered(formula) && !left.contains(formula)) {
            return Err(Violation::EmptyPremise);
        }
        left.retain(|formula| !is_covered(formula));
        left.sort_unstable();
        left.dedup();
        Ok(left)
    }
}

impl Graph {
    fn target(&self, atom: AtomId) -> Option<AtomId> {
        self.climbs.binary_search_by_key(&atom, |climb| climb.0).ok().map(|found| self.climbs[found].1)
    }

    pub fn unlabelled(&self, frame: &Frame, span: Span) -> Unlabelled {
        let outside = |atom: AtomId| frame.atom(atom).owned.iter().copied().filter(move |&owned| !covers(span, owned));
        let sources = |gates: &Gates| {
            let mut sources: SmallVec<[AtomId; 4]> = gates.iter().flat_map(|&gate| outside(gate)).collect();
            sources.sort_unstable();
            sources
        };
        let edges =
            self.climbs.iter().flat_map(|&(atom, target)| outside(atom).map(move |child| (target, child))).collect();
        let mut duties: Vec<_> = self.duties.iter().map(|(gates, target)| (sources(gates), *target)).collect();
        duties.extend(
            self.binders
                .iter()
                .flat_map(|(binder, gates)| outside(*binder).map(|hypothesis| (sources(gates), hypothesis))),
        );
        for &(hypothesis, target) in &self.climbs {
            let binder = frame.atom(hypothesis).owner.filter(|&binder| !covers(span, binder));
            duties.extend(binder.map(|binder| (SmallVec::from_slice(&[binder]), target)));
        }
        duties.sort_unstable();
        duties.dedup();
        Unlabelled { edges, duties, left: self.left.clone() }
    }

    pub fn bytes(&self) -> u64 {
        bytes_of(&self.climbs) + bytes_of(&self.binders) + bytes_of(&self.duties) + bytes_of(&self.left)
    }
}
