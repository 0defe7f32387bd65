//! Finds Alto's declarations in the text. Line ends count as space.

use std::ops::Range;

use crate::base::feature::reader::{Reader, Written, WrittenValue};
use crate::base::text::{Directive, Fault, MAX_NESTING, Report, TokenKind, canonical, clip, is_space};
use crate::formalism::tag::read::lexer::{Constraint, LeafMark, Name};

const KEYWORDS: [&str; 4] = ["tree", "family", "word", "lemma"];

#[derive(Clone)]
pub struct Named {
    pub text: String,
    pub range: Range<usize>,
}

pub struct Node {
    pub name: Name,
    pub range: Range<usize>,
    pub is_anchor: bool,
    pub parent: Option<usize>,
    pub has_children: bool,
}

pub struct Entry {
    pub word: Named,
    /// A tree or a family.
    pub trees: Named,
    pub is_family: bool,
    pub features: Written,
}

#[derive(Default)]
pub struct Declarations {
    /// Of the first one's keyword.
    pub first: Range<usize>,
    pub trees: Vec<(Named, Vec<Node>)>,
    pub families: Vec<(Named, Vec<Named>)>,
    pub entries: Vec<Entry>,
}

struct Parser<'a, 'report> {
    reader: Reader<'a, 'report>,
    found: Declarations,
}

pub fn read<'a>(report: &mut Report<'a>) -> Declarations {
    let offset = report.source.lines.first().map_or(0, |line| line.offset);
    let rest = &report.source.text[offset..];
    let mut parser = Parser { reader: Reader { rest, offset, report }, found: Declarations::default() };
    while parser.skip_space() {
        if parser.declaration().is_none() {
            parser.skip_to_next_declaration();
        }
    }
    parser.found
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric()
        || "_-.$".contains(letter)
        || !letter.is_ascii() && letter != '↓' && !is_space(letter) && !letter.is_control()
}

impl Parser<'_, '_> {
    /// Also comments and directives. Whether anything comes after them.
    fn skip_space(&mut self) -> bool {
        loop {
            self.reader.skip_space();
            let Reader { rest, offset, report } = &self.reader;
            let line_end = || rest.find(['\n', '\r']).unwrap_or(rest.len());
            if rest.starts_with("//") || rest.starts_with('#') {
                self.reader.take(line_end(), Some(TokenKind::Comment));
            } else if rest.starts_with('%') && Directive::on(report.source.line_at(*offset)).is_some() {
                self.reader.take(line_end(), None);
            } else if rest.starts_with("/*") {
                self.block_comment();
            } else {
                return !rest.is_empty();
            }
        }
    }

    /// Directives are found before the formalism is known, so this cannot hide one.
    fn block_comment(&mut self) {
        let length = self.reader.rest[2..].find("*/").map(|end| end + 4);
        if length.is_none() {
            self.reader.fail::<()>("This comment is never closed.", "Add `*/` at its end.");
        }
        let whole = self.reader.take(length.unwrap_or(self.reader.rest.len()), None);
        let report = &mut *self.reader.report;
        let source = report.source;
        let from_first = &source.lines[source.line_at(whole.start).number as usize - 1..];
        for &line in from_first.iter().take_while(|line| line.offset < whole.end) {
            if let Some(directive) = Directive::on(line) {
                report.warning("directives in comments", directive.head.clone(), || {
                    let head = &source.text[directive.head];
                    Fault::new(
                        "`/* … */` does not hide a line that begins with `%`.",
                        "To leave it out, put `//` before it.",
                    )
                    .replace_with(format!("// {head}"))
                });
            } else {
                report.token(line.offset.max(whole.start)..line.range().end.min(whole.end), TokenKind::Comment);
            }
        }
    }

    fn takes(&mut self, sign: &str) -> bool {
        self.skip_space();
        self.reader.takes(sign)
    }

    fn expect(&mut self, sign: &str, example: &str) -> Option<()> {
        if self.takes(sign) {
            Some(())
        } else {
            self.reader.fail(&format!("`{sign}` should stand here."), &format!("Write it like `{example}`."))
        }
    }

    fn next_word(&self) -> &str {
        let rest = self.reader.rest;
        &rest[..rest.find(|letter| !is_in_name(letter)).unwrap_or(rest.len())]
    }

    /// Whether a keyword and a name come next.
    fn is_at_declaration(&self) -> bool {
        let after = self.reader.rest[self.next_word().len()..].trim_start_matches([' ', '\t']);
        KEYWORDS.contains(&self.next_word()) && after.starts_with(|first| is_in_name(first) || "'\"".contains(first))
    }

    fn skip_to_next_declaration(&mut self) {
        loop {
            let rest = self.reader.rest;
            self.reader.take(rest.find(['\n', '\r']).unwrap_or(rest.len()), None);
            let is_indented =
                |parser: &Self| parser.reader.report.source.line_at(parser.reader.offset).text.starts_with(is_space);
            if !self.skip_space() || self.is_at_declaration() && !is_indented(self) {
                return;
            }
        }
    }

    fn name(&mut self, kind: TokenKind, what: &str) -> Option<Named> {
        self.skip_space();
        if self.reader.is_at_quote() {
            return self.reader.quoted(kind).map(|(text, range)| Named { text, range });
        }
        let (text, length) = (canonical(self.next_word()), self.next_word().len());
        if length == 0 {
            return self.reader.fail(&format!("{what} should stand here."), "Write it in letters, or in quotes.");
        }
        Some(Named { text, range: self.reader.take(length, Some(kind)) })
    }

    fn declaration(&mut self) -> Option<()> {
        let Some(keyword) = KEYWORDS.into_iter().find(|keyword| *keyword == self.next_word()) else {
            return self.reader.fail(
                "A declaration should begin here.",
                "Begin it with `tree`, `family`, `word` or `lemma`, or delete a `}` before it.",
            );
        };
        let range = self.reader.take(keyword.len(), Some(TokenKind::Directive));
        if self.found.first.is_empty() {
            self.found.first = range;
        }
        let name = self.name(
            if matches!(keyword, "tree" | "family") { TokenKind::Directive } else { TokenKind::Word },
            "A name",
        )?;
        self.expect(":", &format!("{keyword} name: …"))?;
        match keyword {
            "tree" => self.tree(name),
            "family" => self.family(name),
            "word" => self.entry(name).map(|entry| self.found.entries.push(entry)),
            _ => self.lemma(name),
        }
    }

    fn family(&mut self, name: Named) -> Option<()> {
        self.expect("{", "family verbs: { plain, fronted }")?;
        let mut members = Vec::new();
        while !self.takes("}") {
            members.push(self.name(TokenKind::Directive, "A tree's name or `}`")?);
            self.takes(",");
        }
        self.found.families.push((name, members));
        Some(())
    }

    /// An empty one if none is written.
    fn features(&mut self) -> Option<Written> {
        let end = self.reader.offset;
        self.skip_space();
        if self.reader.rest.starts_with('[') {
            self.reader.structure()
        } else {
            Some(Written { range: end..end, value: WrittenValue::Structure(Vec::new()) })
        }
    }

    fn entry(&mut self, word: Named) -> Option<Entry> {
        let is_family = self.takes("<");
        let trees = self.name(TokenKind::Directive, "The name of a tree or a `<family>`")?;
        if is_family {
            self.expect(">", "<verbs>")?;
        }
        Some(Entry { word, trees, is_family, features: self.features()? })
    }

    fn lemma(&mut self, name: Named) -> Option<()> {
        const EXAMPLE: &str = "lemma 'see': plain { word 'sees': [num=sg] }";
        let Entry { trees, is_family, features: shared, .. } = self.entry(name)?;
        self.expect("{", EXAMPLE)?;
        while !self.takes("}") {
            if self.next_word() != "word" {
                return self.reader.fail("`word` or `}` should stand here.", &format!("Write it like `{EXAMPLE}`."));
            }
            self.reader.take("word".len(), Some(TokenKind::Directive));
            let word = self.name(TokenKind::Word, "A word")?;
            self.takes(":");
            let own = self.features()?;
            let features = Written { value: WrittenValue::Structure([shared.pairs(), own.pairs()].concat()), ..own };
            self.found.entries.push(Entry { word, trees: trees.clone(), is_family, features });
        }
        Some(())
    }

    fn tree(&mut self, name: Named) -> Option<()> {
        let mut nodes: Vec<Node> = Vec::new();
        // Each with where its `{` stands.
        let mut open: Vec<(usize, usize)> = Vec::new();
        loop {
            let is_over = !self.skip_space() || self.is_at_declaration();
            if let Some(&(_, brace)) = open.last().filter(|_| is_over) {
                self.reader.report.error("unclosed brackets", brace..brace + 1, || {
                    Fault::new("This `{` is never closed.", "Add `}` after the node's last child.")
                });
                return Some(());
            }
            let parent = open.last().map(|&(node, _)| node);
            if let Some(parent) = parent {
                nodes[parent].has_children = true;
            }
            nodes.push(self.node(parent)?);
            if self.takes("{") {
                open.push((nodes.len() - 1, self.reader.offset - 1));
            }
            while !open.is_empty() && self.takes("}") {
                open.pop();
            }
            if open.len() >= MAX_NESTING {
                return self.reader.fail(
                    &format!("This tree is deeper than the limit of {MAX_NESTING}."),
                    "Split it at a substitution site.",
                );
            } else if open.is_empty() {
                break;
            }
        }
        self.check(&name, &nodes);
        self.found.trees.push((name, nodes));
        Some(())
    }

    fn node(&mut self, parent: Option<usize>) -> Option<Node> {
        let is_quoted = self.reader.is_at_quote();
        let Named { text, mut range } = self.name(TokenKind::Nonterminal, "A node's label")?;
        let mut name = Name { text, is_quoted, ..Name::default() };
        let sign = ["!", "↓", "*", "+"]
            .into_iter()
            .find(|sign| self.reader.rest.trim_start_matches([' ', '\t']).starts_with(sign));
        if let Some(sign) = sign {
            self.reader.skip_space();
            range.end = self.reader.take(sign.len(), None).end;
        }
        name.mark =
            sign.filter(|&sign| sign != "+").map(|sign| if sign == "*" { LeafMark::Foot } else { LeafMark::Site });
        loop {
            if name.constraint.is_none() && self.takes("@") {
                let Named { text, range } = self.name(TokenKind::StackSymbol, "`NA` or `OA`")?;
                name.constraint = Some(Constraint { range: range.clone(), names: vec![(text, range)] });
            } else if self.skip_space() && self.reader.rest.starts_with('[') {
                name.features.push(self.reader.structure()?);
            } else {
                return Some(Node { name, range, is_anchor: sign == Some("+"), parent, has_children: false });
            }
        }
    }

    fn check(&mut self, name: &Named, nodes: &[Node]) {
        let report = &mut *self.reader.report;
        let mut anchors = nodes.iter().filter(|node| node.is_anchor);
        if anchors.next().is_none() {
            report.error("trees without an anchor", name.range.clone(), || {
                Fault::new(
                    format!("The tree `{}` has no anchor, under which its word would stand.", clip(&name.text)),
                    "Mark one leaf with `+`, as in `V+`.",
                )
            });
        }
        for node in anchors {
            report.error("further anchors", node.range.clone(), || {
                Fault::new("A tree has one anchor, and this is a second.", "Make it a site, with `!`.")
            });
        }
        for node in nodes.iter().filter(|node| node.is_anchor && node.has_children) {
            report.error("marks on inner nodes", node.range.clone(), || {
                Fault::new("An anchor has its word under it, and no other children.", "Take the `+` off.")
            });
        }
    }
}
