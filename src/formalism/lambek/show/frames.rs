//! Frames, linkings and graphs as views.

use rustc_hash::FxHashMap;

use super::linking::{Flaw, Linking};
use crate::base::deduce::Side;
use crate::base::text::clip;
use crate::formalism::lambek::algorithms::frame::{AtomId, Frame, ROOT, UNKNOWN};
use crate::formalism::lambek::algorithms::problem::Problem;
use crate::formalism::lambek::algorithms::term_graph::Unlabelled;
use crate::view::{
    Connective, Edge, EdgeKind, Fragment, ProofFrame, SignedAtom, TermGraph, UnfoldedCategory, Vertex, letter,
};

/// A larger graph is not drawn.
const MAX_VERTICES: usize = 48;

pub fn signed(frame: &Frame, number: AtomId) -> SignedAtom {
    let atom = frame.atom(number);
    let name = if atom.name == UNKNOWN { "?".into() } else { clip(frame.formulas.names.name(atom.name)).into() };
    SignedAtom { number, name, is_positive: atom.is_positive }
}

/// `NP⁺ d`
pub fn atom_code(frame: &Frame, atom: AtomId) -> Fragment {
    Fragment::code(format!("{} {}", signed(frame, atom), letter(atom)))
}

pub fn name(atom: AtomId) -> String {
    if atom == ROOT { "τ".into() } else { letter(atom) }
}

/// `a→f`
pub fn edge_text(&(parent, child): &(AtomId, AtomId)) -> String {
    format!("{}→{}", name(parent), name(child))
}

/// `b|d→*e`: a path must lead from one of the sources to the target.
pub fn duty_text(sources: &[AtomId], target: AtomId) -> String {
    format!("{}→*{}", sources.iter().copied().map(name).collect::<Vec<_>>().join("|"), name(target))
}

impl Problem {
    /// The categories that hold these atoms, which are in order.
    pub fn frame_view(&self, atoms: &[AtomId]) -> ProofFrame {
        let frame = &self.frame;
        let mut view = ProofFrame::default();
        for category in atoms
            .chunk_by(|&one, &other| frame.atom(one).category == frame.atom(other).category)
            .map(|own| frame.category_of(own[0]))
        {
            let first = view.atoms.len();
            let mut connectives = Vec::new();
            view.atoms.extend(category.atoms.clone().map(|atom| signed(frame, atom)));
            if let Some(whole) = category.occurrence {
                add_connectives(frame, whole, category.atoms.start, &mut connectives);
            }
            let is_goal = category.word + 1 == frame.words.len();
            view.categories.push(UnfoldedCategory {
                text: category
                    .occurrence
                    .map_or("?".into(), |whole| clip(&frame.formulas.text(frame.occurrences[whole].formula)).into()),
                word: category.word,
                caption: if is_goal {
                    "goal".into()
                } else {
                    clip(self.word(category.atoms.start).unwrap_or_default()).into()
                },
                is_goal,
                line: self.lexeme(category.atoms.start).map(|lexeme| lexeme.place.line),
                atoms: first..view.atoms.len(),
                connectives,
            });
        }
        view
    }
}

/// Each after those of its parts. `start` is the category's first atom.
fn add_connectives(frame: &Frame, occurrence: usize, start: AtomId, connectives: &mut Vec<Connective>) {
    let own = &frame.occurrences[occurrence];
    let Some((side, result, argument)) = own.parts else { return };
    for part in [result, argument] {
        add_connectives(frame, part, start, connectives);
    }
    let boundary = frame.occurrences[result].atoms.start.max(frame.occurrences[argument].atoms.start);
    let stops = [own.atoms.start, boundary, own.atoms.end].map(|atom| (atom - start) as usize);
    connectives.push(Connective {
        slash: if side == Side::Left { '\\' } else { '/' },
        is_positive: own.is_positive,
        stops,
    });
}

/// The term graph of the categories that some links touch, and what `graph` keeps of it.
pub fn term_graph(linking: &Linking, graph: Option<&Unlabelled>, flaw: Option<&Flaw>) -> Option<TermGraph> {
    let frame = linking.frame;
    let mut atoms = linking.touched();
    let is_inside = |atom: AtomId| linking.partner(atom).is_some();
    if atoms.last().is_some_and(|&last| last + 1 == frame.width()) {
        atoms.push(ROOT);
    }
    let is_whole = atoms.len() <= MAX_VERTICES;
    atoms.retain(|&atom| is_whole || !is_inside(atom));
    if atoms.len() > MAX_VERTICES || !is_whole && graph.is_none() {
        return None;
    }
    let places: FxHashMap<AtomId, usize> = atoms.iter().copied().zip(0..).collect();
    let on_flaw = |atom: AtomId| flaw.is_some_and(|flaw| flaw.atoms.contains(&atom));
    let edge = |from: AtomId, to: AtomId, kind: EdgeKind| {
        let is_faulty = if kind == EdgeKind::Duty {
            flaw.is_some_and(|flaw| flaw.binding == Some((from, to)))
        } else {
            on_flaw(from) && on_flaw(to)
        };
        Some(Edge { from: *places.get(&from)?, to: *places.get(&to)?, kind, is_faulty })
    };
    let mut edges = Vec::new();
    for (&atom, own) in atoms.iter().filter(|&&atom| atom != ROOT).map(|atom| (atom, frame.atom(*atom))) {
        let kind = if own.is_positive { EdgeKind::Argument } else { EdgeKind::Link };
        edges.extend(linking.parent(atom).and_then(|parent| edge(parent, atom, kind)));
        edges.extend(own.owner.filter(|_| !own.is_positive).and_then(|binder| edge(binder, atom, EdgeKind::Duty)));
    }
    let kept = graph.map(|graph| {
        let untouched = edges.iter().copied().filter(|edge| !is_inside(atoms[edge.from]) && !is_inside(atoms[edge.to]));
        let shortcuts = graph.edges.iter().filter_map(|&(parent, child)| edge(parent, child, EdgeKind::Shortcut));
        let duties = graph
            .duties
            .iter()
            .flat_map(|(sources, target)| sources.iter().filter_map(|&source| edge(source, *target, EdgeKind::Duty)));
        untouched.chain(shortcuts).chain(duties).collect()
    });
    let vertex = |&atom: &AtomId| Vertex {
        atom: (atom != ROOT).then(|| signed(frame, atom)),
        is_inside: is_inside(atom),
        is_faulty: on_flaw(atom),
    };
    Some(TermGraph { vertices: atoms.iter().map(vertex).collect(), edges: is_whole.then_some(edges), kept })
}
