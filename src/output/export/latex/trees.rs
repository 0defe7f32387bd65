//! Derivations: `forest` for trees, a `tabular` for CCG, and `ebproof` for sequent proofs.

use std::fmt::Write;

use super::{Latex, escape};
use crate::base::text::plural;
use crate::output::export::{ExportError, ExportOptions};
use crate::view::{Matrix, NodeKind, Notation, Tree};

/// TeX has no length past 5.75 m, and nests only so deep.
const MAX_LETTERS_ACROSS: usize = 1_500;
const MAX_LEVELS: usize = 50;
const MAX_NODES: usize = 600;
/// `forest` takes minutes to tuck the branches of a larger tree under each other.
const MAX_NODES_SET_TIGHTLY: usize = 40;
/// Of a longer label, the rest is left out.
const MAX_LETTERS: usize = 600;
const MAX_STACK_SYMBOLS: usize = 100;
const MAX_MATRIX_LINES: usize = 12;

/// A tree as it is to be set, with each node before its children.
struct Outline {
    labels: Vec<String>,
    children: Vec<Vec<usize>>,
}

/// A CCG's is set in lines unless it is wanted `as_tree`.
pub fn derivation(
    tree: &Tree,
    as_tree: bool,
    with_meanings: bool,
    options: &ExportOptions,
) -> Result<Latex, ExportError> {
    let nodes = Outline {
        labels: (0..tree.nodes.len())
            .map(|node| shorten(tree.label_without_features(node, MAX_STACK_SYMBOLS)))
            .collect(),
        children: tree.nodes.iter().map(|node| node.children.clone()).collect(),
    };
    if tree.notation == Notation::Slashes && !as_tree {
        return Ok(Latex { body: lines(tree, &nodes, with_meanings, options)?, package: None });
    }
    let levels = nodes.levels_that_fit(options)?;
    if tree.net.is_some() {
        let mut body = String::from("\\begin{prooftree}\n");
        write_proof(&mut body, tree, &nodes, 0, levels);
        return Ok(Latex { body: body + "\\end{prooftree}\n", package: Some("ebproof") });
    }
    let mut body = nodes.forest(levels, &|node| {
        let own = &tree.nodes[node];
        let label = escape(&nodes.labels[node]);
        let rule = own
            .rule
            .as_ref()
            .map_or(String::new(), |rule| format!(" \\raisebox{{-0.6ex}}{{\\scriptsize {}}}", escape(rule)));
        let options = match own.kind {
            NodeKind::Word => ", font=\\itshape",
            _ if own.inherits && tree.notation == Notation::Brackets => ", edge=very thick",
            _ => "",
        };
        let frame = if tree.clash_class(node) == Some("clash") { ", draw" } else { "" };
        let features = own.features.as_ref().map_or(String::new(), |own| {
            format!(" {{\\scriptsize ${}$}}", matrix(&own.folded(MAX_MATRIX_LINES, &|_| false)))
        });
        format!("{{{label}{features}{rule}}}{options}{frame}")
    });
    if !tree.instances.is_empty() {
        let labels = (0..tree.instances.len()).map(|instance| tree.instance_name(instance)).collect();
        let instances = Outline { labels, children: tree.attached_instances() };
        let connective = |instance: usize| {
            let own = &tree.instances[instance];
            let name = format!("{{{}}}", escape(&instances.labels[instance]));
            let Some(host) = &own.host else { return name };
            let dashes = if own.foot.is_some() { "" } else { ", edge=dashed" };
            let address = escape(&host.address);
            format!(
                "{name}{dashes}, edge label={{node[pos=0.6, fill=white, inner sep=1pt, font=\\scriptsize]{{{address}}}}}"
            )
        };
        body = format!("{}\\qquad\n{body}", instances.forest(instances.levels_that_fit(options)?, &connective));
    }
    Ok(Latex { body, package: Some("forest") })
}

/// In math mode, with no package.
fn matrix(own: &Matrix) -> String {
    let mut out = own.tag.map_or(String::new(), |tag| format!("{{\\fboxsep=1pt\\fbox{{{tag}}}}}"));
    if !own.label.is_empty() {
        let _ = write!(out, "\\mbox{{{}}}", escape(&own.label));
    }
    let rows = own.rows.iter().map(|(feature, value)| format!("\\mbox{{{}}} & {}", escape(feature), matrix(value)));
    let rows: Vec<String> = rows.chain((own.hidden > 0).then(|| "\\ldots".into())).collect();
    if !rows.is_empty() {
        let _ =
            write!(out, "\\left[\\begin{{array}}{{@{{}}l@{{\\ }}l@{{}}}}{}\\end{{array}}\\right]", rows.join(" \\\\ "));
    }
    out
}

fn shorten(text: String) -> String {
    text.char_indices().nth(MAX_LETTERS).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

fn too_large(what: String) -> String {
    format!("This derivation has {what}, and is too large for TeX to set.")
}

impl Outline {
    /// For each node: how many letters wide, how many levels high and how many nodes large its subtree is, if only
    /// `levels` of the tree are set.
    fn sizes(&self, levels: usize) -> Vec<[usize; 3]> {
        let mut depths = vec![0; self.labels.len()];
        for node in 0..depths.len() {
            for &child in &self.children[node] {
                depths[child] = depths[node] + 1;
            }
        }
        let mut sizes = vec![[0; 3]; depths.len()];
        for node in (0..depths.len()).rev().filter(|&node| depths[node] < levels) {
            let add = |[width, height, count]: [usize; 3], &child: &usize| {
                let [own_width, own_height, own_count] = sizes[child];
                [width + own_width, height.max(own_height), count + own_count]
            };
            let [width, height, count] = self.children[node].iter().fold([0; 3], add);
            sizes[node] = [width.max(self.labels[node].chars().count() + 4), height + 1, count + 1];
        }
        sizes
    }

    fn levels_that_fit(&self, options: &ExportOptions) -> Result<usize, ExportError> {
        let whole = self.sizes(usize::MAX)[0];
        if fits(whole) {
            return Ok(whole[1]);
        }
        let levels = (2..=MAX_LEVELS).take_while(|&levels| fits(self.sizes(levels)[0])).last().unwrap_or(1);
        let cause = too_large(plural(self.labels.len(), "node", "nodes"));
        options.accept_part(format!("its top {}", plural(levels, "level", "levels")), cause).map(|()| levels)
    }

    /// `content` gives a node's text and options.
    fn forest(&self, levels: usize, content: &dyn Fn(usize) -> String) -> String {
        let fit = if self.labels.len() > MAX_NODES_SET_TIGHTLY { ", fit=rectangle" } else { "" };
        let mut out = format!("\\begin{{forest}} baseline, for tree={{parent anchor=south, child anchor=north{fit}}}");
        self.write_branch(&mut out, 0, 0, levels, content);
        out + "\n\\end{forest}\n"
    }

    fn write_branch(
        &self,
        out: &mut String,
        node: usize,
        depth: usize,
        levels: usize,
        content: &dyn Fn(usize) -> String,
    ) {
        let _ = write!(out, "\n{}[{}", "  ".repeat(depth), content(node));
        match &self.children[node][..] {
            [_, ..] if depth + 1 == levels => *out += " [{$\\vdots$}]",
            children => {
                for &child in children {
                    self.write_branch(out, child, depth + 1, levels, content);
                }
            }
        }
        *out += "]";
    }
}

fn fits([width, height, count]: [usize; 3]) -> bool {
    width <= MAX_LETTERS_ACROSS && height <= MAX_LEVELS && count <= MAX_NODES
}

fn write_proof(out: &mut String, tree: &Tree, nodes: &Outline, node: usize, levels: usize) {
    let premises = &nodes.children[node];
    let sequent = escape(&nodes.labels[node]);
    let _ = if levels == 1 && !premises.is_empty() {
        writeln!(out, "  \\hypo{{\\vdots}}\\infer[no rule]1{{\\mbox{{{sequent}}}}}")
    } else {
        for &premise in premises {
            write_proof(out, tree, nodes, premise, levels - 1);
        }
        let rule = escape(tree.nodes[node].rule.as_deref().unwrap_or_default());
        writeln!(out, "  \\infer{}[\\scriptsize {rule}]{{\\mbox{{{sequent}}}}}", premises.len())
    };
}

/// A column for each word. Each level has a row of rule lines, a row of categories, and perhaps one of meanings.
fn lines(tree: &Tree, nodes: &Outline, with_meanings: bool, options: &ExportOptions) -> Result<String, ExportError> {
    let meaning = |node: usize| tree.nodes[node].meaning.clone().filter(|_| with_meanings).map(shorten);
    let wider =
        |(node, label): (usize, &String)| meaning(node).filter(|own| own.len() > label.len()).unwrap_or(label.clone());
    let widest =
        Outline { labels: nodes.labels.iter().enumerate().map(wider).collect(), children: nodes.children.clone() };
    let sizes = widest.sizes(usize::MAX);
    let is_inner = |node: &usize| tree.nodes[*node].kind == NodeKind::Inner;
    let fitting = (0..sizes.len()).rev().filter(|node| is_inner(node) && fits(sizes[*node]));
    let root = fitting.max_by_key(|&node| sizes[node][2]).unwrap_or(0);
    let whole = tree.nodes[root].span;
    if root != 0 {
        let cause = too_large(plural(tree.nodes[0].span.width(), "word", "words"));
        options.accept_part(format!("the derivation of words {} to {}", whole.start + 1, whole.end), cause)?;
    }
    let mut rows = vec![Vec::new(); sizes[root][1]];
    for node in tree.walk_from(root) {
        rows[sizes[node][1] - 1].push(node);
    }

    let mut out = format!("\\begin{{tabular}}{{*{{{}}}{{c}}}}\n", whole.width());
    let mut write_row = |row: &[usize], gap: &str, content: &dyn Fn(usize) -> String| {
        let mut cells = Vec::new();
        let mut next = whole.start;
        for (&node, span) in row.iter().map(|node| (node, tree.nodes[*node].span)) {
            cells.extend((next..span.start).map(|_| String::new()));
            cells.push(format!("\\multicolumn{{{}}}{{c}}{{{}}}", span.width(), content(node)));
            next = span.end;
        }
        let _ = writeln!(out, "  {} \\\\{gap}", cells.join(" & "));
    };
    write_row(&rows[0], "[-1.4ex]", &|word| format!("\\textit{{{}}}", escape(&nodes.labels[word])));
    for (row, level) in rows.iter().zip(1..).skip(1) {
        let rule = |node: usize| {
            tree.nodes[node]
                .rule
                .as_deref()
                .map(|rule| format!("\\raisebox{{-0.4ex}}{{\\scriptsize {}}}", escape(rule)))
        };
        // The box keeps a table from trimming the line away as space.
        write_row(row, "", &|node| format!("\\hrulefill{}", rule(node).unwrap_or("\\mbox{}".into())));
        let gap = if level == rows.len() { "" } else { "[-1.4ex]" };
        write_row(row, if with_meanings { "" } else { gap }, &|node| escape(&nodes.labels[node]));
        if with_meanings {
            write_row(row, gap, &|node| format!("\\small {}", escape(&meaning(node).unwrap_or_default())));
        }
    }
    Ok(out + "\\end{tabular}\n")
}
