//! The packed forest in Graphviz's DOT.

use std::fmt::Write;

use crate::base::order::Order;
use crate::base::text::Sentence;
use crate::view::{ChipKind, ForestView};

/// Graphviz reads backslashes and HTML's entities even in a quoted string.
fn quoted(lines: &[String]) -> String {
    let escape = |line: &String| {
        line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace(char::is_control, "\u{fffd}")
    };
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<_>>().join("\\n"))
}

/// An entry is a box, and each of its alternatives a numbered circle if it has several. One derivation is bold.
pub fn forest(view: &ForestView, row: &Sentence) -> String {
    let mut out = String::from(
        "digraph forest {\n  ordering=out\n  node [shape=box, style=rounded, fontname=monospace]\n  edge [arrowhead=none]\n",
    );
    let pen = |is_taken: bool| if is_taken { "penwidth=2.5" } else { "color=gray55" };
    for (index, node) in view.nodes.iter().enumerate() {
        let mut lines = vec![node.chip.to_string(), node.chip.span.to_string()];
        lines.extend(node.chip.points_to.as_ref().map(|head| format!("→ ({head})")));
        let span = node.chip.span;
        let is_leaf = node.branches.iter().any(|own| own.members.is_empty());
        let has_own_words = is_leaf && node.chip.kind != ChipKind::Word && span.width() > 0;
        if has_own_words {
            lines.push(row.excerpt(span.start..span.end));
        }
        let left_out = node.alternatives - node.branches.len();
        if left_out > 0 {
            lines.push(format!("{left_out} of {} alternatives left out", node.alternatives));
        }
        let shape = match node.chip.kind {
            ChipKind::Word => ", shape=plain",
            ChipKind::Pending => ", style=\"rounded,dashed\"",
            ChipKind::Complete | ChipKind::Partial => "",
        };
        let _ = writeln!(out, "  e{index} [label={}, {}{shape}]", quoted(&lines), pen(node.is_taken));
        for branch in &node.branches {
            let mut from = format!("e{index}");
            let pen = pen(branch.is_taken);
            let number = branch.number;
            if node.alternatives > 1 {
                let _ = writeln!(out, "  {from}_{number} [label={number}, shape=circle, margin=0, width=0.3, {pen}]");
                let _ = writeln!(out, "  {from} -> {from}_{number} [{pen}]");
                from = format!("{from}_{number}");
            }
            let mut members = branch.members.clone();
            members.order_by_key(|&member| view.nodes[member].chip.span.start);
            for member in members {
                let _ = writeln!(out, "  {from} -> e{member} [{pen}]");
            }
        }
    }
    out + "}\n"
}
