//! Drops the trees that can never be completed, and warns of what is legal but hardly meant.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::tag::grammar::{Grammar, Kind, NodeId, TreeId};

/// What can go in at a node. Naming a label, and not each of its trees, keeps the searches linear.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Filler {
    Initial(u32),
    Auxiliary(u32),
    Tree(TreeId),
}

fn fillers(grammar: &Grammar, node: NodeId) -> impl Iterator<Item = Filler> {
    let node = grammar.node(node);
    let (by_label, listed) = match &node.only {
        _ if node.kind == Kind::Site => (Some(Filler::Initial(node.label)), &[][..]),
        Some(trees) => (None, &trees[..]),
        None => (Some(Filler::Auxiliary(node.label)), &[][..]),
    };
    by_label.into_iter().chain(listed.iter().copied().map(Filler::Tree))
}

fn sort_of(grammar: &Grammar, tree: TreeId) -> Filler {
    let label = grammar.root_label(tree);
    if grammar.tree(tree).foot.is_some() { Filler::Auxiliary(label) } else { Filler::Initial(label) }
}

/// `earley` stops at the first impossible word only if every tree that it predicts can be completed.
pub fn reduce(grammar: &mut Grammar, report: &mut Report) {
    let mut is_open: Vec<bool> =
        grammar.nodes.iter().map(|node| node.kind == Kind::Site || node.needs_adjunction).collect();
    let mut waiting = FxHashMap::<Filler, Vec<NodeId>>::default();
    let mut lacks = vec![0; grammar.trees.len()];
    for node in (0..is_open.len() as NodeId).filter(|&node| is_open[node as usize]) {
        lacks[grammar.node(node).tree as usize] += 1;
        for filler in fillers(grammar, node) {
            waiting.entry(filler).or_default().push(node);
        }
    }
    let mut complete: Vec<TreeId> = (0..lacks.len() as TreeId).filter(|&tree| lacks[tree as usize] == 0).collect();
    while let Some(tree) = complete.pop() {
        grammar.trees[tree as usize].is_productive = true;
        let filled = [Filler::Tree(tree), sort_of(grammar, tree)].map(|filler| waiting.remove(&filler));
        for node in filled.into_iter().flatten().flatten() {
            if !is_open[node as usize] {
                continue;
            }
            is_open[node as usize] = false;
            let host = grammar.node(node).tree;
            lacks[host as usize] -= 1;
            if lacks[host as usize] == 0 {
                complete.push(host);
            }
        }
    }

    grammar.initial = vec![Vec::new(); grammar.labels.count() as usize];
    grammar.auxiliary = grammar.initial.clone();
    for tree in 0..grammar.trees.len() as TreeId {
        match (grammar.nodes_of(tree).find(|&node| is_open[node as usize]), sort_of(grammar, tree)) {
            (Some(node), _) => warn_of_open_node(grammar, node, report),
            (None, Filler::Initial(label)) => grammar.initial[label as usize].push(tree),
            (None, _) => {
                let label = grammar.root_label(tree);
                grammar.auxiliary[label as usize].push(tree);
            }
        }
    }
    if grammar.initial[grammar.start as usize].is_empty() {
        warn_of_empty_language(grammar, &is_open, report);
    }
    for only in grammar.nodes.iter_mut().filter_map(|node| node.only.as_mut()) {
        only.retain(|&tree| grammar.trees[tree as usize].is_productive);
    }
}

/// Follows the nodes that cannot be filled, from a tree that would start a sentence.
fn warn_of_empty_language(grammar: &Grammar, is_open: &[bool], report: &mut Report) {
    let trees = (0..grammar.trees.len() as TreeId).rev();
    let mut unvisited: FxHashMap<Filler, TreeId> =
        trees.flat_map(|tree| [(sort_of(grammar, tree), tree), (Filler::Tree(tree), tree)]).collect();
    let mut place = grammar.nodes.first().map_or(0..0, |node| node.range.clone());
    let mut next = unvisited.remove(&Filler::Initial(grammar.start));
    while let Some(node) = next.and_then(|tree| grammar.nodes_of(tree).find(|&node| is_open[node as usize])) {
        place = grammar.node(node).range.clone();
        next = fillers(grammar, node).find_map(|filler| unvisited.remove(&filler));
    }
    report.empty_language(place, || {
        let start = clip(grammar.labels.name(grammar.start));
        Fault::new(
            format!("No initial tree with the root `{start}` can be completed."),
            format!("Add one, such as `({start} word)`."),
        )
    });
}

fn warn_of_open_node(grammar: &Grammar, node: NodeId, report: &mut Report) {
    report.warning("trees that can never be completed", grammar.node(node).range.clone(), || {
        let name = clip(&grammar.tree_of(node).name);
        let label = clip(grammar.text(node));
        let initial = || grammar.trees.iter().filter(|tree| tree.foot.is_none()).map(|tree| grammar.text(tree.root));
        let (why, fix) = match (grammar.node(node).kind, nearest(grammar.text(node), initial())) {
            (Kind::Site, Some(near)) if near == grammar.text(node) => (
                format!("no initial tree with the root `{label}` can be completed"),
                format!("Add one without a site, such as `({label} word)`."),
            ),
            (Kind::Site, near) => (
                format!("no initial tree has the root `{label}`"),
                near.map_or(
                    format!("Add one, such as `({label} word)`. If this is a word, put it in quotes."),
                    |near| format!("Did you mean `{}↓`?", clip(near)),
                ),
            ),
            _ => (
                format!("a tree must adjoin at this `{label}`, and none that fits can be completed"),
                format!("Add an auxiliary tree without `OA`, such as `({label} word {label}*)`."),
            ),
        };
        Fault::new(format!("`{name}` can never be completed, and is left out: {why}."), fix)
    });
}

/// For each tree, whether a derivation from the start can get to it. `postorder` would hash every tree of a large grammar.
fn reachable(grammar: &Grammar) -> Vec<bool> {
    let mut is_reachable = vec![false; grammar.trees.len()];
    let mut labels = FxHashSet::default();
    let mut found = vec![Filler::Initial(grammar.start)];
    while let Some(filler) = found.pop() {
        let trees = match filler {
            Filler::Tree(tree) => &[tree][..],
            _ if !labels.insert(filler) => continue,
            Filler::Initial(label) => &grammar.initial[label as usize],
            Filler::Auxiliary(label) => &grammar.auxiliary[label as usize],
        };
        for &tree in trees {
            if !is_reachable[tree as usize] {
                is_reachable[tree as usize] = true;
                found.extend(grammar.nodes_of(tree).flat_map(|node| fillers(grammar, node)));
            }
        }
    }
    is_reachable
}

pub fn check(grammar: &Grammar, bare_words: &[NodeId], report: &mut Report) {
    // A dropped tree has its warning, and may be why others are not reached.
    let is_whole = grammar.trees.iter().all(|tree| tree.is_productive);
    for (tree, _) in grammar.trees.iter().zip(reachable(grammar)).filter(|&(_, is_reachable)| is_whole && !is_reachable)
    {
        report.warning("unused trees", grammar.node(tree.root).range.clone(), || {
            let name = clip(&tree.name);
            let label = clip(grammar.text(tree.root));
            let fix = match tree.foot {
                Some(_) => format!("It needs a node `{label}` whose constraint lets it adjoin."),
                None => format!("It needs a substitution site `{label}↓`."),
            };
            Fault::new(format!("No derivation can use `{name}`."), fix)
        });
    }
    let roots: FxHashSet<&str> = grammar.trees.iter().map(|tree| grammar.text(tree.root)).collect();
    for &node in bare_words {
        if let Some(fault) = warning_for_word(grammar, node, &roots) {
            report.warning("words that may not be meant as words", grammar.node(node).range.clone(), || fault);
        }
    }
    for (node, id) in grammar.nodes.iter().zip(0..).filter(|(node, _)| node.kind == Kind::Inner) {
        if let Some((label, kind @ ("NA" | "OA"))) = grammar.text(id).rsplit_once('_') {
            report.warning("constraints in labels", node.range.clone(), || {
                Fault::new(
                    format!("`_{kind}` is read as part of the label."),
                    format!("For a constraint, write `{}[{kind}]`.", clip(label)),
                )
                .replace_with(format!("{label}[{kind}]"))
            });
        }
    }
}

fn warning_for_word(grammar: &Grammar, node: NodeId, roots: &FxHashSet<&str>) -> Option<Fault> {
    let word = grammar.text(node);
    let tree = grammar.tree_of(node);
    let shown = clip(word);
    let is_in_capitals = word.chars().count() > 1 && word.chars().all(char::is_uppercase);
    let read_as = |fix: String| {
        Fault::new(format!("`{shown}` is read as a word."), format!("{fix} If it is a word, write `\"{shown}\"`."))
    };
    if ["epsilon", "lambda", "λ"].contains(&word) {
        Some(read_as("For an empty leaf, write `ε` or `eps`.".into()).replace_with("ε"))
    } else if word.contains(['*', '↓']) && word.contains(char::is_uppercase) {
        Some(read_as("A foot is written `S*` or `S*[NA]`, and a substitution site `S↓`.".into()))
    } else if tree.foot.is_none() && word == grammar.text(tree.root) {
        let fix = format!("Write `{shown}*` for a foot, or `{shown}↓` for a substitution site.");
        Some(read_as(fix).replace_with_either([format!("{word}*"), format!("{word}↓")]))
    } else {
        let fault = || read_as(format!("Write `{shown}↓` for a substitution site.")).replace_with(format!("{word}↓"));
        (roots.contains(word) || is_in_capitals).then(fault)
    }
}
