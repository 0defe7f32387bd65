//! Random TAGs with features.

use fastrand::Rng;

use super::{Derived, Equations, Listed, MAX_DERIVATIONS, Term, Use, WORDS, fill, word};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Inner,
    NoAdjunction,
    Site,
    Foot,
    Word(char),
}

/// In preorder.
struct Node {
    kind: Kind,
    label: char,
    top: Term,
    bottom: Term,
    children: Vec<usize>,
}

type Tree = Vec<Node>;

fn random_tree(rng: &mut Rng, label: char, is_auxiliary: bool, may_have_site: bool) -> Tree {
    let node = |rng: &mut Rng, kind: Kind, label: char| {
        let mut half = |is_open: bool| {
            if is_open || rng.bool() { Term::Pair(Box::new([Term::Open, Term::Open])) } else { Term::structure(rng, 1) }
        };
        Node {
            kind,
            label,
            top: half(matches!(kind, Kind::Word(_))),
            bottom: half(!matches!(kind, Kind::Inner | Kind::NoAdjunction | Kind::Foot)),
            children: Vec::new(),
        }
    };
    let inner = |rng: &mut Rng| if rng.u8(..3) == 0 { Kind::NoAdjunction } else { Kind::Inner };
    let any_label = |rng: &mut Rng| if rng.bool() { 'S' } else { 'T' };
    let mut leaves = vec![(Kind::Word(word(rng)), ' ')];
    leaves.extend(is_auxiliary.then_some((Kind::Foot, label)));
    leaves.extend((may_have_site && rng.u8(..3) == 0).then(|| (Kind::Site, any_label(rng))));
    rng.shuffle(&mut leaves);
    let kind = inner(rng);
    let mut tree = vec![node(rng, kind, label)];
    let nested_from = rng.usize(..=leaves.len() + 1);
    let mut parent = 0;
    for (place, (kind, label)) in leaves.into_iter().enumerate() {
        if place == nested_from {
            let (kind, label) = (inner(rng), any_label(rng));
            parent = tree.len();
            tree[0].children.push(parent);
            tree.push(node(rng, kind, label));
        }
        let next = tree.len();
        tree[parent].children.push(next);
        tree.push(node(rng, kind, label));
    }
    tree
}

/// A tree is each use of an elementary one as `name@address`, in preorder.
pub fn tree_adjoining(seed: u64) -> Option<Listed> {
    let rng = &mut Rng::with_seed(seed);
    let sorts = [
        ('S', false, false),
        ('T', false, false),
        ('S', false, true),
        ('S', true, true),
        (if rng.bool() { 'S' } else { 'T' }, true, true),
    ];
    let trees: Vec<Tree> = sorts
        .iter()
        .map(|&(label, is_auxiliary, may_have_site)| random_tree(rng, label, is_auxiliary, may_have_site))
        .collect();

    fn foot(tree: &Tree) -> Option<usize> {
        tree.iter().position(|node| node.kind == Kind::Foot)
    }
    fn uses(trees: &[Tree], label: char, is_auxiliary: bool, room: usize) -> Vec<Use> {
        let of_tree = |(rule, tree): (usize, &Tree)| {
            fill(rule, 1, room, tree.len(), &|place, room| {
                let Node { kind, label, .. } = tree[place];
                let inner =
                    matches!(kind, Kind::Inner | Kind::Site).then(|| uses(trees, label, kind == Kind::Inner, room));
                inner.into_iter().flatten().map(Some).chain((kind != Kind::Site).then_some(None)).collect()
            })
        };
        trees
            .iter()
            .enumerate()
            .filter(|(_, tree)| tree[0].label == label && foot(tree).is_some() == is_auxiliary)
            .flat_map(of_tree)
            .collect()
    }
    /// With `*` for the foot.
    fn words(trees: &[Tree], own: &Use, at: usize) -> String {
        let node = &trees[own.rule][at];
        let below: String = match node.kind {
            Kind::Word(word) => word.into(),
            Kind::Foot => "*".into(),
            _ => node.children.iter().map(|&child| words(trees, own, child)).collect(),
        };
        own.inner[at].as_ref().map_or(below.clone(), |inner| words(trees, inner, 0).replace('*', &below))
    }
    fn address(tree: &Tree, node: usize) -> String {
        let Some((parent, place)) = tree
            .iter()
            .enumerate()
            .find_map(|(parent, own)| Some((parent, own.children.iter().position(|&child| child == node)?)))
        else {
            return "0".into();
        };
        if parent == 0 { (place + 1).to_string() } else { format!("{}.{}", address(tree, parent), place + 1) }
    }
    /// Gives the root's top, and the foot.
    fn solve(trees: &[Tree], own: &Use, equations: &mut Equations, text: &mut String) -> (Term, Option<Term>) {
        let tree = &trees[own.rule];
        let first = equations.new_use();
        let halves: Vec<(Term, Term)> =
            tree.iter().map(|node| (equations.copy(&node.top, first), equations.copy(&node.bottom, first))).collect();
        for (node, ((top, bottom), inner)) in halves.iter().zip(&own.inner).enumerate() {
            let Some(inner) = inner else {
                equations.equate(top, bottom);
                continue;
            };
            *text += &format!(" t{}@{}", inner.rule, address(tree, node));
            let (root, foot) = solve(trees, inner, equations, text);
            equations.equate(top, &root);
            equations.equate(bottom, foot.as_ref().unwrap_or(bottom));
        }
        (halves[0].0.clone(), foot(tree).map(|foot| halves[foot].1.clone()))
    }
    fn write(tree: &Tree, at: usize) -> String {
        let Node { kind, label, top, bottom, children } = &tree[at];
        let (top, bottom) = (top.text(), bottom.text());
        let children: String = children.iter().map(|&child| format!(" {}", write(tree, child))).collect();
        match kind {
            Kind::Word(word) => word.to_string(),
            Kind::Site => format!("{label}!{top}"),
            Kind::Foot => format!("{label}*{top}{bottom}"),
            Kind::NoAdjunction => format!("({label}[NA]{top}{bottom}{children})"),
            Kind::Inner => format!("({label}{top}{bottom}{children})"),
        }
    }

    let text = trees.iter().enumerate().map(|(number, tree)| format!("t{number}: {}\n", write(tree, 0))).collect();
    let all = Some(uses(&trees, 'S', false, WORDS)).filter(|all| all.len() < MAX_DERIVATIONS)?;
    let derived = |own: &Use| {
        let (mut equations, mut tree) = (Equations::default(), format!("t{}", own.rule));
        solve(&trees, own, &mut equations, &mut tree);
        Derived { words: words(&trees, own, 0).chars().collect(), tree: (!equations.has_failed).then_some(tree) }
    };
    Some(Listed { text, derivations: all.iter().map(derived).collect() })
}
