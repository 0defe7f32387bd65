//! `[NA]`, `[OA]`, `[OA: b1 b2]` and `[SA: b1 b2]`.

use super::TreeNames;
use super::lexer::Constraint;
use crate::base::order::Order;
use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};

pub fn apply(node: NodeId, written: &Constraint, names: &TreeNames, grammar: &mut Grammar, report: &mut Report) {
    let (kind, listed) =
        written.names.split_first().map_or((String::new(), &[][..]), |(kind, rest)| (kind.0.to_uppercase(), rest));
    let fault = match (grammar.node(node).kind, kind.as_str(), listed) {
        (Kind::Inner | Kind::Foot, "NA", []) | (Kind::Inner | Kind::Foot, "OA", _) => None,
        (Kind::Inner | Kind::Foot, "SA", [_, ..]) => None,
        (Kind::Site, "NA", []) => {
            return report.warning("constraints without effect", written.range.clone(), || {
                let fix = "To keep trees from adjoining there, put `NA` on the root of the tree that is substituted.";
                Fault::new("`NA` on a substitution site changes nothing.", fix)
            });
        }
        (_, "NA" | "OA" | "SA", _)
            if grammar.node(node).children.is_empty() && grammar.node(node).kind != Kind::Foot =>
        {
            let fix = "Delete the constraint. For a site, put it on the root of the tree that is substituted.";
            Some(Fault::new("Nothing adjoins at a word or a substitution site.", fix))
        }
        (_, "NA", _) => Some(Fault::new("`NA` allows no tree, so it lists none.", "To allow just these, write `SA`.")),
        (_, "SA", _) => Some(Fault::new(
            "`SA` lists the trees that may adjoin.",
            "Write it like `[SA: b1 b2]`, or `[NA]` for none.",
        )),
        _ => Some(Fault::new(
            "This is no constraint, and no feature with its value.",
            "Write `[NA]`, `[OA]`, `[OA: b1 b2]` or `[SA: b1 b2]`, or a feature such as `[num=sg]`.",
        )),
    };
    if let Some(fault) = fault {
        return report.error("faulty constraints", written.range.clone(), || fault);
    }
    let mut trees = Vec::new();
    for (name, range) in listed {
        let fits =
            |&tree: &TreeId| grammar.tree(tree).foot.is_some() && grammar.root_label(tree) == grammar.node(node).label;
        match names.get(name).copied() {
            Some(tree) if fits(&tree) => trees.push(tree),
            found => report.error("constraints that name no fitting tree", range.clone(), || {
                let label = clip(grammar.text(node));
                let shown = clip(name);
                let cause = match found.map(|tree| grammar.tree(tree)) {
                    None => format!("There is no tree named `{shown}`."),
                    Some(tree) if tree.foot.is_none() => format!("`{shown}` has no foot, so it cannot adjoin."),
                    Some(tree) => {
                        format!("`{shown}` adjoins at `{}`, but this node is `{label}`.", clip(grammar.text(tree.root)))
                    }
                };
                let fitting =
                    || (0..grammar.trees.len() as TreeId).filter(fits).map(|tree| grammar.tree(tree).name.as_str());
                match nearest(name, fitting()).or(fitting().next()) {
                    Some(near) => Fault::new(cause, format!("Did you mean `{}`?", clip(near))).replace_with(near),
                    None => Fault::new(cause, format!("Write a tree such as `{shown}: ({label} a {label}*)`.")),
                }
            }),
        }
    }
    trees.order();
    trees.dedup();
    let own = &mut grammar.nodes[node as usize];
    let names: Vec<&str> = listed.iter().map(|(name, _)| name.as_str()).collect();
    own.needs_adjunction = kind == "OA";
    own.only = (kind == "NA" || !listed.is_empty()).then_some(trees);
    own.constraint = if names.is_empty() { kind } else { format!("{kind}: {}", names.join(" ")) };
}
