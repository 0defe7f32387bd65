//! Dialects: the ways of writing a grammar that textbooks and other tools have.

use std::ops::Range;

use super::{Directive, DirectiveKind, Fault, Report, Setting, TokenKind, clip, is_space, nearest};
use crate::base::order::Order;

/// What `%notation` calls a text that has no dialect.
const OWN: &str = "mildly";

#[derive(Clone, Copy, PartialEq)]
pub struct Dialect {
    /// As in `%notation`.
    pub name: &'static str,
    /// Whether a text that looks like it could be meant in Mildly's notation.
    pub is_guess: bool,
}

impl Dialect {
    /// The line that asks for it.
    pub fn setting(self) -> Setting {
        Setting::new("notation", self.name)
    }
}

/// What a text's `%notation` line says.
#[derive(Default)]
pub struct Notation {
    names: Vec<String>,
}

impl Notation {
    /// `choices` are the dialects that may be asked for.
    pub fn read(directives: &[Directive], choices: &[Dialect], report: &mut Report) -> Notation {
        let Some(directive) = Directive::only(directives, DirectiveKind::Notation, report) else {
            return Notation::default();
        };
        let known = || [OWN].into_iter().chain(choices.iter().map(|dialect| dialect.name));
        let listed = || format!("This grammar can have `{}`.", known().collect::<Vec<_>>().join("`, `"));
        let mut names = Vec::new();
        for written in directive.argument.split(|sign| sign == ',' || is_space(sign)).filter(|name| !name.is_empty()) {
            let name = written.to_lowercase();
            let range = directive.line.range_of(written);
            report.token(range.clone(), TokenKind::Word);
            if !known().any(|own| own == name) {
                report.error("unknown notations", range, || {
                    let cause = format!("There is no notation `{}`.", clip(written));
                    match nearest(&name, known()) {
                        Some(near) => Fault::new(cause, format!("Write `{near}`.")).replace_with(near),
                        None => Fault::new(cause, listed()),
                    }
                });
            }
            names.push(name);
        }
        if names.is_empty() {
            report
                .error("unknown notations", directive.head.clone(), || Fault::new("This names no notation.", listed()));
        }
        report.rewrite.replace(directive.whole_range(), "");
        Notation { names }
    }

    /// The line that turns all guessing off.
    pub fn own() -> Setting {
        Setting::new("notation", OWN)
    }

    pub fn names(&self, dialect: Dialect) -> bool {
        self.names.iter().any(|name| name == dialect.name)
    }

    pub fn allows_guesses(&self) -> bool {
        !self.names.iter().any(|name| name == OWN)
    }

    /// Whether to read a dialect: because it is named, or else on the evidence.
    pub fn reads(&self, dialect: Dialect, has_evidence: impl FnOnce() -> bool) -> bool {
        self.names(dialect) || self.allows_guesses() && has_evidence()
    }
}

/// The changes that put a text into Mildly's notation.
#[derive(Default)]
pub struct Rewrite(Vec<(Range<usize>, String)>);

impl Rewrite {
    /// A change takes the place of those that lie within it.
    pub fn replace(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.0.push((range, text.into()));
    }

    pub fn apply(&self, text: &str) -> String {
        let mut changes: Vec<_> = self.0.iter().collect();
        changes.order_by_key(|(range, _)| (range.start, !range.is_empty(), usize::MAX - range.end));
        let mut rewritten = String::new();
        let mut copied = 0;
        for (range, new) in changes {
            if range.start >= copied {
                rewritten += &text[copied..range.start];
                rewritten += new;
                copied = range.end;
            }
        }
        rewritten + &text[copied..]
    }
}
