//! Connects the chart of arcs to the views.

use super::chart::Arcs;
use super::describe::{duty_text, edge_text};
use super::graph::Unlabelled;
use super::{explain, proof, settings};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, Span, StepId};
use crate::formalism::{Linked, Parser, Variant};
use crate::prose;
use crate::view::{
    AxiomLink, CHIP_SYMBOLS, Chip, ChipKind, Explanation, Net, Notation, Note, Part, Piece, Prose, Sketch, Tree, letter,
};

impl Parser for Deduction<Arcs> {
    fn introduction(&self) -> Prose {
        prose!(
            "Each category is unfolded into atoms: one with `−` gives, and one with `+` needs. A proof links them in pairs, without crossing. \
             The cell i–j holds the ways to link all atoms between i and j among themselves. Press → to take the first step."
        )
    }

    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let (label, all): (_, Vec<Piece>) = if self.rules().shares {
            let Unlabelled { edges, duties, .. } = self.graph(entry);
            let duties = duties.iter().map(|(sources, target)| Piece::Top(duty_text(sources, *target)));
            ("G", edges.iter().map(edge_text).map(Piece::Symbol).chain(duties).collect())
        } else {
            ("L", self.link_texts(entry).into_iter().map(Piece::Symbol).collect())
        };
        // These pieces are wide, so fewer of them fit.
        let shown = Some(if max_symbols <= CHIP_SYMBOLS { 2 } else { max_symbols })
            .filter(|&room| all.len() > room)
            .map_or(all.len(), |room| room - 1);
        let hidden = (shown < all.len()).then(|| Piece::Hidden((all.len() - shown) as u32));
        Chip {
            entry: Some(entry),
            span: self.chart()[entry].span,
            kind: ChipKind::Complete,
            notation: Notation::Brackets,
            label: format!("{label}{}{}", self.chart()[entry].graph + 1, if self.is_twin(entry) { "′" } else { "" }),
            pieces: all.into_iter().take(shown).chain(hidden).collect(),
            points_to: None,
            line: None,
        }
    }

    fn chip_kind(&self, _: EntryId) -> ChipKind {
        ChipKind::Complete
    }

    fn parts(&self, entry: EntryId) -> Vec<Part> {
        explain::parts(self, entry)
    }

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let links = step.map_or_else(|| self.links(entry), |step| self.links_of_step(step));
        Some(Sketch::Arc(self.arc_sketch(links, Some(entry)).0))
    }

    fn linked(&self) -> Option<&dyn Linked> {
        Some(self)
    }

    /// Edges and duties, or links.
    fn stored_symbols(&self, entry: EntryId) -> u32 {
        match self.rules().shares {
            true => {
                let Unlabelled { edges, duties, .. } = self.graph(entry);
                (edges.len() + duties.len()) as u32
            }
            false => self.rules().stored(&self.chart()[entry]).link_count,
        }
    }

    fn explain(&self, step: StepId) -> Explanation {
        explain::step(self, step)
    }

    fn line(&self, step: StepId) -> Option<u32> {
        let (left, right) = self.attempt(step).link?;
        [left, right].into_iter().find_map(|atom| self.rules().problem.lexeme(atom)).map(|lexeme| lexeme.place.line)
    }

    /// Where arcs are shared.
    fn is_pointer_step(&self, step: StepId) -> bool {
        self.trace().first_edge(self.trace().result(step)) != step
    }

    fn size(&self, _: StepId) -> u32 {
        1
    }

    fn choice(&self, step: StepId) -> Option<String> {
        Some(self.attempt(step).link.map_or("+".into(), |(left, right)| format!("{}-{}", letter(left), letter(right))))
    }

    fn tree(&self, proof: &Proof) -> Tree {
        let link = |step| {
            Some(AxiomLink {
                ends: self.attempt(step).link?,
                entry: Some(self.trace().result(step)),
                ..AxiomLink::default()
            })
        };
        let mut links: Vec<AxiomLink> = proof.steps().filter_map(link).collect();
        links.sort_unstable_by_key(|link| link.ends);
        let linking = self.linking(&links);
        let (mut tree, (term, meaning)) =
            (proof::sequent_proof(&linking), proof::terms(&self.rules().problem, &linking));
        tree.net = Some(Net { term, meaning, ..self.net(links) });
        tree
    }

    fn variants(&self) -> Vec<Variant> {
        settings::variants(&self.rules().problem)
    }

    fn goal(&self) -> Prose {
        prose!("a linking of all atoms")
    }

    fn why_rejected(&self) -> Vec<Note> {
        explain::why_rejected(self)
    }

    fn why_so_large(&self) -> Option<Prose> {
        explain::why_so_large(self)
    }

    fn entry_key(&self, entry: EntryId) -> String {
        let (Span { start, end }, is_bracketed) = (self.chart()[entry].span, self.chart()[entry].is_bracketed);
        let own = if self.rules().shares { self.class(entry) } else { self.link_texts(entry).join(" ") };
        format!("{start}..{end} {} {own}", if is_bracketed { "bracketed" } else { "adjoined" })
    }

    fn rule_key(&self, step: StepId) -> String {
        self.attempt(step).link.map_or(String::new(), |(left, right)| format!("{left} {right}"))
    }
}
