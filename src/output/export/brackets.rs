//! Bracketed trees, as treebanks have them and NLTK's `Tree.fromstring` reads them.

use super::{ExportError, ExportOptions};
use crate::base::text::grouped;
use crate::view::{CHIP_SYMBOLS, NodeKind, Notation, Tree};

/// Every node has its whole stack, so a deep tree's text grows with its depth squared.
const MAX_STACK_SYMBOLS: u64 = 5_000_000;

/// On one line.
pub fn tree(tree: &Tree, options: &ExportOptions) -> Result<String, ExportError> {
    let symbols: u64 = (0..tree.nodes.len()).map(|node| u64::from(tree.height(node))).sum();
    if symbols > MAX_STACK_SYMBOLS {
        let [symbols, limit] = [symbols, MAX_STACK_SYMBOLS].map(grouped);
        let cause = format!("This tree's stacks have {symbols} symbols. The limit is {limit}.");
        options.accept_part("only the top of each stack", cause)?;
    }
    let max_symbols = if symbols > MAX_STACK_SYMBOLS { CHIP_SYMBOLS } else { usize::MAX };
    // `None` closes a bracket.
    let mut out = String::new();
    let mut waiting = vec![Some(0)];
    while let Some(next) = waiting.pop() {
        match next.map(|index| (index, &tree.nodes[index])) {
            // NLTK reads `\)` as a letter.
            None => out += if out.ends_with('\\') { " )" } else { ")" },
            Some((_, node)) if node.kind == NodeKind::Empty => {}
            Some((_, node)) if node.kind == NodeKind::Word => out += &format!(" {}", word(&node.label)),
            Some((index, node)) => {
                out += &format!(" ({}", label(tree, index, max_symbols));
                waiting.push(None);
                waiting.extend(node.children.iter().rev().copied().map(Some));
            }
        }
    }
    Ok(format!("{}\n", out.trim_start()))
}

/// With the Penn Treebank's names for brackets.
fn word(text: &str) -> String {
    text.replace('(', "-LRB-").replace(')', "-RRB-").replace(char::is_whitespace, "_")
}

/// A category has braces for its round brackets, and a stack commas for its spaces.
fn label(tree: &Tree, node: usize, max_symbols: usize) -> String {
    let text = tree.label(node, max_symbols);
    if tree.notation == Notation::Slashes || tree.net.is_some() {
        text.replace('(', "{").replace(')', "}").replace(char::is_whitespace, "")
    } else {
        word(&if tree.nodes[node].features.is_some() { text.replace(", ", ",") } else { text.replace(' ', ",") })
    }
}
