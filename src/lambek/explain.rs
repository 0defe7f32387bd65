//! Says in plain words what an entry holds, why a step fires, and why a sentence has no proof.

use super::chart::{Arcs, Attempt};
use super::describe::{atom_code, duty_text, edge_text};
use super::frame::UNKNOWN;
use super::graph::Unlabelled;
use crate::deduce::{Deduce, Deduction, EntryId, StepId};
use crate::formalism::Linked;
use crate::prose;
use crate::text::{clip, plural};
use crate::view::{Explanation, Fragment, Note, Part, Prose, Role};

/// The most edges, duties or links that an entry's parts list.
const MAX_LISTED: usize = 12;

fn listed(all: &[String]) -> Fragment {
    Fragment::code(all[..all.len().min(MAX_LISTED)].join(", ") + if all.len() > MAX_LISTED { ", …" } else { "" })
}

pub fn parts(parser: &Deduction<Arcs>, entry: EntryId) -> Vec<Part> {
    let (Unlabelled { edges, duties, left }, mut parts) = (parser.graph(entry), Vec::new());
    let mut add = |name: &str, meaning| parts.push(Part::new(name, meaning));
    let kept = if parser.rules().shares { "the entry forgets them; one way is" } else { "the entry keeps them all:" };
    add("links", prose!("{} {}", Fragment::text(kept), listed(&parser.link_texts(entry))));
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
            prose!("{}: later links must make such a path, or a hypothesis is not under its binder", listed(&texts)),
        );
    }
    if !left.is_empty() {
        let texts: Vec<String> = left
            .iter()
            .map(|&own| clip(&parser.frame().formulas.text(parser.frame().occurrences[own].formula)).into())
            .collect();
        add("premises", prose!("a link has left {}, so that is not proved from nothing", listed(&texts)));
    }
    add(
        "shape",
        prose!(if parser.chart()[entry].is_bracketed {
            "bracketed: one link joins its two ends"
        } else {
            "several arcs side by side"
        }),
    );
    if parser.is_twin(entry) {
        add(
            "′",
            prose!(
                "The cell has this graph already, in the other shape. Only a bracketed arc is joined on from the right, so that no linking is built twice."
            ),
        );
    }
    parts
}

pub fn step(parser: &Deduction<Arcs>, step: StepId) -> Explanation {
    let (Attempt { arcs, link }, code) = (parser.attempt(step), |atom| atom_code(parser.frame(), atom));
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
        (None, _) => {
            ("Join two arcs", prose!("The <secondary> begins where the <primary> ends, so together they are one arc."))
        }
    };
    text.extend(prose!(" That closes no cycle and strands no hypothesis. "));
    text.extend(prose!(match parser.rules().shares {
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

pub fn why_rejected(parser: &Deduction<Arcs>) -> Vec<Note> {
    let Some((name, excess)) = parser.rules().problem.imbalance.filter(|&(name, _)| name != UNKNOWN) else {
        let refused = Fragment::text(plural(parser.rules().refused, "attempt was", "attempts were"));
        return vec![Note::saying(match parser.rules().refused {
            0 => prose!("However the atoms are paired, two links cross or an atom is left over."),
            _ => {
                prose!("No linking of all atoms is a proof. {} refused: click a `×` in the chart to see why.", refused)
            }
        })];
    };
    let (name, [more, fewer]) =
        (clip(parser.frame().formulas.names.name(name)), if excess > 0 { ['⁺', '⁻'] } else { ['⁻', '⁺'] });
    let at_least = if parser.frame().categories.len() > parser.frame().words.len() {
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

pub fn why_so_large(parser: &Deduction<Arcs>) -> Option<Prose> {
    let (fullest, refused) = (parser.trace().fullest_cell()?, parser.rules().refused);
    let why = match parser.rules().shares {
        true => format!("The higher the order, the less an arc can forget, and here it is {}.", parser.order()),
        false => "This algorithm keeps each linking as an entry of its own.".into(),
    };
    let (entries, refused) =
        (plural(fullest.entries.len(), "entry", "entries"), plural(refused, "refused attempt", "refused attempts"));
    Some(vec![Fragment::Text(format!(
        "{why} The cell over {} alone has {entries}. The limit counts {refused} too, four as one step.",
        fullest.span
    ))])
}
