//! Reads names and categories from a line.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::ccg::atom::Target;
use crate::ccg::category::{Categories, Category, MAX_LETTERS, Slash};
use crate::stacked::Side;
use crate::text::{Fault, Line, MAX_NESTING, Names, Report, TokenKind, canonical, clip, grouped, is_space, nearest};

/// What the names in a category can mean.
pub struct Scope {
    pub categories: Categories,
    /// With no `:-` line, any name is an atom.
    pub declared: Option<Names>,
    /// Where the first of those stands.
    pub declared_goal: Option<Range<usize>>,
    /// Those that are defined so far.
    pub families: FxHashMap<String, Category>,
    /// The first line that defines each family.
    pub family_lines: FxHashMap<String, u32>,
    /// Where each atom's name first stands in a category.
    pub first_uses: FxHashMap<u32, Range<usize>>,
}

/// A method that returns `None` has reported an error, and the rest of the line is not read.
pub struct Scanner<'a, 'b, 'source> {
    pub line: Line<'a>,
    pub rest: &'a str,
    pub scope: &'b mut Scope,
    pub report: &'b mut Report<'source>,
}

pub fn is_in_name(letter: char) -> bool {
    !is_space(letter) && !letter.is_control() && !"/\\()[]{},.|#=;:<>*".contains(letter)
}

impl<'a> Scanner<'a, '_, '_> {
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
        let length = self.rest.find(|letter| !is_in_name(letter)).unwrap_or(self.rest.len());
        let part = &self.rest[..length.max(next.len_utf8()).min(self.rest.len())];
        self.fail("misplaced signs", part, || match next {
            ')' => Fault::new("This `)` closes nothing.", "Delete it, or add a `(` before it.").replace_with(""),
            _ if next.is_control() => {
                let cause = format!("Here stands an invisible control character, U+{:04X}.", next as u32);
                Fault::new(cause, "Delete it. If the file is not plain text, save it as plain text.").replace_with("")
            }
            _ => Fault::new(format!("`{}` cannot stand here.", clip(part)), fix),
        })
    }

    pub fn category(&mut self) -> Option<Category> {
        self.skip_space();
        let start = self.rest;
        let category = self.slashes(0)?;
        match self.scope.categories.facts(category).is_too_large() {
            true => self.too_large(self.since(start)),
            false => Some(category),
        }
    }

    fn too_large<T>(&mut self, part: &str) -> Option<T> {
        self.fail("categories that are too large", part, || {
            let letters = grouped(MAX_LETTERS);
            let cause =
                format!("This category passes the limit of {MAX_NESTING} levels of nesting, or of {letters} letters.");
            Fault::new(cause, "Make it smaller. A family counts as what it stands for.")
        })
    }

    /// Slashes are left-associative, and the result comes first.
    fn slashes(&mut self, depth: usize) -> Option<Category> {
        let (start, mut result) = (self.rest, self.operand(depth)?);
        while let Some(slash) = self.slash() {
            let argument = self.operand(depth)?;
            result = self.scope.categories.function(result, slash, argument);
            if self.scope.categories.arity(result) as usize > MAX_NESTING {
                return self.too_large(self.since(start));
            }
        }
        Some(result)
    }

    fn slash(&mut self) -> Option<Slash> {
        // Python's strings double a backslash.
        let sign = self.sign("/").or_else(|| self.sign("\\\\")).or_else(|| self.sign("\\"))?;
        let marks = self.take_while(TokenKind::Punctuation, |letter| matches!(letter, '.' | ',' | '_'));
        let side = if sign == "/" { Side::Right } else { Side::Left };
        Some(Slash { side, bans_crossing: marks.contains('.'), bans_composition: marks.contains(',') })
    }

    fn operand(&mut self, depth: usize) -> Option<Category> {
        self.skip_space();
        let start = self.rest;
        let Some(open) = self.sign("(") else { return self.named() };
        if depth == MAX_NESTING {
            return self.too_large(open);
        }
        let inside = self.slashes(depth + 1)?;
        if self.sign(")").is_some() {
            return Some(inside);
        } else if self.rest.starts_with(is_in_name) {
            return self.unexpected("Put `/` or `\\` between two categories.");
        }
        let unclosed = self.since(start);
        self.fail("unclosed brackets", unclosed, || {
            let fix = format!("Add a `)`, as in `{})`.", clip(unclosed));
            Fault::new("This `(` is never closed.", fix).replace_with(format!("{unclosed})"))
        })
    }

    /// A name, and the features after it.
    pub fn name_and_features(&mut self) -> Option<(&'a str, Vec<String>)> {
        let name = self.take_while(TokenKind::Nonterminal, is_in_name);
        if name.is_empty() && self.rest.chars().next().is_none_or(|next| "#{)".contains(next)) {
            let before = self.since(self.line.text);
            let last = &before[before.char_indices().next_back().map_or(0, |(at, _)| at)..];
            return self.fail("missing categories", last, || {
                Fault::new("A category is missing after this.", "Add one, such as `NP` or `(S\\NP)`.")
            });
        } else if name.is_empty() {
            return self.unexpected("A category begins with a name or a `(`, as in `(S\\NP)/NP`.");
        }
        let mut features = Vec::new();
        let Some(open) = self.sign("[") else { return Some((name, features)) };
        while self.sign("]").is_none() {
            let feature = self.take_while(TokenKind::StackSymbol, |letter| is_in_name(letter) || "=:".contains(letter));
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

    fn named(&mut self) -> Option<Category> {
        let (written, features) = self.name_and_features()?;
        let (name, range) = (canonical(written), self.line.range_of(written));
        let variable = (name == "var").then(|| Target::of_variable(0).into());
        if let Some(Category { target, arguments }) = variable.or_else(|| self.scope.families.get(&name).copied()) {
            if features.is_empty() {
                return Some(Category { target, arguments });
            } else if target.variable().is_some() {
                return self.fail("features on `var`", written, || {
                    Fault::new("`var` stands for any category, so it cannot have features.", "Delete them.")
                });
            }
            let target = Rc::make_mut(&mut self.scope.categories.atoms).with_features(target, &features);
            return Some(Category { target, arguments });
        }
        if name != "conj" && self.scope.declared.as_ref().is_none_or(|declared| !declared.contains(&name)) {
            self.report_undeclared(&name, range.clone());
        }
        if features.iter().any(|feature| feature.contains('?') || feature == "X") {
            self.report.warn_once("variables as features", range.clone(), || {
                Fault::new("A feature is only a name here, and never a variable.", "Write one entry for each value.")
            });
        }
        let atoms = Rc::make_mut(&mut self.scope.categories.atoms);
        let atom = atoms.intern(&name, &features);
        self.scope.first_uses.entry(atoms.names.intern(&name)).or_insert(range);
        Some(atom.into())
    }

    fn report_undeclared(&mut self, name: &str, range: Range<usize>) {
        let Scope { declared, families, family_lines, .. } = &*self.scope;
        let too_early = |line: &u32| {
            let cause = format!("The family `{}` is defined only in line {line}.", clip(name));
            Fault::new(cause, "Move that line above this one.")
        };
        match (declared, family_lines.get(name)) {
            (None, None) => {}
            (None, Some(line)) => self.report.warning("families used too early", range, || too_early(line)),
            (Some(_), Some(line)) => self.report.error("families used too early", range, || too_early(line)),
            (Some(declared), None) => self.report.error("undeclared atoms", range, || {
                let cause = format!("`{}` is neither a declared atom nor a family.", clip(name));
                let mut families: Vec<&str> = families.keys().map(String::as_str).collect();
                families.sort_unstable();
                match nearest(name, declared.iter().chain(families)) {
                    _ if self.rest.starts_with('.') => Fault::new(cause, "If a meaning begins here, put it in `{}`."),
                    None if ["X", "Y", "T"].contains(&name) => {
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
