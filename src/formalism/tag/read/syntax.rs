//! Finds the bracketed trees among the tokens.

use std::ops::Range;

use super::lexer::{Dialect, Token, TokenContent, lex_trees};
use crate::base::text::{Directive, Fault, MAX_NESTING, Report, TokenKind, clip, plural};
use crate::base::weight::Weight;

pub struct WrittenNode<'a> {
    /// Always a name.
    pub token: &'a Token,
    pub parent: Option<usize>,
    pub has_children: bool,
    /// From its `(` to its `)`, if it has them.
    pub brackets: Option<Range<usize>>,
}

/// A tree whose brackets balance.
pub struct WrittenTree<'a> {
    pub name: Option<(String, Range<usize>)>,
    /// The root first, and every node before its children.
    pub nodes: Vec<WrittenNode<'a>>,
    pub weight: Weight,
    pub range: Range<usize>,
}

/// A name with its colon at the start of `tokens`, if a tree follows. Also how many tokens that takes.
fn name_before_tree(tokens: &[Token]) -> Option<((String, Range<usize>), usize)> {
    let first = tokens.first()?;
    let name = tokens.first()?.name()?;
    let is_colon =
        |token: &Token| token.is(':') || token.name().is_some_and(|name| name.text == ":" && !name.is_quoted);
    let (text, length) = match name.text.strip_suffix(':').filter(|text| !text.is_empty() && !name.is_quoted) {
        Some(text) => (text, 1),
        None => (name.text.as_str(), tokens.get(1).filter(|second| is_colon(second)).map(|_| 2)?),
    };
    tokens.get(length)?.is('(').then(|| ((text.into(), first.range.clone()), length))
}

/// How many brackets are open after `tokens`, if `before` were.
fn unclosed(before: usize, tokens: &[Token]) -> usize {
    tokens
        .iter()
        .fold(before, |open, token| if token.is('(') { open + 1 } else { open.saturating_sub(token.is(')').into()) })
}

/// Hands on the trees of a text in Mildly's notation. Tokens take many times the room of their text, so they are kept
/// only until a line ends with a whole tree.
pub fn for_each_tree(report: &mut Report, mut take: impl FnMut(&WrittenTree, &mut Report)) {
    let mut tokens = Vec::new();
    let mut open = 0;
    let mut lines = Directive::other_lines(report.source).peekable();
    while let Some(line) = lines.next() {
        let known = tokens.len();
        lex_trees(line, Dialect::Own, &mut tokens, report);
        open = unclosed(open, &tokens[known..]);
        let may_end_a_tree = |last: &Token| last.is(')') || matches!(last.content, TokenContent::Weight(_));
        if open == 0 && tokens.last().is_some_and(may_end_a_tree) || lines.peek().is_none() {
            for tree in trees(&tokens, Dialect::Own, report) {
                take(&tree, report);
            }
            tokens.clear();
        }
    }
}

/// A tree may run over several lines, so one that lacks a `)` is taken to end where the next seems to begin: at a
/// line that starts with a name, or else at one that starts with `(` and is not indented.
pub fn trees<'a>(tokens: &'a [Token], dialect: Dialect, report: &mut Report) -> Vec<WrittenTree<'a>> {
    let is_named = |&at: &usize| tokens[at].indent.is_some() && name_before_tree(&tokens[at..]).is_some();
    let starts: Vec<usize> =
        std::iter::once(0).chain((1..tokens.len()).filter(is_named)).chain([tokens.len()]).collect();
    let mut trees = Vec::new();
    for part in starts.windows(2).map(|ends| &tokens[ends[0]..ends[1]]) {
        let is_whole = unclosed(0, part) == 0;
        let goes_on = |before: &Token, next: &Token| {
            is_whole
                || next.indent != Some(0)
                || !next.is('(')
                || before.name().is_some_and(|own| own.text.ends_with(':'))
        };
        for mut rest in part.chunk_by(goes_on) {
            while !rest.is_empty() {
                trees.extend(next_tree(&mut rest, dialect, report));
            }
        }
    }
    trees
}

fn next_tree<'a>(rest: &mut &'a [Token], dialect: Dialect, report: &mut Report) -> Option<WrittenTree<'a>> {
    let name = name_before_tree(rest).map(|(name, length)| {
        report.token(name.1.clone(), TokenKind::Directive);
        *rest = &rest[length..];
        name
    });
    if !rest[0].is('(') {
        skip_stray(rest, dialect, report);
        return None;
    }
    let start = name.as_ref().map_or(rest[0].range.start, |(_, range)| range.start);
    let mut nodes = Vec::<WrittenNode>::new();
    let mut open: Vec<(Option<usize>, usize)> = Vec::new();
    let errors = report.error_count();
    for (index, token) in rest.iter().enumerate() {
        let opener = index.checked_sub(1).map(|before| &rest[before]).filter(|before| before.is('('));
        match (&token.content, opener) {
            (TokenContent::Name(_), _) => {
                let parent = open.iter().rev().find_map(|&(node, _)| node);
                if let Some(parent) = parent {
                    nodes[parent].has_children = true;
                }
                if let Some(own) = open.last_mut().filter(|_| opener.is_some()) {
                    own.0 = Some(nodes.len());
                }
                nodes.push(WrittenNode { token, parent, has_children: false, brackets: None });
                continue;
            }
            (_, Some(opener)) => report.error("nodes without a label", opener.range.clone(), || {
                Fault::new("This bracket has no label.", "Put one just after it, as in `(S a)`.")
            }),
            _ => {}
        }
        if token.is('(') {
            open.push((None, token.range.start));
        } else if let Some((node, from)) = open.pop_if(|_| token.is(')')) {
            if let Some(node) = node {
                nodes[node].brackets = Some(from..token.range.end);
            }
        } else {
            report.error("stray signs", token.range.clone(), || match token.content {
                TokenContent::Weight(_) => {
                    Fault::new("A weight cannot stand inside a tree.", "Put it after the tree's last `)`.")
                }
                _ => Fault::new("This cannot stand in a tree.", "Delete it."),
            });
        }
        if open.len() > MAX_NESTING {
            report.error("trees past the limit", token.range.clone(), || {
                Fault::new(
                    format!("This tree is deeper than the limit of {MAX_NESTING}."),
                    "Split it at a substitution site.",
                )
            });
            *rest = &[];
            return None;
        } else if open.is_empty() {
            *rest = &rest[index + 1..];
            let mut weight = Weight::ONE;
            if let [Token { content: TokenContent::Weight(own), .. }, after @ ..] = *rest {
                weight = *own;
                *rest = after;
            }
            return (report.error_count() == errors).then_some(WrittenTree {
                name,
                nodes,
                weight,
                range: start..token.range.end,
            });
        }
    }
    let last = rest[rest.len() - 1].whole_range();
    let source = report.source;
    report.error("unclosed brackets", last.clone(), || {
        let (line, column) = source.place(open[open.len() - 1].1);
        let lacks = plural(open.len(), "closing bracket", "closing brackets");
        let cause =
            format!("The tree ends here, but lacks {lacks}. The `(` in line {line}, column {column} is still open.");
        let closers = ")".repeat(open.len());
        Fault::new(cause, format!("Add `{}`, here or earlier.", clip(&closers)))
            .replace_with(source.text[last].to_owned() + &closers)
    });
    *rest = &[];
    None
}

/// One error for all that stands before the line's end or the next tree.
fn skip_stray(rest: &mut &[Token], dialect: Dialect, report: &mut Report) {
    let ends = |&at: &usize| rest[at].indent.is_some() || rest[at].is('(') || name_before_tree(&rest[at..]).is_some();
    let (stray, after) = rest.split_at((1..rest.len()).find(ends).unwrap_or(rest.len()));
    let range = stray[0].range.start..stray[stray.len() - 1].whole_range().end;
    let source = report.source;
    let text = &source.text[range.clone()];
    report.error("text outside a tree", range.clone(), || match (stray, after.first()) {
        _ if stray.iter().all(|token| token.is(')')) => {
            Fault::new("This `)` closes nothing.", "Delete it, or add the `(` that it belongs to.").replace_with("")
        }
        ([.., last], _) if last.is(')') => {
            Fault::new("The tree has ended before this, so a `)` is too many.", "Delete the one that comes too early.")
        }
        ([first] | [first, _], Some(next)) if next.is('(') && next.indent.is_none() && first.name().is_some() => {
            let named = format!("{}:", source.text[first.range.clone()].trim_end_matches(['=', ':']));
            Fault::new("A tree's name is one word with a colon.", format!("Write `{}`.", clip(&named)))
                .replace_with(named)
        }
        _ if dialect == Dialect::Own && (text.contains("->") || text.contains('→')) => Fault::new(
            "This is a production, but the grammar is a TAG.",
            "Write it as a tree: `S -> a B` is `(S a B↓)`.",
        ),
        _ => Fault::new("This stands outside any tree.", "A tree is written in brackets, like `name: (S a (S b))`."),
    });
    *rest = after;
}
