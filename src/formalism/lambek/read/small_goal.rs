//! Atoms in small letters, as the literature on the Lambek calculus has them: the goal is then `s`.

use crate::base::text::{Dialect, Report};
use crate::formalism::lambek::grammar::formula::{Formula, Formulas};
use crate::formalism::lexicon::Scope;

const SMALL_GOAL: Dialect = Dialect { name: "small-goal", is_guess: true };

/// The goal of a lexicon that names none, if it has `s` and no `S`.
pub fn read(scope: &mut Scope<Formulas>, report: &mut Report) -> Option<Formula> {
    let names = &scope.categories.names;
    let number = names.find("s").filter(|_| !names.contains("S") && report.notation.allows_guesses())?;
    let first_use = scope.first_uses.get(&number)?.clone();
    let first_line = report.source.line_at(scope.first_uses.values().map(|range| range.start).min()?).offset;
    report.rewrite.replace(first_line..first_line, "%start s\n");
    report.dialect(SMALL_GOAL, first_use, || "The goal is `s`, since the lexicon has no `S`.".into());
    Some(scope.categories.atom("s"))
}
