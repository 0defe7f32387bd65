//! A depth-first order that needs no recursion.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// All that can be reached from `roots`, each after its successors, unless a cycle makes that impossible.
pub fn postorder<Node: Copy + Eq + Hash, Successors: IntoIterator<Item = Node>>(
    roots: impl DoubleEndedIterator<Item = Node>,
    successors: impl Fn(Node) -> Successors,
) -> Vec<Node> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let mut visits: Vec<(Node, bool)> = roots.rev().map(|root| (root, false)).collect();
    while let Some((node, successors_are_done)) = visits.pop() {
        if successors_are_done {
            order.push(node);
        } else if seen.insert(node) {
            visits.push((node, true));
            visits.extend(successors(node).into_iter().map(|successor| (successor, false)));
        }
    }
    order
}
