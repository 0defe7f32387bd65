//! Makes templates of the structures that are written on nodes: first the top, then the bottom.

use std::rc::Rc;

use super::lexer::Name;
use crate::base::feature::reader::Pair;
use crate::base::feature::{Signature, Template, Tolerance};
use crate::base::text::{Fault, Names, Report, clip};
use crate::formalism::tag::grammar::{Features, Grammar, Kind, NodeId, Structures};

/// `written` has the nodes that have brackets with features, in order.
pub fn read(written: &[(NodeId, Name)], grammar: &Grammar, report: &mut Report) -> Option<Rc<Features>> {
    let first = written.iter().flat_map(|(_, name)| &name.features).find(|own| !own.pairs().is_empty())?;
    let line = report.source.line_at(first.range.start).number;
    let mut signature = Signature::default();
    let mut structures = vec![Structures { top: Template::EMPTY, bottom: Template::EMPTY }; grammar.nodes.len()];
    let mut variables = vec![Names::default(); grammar.trees.len()];
    for (id, Name { text, features, .. }) in written {
        let node = grammar.node(*id);
        if matches!(node.kind, Kind::Word | Kind::Empty) {
            report.error("features on words", features[0].range.clone(), || {
                let label = clip(text);
                Fault::new(
                    format!("`{label}` is read as a word, and a word has no features."),
                    format!("Put them on the node above it, as in `(N[num=sg] dog)`. For a site, write `{label}↓`."),
                )
            });
        } else if let Some(third) = features.get(2) {
            report.error("further structures", third.range.clone(), || {
                Fault::new(
                    "A node has two structures at most: its top, and then its bottom.",
                    "Join this with one of those.",
                )
            });
        }
        let (top, bottom) = features.split_at(if node.kind == Kind::Site { features.len() } else { 1 });
        let [top, bottom] = [top, bottom].map(|half| {
            let pairs: Vec<Pair> = half.iter().flat_map(|own| own.pairs()).cloned().collect();
            signature.template(&pairs, false, &mut variables[node.tree as usize], report)
        });
        structures[*id as usize] = Structures { top, bottom };
    }
    signature.warn_of_slips(report);
    Some(Rc::new(Features {
        signature: signature.into(),
        structures,
        variables,
        grown: None,
        tolerance: Tolerance::default(),
        line,
    }))
}
