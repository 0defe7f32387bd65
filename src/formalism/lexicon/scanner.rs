//! Reads the parts of a line that are the same in every notation.

use std::ops::Range;

use super::{CategoryNotation, Scope};
use crate::base::order::Order;
use crate::base::text::{Fault, Line, MAX_NESTING, Report, TokenKind, canonical, clip, grouped, is_space, nearest};
use crate::base::weight::Weight;

/// A method that returns `None` has reported an error, and the rest of the line is not read.
pub struct Scanner<'a, 'b, 'source, N: CategoryNotation> {
    pub line: Line<'a>,
    pub rest: &'a str,
    pub scope: &'b mut Scope<N>,
    pub report: &'b mut Report<'source>,
}

pub fn is_in_name(letter: char) -> bool {
    !is_space(letter) && !letter.is_control() && !"/\\()[]{},.|#=;:<>*".contains(letter)
}

/// Whether all that is left of a line is one of CCGbank's categories `.`, `,`, `;` and `:`.
fn is_punctuation(rest: &str) -> bool {
    rest.strip_prefix(['.', ',', ';', ':'])
        .is_some_and(|after| after.trim_start_matches(is_space).chars().next().is_none_or(|next| "#{".contains(next)))
}

impl<'a, N: CategoryNotation> Scanner<'a, '_, '_, N> {
    pub fn skip_space(&mut self) {
        self.rest = self.rest.trim_start_matches(is_space);
    }

    pub fn take(&mut self, length: usize, kind: TokenKind) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.report.token(self.line.range_of(taken), kind);
        taken
    }

    pub fn take_while(&mut self, kind: TokenKind, goes_on: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|letter| !goes_on(letter)).unwrap_or(self.rest.len()), kind)
    }

    /// Skips white space, and takes `sign` if it comes next.
    pub fn sign(&mut self, sign: &str) -> Option<&'a str> {
        self.skip_space();
        self.rest.starts_with(sign).then(|| self.take(sign.len(), TokenKind::Punctuation))
    }

    /// `/` or `\`. Python's strings double the second.
    pub fn slash_sign(&mut self) -> Option<&'a str> {
        ["/", "\\\\", "\\"].into_iter().find_map(|sign| self.sign(sign))
    }

    /// Whether nothing but a comment is left.
    pub fn is_done(&mut self) -> bool {
        self.skip_space();
        if self.rest.starts_with('#') {
            self.take(self.rest.len(), TokenKind::Comment);
        }
        self.rest.is_empty()
    }

    /// The text from `start`, an earlier value of `rest`, up to here.
    pub fn since(&self, start: &'a str) -> &'a str {
        start[..start.len() - self.rest.len()].trim_matches(is_space)
    }

    pub fn fail<T>(&mut self, kind: &'static str, part: &str, fault: impl FnOnce() -> Fault) -> Option<T> {
        self.report.error(kind, self.line.range_of(part), fault);
        None
    }

    /// Reports what comes next, where the line should have ended or gone on otherwise.
    pub fn unexpected<T>(&mut self, fix: &str) -> Option<T> {
        let next = self.rest.chars().next().unwrap_or(' ');
        let length = self.rest.find(|letter| !N::is_in_name(letter)).unwrap_or(self.rest.len());
        let part = &self.rest[..length.max(next.len_utf8()).min(self.rest.len())];
        self.fail("misplaced signs", part, || match next {
            ')' => Fault::new("This `)` closes nothing.", "Delete it, or add a `(` before it.").replace_with(""),
            _ if next.is_control() => Fault::control_character(next),
            _ => Fault::new(format!("`{}` cannot stand here.", clip(part)), fix),
        })
    }

    pub fn too_large<T>(&mut self, part: &str) -> Option<T> {
        self.fail("categories that are too large", part, || {
            let most = grouped(N::MAX_SIZE.0);
            let unit = N::MAX_SIZE.1;
            let cause =
                format!("This category passes the limit of {MAX_NESTING} levels of nesting, or of {most} {unit}.");
            Fault::new(cause, "Make it smaller. A family counts as what it stands for.")
        })
    }

    /// What stands beside a slash: a name, or a category in brackets. `depth` brackets are open around it.
    pub fn operand(&mut self, depth: usize) -> Option<N::Category> {
        self.skip_space();
        let start = self.rest;
        match self.sign("(") {
            None => N::named(self),
            Some(open) if depth == MAX_NESTING => self.too_large(open),
            Some(_) => N::category(self, depth + 1).and_then(|inside| self.close_bracket(start).map(|()| inside)),
        }
    }

    /// The `)` of a part that began at `start`.
    fn close_bracket(&mut self, start: &'a str) -> Option<()> {
        if self.sign(")").is_some() {
            return Some(());
        } else if self.rest.starts_with(N::is_in_name) {
            return self.unexpected("Put `/` or `\\` between two categories.");
        }
        let unclosed = self.since(start);
        self.fail("unclosed brackets", unclosed, || {
            let fix = format!("Add a `)`, as in `{})`.", clip(unclosed));
            Fault::new("This `(` is never closed.", fix).replace_with(format!("{unclosed})"))
        })
    }

    /// The argument of `%start`.
    pub fn goal(&mut self) -> Option<N::Category> {
        let category = N::category(self, 0)?;
        if self.is_done() { Some(category) } else { self.unexpected("The goal is one category, as in `%start NP`.") }
    }

    /// `N [2]` at the end of a category is a weight, and so is `N[0.5]`. `N[2]` has a feature.
    fn is_at_weight(&self) -> bool {
        let text = self.rest.trim_start_matches(is_space);
        let Some((number, length)) = Weight::in_brackets(text) else { return false };
        let is_at_end =
            text[length..].trim_start_matches(is_space).chars().next().is_none_or(|next| "{|#:".contains(next));
        is_at_end && (text.len() < self.rest.len() || number.contains('.'))
    }

    pub fn weight(&mut self) -> Option<Weight> {
        self.skip_space();
        let (number, length) = Weight::in_brackets(self.rest)?;
        let range = self.line.range_of(&self.rest[..length]);
        self.rest = &self.rest[length..];
        Some(self.report.weight(number, range))
    }

    /// A name, and the features after it.
    pub fn name_and_features(&mut self) -> Option<(&'a str, Vec<String>)> {
        let name = self.take_while(TokenKind::Nonterminal, N::is_in_name);
        if name.is_empty() && self.rest.chars().next().is_none_or(|next| "#{)".contains(next)) {
            let before = self.since(self.line.text);
            let last = &before[before.char_indices().next_back().map_or(0, |(at, _)| at)..];
            return self.fail("missing categories", last, || {
                Fault::new("A category is missing after this.", "Add one, such as `NP` or `(S\\NP)`.")
            });
        } else if name.is_empty()
            && is_punctuation(self.rest)
            && !self.since(self.line.text).ends_with(['/', '\\', '('])
        {
            return self.fail("punctuation as categories", &self.rest[..1], || {
                let cause =
                    "CCGbank gives punctuation categories of its own, and rules to absorb them. Mildly has neither.";
                Fault::new(cause, "Make the sign a modifier, such as `S\\S`, or leave it out of the sentences.")
                    .replace_with("S\\S")
            });
        } else if name.is_empty() {
            return self.unexpected("A category begins with a name or a `(`, as in `(S\\NP)/NP`.");
        }
        let mut features = Vec::new();
        let Some(open) = (!self.is_at_weight()).then(|| self.sign("[")).flatten() else {
            return Some((name, features));
        };
        while self.sign("]").is_none() {
            let feature =
                self.take_while(TokenKind::StackSymbol, |letter| N::is_in_name(letter) || "=:".contains(letter));
            if !feature.is_empty() {
                features.push(canonical(feature));
            } else if self.sign(",").is_none() {
                return self.fail("unclosed brackets", open, || {
                    Fault::new("This `[` is never closed.", "Add `]` after the last feature, as in `NP[sg]`.")
                });
            }
        }
        Some((name, features))
    }

    /// Reports an atom's name unless it is declared, or need not be.
    pub fn check_declared(&mut self, name: &str, range: Range<usize>) {
        let Scope { declared, families, family_lines, .. } = &*self.scope;
        let too_early = |line: &u32| {
            let cause = format!("The family `{}` is defined only in line {line}.", clip(name));
            Fault::new(cause, "Move that line above this one.")
        };
        match (declared, family_lines.get(name)) {
            (None, None) => {}
            (Some(declared), _) if declared.contains(name) => {}
            (None, Some(line)) => self.report.warning("families used too early", range, || too_early(line)),
            (Some(_), Some(line)) => self.report.error("families used too early", range, || too_early(line)),
            (Some(declared), None) => self.report.error("undeclared atoms", range, || {
                let cause = format!("`{}` is neither a declared atom nor a family.", clip(name));
                let mut families: Vec<&str> = families.keys().map(String::as_str).collect();
                families.order();
                match nearest(name, declared.iter().chain(families)) {
                    _ if self.rest.starts_with('.') => Fault::new(cause, "If a meaning begins here, put it in `{}`."),
                    None if N::HAS_VAR && ["X", "Y", "T"].contains(&name) => {
                        Fault::new(cause, "For any category, write `var`. Else add it to the `:-` line.")
                            .replace_with("var")
                    }
                    Some(near) => Fault::new(cause, format!("Write `{}`, or add it to the `:-` line.", clip(near)))
                        .replace_with(near),
                    None => Fault::new(cause, "Add it to the `:-` line."),
                }
            }),
        }
    }
}
