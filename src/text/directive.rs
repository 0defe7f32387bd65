//! Lines that begin with `%`.

use std::ops::Range;

use super::{Fault, Line, Report, TokenKind, clip, is_space, nearest};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DirectiveKind {
    /// `%lig` and its like.
    Formalism,
    Start,
    Accept,
    Reject,
    Family,
}

const KINDS: [(&str, DirectiveKind); 8] = [
    ("lig", DirectiveKind::Formalism),
    ("ccg", DirectiveKind::Formalism),
    ("tag", DirectiveKind::Formalism),
    ("lambek", DirectiveKind::Formalism),
    ("start", DirectiveKind::Start),
    ("accept", DirectiveKind::Accept),
    ("reject", DirectiveKind::Reject),
    ("family", DirectiveKind::Family),
];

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
        Some(Directive { line, name: name.to_lowercase(), head, argument: argument.trim_matches(is_space), comment })
    }

    pub fn kind(&self) -> Option<DirectiveKind> {
        KINDS.iter().find(|(name, _)| *name == self.name).map(|&(_, kind)| kind)
    }

    pub fn argument_range(&self) -> Range<usize> {
        self.line.range_of(self.argument)
    }

    /// Reports the line's tokens, and an error if the directive is unknown.
    pub fn report(&self, report: &mut Report) {
        report.token(self.head.clone(), TokenKind::Directive);
        report.token(self.line.range_of(self.comment), TokenKind::Comment);
        if self.kind().is_none() {
            report.error("unknown directives", self.head.clone(), || {
                let cause = format!("There is no directive `%{}`.", clip(&self.name));
                match nearest(&self.name, KINDS.iter().map(|&(name, _)| name)) {
                    Some(name) => Fault::new(cause, format!("Write `%{name}`.")).replace_with(format!("%{name}")),
                    None => {
                        Fault::new(cause, "Use `%start`, `%accept`, `%reject` or `%family`. A comment begins with `#`.")
                    }
                }
            });
        }
    }
}
