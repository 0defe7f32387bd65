//! The links that the chart's entries, steps and refusals stand for.

use super::frames::{atom_code, duty_text, edge_text, term_graph};
use super::linking::Linking;
use super::{LambekParser, by_hand};
use crate::base::deduce::{Deduce, EntryId, Span, StepId};
use crate::base::order::Order;
use crate::formalism::lambek::algorithms::arcs::Attempt;
use crate::formalism::lambek::algorithms::frame::AtomId;
use crate::formalism::lambek::algorithms::term_graph::{Unlabelled, Violation};
use crate::formalism::{ProofNets, ShowEntries};
use crate::prose;
use crate::view::{
    ArcSketch, AxiomLink, CHIP_SYMBOLS, HandLinking, Net, ProofFrame, Prose, Refused, RefusedDetail, Role, letter,
};

/// A longer arc's sketch has no links, and a longer refusal is not traced.
const MAX_SKETCHED_ATOMS: usize = 36;
const MAX_TRACED_LINKS: usize = 150;

impl LambekParser {
    /// An attempt's own link, and one linking of each of its arcs: that which made the arc first.
    fn links_of(&self, attempt: Attempt, with_roles: bool) -> Vec<AxiomLink> {
        let role = |role: Role| with_roles.then_some(role);
        let mut links =
            Vec::from_iter(attempt.link.map(|ends| AxiomLink { ends, role: role(Role::New), ..AxiomLink::default() }));
        let mut waiting: Vec<(EntryId, Role)> =
            attempt.arcs.into_iter().flatten().zip([Role::Primary, Role::Secondary]).collect();
        while let Some((entry, own)) = waiting.pop() {
            let Attempt { arcs, link } = self.attempt(self.trace().first_edge(entry));
            links.extend(link.map(|ends| AxiomLink { ends, role: role(own), ..AxiomLink::default() }));
            waiting.extend(arcs.into_iter().flatten().map(|arc| (arc, own)));
        }
        links.order_by_key(|link| link.ends);
        links
    }

    pub(super) fn linking(&self, links: &[AxiomLink]) -> Linking<'_> {
        Linking::new(self.frame(), links.iter().map(|link| link.ends))
    }

    pub(super) fn net(&self, links: Vec<AxiomLink>) -> Net {
        Net { frame: self.rules().problem.frame_view(&self.linking(&links).touched()), links, ..Net::default() }
    }

    pub(super) fn arc_sketch(&self, links: Vec<AxiomLink>, entry: Option<EntryId>) -> (ArcSketch, Option<Prose>) {
        let linking = self.linking(&links);
        let kept = entry.map(|entry| self.graph(entry));
        let flaw = (entry.is_none() && links.len() <= MAX_TRACED_LINKS).then(|| linking.flaw()).flatten();
        let graph = term_graph(&linking, kept.as_ref(), flaw.as_ref());
        let net = (linking.touched().len() <= MAX_SKETCHED_ATOMS).then(|| self.net(links));
        (ArcSketch { net, graph }, flaw.map(|flaw| flaw.text))
    }

    pub(super) fn link_texts(&self, entry: EntryId) -> Vec<String> {
        self.links(entry).iter().map(|link| link_text(link.ends)).collect()
    }
}

fn link_text((left, right): (AtomId, AtomId)) -> String {
    format!("{}–{}", letter(left), letter(right))
}

impl ProofNets for LambekParser {
    fn proof_frame(&self) -> ProofFrame {
        self.rules().problem.frame_view(&Vec::from_iter(0..self.frame().width()))
    }

    fn order(&self) -> u32 {
        let frame = self.frame();
        frame
            .categories
            .iter()
            .filter_map(|own| own.occurrence)
            .map(|own| frame.formulas.info(frame.occurrences[own].formula).order)
            .max()
            .unwrap_or(0)
    }

    fn links(&self, entry: EntryId) -> Vec<AxiomLink> {
        self.links_of(Attempt { arcs: [Some(entry), None], link: None }, false)
    }

    fn links_of_step(&self, step: StepId) -> Vec<AxiomLink> {
        self.links_of(self.attempt(step), true)
    }

    fn graph_count(&self) -> Option<u32> {
        self.rules().shares.then(|| self.rules().graphs.len() as u32)
    }

    /// Links store this, as part of an entry's key.
    fn class(&self, entry: EntryId) -> String {
        let Unlabelled { mut edges, duties, left } = self.graph(entry);
        edges.order();
        let duties = duties.iter().map(|(sources, target)| duty_text(sources, *target));
        let left = left
            .iter()
            .map(|&own| &self.frame().occurrences[own].atoms)
            .map(|atoms| format!("left {}..{}", atoms.start, atoms.end));
        edges.iter().map(edge_text).chain(duties).chain(left).collect::<Vec<_>>().join(" ")
    }

    fn refused_cells(&self, steps: u32) -> Vec<(Span, usize)> {
        let refusals = &self.rules().refusals;
        let mut rest = &refusals[..refusals.partition_point(|own| own.steps <= steps)];
        std::iter::from_fn(|| {
            let cell = rest.first()?.cell;
            Some((cell, rest.split_off(..rest.partition_point(|own| own.cell == cell))?.len()))
        })
        .collect()
    }

    fn refused(&self, Refused { cell, place }: Refused) -> Option<RefusedDetail> {
        let all = &self.rules().refusals;
        let own = &all[all.partition_point(|own| own.cell < cell)..all.partition_point(|own| own.cell <= cell)];
        let refusal = own.get(place)?;
        let total = own.len();
        let mut links = self.links_of(refusal.attempt, true);
        for link in &mut links {
            link.is_faulty = link.role == Some(Role::New);
        }
        let (sketch, why) = self.arc_sketch(links.clone(), None);
        let mut text = match refusal.attempt.link {
            Some((left, right)) => prose!(
                "The parser tried to link {} with {}. ",
                atom_code(self.frame(), left),
                atom_code(self.frame(), right)
            ),
            None => prose!("The parser tried to join two arcs. "),
        };
        text.extend(why.unwrap_or_default());
        let rule = match refusal.violation {
            // The paper looks for cycles only in Bracketing.
            Violation::Cycle if refusal.attempt.link.is_none() => {
                "Fowler 2008, as the violation “Cycle Exists”, in Adjoining"
            }
            Violation::Cycle => "Fowler 2008, the violation “Cycle Exists”",
            Violation::Stranded => "Fowler 2008, the violation “Path Completion Impossible”",
            Violation::EmptyPremise => "Lambek's restriction",
        };
        let arcs = refusal.attempt.arcs.into_iter().flatten().map(|arc| self.chip(arc, CHIP_SYMBOLS)).collect();
        Some(RefusedDetail {
            refused: Refused { cell, place },
            total,
            title: by_hand::title(refusal.violation).into(),
            text,
            rule: rule.into(),
            arcs,
            links,
            sketch,
        })
    }

    fn judge(&self, links: &[(u32, u32)], useful: Option<&[EntryId]>) -> Result<HandLinking, String> {
        by_hand::judge(self, links, useful)
    }
}
