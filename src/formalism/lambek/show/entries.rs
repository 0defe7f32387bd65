//! Entries as graphs or linkings.

use super::LambekParser;
use super::frames::{duty_text, edge_text};
use crate::base::deduce::{EntryId, StepId};
use crate::base::text::clip;
use crate::formalism::lambek::algorithms::term_graph::Unlabelled;
use crate::formalism::{ProofNets, ShowEntries};
use crate::prose;
use crate::view::{CHIP_SYMBOLS, Chip, ChipKind, ChipPiece, EntryPart, Fragment, Notation, Sketch};

/// The most edges, duties or links that an entry's parts list.
const MAX_LISTED: usize = 12;

impl ShowEntries for LambekParser {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let (label, all): (_, Vec<ChipPiece>) = if self.rules().shares {
            let Unlabelled { edges, duties, .. } = self.graph(entry);
            let duties = duties.iter().map(|(sources, target)| ChipPiece::Top(duty_text(sources, *target)));
            ("G", edges.iter().map(edge_text).map(ChipPiece::Symbol).chain(duties).collect())
        } else {
            ("L", self.link_texts(entry).into_iter().map(ChipPiece::Symbol).collect())
        };
        // These pieces are wide, so fewer of them fit.
        let shown = Some(if max_symbols <= CHIP_SYMBOLS { 2 } else { max_symbols })
            .filter(|&room| all.len() > room)
            .map_or(all.len(), |room| room - 1);
        let hidden = (shown < all.len()).then(|| ChipPiece::Hidden((all.len() - shown) as u32));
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

    fn sketch(&self, entry: EntryId, step: Option<StepId>) -> Option<Sketch> {
        let links = step.map_or_else(|| self.links(entry), |step| self.links_of_step(step));
        Some(Sketch::Arc(self.arc_sketch(links, Some(entry)).0))
    }

    /// Edges and duties, or links.
    fn stored_symbols(&self, entry: EntryId) -> u32 {
        if self.rules().shares {
            let Unlabelled { edges, duties, .. } = self.graph(entry);
            (edges.len() + duties.len()) as u32
        } else {
            self.rules().stored(&self.chart()[entry]).link_count
        }
    }

    fn linked(&self) -> Option<&dyn ProofNets> {
        Some(self)
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let Unlabelled { edges, duties, left } = self.graph(entry);
        let mut parts = Vec::new();
        let mut add = |name: &str, meaning| parts.push(EntryPart::new(name, meaning));
        let kept = if self.rules().shares { "the entry forgets them; one way is" } else { "the entry keeps them all:" };
        add("links", prose!("{} {}", Fragment::text(kept), listed(&self.link_texts(entry))));
        if !edges.is_empty() {
            add(
                "edges",
                prose!(
                    "{}: through the arc, the first is now above the second",
                    listed(&Vec::from_iter(edges.iter().map(edge_text)))
                ),
            );
        }
        if !duties.is_empty() {
            let texts: Vec<String> = duties.iter().map(|(sources, target)| duty_text(sources, *target)).collect();
            add(
                "duties",
                prose!(
                    "{}: later links must make such a path, or a hypothesis is not under its binder",
                    listed(&texts)
                ),
            );
        }
        if !left.is_empty() {
            let texts: Vec<String> = left
                .iter()
                .map(|&own| clip(&self.frame().formulas.text(self.frame().occurrences[own].formula)).into())
                .collect();
            add("premises", prose!("a link has left {}, so that is not proved from nothing", listed(&texts)));
        }
        add(
            "shape",
            prose!(if self.chart()[entry].is_bracketed {
                "bracketed: one link joins its two ends"
            } else {
                "several arcs side by side"
            }),
        );
        if self.is_twin(entry) {
            add(
                "′",
                prose!(
                    "The cell has this graph already, in the other shape. Only a bracketed arc is joined on from the right, so that no linking is built twice."
                ),
            );
        }
        parts
    }
}

fn listed(all: &[String]) -> Fragment {
    Fragment::code(all[..all.len().min(MAX_LISTED)].join(", ") + if all.len() > MAX_LISTED { ", …" } else { "" })
}
