//! Values as attribute-value matrices, in which a number stands for each that is shared.

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::reader::SLASH;
use super::unify::Node;
use super::{Clash, MAX_DEPTH, Signature, Unifier, Value};
use crate::base::order::Order;
use crate::base::text::clip;

const MAX_BRIEF_LETTERS: usize = 8;

/// Plain data. With nothing in it, it says nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Matrix {
    /// Values with the same number are one value.
    pub tag: Option<u32>,
    /// An atom, or the name of a category.
    pub label: String,
    pub rows: Vec<(String, Matrix)>,
    /// How many more rows are folded away.
    pub hidden: usize,
}

impl Matrix {
    pub fn atom(text: impl Into<String>) -> Matrix {
        Matrix { label: text.into(), ..Matrix::default() }
    }

    pub fn is_empty(&self) -> bool {
        *self == Matrix::default()
    }

    /// How many lines it takes.
    pub fn height(&self) -> usize {
        (self.rows.iter().map(|(_, value)| value.height()).sum::<usize>() + usize::from(self.hidden > 0)).max(1)
    }

    /// Each atom in it, with the feature that has it.
    pub fn atoms(&self) -> Vec<(&str, &str)> {
        let mut atoms = Vec::new();
        for (feature, value) in &self.rows {
            atoms.extend((!value.label.is_empty()).then_some((feature.as_str(), value.label.as_str())));
            atoms.extend(value.atoms());
        }
        atoms
    }

    fn mentions(&self, feature: &str) -> bool {
        self.rows.iter().any(|(own, value)| own == feature || value.mentions(feature))
    }

    /// In about this many lines. The rows that lead to a `wanted` feature are the last to go.
    pub fn folded(&self, lines: usize, wanted: &dyn Fn(&str) -> bool) -> Matrix {
        if self.height() <= lines {
            return self.clone();
        }
        let leads_there =
            |(feature, value): &(String, Matrix)| wanted(feature) || value.atoms().iter().any(|own| wanted(own.0));
        let mut order: Vec<usize> = (0..self.rows.len()).collect();
        order.order_by_key(|&row| !leads_there(&self.rows[row]));
        let mut room = lines.saturating_sub(1).max(1);
        let mut kept = Vec::new();
        for row in order {
            let (feature, value) = &self.rows[row];
            if room > 0 && (value.height() <= room || kept.is_empty()) {
                let value = value.folded(room, wanted);
                room = room.saturating_sub(value.height());
                kept.push((row, (feature.clone(), value)));
            }
        }
        kept.order_by_key(|(row, _)| *row);
        let hidden = self.hidden + self.rows.len() - kept.len();
        Matrix {
            rows: kept.into_iter().map(|(_, row)| row).collect(),
            hidden,
            tag: self.tag,
            label: self.label.clone(),
        }
    }

    /// Up to three values on one line, those of the `wanted` features first. `None` if it has none.
    pub fn brief(&self, wanted: &dyn Fn(&str) -> bool) -> Option<Matrix> {
        let mut atoms = self.atoms();
        atoms.order_by_key(|(feature, _)| !wanted(feature));
        let mut values: Vec<String> =
            atoms.iter().take(3).map(|(feature, value)| Matrix::short_text(feature, value)).collect();
        while values.len() > 1 && values.concat().chars().count() > MAX_BRIEF_LETTERS {
            values.pop();
        }
        values.extend((atoms.len() > values.len()).then(|| "…".into()));
        (!values.is_empty()).then(|| Matrix::atom(values.join(" ")))
    }

    /// `sg` for `num=sg`, unless the value says nothing without its feature.
    pub fn short_text(feature: &str, value: &str) -> String {
        if feature == SLASH || ["+", "-", "yes", "no"].contains(&value) {
            Matrix::pair_text(feature, value)
        } else {
            value.into()
        }
    }

    /// As [`Matrix::folded`], with the rows that the other has too.
    pub fn beside(&self, other: &Matrix, lines: usize) -> Matrix {
        self.folded(lines, &|feature| other.mentions(feature))
    }

    /// `num=sg`, or `+wh`.
    pub fn pair_text(feature: &str, value: &str) -> String {
        match value {
            "+" | "-" if !feature.starts_with('?') => format!("{value}{feature}"),
            _ if feature == SLASH => format!("/{value}"),
            _ => format!("{feature}={value}"),
        }
    }
}

/// On one line, as it would be written: `NP[num=sg, agr=?1]/NP`.
impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(tag) = self.tag {
            write!(f, "?{tag}{}", if self.label.is_empty() { "" } else { ":" })?;
        }
        f.write_str(&self.label)?;
        let (slash, rows): (Vec<_>, Vec<_>) = self.rows.iter().partition(|(feature, _)| feature == SLASH);
        let mut pairs: Vec<String> =
            rows.iter().map(|(feature, value)| Matrix::pair_text(feature, &value.to_string())).collect();
        pairs.extend((self.hidden > 0).then(|| "…".into()));
        if !pairs.is_empty() {
            write!(f, "[{}]", pairs.join(", "))?;
        }
        slash.iter().try_for_each(|(_, value)| write!(f, "/{value}"))
    }
}

struct Printer<'a> {
    unifier: &'a Unifier,
    signature: &'a Signature,
    variables: &'a [(Value, &'a str)],
    /// How many edges lead to each variable and structure.
    edges_to: FxHashMap<Value, u32>,
    tags: FxHashMap<Value, u32>,
    /// The structures that the present matrix has spelled out.
    printed: FxHashSet<Value>,
}

impl Unifier {
    /// With one numbering for all. An open value that nothing shares is left out.
    pub fn matrices(&self, values: &[Value], signature: &Signature) -> Vec<Matrix> {
        self.print(values, &[], signature)
    }

    /// With each of a rule's `variables` that is still open under its name.
    pub fn with_names(&self, value: Value, variables: &[(Value, &str)], signature: &Signature) -> Matrix {
        self.print(&[value], variables, signature).remove(0)
    }

    fn print(&self, values: &[Value], variables: &[(Value, &str)], signature: &Signature) -> Vec<Matrix> {
        let mut edges_to = FxHashMap::default();
        let mut waiting: Vec<Value> = values.iter().map(|&value| self.find(value)).collect();
        let mut seen = FxHashSet::default();
        while let Some(value) = waiting.pop() {
            let (Node::Structure(edges), true) = (self.node(value), seen.insert(value)) else { continue };
            for inner in self.edges[edges.clone()].iter().map(|&(_, inner)| self.find(inner)) {
                *edges_to.entry(inner).or_default() += 1;
                waiting.push(inner);
            }
        }
        let mut printer = Printer {
            unifier: self,
            signature,
            variables,
            edges_to,
            tags: Default::default(),
            printed: Default::default(),
        };
        let print = |&value: &Value| {
            printer.printed.clear();
            printer.print(self.find(value), 0)
        };
        values.iter().map(print).collect()
    }

    pub fn matrix(&self, value: Value, signature: &Signature) -> Matrix {
        self.matrices(&[value], signature).remove(0)
    }

    /// The features under which the two sides of a clash were written.
    pub fn clashing_features(&self, clash: &Clash, signature: &Signature) -> Vec<String> {
        let features = clash.values.map(|value| self.origin_of(value).1).into_iter().chain([clash.feature]);
        features.map(|feature| clip(signature.features.name(feature)).into()).collect()
    }

    /// Each side of a clash as `num=sg`, under the feature that it was written with.
    pub fn clashing(&self, clash: &Clash, signature: &Signature) -> [String; 2] {
        clash.values.map(|value| {
            let feature = Some(self.origin_of(value).1).filter(|&own| own != Signature::NAME).unwrap_or(clash.feature);
            match self.node(value) {
                Node::Atom(Signature::NO_SLASH) => "no slash".into(),
                _ => {
                    let text = self.matrix(value, signature).to_string();
                    Matrix::pair_text(
                        &clip(signature.features.name(feature)),
                        &clip(if text.is_empty() { "[]" } else { &text }),
                    )
                }
            }
        })
    }
}

impl Printer<'_> {
    fn print(&mut self, value: Value, depth: usize) -> Matrix {
        let mut matrix = Matrix::default();
        let node = self.unifier.node(value);
        if let Node::Atom(atom) = node {
            let name = self.signature.atoms.name(*atom);
            return Matrix::atom(match name {
                _ if *atom == Signature::NO_SLASH => "".into(),
                "" => "''".into(),
                _ => clip(name),
            });
        } else if let (Node::Variable, Some((_, name))) =
            (node, self.variables.iter().find(|own| self.unifier.find(own.0) == value))
        {
            return Matrix::atom(clip(name));
        } else if self.edges_to.get(&value) > Some(&1) {
            let next = self.tags.len() as u32 + 1;
            matrix.tag = Some(*self.tags.entry(value).or_insert(next));
        }
        let (Node::Structure(edges), true) = (node, self.printed.insert(value)) else { return matrix };
        if depth > MAX_DEPTH {
            return Matrix { hidden: edges.len(), ..matrix };
        }
        for &(feature, inner) in &self.unifier.edges[edges.clone()] {
            let inner = self.print(self.unifier.find(inner), depth + 1);
            match feature {
                Signature::NAME => matrix.label = if inner.is_empty() { "?".into() } else { inner.to_string() },
                _ if inner.is_empty() => {}
                _ => matrix.rows.push((clip(self.signature.features.name(feature)).into(), inner)),
            }
        }
        matrix
    }
}
