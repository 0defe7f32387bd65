//! Reads a category.

use std::rc::Rc;

use super::{Scanner, printed_var};
use crate::base::deduce::Side;
use crate::base::text::{Fault, MAX_NESTING, Report, Severity, Source, TokenKind, canonical};
use crate::formalism::ccg::grammar::atom::Target;
use crate::formalism::ccg::grammar::category::{Categories, Category, MAX_LETTERS, Slash};
use crate::formalism::lexicon::{CategoryNotation, Scope};

impl CategoryNotation for Categories {
    type Category = Category;

    const HAS_VAR: bool = true;

    const MAX_SIZE: (u32, &str) = (MAX_LETTERS, "letters");

    fn category(scanner: &mut Scanner, depth: usize) -> Option<Category> {
        if depth == 0 { scanner.category() } else { scanner.slashes(depth) }
    }

    fn named(scanner: &mut Scanner) -> Option<Category> {
        scanner.named()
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
        if self.scope.categories.info(category).is_too_large() {
            self.too_large(self.since(start))
        } else {
            Some(category)
        }
    }

    /// Slashes are left-associative, and the result comes first.
    fn slashes(&mut self, depth: usize) -> Option<Category> {
        let start = self.rest;
        let mut result = self.operand(depth)?;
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
        let sign = self.slash_sign()?;
        let is_mark = |&(at, sign): &(usize, char)| {
            matches!(sign, '.' | ',' | '_') && !printed_var::begins(&self.rest[at..], self)
        };
        let marks = self.take(self.rest.char_indices().take_while(is_mark).count(), TokenKind::Punctuation);
        let side = if sign == "/" { Side::Right } else { Side::Left };
        Some(Slash { side, bans_crossing: marks.contains('.'), bans_composition: marks.contains(',') })
    }

    fn named(&mut self) -> Option<Category> {
        let (written, features) = self.name_and_features()?;
        let name = canonical(printed_var::read(written, self));
        let range = self.line.range_of(written);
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
        if name != "conj" {
            self.check_declared(&name, range.clone());
        }
        if features.iter().any(|feature| feature == "X") {
            self.report.warn_once("variables as features", range.clone(), || {
                Fault::new("The feature `X` is only a name here, and no variable.", "For a variable, write `?X`.")
            });
        }
        let atoms = Rc::make_mut(&mut self.scope.categories.atoms);
        let atom = atoms.intern(&name, &features);
        self.scope.first_uses.entry(atoms.names.intern(&name)).or_insert(range);
        Some(atom.into())
    }
}

/// A category that stands alone, as in an answer. It goes into `categories`.
pub fn read_alone(text: &str, categories: &mut Categories) -> Result<Category, Fault> {
    let source = Source::new(text);
    let mut report = Report::new(&source);
    let mut scope = Scope::new(categories.clone());
    let read = source.lines.first().and_then(|&line| {
        let mut scanner = Scanner { line, rest: line.text, scope: &mut scope, report: &mut report };
        let category = scanner.category()?;
        if scanner.is_done() { Some(category) } else { scanner.unexpected("Write one category.") }
    });
    *categories = scope.categories;
    let error = report.finish().0.into_iter().find(|own| own.severity == Severity::Error).map(|own| own.fault);
    read.ok_or_else(|| error.unwrap_or_else(|| Fault::new("There is no category here.", "Write one.")))
}
