//! The result and the trace as JSON. Programs rely on these names, so they may be added to but never changed.

use std::io::{self, Write};

use serde::Serialize;

use super::text;
use crate::base::text::Sentence;
use crate::view::{
    self, DeadEnd, DerivationWeight, NodeKind, Notation, Outcome, ReadingView, Summary, TraceStep, Tree, TreeInstance,
    Weight,
};

#[derive(Serialize)]
struct Verdict<'a> {
    outcome: Outcome,
    algorithm: &'a str,
    derivations: Option<&'a str>,
    entries: u32,
    steps: u32,
    unknown_words: &'a [String],
    /// Only a left-to-right algorithm gives one.
    error_position: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected_words: Option<Vec<String>>,
    words: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    order: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    graphs: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    readings: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    readings_exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<SentenceWeights>,
}

#[derive(Serialize)]
struct SentenceWeights {
    best: Option<String>,
    total: Option<String>,
}

#[derive(Serialize)]
struct TreeWeight {
    weight: Option<String>,
    share: Option<String>,
}

/// With ten digits. `None` if it is not known.
pub fn decimal(weight: Weight) -> Option<String> {
    (weight != Weight::UNKNOWN).then(|| weight.scientific(10))
}

#[derive(Serialize)]
struct Reading {
    meaning: String,
    derivations: String,
}

#[derive(Serialize)]
struct Node<'a> {
    kind: &'static str,
    label: &'a str,
    start: u32,
    end: u32,
    /// From the bottom up.
    stack: Vec<&'a str>,
    children: &'a [usize],
    terminator: Option<usize>,
    line: Option<u32>,
    #[serde(flatten)]
    categorial: Option<Categorial<'a>>,
    /// In a sequent proof. A CCG's is among the fields above.
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<Origin<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    features: Option<String>,
}

#[derive(Serialize)]
struct Origin<'a> {
    /// An index into the derivation tree.
    instance: usize,
    address: &'a str,
}

#[derive(Serialize)]
struct Instance<'a> {
    tree: &'a str,
    operation: &'static str,
    host: Option<Origin<'a>>,
    line: u32,
}

#[derive(Serialize)]
struct Net<'a> {
    atoms: Vec<Atom<'a>>,
    /// Indices into those.
    links: Vec<[usize; 2]>,
    term: &'a str,
    meaning: Option<&'a str>,
}

#[derive(Serialize)]
struct Atom<'a> {
    name: &'a str,
    positive: bool,
    /// `None` in the goal.
    word: Option<usize>,
}

fn net(net: &view::Net) -> Net<'_> {
    let frame = &net.frame;
    let index = |number: u32| net.frame.atoms.partition_point(|atom| atom.number < number);
    let atoms = frame.categories.iter().flat_map(|category| {
        let word = (!category.is_goal).then_some(category.word);
        frame.atoms[category.atoms.clone()].iter().map(move |atom| Atom {
            name: &atom.name,
            positive: atom.is_positive,
            word,
        })
    });
    let links = net.links.iter().map(|link| [index(link.ends.0), index(link.ends.1)]).collect();
    Net { atoms: atoms.collect(), links, term: &net.term, meaning: net.meaning.as_deref() }
}

fn origin(origin: &view::Origin) -> Origin<'_> {
    Origin { instance: origin.instance, address: &origin.address }
}

fn instance(instance: &TreeInstance) -> Instance<'_> {
    Instance {
        tree: &instance.name,
        operation: instance.operation(),
        host: instance.host.as_ref().map(origin),
        line: instance.line,
    }
}

#[derive(Serialize)]
struct Categorial<'a> {
    category: String,
    rule: Option<&'a str>,
    meaning: Option<&'a str>,
}

#[derive(Serialize)]
pub struct Step {
    pub step: u32,
    pub line: Option<u32>,
    pub start: u32,
    pub end: u32,
    pub entry: u32,
    pub antecedents: Vec<u32>,
    pub text: String,
}

/// Writes one object on one line. Its lists are written as they are made, since they can have millions of items.
pub struct Writer<'a> {
    out: &'a mut dyn Write,
}

impl<'a> Writer<'a> {
    /// Begins with the verdict.
    pub fn new(
        out: &'a mut dyn Write,
        summary: &Summary,
        sentence: &Sentence,
        dead_end: Option<DeadEnd>,
    ) -> io::Result<Self> {
        let verdict = serde_json::to_string(&Verdict {
            outcome: summary.outcome,
            algorithm: &summary.algorithm,
            derivations: summary.derivations.as_deref(),
            entries: summary.entries,
            steps: summary.steps,
            unknown_words: &summary.unknown_words,
            error_position: dead_end.as_ref().map(|end| end.words_read + 1),
            expected_words: dead_end.map(|end| end.expected),
            words: sentence.words.iter().map(|word| &**word).collect(),
            order: summary.order,
            graphs: summary.graphs,
            readings: summary.readings.map(|readings| readings.found.to_string()),
            readings_exact: summary.readings.map(|readings| readings.is_exact),
            weight: summary.weights.map(|own| SentenceWeights { best: decimal(own.best), total: decimal(own.total) }),
        })?;
        out.write_all(verdict.strip_suffix('}').unwrap_or(&verdict).as_bytes())?;
        Ok(Writer { out })
    }

    pub fn meanings(&mut self, readings: impl Iterator<Item = ReadingView>) -> io::Result<()> {
        self.list("meanings", readings, |out, reading| {
            serde_json::to_writer(out, &Reading { meaning: reading.text, derivations: reading.derivations })
        })
    }

    pub fn trees(&mut self, trees: impl Iterator<Item = Tree>) -> io::Result<()> {
        self.list("trees", trees, |out, tree| serde_json::to_writer(out, &nodes(&tree)))
    }

    /// Of a weighted grammar.
    pub fn tree_weights(&mut self, weights: Vec<DerivationWeight>) -> io::Result<()> {
        self.list("tree_weights", weights.into_iter(), |out, own| {
            serde_json::to_writer(out, &TreeWeight { weight: decimal(own.weight), share: own.share.and_then(decimal) })
        })
    }

    /// Of a TAG.
    pub fn derivation_trees(&mut self, trees: impl Iterator<Item = Tree>) -> io::Result<()> {
        self.list("derivation_trees", trees, |out, tree| {
            serde_json::to_writer(out, &tree.instances.iter().map(instance).collect::<Vec<_>>())
        })
    }

    /// Of a Lambek grammar.
    pub fn nets(&mut self, trees: impl Iterator<Item = Tree>) -> io::Result<()> {
        self.list("nets", trees, |out, tree| serde_json::to_writer(out, &tree.net.as_ref().map(net)))
    }

    pub fn trace(&mut self, steps: impl Iterator<Item = TraceStep>) -> io::Result<()> {
        self.list("trace", steps, |out, traced| serde_json::to_writer(out, &step(traced)))
    }

    pub fn finish(self) -> io::Result<()> {
        writeln!(self.out, "}}")
    }

    fn list<T>(
        &mut self,
        name: &str,
        items: impl Iterator<Item = T>,
        write_item: impl Fn(&mut dyn Write, T) -> serde_json::Result<()>,
    ) -> io::Result<()> {
        write!(self.out, ",\"{name}\":[")?;
        for (index, item) in items.enumerate() {
            if index > 0 {
                write!(self.out, ",")?;
            }
            write_item(self.out, item)?;
        }
        write!(self.out, "]")
    }
}

fn nodes(tree: &Tree) -> Vec<Node<'_>> {
    let node = |index: usize| {
        let node = &tree.nodes[index];
        let mut stack: Vec<&str> = tree.stack(index).collect();
        stack.reverse();
        let kind = match node.kind {
            NodeKind::Inner => "nonterminal",
            NodeKind::Word => "word",
            NodeKind::Empty => "empty",
        };
        let start = node.span.start;
        let end = node.span.end;
        let terminator = node.terminator;
        let line = node.line;
        let categorial = (tree.notation == Notation::Slashes && node.kind == NodeKind::Inner).then(|| Categorial {
            category: tree.category(index, usize::MAX),
            rule: node.rule.as_deref(),
            meaning: node.meaning.as_deref(),
        });
        Node {
            rule: node.rule.as_deref().filter(|_| categorial.is_none()),
            categorial,
            origin: node.origin.as_ref().map(origin),
            features: node.features.as_ref().map(ToString::to_string),
            kind,
            label: &node.label,
            start,
            end,
            stack,
            children: &node.children,
            terminator,
            line,
        }
    };
    (0..tree.nodes.len()).map(node).collect()
}

pub fn step(TraceStep { view, entry, antecedents }: TraceStep) -> Step {
    Step {
        step: view.number,
        line: view.line,
        start: view.result.span.start,
        end: view.result.span.end,
        entry: entry.0,
        antecedents: antecedents.iter().map(|antecedent| antecedent.0).collect(),
        text: text::step(&view),
    }
}
