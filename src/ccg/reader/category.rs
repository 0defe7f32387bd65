//! Reads a category.

use std::rc::Rc;

use super::Scanner;
use crate::ccg::atom::Target;
use crate::ccg::category::{Categories, Category, MAX_LETTERS, Slash};
use crate::lexicon::Notation;
use crate::stacked::Side;
use crate::text::{Fault, MAX_NESTING, TokenKind, canonical, grouped};

impl Notation for Categories {
    type Category = Category;

    const HAS_VAR: bool = true;

    fn category(scanner: &mut Scanner) -> Option<Category> {
        scanner.category()
    }

    fn atom(&mut self, name: &str, features: &[String]) -> Category {
        Rc::make_mut(&mut self.atoms).intern(name, features).into()
    }
}

impl Scanner<'_, '_, '_> {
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
        self.close_bracket(start).map(|()| inside)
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
}
