//! Lines that begin with `%`.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::{Fault, Line, Report, Source, TokenKind, clip, is_space, nearest};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DirectiveKind {
    /// `%lig` and its like.
    Formalism,
    Notation,
    Start,
    Accept,
    Reject,
    Family,
    Rules,
    EmptyPremises,
    Backslash,
}

const KINDS: [(&str, DirectiveKind); 13] = [
    ("lig", DirectiveKind::Formalism),
    ("ccg", DirectiveKind::Formalism),
    ("tag", DirectiveKind::Formalism),
    ("lambek", DirectiveKind::Formalism),
    ("features", DirectiveKind::Formalism),
    ("notation", DirectiveKind::Notation),
    ("start", DirectiveKind::Start),
    ("accept", DirectiveKind::Accept),
    ("reject", DirectiveKind::Reject),
    ("family", DirectiveKind::Family),
    ("rules", DirectiveKind::Rules),
    ("empty-premises", DirectiveKind::EmptyPremises),
    ("backslash", DirectiveKind::Backslash),
];

pub fn directive_names() -> impl Iterator<Item = &'static str> {
    KINDS.iter().map(|&(name, _)| name)
}

pub struct Directive<'a> {
    pub line: Line<'a>,
    /// In lower case, without the `%`.
    pub name: String,
    /// The `%` with the name.
    pub head: Range<usize>,
    /// The rest of the line, up to a comment.
    pub argument: &'a str,
    comment: &'a str,
}

impl<'a> Directive<'a> {
    /// The directive on this line, if it has one. NLTK's `% start` with a space is one too.
    pub fn on(line: Line<'a>) -> Option<Self> {
        let text = line.text.trim_start_matches(is_space);
        let after_sign = text.strip_prefix('%')?.trim_start_matches(is_space);
        let (code, comment) = after_sign.split_at(after_sign.find('#').unwrap_or(after_sign.len()));
        let (name, argument) = code.split_at(code.find(is_space).unwrap_or(code.len()));
        let head = line.range_of(text).start..line.range_of(name).end;
        let directive =
            Directive { line, name: name.to_lowercase(), head, argument: argument.trim_matches(is_space), comment };
        // In a lexicon, `%` and `%age` can be words.
        let is_a_word = [name, directive.argument].iter().any(|part| part.starts_with("=>") || part.starts_with('⇒'));
        (directive.kind().is_some() || !is_a_word).then_some(directive)
    }

    /// All of a text's.
    pub fn all(source: &Source<'a>) -> Vec<Self> {
        source.lines.iter().copied().filter_map(Directive::on).collect()
    }

    /// The lines that have none.
    pub fn other_lines(source: &Source<'a>) -> impl Iterator<Item = Line<'a>> {
        source.lines.iter().copied().filter(|&line| Directive::on(line).is_none())
    }

    /// The first directive of a kind. Any further one is an error.
    pub fn only<'d>(all: &'d [Self], kind: DirectiveKind, report: &mut Report) -> Option<&'d Self> {
        let mut own = all.iter().filter(|directive| directive.kind() == Some(kind));
        let first = own.next()?;
        for repeated in own {
            report.error("repeated directives", repeated.head.clone(), || {
                let cause = format!("Line {} has already set the {}.", first.line.number, first.name);
                Fault::new(cause, format!("Keep one `%{}` line.", first.name))
            });
        }
        Some(first)
    }

    pub fn kind(&self) -> Option<DirectiveKind> {
        KINDS.iter().find(|(name, _)| *name == self.name).map(|&(_, kind)| kind)
    }

    pub fn argument_range(&self) -> Range<usize> {
        self.line.range_of(self.argument)
    }

    /// The head with the argument.
    pub fn whole_range(&self) -> Range<usize> {
        self.head.start..if self.argument.is_empty() { self.head.end } else { self.argument_range().end }
    }

    /// The argument as a line of its own, for a lexer.
    pub fn argument_line(&self) -> Line<'a> {
        self.line.part(self.argument)
    }

    /// Reports the line's tokens, and an error if the directive is unknown.
    pub fn report(&self, report: &mut Report) {
        report.token(self.head.clone(), TokenKind::Directive);
        report.token(self.line.range_of(self.comment), TokenKind::Comment);
        if self.kind().is_none() {
            report.error("unknown directives", self.head.clone(), || {
                let cause = format!("There is no directive `%{}`.", clip(&self.name));
                match nearest(&self.name, directive_names()) {
                    Some(name) => Fault::new(cause, format!("Write `%{name}`.")).replace_with(format!("%{name}")),
                    None => {
                        Fault::new(cause, "Use `%start`, `%accept`, `%reject` or `%family`. A comment begins with `#`.")
                    }
                }
            });
        }
    }
}

/// A directive that the page offers to write for the user.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setting {
    pub directive: String,
    pub argument: String,
    pub set_aside: Option<SetAside>,
}

/// What the user has written into a list, and a switch could not write again, is kept in a comment while it is off.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum SetAside {
    /// These items leave the list.
    Put(String),
    /// If items with this `name` were set aside, they come back beside the `others`, and the argument is not used.
    Take { name: String, others: String },
}

const SET_ASIDE: &str = "# Switched off: ";

impl Setting {
    pub fn new(directive: &str, argument: impl Into<String>) -> Setting {
        Setting { directive: directive.into(), argument: argument.into(), set_aside: None }
    }

    /// The grammar with this in the place of its directives of the same name. Their comments stay.
    pub fn apply(&self, grammar: &str) -> String {
        match &self.set_aside {
            Some(SetAside::Put(items)) => self.write(grammar, &self.argument, &format!("\n{SET_ASIDE}{items}")),
            Some(SetAside::Take { name, others }) => {
                let is_named = |items: &&str| items.split(is_space).next() == Some(name);
                let mut lines: Vec<&str> = grammar.split('\n').collect();
                let found = lines
                    .iter()
                    .enumerate()
                    .find_map(|(index, line)| Some((index, line.strip_prefix(SET_ASIDE).filter(is_named)?)));
                let Some((index, items)) = found else { return self.write(grammar, &self.argument, "") };
                lines.remove(index);
                let argument = if others.is_empty() { items.to_owned() } else { format!("{others}, {items}") };
                self.write(&lines.join("\n"), &argument, "")
            }
            None => self.write(grammar, &self.argument, ""),
        }
    }

    /// `after` follows the line of the directive.
    fn write(&self, grammar: &str, argument: &str, after: &str) -> String {
        let directives = Directive::all(&Source::new(grammar));
        let mut text = grammar.to_owned();
        let written = format!("%{} {argument}", self.directive);
        let own: Vec<&Directive> = directives.iter().filter(|directive| directive.name == self.directive).collect();
        for (index, directive) in own.iter().enumerate().rev() {
            if index == 0 {
                text.insert_str(directive.line.offset + directive.line.text.len(), after);
            }
            text.replace_range(directive.whole_range(), if index == 0 { &written } else { "" });
        }
        if own.is_empty() {
            match directives.iter().find(|directive| directive.kind() == Some(DirectiveKind::Formalism)) {
                Some(Directive { line, .. }) => text.insert_str(line.offset + line.text.len(), &format!("\n{written}")),
                None => text.insert_str(0, &format!("{written}\n")),
            }
        }
        text
    }
}

/// The name of each item that a [`Setting`] has set aside in a text.
pub fn names_set_aside<'a>(source: &Source<'a>) -> impl Iterator<Item = &'a str> {
    source.lines.iter().filter_map(|line| line.text.strip_prefix(SET_ASIDE)?.split(is_space).next())
}

/// The argument of a text's first directive of a kind.
pub fn first_directive(text: &str, kind: DirectiveKind) -> Option<&str> {
    let mut directives = Directive::all(&Source::new(text)).into_iter();
    directives.find(|directive| directive.kind() == Some(kind)).map(|directive| directive.argument)
}
