//! Alto's format, in which a tree has an anchor, and each word names the trees that it anchors.
//!
//! ```text
//! family verbs: { plain, fronted }
//! tree plain: S [][inv=no] { NP! [num=?n]  VP @NA { V+ [num=?n] } }
//! word 'sleeps': <verbs> [num=sg]
//! lemma 'sleep': plain { word 'sleep': [num=pl]  word 'slept' }
//! ```
//!
//! [`syntax`] finds those declarations. Here each word is put under the anchor of a copy of each of its trees.

mod include;
mod syntax;

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

pub use self::include::{includes, with_included};
use self::syntax::{Declarations, Entry, Named, Node};
use super::lexer::{LeafMark, Name, Token, TokenContent};
use super::syntax::{WrittenNode, WrittenTree};
use crate::base::feature::reader::{Written, WrittenValue};
use crate::base::text::{Dialect, Directive, Fault, Names, Report, Source, clip, grouped, is_space, nearest};
use crate::base::weight::Weight;
use crate::formalism::lig::quoted;

const ALTO: Dialect = Dialect { name: "alto", is_guess: false };
/// The most nodes in all anchored trees together.
const MAX_NODES: usize = 1_000_000;

/// Whether the first line that declares anything does so in Alto's way.
pub fn is_meant(source: &Source) -> bool {
    let declares = |line: &str| {
        let Some((keyword, rest)) = line.split_once(is_space) else { return false };
        let after_name =
            rest.split_once(':').filter(|(name, _)| !name.trim().is_empty() && !name.contains(['>', '=', '→']));
        let is_other = |after: &str| after.trim_start().starts_with(['(', ':', '=', '-']);
        ["tree", "family", "word", "lemma"].contains(&keyword) && after_name.is_some_and(|(_, after)| !is_other(after))
    };
    let mut is_in_comment = false;
    let mut code = Directive::other_lines(source).map(|line| line.text.trim_matches(is_space)).filter(|text| {
        let is_comment = is_in_comment || text.starts_with("/*");
        is_in_comment = is_comment && !text.contains("*/");
        !is_comment && !text.is_empty() && !text.starts_with("//") && !text.starts_with('#')
    });
    code.next().map_or_else(|| !includes(source).is_empty(), declares)
}

/// A tree with its word.
struct Anchored {
    name: String,
    /// Of the word's declaration.
    range: Range<usize>,
    /// Each with its parent.
    nodes: Vec<(Token, Option<usize>)>,
}

/// Hands on each tree as soon as it has its word, since a lexicon can make very many.
pub(super) fn for_each_tree(report: &mut Report, mut take: impl FnMut(&WrittenTree, &mut Report)) {
    let declarations = syntax::read(report);
    include::report_missing(report);
    if report.error_count() > 0 {
        return;
    }
    let directives = Directive::all(report.source).into_iter().filter(|own| own.name != "notation");
    let mut rewritten: String = directives.map(|own| format!("{}\n", own.line.text)).collect();
    let mut has_a_tree = false;
    anchor_all(&declarations, report, |tree, report| {
        has_a_tree = true;
        rewritten += &tree.text();
        rewritten.push('\n');
        take(&tree.written(), report);
    });
    if !has_a_tree && report.error_count() == 0 {
        report.error("empty grammars", 0..0, || {
            Fault::new("No word anchors a tree.", "Add a line such as `word 'sleeps': intransitive`.")
        });
    }
    report.dialect(ALTO, declarations.first.clone(), || {
        "This is read as a TAG in Alto's format: each word anchors its own copy of its trees.".into()
    });
    report.rewrite.replace(0..report.source.text.len(), rewritten);
}

/// By name. A second one with a name is an error.
fn index<'d, T>(all: &'d [(Named, T)], noun: &str, report: &mut Report) -> IndexMap<&'d str, &'d (Named, T)> {
    let mut by_name = IndexMap::new();
    for own in all {
        if let Some((first, _)) = by_name.insert(own.0.text.as_str(), own) {
            let line = report.source.line_at(first.range.start).number;
            report.error("names of two trees", own.0.range.clone(), || {
                Fault::new(
                    format!("Line {line} has another {noun} named `{}`.", clip(&first.text)),
                    "Rename one of them.",
                )
            });
        }
    }
    by_name
}

fn look_up<'d, T>(name: &Named, all: &IndexMap<&str, &'d T>, noun: &str, report: &mut Report) -> Option<&'d T> {
    let found = all.get(name.text.as_str()).copied();
    if found.is_none() {
        report.error("names of no tree or family", name.range.clone(), || {
            let cause = format!("There is no {noun} named `{}`.", clip(&name.text));
            match nearest(&name.text, all.keys().copied()) {
                Some(near) => Fault::new(cause, format!("Did you mean `{}`?", clip(near))).replace_with(near),
                None => Fault::new(
                    cause,
                    format!("Declare that {noun}. A word names a tree as `name`, and a family as `<name>`."),
                ),
            }
        });
    }
    found
}

fn anchor_all(declarations: &Declarations, report: &mut Report, mut take: impl FnMut(Anchored, &mut Report)) {
    let trees = index(&declarations.trees, "tree", report);
    let families = index(&declarations.families, "family", report);
    let mut members = FxHashMap::<&str, Vec<_>>::default();
    for (family, listed) in families.values() {
        members.insert(&family.text, listed.iter().filter_map(|name| look_up(name, &trees, "tree", report)).collect());
    }
    let mut used = FxHashSet::default();
    let mut seen = IndexSet::with_hasher(FxBuildHasher);
    let mut names = Names::default();
    let mut size = 0;
    for entry in &declarations.entries {
        let own = if entry.is_family {
            used.insert(("family", entry.trees.text.as_str()));
            look_up(&entry.trees, &families, "family", report)
                .map_or(Vec::new(), |(name, _)| members[&*name.text].clone())
        } else {
            Vec::from_iter(look_up(&entry.trees, &trees, "tree", report))
        };
        for (tree, nodes) in own {
            used.insert(("tree", &tree.text));
            size += nodes.len();
            if size > MAX_NODES {
                report.error("size", entry.word.range.clone(), || {
                    Fault::new(
                        format!("With this word, the trees pass the limit of {} nodes.", grouped(MAX_NODES)),
                        "Keep only the words that your sentences need.",
                    )
                });
                return;
            } else if seen.insert((&tree.text, &entry.word.text, entry.features.to_string())) {
                let name = free_name(&format!("{}-{}", tree.text, entry.word.text), &mut names);
                take(anchor(name, nodes, entry), report);
            } else {
                report.warning("repeated trees", entry.word.range.clone(), || {
                    Fault::new(
                        format!(
                            "This word already has the tree `{}` with these features. It counts once.",
                            clip(&tree.text)
                        ),
                        "Delete one of them.",
                    )
                });
            }
        }
    }
    let declared = trees.values().map(|own| ("tree", &own.0)).chain(families.values().map(|own| ("family", &own.0)));
    for (noun, name) in declared.filter(|(noun, name)| !used.contains(&(*noun, name.text.as_str()))) {
        report.warning("unused trees", name.range.clone(), || {
            let in_use = declarations.entries.iter().map(|entry| entry.trees.text.as_str());
            let named = if noun == "tree" { clip(&name.text).into() } else { format!("<{}>", clip(&name.text)) };
            let near = nearest(&name.text, in_use).map(|near| format!(" Words name `{}`, which is close.", clip(near)));
            Fault::new(
                format!("No word uses the {noun} `{}`.{}", clip(&name.text), near.unwrap_or_default()),
                format!("Add one, such as `word 'a': {named}`."),
            )
        });
    }
}

/// One that Mildly's notation can write, and that is not yet taken. Links store these names.
fn free_name(wanted: &str, taken: &mut Names) -> String {
    let plain: String =
        wanted.chars().take(100).map(|own| if own.is_alphanumeric() || own == '-' { own } else { '_' }).collect();
    let mut name = plain.clone();
    let mut number = 1;
    while taken.contains(&name) {
        // Counting up from 2 each time would be slow for a word with very many entries.
        number = if number < 9 { number + 1 } else { number.max(taken.count()) + 1 };
        name = format!("{plain}-{number}");
    }
    taken.intern(&name);
    name
}

/// The word's features go to the anchor's bottom.
fn anchor(name: String, written: &[Node], entry: &Entry) -> Anchored {
    let token = |name: Name, range: &Range<usize>| Token {
        content: TokenContent::Name(name.into()),
        range: range.clone(),
        indent: None,
    };
    let mut nodes = Vec::new();
    let mut numbers = Vec::new();
    for node in written {
        let mut own = node.name.clone();
        if node.is_anchor && !entry.features.pairs().is_empty() {
            let nothing = Written { range: entry.features.range.clone(), value: WrittenValue::Structure(Vec::new()) };
            own.features.resize(own.features.len().max(2), nothing);
            own.features[1].value = WrittenValue::Structure([own.features[1].pairs(), entry.features.pairs()].concat());
        }
        let number = nodes.len();
        numbers.push(number);
        nodes.push((token(own, &node.range), node.parent.map(|parent| numbers[parent])));
        if node.is_anchor {
            for word in entry.word.text.split(is_space).filter(|word| !word.is_empty()) {
                nodes.push((
                    token(Name { text: word.into(), is_quoted: true, ..Name::default() }, &entry.word.range),
                    Some(number),
                ));
            }
        }
    }
    Anchored { name, range: entry.word.range.clone(), nodes }
}

impl Anchored {
    fn written(&self) -> WrittenTree<'_> {
        let has_children = |index: usize| self.nodes.get(index + 1).is_some_and(|next| next.1 == Some(index));
        let nodes = self.nodes.iter().enumerate();
        let nodes = nodes.map(|(index, (token, parent))| WrittenNode {
            token,
            parent: *parent,
            has_children: has_children(index),
            brackets: None,
        });
        WrittenTree {
            name: Some((self.name.clone(), self.range.clone())),
            nodes: nodes.collect(),
            weight: Weight::ONE,
            range: self.range.clone(),
        }
    }

    /// In Mildly's notation.
    fn text(&self) -> String {
        let mut text = format!("{}:", self.name);
        let mut open: Vec<usize> = Vec::new();
        for (index, node) in self.written().nodes.iter().enumerate() {
            while open.pop_if(|last| Some(*last) != node.parent).is_some() {
                text.push(')');
            }
            let Some(name) = node.token.name() else { continue };
            let is_opened = node.has_children || node.parent.is_none();
            let is_plain = !name.is_quoted && name.text.chars().all(|own| own.is_alphanumeric() || own == '_');
            text += if is_opened { " (" } else { " " };
            text += &if is_plain { name.text.clone() } else { quoted(&name.text) };
            text += name.mark.map_or("", |mark| if mark == LeafMark::Foot { "*" } else { "↓" });
            text.extend(name.constraint.iter().map(|own| format!("[{}]", own.names[0].0)));
            text.extend(name.features.iter().map(ToString::to_string));
            open.extend(is_opened.then_some(index));
        }
        text + &")".repeat(open.len())
    }
}
