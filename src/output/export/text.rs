//! Views as plain text, for terminals.

use std::io::{self, Write};

use crate::base::text::plural;
use crate::view::{AxiomLink, NodeKind, Outcome, SignedAtom, StepView, Summary, Tree, letter};

/// Deeper nodes are indented no further, and get their depth as a number, or the text would grow with depth squared.
const MAX_INDENT: usize = 40;

/// "Accepted · 1 derivation · 14 entries · 14 steps", in its parts.
pub fn verdict(summary: &Summary) -> Vec<String> {
    let derivations = summary.derivations.as_deref().filter(|_| summary.outcome == Outcome::Accepted).map(derivations);
    let readings = summary.readings.filter(|readings| readings.found > 0).map(|readings| format!(", {readings}"));
    let derivations = derivations.map(|derivations| derivations + &readings.unwrap_or_default());
    let weights = summary.weights.filter(|_| summary.outcome == Outcome::Accepted);
    let weights = weights.map(|own| format!("best {}, total {}", own.best.short(6), own.total.short(6)));
    let size = [plural(summary.entries, "entry", "entries"), plural(summary.steps, "step", "steps")];
    [summary.outcome.title().into()]
        .into_iter()
        .chain(derivations)
        .chain(weights)
        .chain(summary.order.map(|order| format!("order {order}")))
        .chain(summary.graphs.map(|graphs| plural(graphs, "graph", "graphs")))
        .chain(size)
        .collect()
}

/// `count` is digits or "infinite".
pub fn derivations(count: &str) -> String {
    if count == "infinite" { "infinitely many derivations".into() } else { plural(count, "derivation", "derivations") }
}

/// A step in one line, without its number.
pub fn step(step: &StepView) -> String {
    let line = step.line.map_or(String::new(), |line| format!(", line {line}"));
    let antecedents: Vec<String> = step.antecedents.iter().map(|(_, chip)| format!("{chip} {}", chip.span)).collect();
    let from = if antecedents.is_empty() { String::new() } else { format!("{} ⊢ ", antecedents.join(", ")) };
    format!("{}{line}: {from}{}", step.explanation.title, step.result.in_full())
}

/// A node a line, with its whole stack and its terminator, or with its category, rule and meaning. A TAG's derivation
/// tree comes first, and so does a Lambek proof's net.
pub fn write_tree(out: &mut dyn Write, tree: &Tree) -> io::Result<()> {
    if let Some(net) = &tree.net {
        let atom = |atom: &SignedAtom| format!("{atom}{}", letter(atom.number));
        let link = |link: &AxiomLink| format!("{}–{}", letter(link.ends.0), letter(link.ends.1));
        writeln!(out, "Atoms: {}", net.frame.atoms.iter().map(atom).collect::<Vec<_>>().join(" "))?;
        writeln!(out, "Links: {}\nTerm: {}", net.links.iter().map(link).collect::<Vec<_>>().join(" "), net.term)?;
        if let Some(meaning) = &net.meaning {
            writeln!(out, "Meaning: {meaning}")?;
        }
        return write_outline(
            out,
            |node| &tree.nodes[node].children,
            |out, node| {
                write!(out, "{}    {}", tree.nodes[node].label, tree.nodes[node].rule.as_deref().unwrap_or_default())
            },
        );
    } else if !tree.instances.is_empty() {
        let children = tree.attached_instances();
        write_outline(
            out,
            |instance| &children[instance],
            |out, index| {
                let instance = &tree.instances[index];
                write!(out, "{}", tree.instance_name(index))?;
                if let Some(host) = &instance.host {
                    write!(out, "  {} at {}", instance.operation(), host.address)?;
                }
                Ok(())
            },
        )?;
        writeln!(out, "Derived tree:")?;
    }
    write_outline(out, |node| &tree.nodes[node].children, |out, node| write_node(out, tree, node))
}

fn write_node(out: &mut dyn Write, tree: &Tree, index: usize) -> io::Result<()> {
    let node = &tree.nodes[index];
    write!(out, "{}", tree.label(index, usize::MAX))?;
    if node.kind == NodeKind::Inner {
        write!(out, "  {}", node.span)?;
        if let Some(origin) = &node.origin {
            write!(out, "  {} at {}", tree.instance_name(origin.instance), origin.address)?;
        }
    }
    if let Some(rule) = &node.rule {
        write!(out, "  {rule}")?;
    }
    if let Some(meaning) = &node.meaning {
        write!(out, "  {{{meaning}}}")?;
    }
    let terminator = node.terminator.map(|terminator| &tree.nodes[terminator]).filter(|_| node.rule.is_none());
    if let Some(terminator) = terminator {
        write!(out, "  terminator {} {}", terminator.label, terminator.span)?;
    }
    Ok(())
}

fn write_outline<'a>(
    out: &mut dyn Write,
    children: impl Fn(usize) -> &'a [usize],
    write_line: impl Fn(&mut dyn Write, usize) -> io::Result<()>,
) -> io::Result<()> {
    // For each ancestor but the root: whether it has a sibling still to come.
    let mut continues: Vec<bool> = Vec::new();
    let mut waiting = vec![(0, 0_usize, false)];
    while let Some((index, depth, has_next)) = waiting.pop() {
        continues.truncate(depth.saturating_sub(1));
        let rails: String =
            continues.iter().take(MAX_INDENT).map(|&goes_on| if goes_on { "│  " } else { "   " }).collect();
        match depth {
            0 => {}
            1..=MAX_INDENT => write!(out, "{rails}{}", if has_next { "├─ " } else { "└─ " })?,
            _ => write!(out, "{rails}({depth}) ")?,
        }
        if depth > 0 {
            continues.push(has_next);
        }
        write_line(out, index)?;
        writeln!(out)?;
        waiting.extend(
            children(index).iter().rev().enumerate().map(|(from_last, &child)| (child, depth + 1, from_last > 0)),
        );
    }
    Ok(())
}
