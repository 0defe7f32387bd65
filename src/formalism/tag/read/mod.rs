//! Reads a TAG: [`lexer`] and [`syntax`] find the trees, in [`toolbox`]'s sets or on their own, and [`alto`] finds those
//! of its format. This file makes nodes of them, [`constraints`] says what may adjoin, [`features`] what must unify, and
//! [`lint`] drops the trees that can never be completed.

pub mod alto;
mod constraints;
mod features;
mod lexer;
mod lint;
mod syntax;
mod toolbox;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use serde::Serialize;
use smallvec::SmallVec;

use self::lexer::{Constraint, Dialect, LeafMark, Name, Token};
use self::syntax::{WrittenNode, WrittenTree};
pub use self::toolbox::begins_set;
use super::grammar::{ElementaryTree, Grammar, Kind, Node, NodeId, TreeId};
use crate::base::text::{
    Directive, DirectiveKind, Fault, Names, Report, TokenKind, clip, is_empty_word, is_space, nearest,
};

const MAX_NAME_LETTERS: usize = 200;

type TreeNames = IndexMap<String, TreeId, FxBuildHasher>;

/// There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Grammar> {
    let mut builder = Builder::default();
    let mut start = None;
    if alto::is_meant(report.source) {
        alto::for_each_tree(report, |tree, report| builder.add(tree, None, report));
    } else if report.source.lines.iter().any(|line| begins_set(line.text, &['N', 'T', 'I', 'A'])) {
        let tokens = lexer::lex_sets(report);
        let parts = toolbox::read(&tokens, report);
        builder.declared = Some(parts.nonterminals);
        builder.grammar.words = parts.words;
        start = parts.start.cloned();
        for (tree, is_auxiliary) in &parts.trees {
            builder.add(tree, Some(*is_auxiliary), report);
        }
    } else {
        syntax::for_each_tree(report, |tree, report| builder.add(tree, None, report));
    }
    // A tree that could not be read may be the one that a constraint or the start asks for.
    if report.error_count() > builder.errors_in_whole_trees {
        return None;
    }
    builder.name_the_unnamed();
    let Builder { mut grammar, constraints, names, bare_words, with_features, .. } = builder;
    grammar.features = features::read(&with_features, &grammar, report);
    for (node, constraint) in &constraints {
        constraints::apply(*node, constraint, &names, &mut grammar, report);
    }
    grammar.start = start_label(&grammar, start_directive(directives, report).or(start), report)?;
    (report.error_count() == 0).then(|| {
        lint::reduce(&mut grammar, report);
        lint::check(&grammar, &bare_words, report);
        grammar
    })
}

/// What makes two trees the same: the name, and the nodes. It is kept for each tree, and so is packed into bytes.
fn identity(written: &WrittenTree, kinds: &[Kind]) -> Vec<u8> {
    let nodes = written.nodes.iter().zip(kinds).map(|(node, &kind)| {
        let Name { text, constraint, features, .. } = name_of(node);
        NodeIdentity {
            parent: node.parent,
            kind: kind as u8,
            text,
            listed: constraint.iter().flat_map(|constraint| &constraint.names).map(|(name, _)| name.as_str()).collect(),
            features: features.iter().map(ToString::to_string).collect(),
        }
    });
    let name = written.name.as_ref().map(|(name, _)| name);
    postcard::to_allocvec(&(name, Vec::from_iter(nodes))).expect("plain data can be packed")
}

#[derive(Serialize)]
struct NodeIdentity<'a> {
    parent: Option<usize>,
    kind: u8,
    text: &'a str,
    /// The trees that its constraint lists.
    listed: Vec<&'a str>,
    features: Vec<String>,
}

#[derive(Default)]
struct Builder {
    grammar: Grammar,
    /// CL-Toolbox's N.
    declared: Option<Names>,
    names: TreeNames,
    /// The line of each [`identity`].
    seen: IndexMap<Vec<u8>, u32, FxBuildHasher>,
    constraints: Vec<(NodeId, Constraint)>,
    /// The leaves that are words without quotes.
    bare_words: Vec<NodeId>,
    with_features: Vec<(NodeId, Name)>,
    errors_in_whole_trees: usize,
}

fn name_of<'a>(node: &WrittenNode<'a>) -> &'a Name {
    node.token.name().expect("a node is a name")
}

impl Builder {
    fn add(&mut self, written: &WrittenTree, is_listed_as_auxiliary: Option<bool>, report: &mut Report) {
        let errors = report.error_count();
        let kinds: Vec<Kind> = written.nodes.iter().map(|node| self.kind(node, report)).collect();
        let identity = identity(written, &kinds);
        // A tree of Alto's stands where its word does, which may be after its root.
        let head = written.range.start..written.nodes[0].token.range.end.clamp(written.range.start, written.range.end);
        if let Some(first) = self.seen.get(&identity) {
            report.warning("repeated trees", head, || {
                Fault::new(format!("This repeats the tree in line {first}. It counts once."), "Delete one of them.")
            });
        } else {
            self.seen.insert(identity, report.source.line_at(head.start).number);
            let tree = self.add_tree(written, &kinds, report);
            check_feet(tree, &self.grammar, report);
            if is_listed_as_auxiliary.is_some_and(|listed| listed != self.grammar.tree(tree).foot.is_some()) {
                report.error("trees in the wrong set", head, || match is_listed_as_auxiliary {
                    Some(true) => Fault::new(
                        "This tree is in `A`, but has no foot.",
                        "Mark its foot with `*`, or move it to `I`.",
                    ),
                    _ => Fault::new("This tree is in `I`, but has a foot.", "Move it to `A`."),
                });
            }
        }
        self.errors_in_whole_trees += report.error_count() - errors;
    }

    fn kind(&self, node: &WrittenNode, report: &mut Report) -> Kind {
        let Name { text, is_quoted, mark, .. } = name_of(node);
        let range = node.token.range.clone();
        let is_empty = is_empty_word(text, *is_quoted);
        let kind = match (mark, &self.declared) {
            _ if node.has_children => Kind::Inner,
            (Some(LeafMark::Foot), _) => Kind::Foot,
            (Some(LeafMark::Site), _) => Kind::Site,
            (_, Some(nonterminals)) if nonterminals.contains(text) => Kind::Site,
            (_, None) if node.brackets.is_some() && !is_empty => Kind::Inner,
            _ if is_empty => Kind::Empty,
            _ => Kind::Word,
        };
        let is_word = matches!(kind, Kind::Word | Kind::Empty);
        report.token(range.clone(), if is_word { TokenKind::Word } else { TokenKind::Nonterminal });
        let label = clip(text);
        let whole = node.brackets.clone().unwrap_or(range.clone());
        if kind == Kind::Inner && !node.has_children {
            let written = &report.source.text[node.token.whole_range()];
            report.error("nodes without children", whole, || {
                let fix = format!("Write `({label} ε)` for an empty node, or `{label}↓` for a substitution site.");
                Fault::new(format!("`{label}` has no children."), fix).replace_with(format!("({written} ε)"))
            });
        } else if kind == Kind::Inner && mark.is_some() {
            report.error("marks on inner nodes", range, || {
                let cause = format!("`{label}` has children, so it is neither a foot nor a substitution site.");
                Fault::new(cause, "Take the mark off, or put the label in quotes if the sign is part of it.")
            });
        } else if is_word && node.parent.is_none() {
            report.error("trees without a root", whole, || {
                Fault::new("This tree is only a leaf.", format!("Put it under a label, as in `(S {label})`."))
            });
        } else if kind == Kind::Word && text.contains(is_space) {
            report.error("words with a space", range, || {
                let words: Vec<String> =
                    text.split(is_space).filter(|word| !word.is_empty()).map(crate::formalism::lig::quoted).collect();
                Fault::new("A word cannot have a space in it.", "Make each word a leaf of its own.")
                    .replace_with(words.join(" "))
            });
        }
        kind
    }

    fn add_tree(&mut self, written: &WrittenTree, kinds: &[Kind], report: &mut Report) -> TreeId {
        let Grammar { nodes, trees, labels, words, .. } = &mut self.grammar;
        let tree = trees.len() as TreeId;
        let root = nodes.len() as NodeId;
        for ((own, &kind), id) in written.nodes.iter().zip(kinds).zip(root..) {
            let name = name_of(own);
            let label = match kind {
                Kind::Word => words.intern(&name.text),
                Kind::Empty => 0,
                _ => labels.intern(&name.text),
            };
            let parent = own.parent.map(|parent| {
                let siblings = &mut nodes[root as usize + parent].children;
                siblings.push(id);
                (root + parent as NodeId, siblings.len() as u32 - 1)
            });
            self.constraints.extend(name.constraint.clone().map(|constraint| (id, constraint)));
            self.with_features.extend((!name.features.is_empty()).then(|| (id, name.clone())));
            if kind == Kind::Word && !name.is_quoted {
                self.bare_words.push(id);
            }
            nodes.push(Node {
                kind,
                label,
                tree,
                parent,
                children: SmallVec::new(),
                end: id + 1,
                is_on_spine: kind == Kind::Foot,
                needs_adjunction: false,
                only: (kind != Kind::Inner).then(Vec::new),
                constraint: String::new(),
                line: report.source.line_at(own.token.range.start).number,
                range: own.token.range.clone(),
            });
        }
        for child in (root as usize..nodes.len()).rev() {
            let Node { parent: Some((parent, _)), end, is_on_spine, .. } = nodes[child] else { continue };
            let parent = &mut nodes[parent as usize];
            parent.end = parent.end.max(end);
            parent.is_on_spine = parent.is_on_spine || is_on_spine;
        }
        // Every node's name begins with its tree's, so a long one could spell out a huge LIG.
        if let Some((_, range)) = written.name.as_ref().filter(|(name, _)| name.chars().count() > MAX_NAME_LETTERS) {
            report.error("long names", range.clone(), || {
                Fault::new(format!("This name is longer than the limit of {MAX_NAME_LETTERS} letters."), "Shorten it.")
            });
        }
        if let Some((name, range)) = &written.name
            && let Some(other) = self.names.insert(name.clone(), tree)
        {
            let line = nodes[trees[other as usize].root as usize].line;
            report.error("names of two trees", range.clone(), || {
                Fault::new(format!("Line {line} has another tree named `{}`.", clip(name)), "Rename one of them.")
            });
        }
        trees.push(ElementaryTree {
            name: written.name.as_ref().map_or(String::new(), |(name, _)| name.clone()),
            root,
            foot: kinds.iter().position(|&kind| kind == Kind::Foot).map(|foot| root + foot as NodeId),
            weight: written.weight,
            is_productive: false,
            range: written.range.clone(),
        });
        tree
    }

    /// α1, α2 and so on for initial trees, and β for auxiliary ones. Links store these names.
    fn name_the_unnamed(&mut self) {
        let mut counts = [0, 0];
        for (tree, id) in self.grammar.trees.iter_mut().zip(0..).filter(|(tree, _)| tree.name.is_empty()) {
            let family = usize::from(tree.foot.is_some());
            while tree.name.is_empty() || self.names.contains_key(&tree.name) {
                counts[family] += 1;
                tree.name = format!("{}{}", ["α", "β"][family], counts[family]);
            }
            self.names.insert(tree.name.clone(), id);
        }
    }
}

fn check_feet(tree: TreeId, grammar: &Grammar, report: &mut Report) {
    let (Some(foot), root) = (grammar.tree(tree).foot, clip(grammar.text(grammar.tree(tree).root))) else { return };
    for node in grammar.nodes_of(tree).filter(|&node| grammar.node(node).kind == Kind::Foot) {
        let label = clip(grammar.text(node));
        let range = grammar.node(node).range.clone();
        if node != foot {
            let (line, column) = report.source.place(grammar.node(foot).range.start);
            report.error("further feet", range, || {
                let cause =
                    format!("A tree has one foot at most, and this one has one in line {line}, column {column}.");
                Fault::new(cause, format!("Make one of them a substitution site: `{label}↓`."))
                    .replace_with(format!("{}↓", grammar.text(node)))
            });
        } else if grammar.node(node).label != grammar.root_label(tree) {
            report.error("feet unlike their roots", range, || {
                let cause = format!("The foot is `{label}`, but the root is `{root}`. Adjunction needs them alike.");
                match root.strip_suffix("_NA").or(root.strip_suffix("_OA")) {
                    Some(plain) => Fault::new(
                        cause,
                        format!("Write the root's constraint in brackets: `{plain}[{}]`.", &root[plain.len() + 1..]),
                    ),
                    None => Fault::new(cause, format!("Write `{root}*`, or `{label}↓` for a substitution site."))
                        .replace_with(format!("{}*", grammar.text(grammar.tree(tree).root))),
                }
            });
        }
    }
}

fn start_directive(directives: &[Directive], report: &mut Report) -> Option<Token> {
    let directive = Directive::only(directives, DirectiveKind::Start, report)?;
    let mut tokens = Vec::new();
    lexer::lex_line(directive.argument_line(), Dialect::Own, &mut tokens, report);
    let is_label = |token: &Token| {
        token.name().is_some_and(|name| name.mark.is_none() && name.constraint.is_none() && name.features.is_empty())
    };
    if tokens.len() != 1 || !is_label(&tokens[0]) {
        report.error("faulty `%start` lines", directive.whole_range(), || {
            Fault::new("`%start` takes one label.", "Write it like `%start S`.")
        });
        return None;
    }
    tokens.pop()
}

fn start_label(grammar: &Grammar, given: Option<Token>, report: &mut Report) -> Option<u32> {
    let initial = || grammar.trees.iter().filter(|tree| tree.foot.is_none()).map(|tree| tree.root);
    let name = given.as_ref().and_then(Token::name).map_or("S", |name| &name.text);
    if let Some(token) = &given {
        report.token(token.range.clone(), TokenKind::Nonterminal);
    }
    let found = initial().find(|&root| grammar.text(root) == name).map(|root| grammar.node(root).label);
    match (found, &given, initial().next()) {
        (Some(_), ..) => {}
        _ if report.error_count() > 0 => {}
        (.., None) => report.error("empty grammars", 0..0, || {
            Fault::new("The grammar has no initial tree.", "Write one without a foot, such as `(S a)`.")
        }),
        (_, Some(token), Some(first)) => report.error("faulty start labels", token.range.clone(), || {
            let near = nearest(name, initial().map(|root| grammar.text(root))).unwrap_or(grammar.text(first));
            Fault::new(
                format!("No initial tree has the root `{}`.", clip(name)),
                format!("Did you mean `{}`?", clip(near)),
            )
            .replace_with(near)
        }),
        (_, None, Some(first)) => report.error("faulty start labels", grammar.node(first).range.clone(), || {
            let fix = format!("Write such a tree, or add a line such as `%start {}`.", clip(grammar.text(first)));
            Fault::new("No initial tree has the root `S`, with which sentences start.", fix)
        }),
    }
    found
}
