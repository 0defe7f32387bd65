//! Judges the links that a user has drawn.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::frames::{atom_code, term_graph};
use super::linking::Linking;
use super::{LambekParser, proof};
use crate::base::deduce::{Deduce, EntryId};
use crate::base::text::plural;
use crate::formalism::lambek::algorithms::frame::{AtomId, Frame};
use crate::formalism::lambek::algorithms::term_graph::Violation;
use crate::prose;
use crate::view::{AxiomLink, Fragment, HandLinking, Net, Prose, Standing};

/// A longer row is not offered.
const MAX_ATOMS: u32 = 300;

/// `useful` are the entries that proofs use, once the chart is full.
pub fn judge(
    run: &LambekParser,
    drawn: &[(AtomId, AtomId)],
    useful: Option<&[EntryId]>,
) -> Result<HandLinking, String> {
    let problem = &run.rules().problem;
    let frame = &run.rules().problem.frame;
    if frame.width() > MAX_ATOMS {
        return Err(format!(
            "The row has {}. Up to {MAX_ATOMS} can be linked by hand.",
            plural(frame.width(), "atom", "atoms")
        ));
    }
    // A link may have come from outside, and name any atoms.
    let mut links: Vec<(AtomId, AtomId)> = Vec::new();
    for (left, right) in drawn.iter().map(|&(one, other)| (one.min(other), one.max(other))) {
        let is_free = !links.iter().any(|link| [link.0, link.1].iter().any(|&atom| atom == left || atom == right));
        if left < right && right < frame.width() && is_free {
            links.push((left, right));
        }
    }
    let first = |count: usize| Linking::new(frame, links[..count].iter().copied());
    let fault = (0..links.len()).find_map(|index| {
        let misfit = misfit(frame, &links[..index], links[index]).map(|(title, text)| (title, text, None));
        let flaw = || first(index + 1).flaw().map(|flaw| (title(flaw.violation), flaw.text.clone(), Some(flaw)));
        misfit.or_else(flaw).map(|fault| (index, fault))
    });
    let sound = first(fault.as_ref().map_or(links.len(), |&(index, _)| index));
    let is_open = |atom: AtomId| sound.partner(atom).is_none() && is_eligible(frame, &links, atom);

    let link = |(index, &ends): (usize, &(AtomId, AtomId))| AxiomLink {
        ends,
        is_faulty: fault.as_ref().is_some_and(|own| own.0 == index),
        ..AxiomLink::default()
    };
    let mut net = Net {
        frame: problem.frame_view(&Vec::from_iter(0..frame.width())),
        links: links.iter().enumerate().map(link).collect(),
        ..Net::default()
    };
    let mut graph = term_graph(&sound, None, None);
    let (status, title, text) = match (&fault, useful.map(|useful| completions(run, &sound, useful))) {
        (Some((index, (title, text, flaw))), _) => {
            graph = flaw.as_ref().map_or(graph, |flaw| term_graph(&first(index + 1), None, Some(flaw)));
            let later = " This is about the dashed link. Later ones are judged once it is taken away.";
            (
                Standing::Faulty,
                *title,
                [text.clone(), prose!(if index + 1 < links.len() { later } else { "" })].concat(),
            )
        }
        _ if !(0..frame.width()).any(is_open) => {
            (net.term, net.meaning) = proof::terms(problem, &sound);
            (
                Standing::Finished,
                "That is a proof",
                prose!(
                    "Every atom is linked, nothing crosses, there is no cycle, and each hypothesis lies under its binder."
                ),
            )
        }
        (None, None) => {
            (Standing::Open, "No fault so far", prose!("Whether it can be completed is known only from a full chart."))
        }
        (None, Some(count)) if count == BigUint::ZERO => (
            Standing::Hopeless,
            "It cannot be completed",
            prose!(if run.goals().is_empty() {
                "This has no proof. Link atoms all the same, and see what goes wrong."
            } else {
                "Nothing is wrong yet, but no proof has all these links. Take one back, or go on and see what goes wrong."
            }),
        ),
        (None, Some(count)) => {
            let proofs = Fragment::text(plural(count, "proof", "proofs"));
            (
                Standing::Open,
                if links.is_empty() {
                    "Press a + atom, then a − atom of the same name"
                } else {
                    "It can be completed"
                },
                prose!(if links.is_empty() { "You can find {}." } else { "These links still lead to {}." }, proofs),
            )
        }
    };
    let excluded = (0..frame.width())
        .filter(|&atom| !is_eligible(frame, &links, atom) && !links.iter().any(|own| own.0 == atom || own.1 == atom))
        .collect();
    Ok(HandLinking {
        net,
        excluded,
        graph: graph.filter(|graph| !graph.vertices.is_empty()),
        status,
        title: title.into(),
        text,
    })
}

pub fn title(violation: Violation) -> &'static str {
    match violation {
        Violation::Cycle => "A cycle",
        Violation::Stranded => "A stranded hypothesis",
        Violation::EmptyPremise => "An empty premise",
    }
}

/// Whether no link has chosen another category of the atom's word.
fn is_eligible(frame: &Frame, links: &[(AtomId, AtomId)], atom: AtomId) -> bool {
    let is_rival = |other: AtomId| {
        frame.atom(other).category != frame.atom(atom).category
            && frame.category_of(other).word == frame.category_of(atom).word
    };
    !links.iter().any(|&(left, right)| is_rival(left) || is_rival(right))
}

/// What is wrong with a link before any graph is looked at.
fn misfit(
    frame: &Frame,
    earlier: &[(AtomId, AtomId)],
    (left, right): (AtomId, AtomId),
) -> Option<(&'static str, Prose)> {
    let code = |atom| atom_code(frame, atom);
    let crosses = |&&(from, to): &&(AtomId, AtomId)| (from < left && left < to) != (from < right && right < to);
    if frame.atom(left).name != frame.atom(right).name {
        Some((
            "Unlike atoms",
            prose!("{} and {} have different names. A link is an axiom such as `NP ⊢ NP`.", code(left), code(right)),
        ))
    } else if frame.link(left, right).is_none() {
        Some((
            "The same sign",
            prose!(
                "{} and {} have the same sign. A link joins a `+`, which needs, with a `−`, which gives.",
                code(left),
                code(right)
            ),
        ))
    } else if [left, right]
        .into_iter()
        .any(|atom| !is_eligible(frame, earlier, atom) || !is_eligible(frame, &[(left, right)], atom))
    {
        Some((
            "Two categories of one word",
            prose!("A proof uses one category of each word, and this link would use a second."),
        ))
    } else {
        let &(from, to) = earlier.iter().find(crosses)?;
        Some((
            "The links cross",
            prose!(
                "That crosses the link from {} to {}. Crossing would change the order of the words.",
                code(from),
                code(to)
            ),
        ))
    }
}

/// How many proofs have all these links: those that link none of their atoms otherwise, and use their categories.
fn completions(run: &LambekParser, linking: &Linking, useful: &[EntryId]) -> BigUint {
    let frame = linking.frame;
    let links: Vec<_> = linking.touched().into_iter().filter_map(|atom| Some((atom, linking.partner(atom)?))).collect();
    let eligible: Vec<bool> = (0..frame.width()).map(|atom| is_eligible(frame, &links, atom)).collect();
    let fits = |one: AtomId, other: AtomId| {
        eligible[one as usize] && linking.partner(one).is_none_or(|partner| partner == other)
    };
    let mut counts: FxHashMap<EntryId, BigUint> = FxHashMap::default();
    for &entry in useful {
        let attempts = run.trace().edges(entry).map(|edge| run.rules().attempt_of(run.trace().inference(edge)));
        let fitting =
            attempts.filter(|own| own.link.is_none_or(|(left, right)| fits(left, right) && fits(right, left)));
        let count = fitting.map(|own| own.arcs.iter().flatten().map(|arc| &counts[arc]).product::<BigUint>()).sum();
        counts.insert(entry, count);
    }
    run.goals().iter().map(|goal| &counts[goal]).sum()
}
