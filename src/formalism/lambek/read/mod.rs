//! Reads a Lambek lexicon with its settings. Its lines are those of a CCG, and are read by [`crate::formalism::lexicon`].

mod emptiness;
mod formula;
pub mod sequent;
mod small_goal;

use rustc_hash::FxHashSet;

use super::grammar::Lambek;
use super::grammar::formula::{Formula, Formulas, Shape};
use crate::base::text::{Directive, DirectiveKind, Fault, Report, TokenKind, clip, nearest};
use crate::formalism::lexicon::{self, Lexeme, Scanner, Scope};

/// There is a result exactly if `report` has no error afterwards.
pub fn read(directives: &[Directive], report: &mut Report) -> Option<Lambek> {
    let is_steedman = is_second(directives, DirectiveKind::Backslash, ["lambek", "steedman"], report);
    let allows_empty_premises = !is_second(directives, DirectiveKind::EmptyPremises, ["yes", "no"], report);
    let mut scope = Scope::new(Formulas::default());
    scope.categories.is_steedman = is_steedman;
    let (entries, first_atom) = lexicon::read(&mut scope, report);
    let start = Directive::only(directives, DirectiveKind::Start, report).and_then(|directive| {
        Scanner { line: directive.line, rest: directive.argument, scope: &mut scope, report }.goal()
    });
    let goal = start.or(first_atom);
    let has_words = !entries.lexemes.is_empty();
    let goal = goal.or_else(|| has_words.then(|| small_goal::read(&mut scope, report))?);
    let goal = goal.unwrap_or_else(|| scope.categories.atom("S"));
    (report.error_count() == 0).then(|| {
        lint(&scope, &entries.lexemes, goal, report);
        emptiness::check(&scope, &entries.lexemes, goal, report);
        let Scope { categories, families, family_lines, .. } = scope;
        let text = report.source.text.into();
        Lambek { text, formulas: categories.into(), families, family_lines, entries, goal, allows_empty_premises }
    })
}

/// Whether a setting has the second of its two values.
fn is_second(directives: &[Directive], kind: DirectiveKind, values: [&str; 2], report: &mut Report) -> bool {
    let Some(directive) = Directive::only(directives, kind, report) else { return false };
    let value = directive.argument.to_lowercase();
    report.token(directive.argument_range(), TokenKind::Word);
    if !values.contains(&value.as_str()) {
        report.error("faulty settings", directive.whole_range(), || {
            let name = &directive.name;
            let near = nearest(&value, values.into_iter()).unwrap_or(values[0]);
            Fault::new(format!("`%{name}` is `{}` or `{}`.", values[0], values[1]), "Write one of them.")
                .replace_with(format!("%{name} {near}"))
        });
    }
    value == values[1]
}

/// An atom that has only one sign in all the lexicon can never be linked.
fn lint(scope: &Scope<Formulas>, lexemes: &[Lexeme<Formula>], goal: Formula, report: &mut Report) {
    let formulas = &scope.categories;
    let Some(first) = lexemes.first() else { return };
    let mut waiting: Vec<(Formula, bool)> =
        lexemes.iter().map(|lexeme| (lexeme.category, false)).chain([(goal, true)]).collect();
    let mut seen = FxHashSet::default();
    let mut signs = vec![[false; 2]; formulas.names.count() as usize];
    while let Some((formula, is_positive)) = waiting.pop() {
        match formulas.shape(formula) {
            Shape::Atom(name) => signs[name as usize][usize::from(is_positive)] = true,
            Shape::Slash { result, argument, .. } if seen.insert((formula, is_positive)) => {
                waiting.extend([(result, is_positive), (argument, !is_positive)]);
            }
            Shape::Slash { .. } => {}
        }
    }
    for (number, &[is_given, is_taken]) in (0..).zip(&signs).filter(|(_, [given, taken])| given != taken) {
        let range = scope.first_uses.get(&number).or(scope.declared_goal.as_ref()).unwrap_or(&first.place.range);
        report.warning("atoms that cannot be linked", range.clone(), || {
            let name = formulas.names.name(number);
            let partners =
                formulas.names.iter().zip(&signs).filter(|(_, own)| own[usize::from(is_given)]).map(|(name, _)| name);
            let (cause, fix) = match is_taken {
                true if formulas.shape(goal) == Shape::Atom(number) => {
                    ("No word gives the goal", "Set another goal with `%start`, or add such a word.")
                }
                true => ("No word gives", "Add a word that does."),
                false => ("Neither a word nor the goal takes", "Add a word that does, or set the goal with `%start`."),
            };
            let fix = nearest(name, partners).map_or(fix.into(), |near| format!("Is `{}` meant?", clip(near)));
            Fault::new(format!("{cause} `{}`, so that atom can never be linked.", clip(name)), fix)
        });
    }
}
