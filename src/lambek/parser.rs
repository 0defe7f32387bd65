//! What the chart's entries, steps and refusals mean.

use super::chart::{Arcs, Attempt};
use super::describe::{atom_code, duty_text, edge_text, term_graph};
use super::frame::{AtomId, Frame, UNKNOWN};
use super::graph::Unlabelled;
use super::linking::Linking;
use super::{proof, trial};
use crate::deduce::{Deduce, Deduction, EntryId, Proof, Span, StepId};
use crate::formalism::{Linked, Parser, Variant};
use crate::prose;
use crate::text::{clip, plural};
use crate::view::{
    ArcSketch, AxiomLink, CHIP_SYMBOLS, Chip, ChipKind, Explanation, Fragment, Net, Notation, Note, Part, Piece,
    ProofFrame, Prose, Refused, RefusedDetail, Role, Sketch, Tree, Trial, letter,
};

/// The most edges, duties or links that an entry's parts list.
const MAX_LISTED: usize = 12;
/// A longer arc's sketch has no links, and a longer refusal is not traced.
const MAX_SKETCHED_ATOMS: usize = 36;
const MAX_TRACED_LINKS: usize = 150;

impl Deduction<Arcs> {
    fn frame(&self) -> &Frame {
        &self.rules().problem.frame
    }

    fn attempt(&self, step: StepId) -> Attempt {
        self.rules().attempt_of(self.trace().inference(step))
    }

    fn graph(&self, entry: EntryId) -> Unlabelled {
        let arc = &self.chart()[entry];
        self.rules().stored(arc).graph.unlabelled(self.frame(), arc.span)
    }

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
        links.sort_unstable_by_key(|link| link.ends);
        links
    }

    fn linking(&self, links: &[AxiomLink]) -> Linking<'_> {
        Linking::new(self.frame(), links.iter().map(|link| link.ends))
    }

    fn net(&self, links: Vec<AxiomLink>) -> Net {
        Net { frame: self.rules().problem.frame_view(&self.linking(&links).touched()), links, ..Net::default() }
    }

    fn arc_sketch(&self, links: Vec<AxiomLink>, entry: Option<EntryId>) -> (ArcSketch, Option<Prose>) {
        let (linking, kept) = (self.linking(&links), entry.map(|entry| self.graph(entry)));
        let flaw = (entry.is_none() && links.len() <= MAX_TRACED_LINKS).then(|| linking.flaw()).flatten();
        let graph = term_graph(&linking, kept.as_ref(), flaw.as_ref());
        let net = (linking.touched().len() <= MAX_SKETCHED_ATOMS).then(|| self.net(links));
        (ArcSketch { net, graph }, flaw.map(|flaw| flaw.text))
    }

    /// Whether an earlier entry has this one's graph.
    fn is_twin(&self, entry: EntryId) -> bool {
        let arc = &self.chart()[entry];
        arc.is_bracketed != self.rules().stored(arc).is_bracketed
    }

    fn link_texts(&self, entry: EntryId) -> Vec<String> {
        self.links(entry).iter().map(|link| link_text(link.ends)).collect()
    }
}

fn link_text((left, right): (AtomId, AtomId)) -> String {
    format!("{}–{}", letter(left), letter(right))
}

fn listed(all: &[String]) -> Fragment {
    Fragment::code(all[..all.len().min(MAX_LISTED)].join(", ") + if all.len() > MAX_LISTED { ", …" } else { "" })
}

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
        let (Unlabelled { edges, duties, left }, mut parts) = (self.graph(entry), Vec::new());
        let mut add = |name: &str, meaning| parts.push(Part { name: name.into(), meaning });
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
        let (Attempt { arcs, link }, code) = (self.attempt(step), |atom| atom_code(self.frame(), atom));
        let (title, mut text) = match (link, arcs[0]) {
            (Some((left, right)), None) => (
                "Link two neighbours",
                prose!("{} and {} stand side by side, with one name and opposite signs.", code(left), code(right)),
            ),
            (Some((left, right)), Some(_)) => (
                "Link round an arc",
                prose!(
                    "{} and {} have one name and opposite signs, and the <primary> links all between them.",
                    code(left),
                    code(right)
                ),
            ),
            (None, _) => (
                "Join two arcs",
                prose!("The <secondary> begins where the <primary> ends, so together they are one arc."),
            ),
        };
        text.extend(prose!(" That closes no cycle and strands no hypothesis. "));
        text.extend(prose!(match self.rules().shares {
            true => "The <new entry> forgets the linked atoms, and keeps only what they mean for those outside.",
            false => "The <new entry> keeps every link.",
        }));
        Explanation {
            title: title.into(),
            rule: format!("Fowler 2008, {}", if link.is_some() { "Bracketing" } else { "Adjoining" }),
            production: None,
            antecedents: [Role::Primary, Role::Secondary].into_iter().zip(arcs.into_iter().flatten()).collect(),
            through: None,
            text,
            note: None,
        }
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
        self.rules().problem.variants()
    }

    fn goal(&self) -> Prose {
        prose!("a linking of all atoms")
    }

    fn why_rejected(&self) -> Vec<Note> {
        let Some((name, excess)) = self.rules().problem.imbalance.filter(|&(name, _)| name != UNKNOWN) else {
            let refused = Fragment::text(plural(self.rules().refused, "attempt was", "attempts were"));
            return vec![Note::saying(match self.rules().refused {
                0 => prose!("However the atoms are paired, two links cross or an atom is left over."),
                _ => prose!(
                    "No linking of all atoms is a proof. {} refused: click a `×` in the chart to see why.",
                    refused
                ),
            })];
        };
        let (name, [more, fewer]) =
            (clip(self.frame().formulas.names.name(name)), if excess > 0 { ['⁺', '⁻'] } else { ['⁻', '⁺'] });
        let at_least = if self.frame().categories.len() > self.frame().words.len() {
            "whatever categories are chosen, at least "
        } else {
            ""
        };
        let (count, code) =
            (Fragment::text(format!("{at_least}{}", excess.abs())), |sign| Fragment::code(format!("{name}{sign}")));
        let text = prose!(
            "The atom {} does not balance: {} more {} than {}. Each must be linked with one of the other sign.",
            Fragment::code(&name),
            count,
            code(more),
            code(fewer)
        );
        vec![Note::saying(text)]
    }

    fn why_so_large(&self) -> Option<Prose> {
        let (fullest, refused) =
            (self.trace().cells().iter().max_by_key(|cell| cell.entries.len())?, self.rules().refused);
        let why = match self.rules().shares {
            true => format!("The higher the order, the less an arc can forget, and here it is {}.", self.order()),
            false => "This algorithm keeps each linking as an entry of its own.".into(),
        };
        let (entries, refused) =
            (plural(fullest.entries.len(), "entry", "entries"), plural(refused, "refused attempt", "refused attempts"));
        Some(vec![Fragment::Text(format!(
            "{why} The cell over {} alone has {entries}. The limit counts {refused} too, four as one step.",
            fullest.span
        ))])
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

impl Linked for Deduction<Arcs> {
    fn proof_frame(&self) -> ProofFrame {
        self.rules().problem.frame_view(&Vec::from_iter(0..self.frame().width()))
    }

    fn order(&self) -> u32 {
        let frame = self.frame();
        frame
            .categories
            .iter()
            .filter_map(|own| own.occurrence)
            .map(|own| frame.formulas.facts(frame.occurrences[own].formula).order)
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
        edges.sort_unstable();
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
        let (refusal, total) = (own.get(place)?, own.len());
        let mut links = self.links_of(refusal.attempt, true);
        links.iter_mut().for_each(|link| link.is_faulty = link.role == Some(Role::New));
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
        let name = ["Cycle Exists", "Path Completion Impossible", ""][refusal.violation as usize];
        let rule = if name.is_empty() {
            "Lambek's restriction".into()
        } else {
            format!("Fowler 2008, the violation “{name}”")
        };
        let arcs = refusal.attempt.arcs.into_iter().flatten().map(|arc| self.chip(arc, CHIP_SYMBOLS)).collect();
        Some(RefusedDetail {
            refused: Refused { cell, place },
            total,
            title: trial::title(refusal.violation).into(),
            text,
            rule,
            arcs,
            links,
            sketch,
        })
    }

    fn judge(&self, links: &[(u32, u32)], useful: Option<&[EntryId]>) -> Result<Trial, String> {
        trial::judge(self, links, useful)
    }
}
