//! Warns of atoms that can take no part in a derivation.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::base::feature::Uses;
use crate::base::text::{Fault, Report, Setting, TokenKind, clip, nearest};
use crate::formalism::ccg::grammar::features;
use crate::formalism::ccg::grammar::lexicon::{Lexeme, Lexicon};
use crate::formalism::ccg::grammar::rule::{self, Rule, Schema};
use crate::formalism::lexicon::is_in_name;

/// What books write for any category.
const METAVARIABLES: [&str; 4] = ["X", "Y", "Z", "T"];

/// `first_use` says where the name with a number first stands.
pub fn check(lexicon: &Lexicon, rules: &[Rule], first_use: impl Fn(u32) -> Option<Range<usize>>, report: &mut Report) {
    check_atoms(lexicon, first_use, report);
    check_metavariables(lexicon, report);
    check_conjunctions(lexicon, rules, report);
    check_features(report);
}

fn check_features(report: &mut Report) {
    let mut uses = Uses::default();
    for range in report.tokens(TokenKind::StackSymbol) {
        let (key, value) = features::split(&report.source.text[range.clone()]);
        if !key.is_empty() {
            uses.feature(key, &(range.start..range.start + key.len()));
        }
        if !features::is_variable(value) {
            uses.value(key, value, &(range.end - value.len()..range.end));
        }
    }
    uses.warn_of_slips(report);
}

/// The number of the name of a lexeme's target, and those of its arguments' targets.
fn target_names(lexeme: &Lexeme, lexicon: &Lexicon) -> (Option<u32>, Vec<Option<u32>>) {
    let categories = &lexicon.categories;
    let arguments = categories.stacks.spell(lexeme.category.arguments).map(|symbol| categories.argument(symbol));
    let names = arguments.map(|argument| categories.atoms.name_number(argument.category.target));
    (categories.atoms.name_number(lexeme.category.target), names.collect())
}

/// `(X\X)/X`, where every word that gives `X` takes one first.
fn check_metavariables(lexicon: &Lexicon, report: &mut Report) {
    for name in METAVARIABLES {
        let Some(number) = lexicon.categories.atoms.names.find(name) else { continue };
        let gives = |lexeme: &&Lexeme| lexicon.categories.atoms.name_number(lexeme.category.target) == Some(number);
        let givers = lexicon.lexemes.iter().filter(gives);
        if !givers.clone().all(|lexeme| target_names(lexeme, lexicon).1.contains(&Some(number))) {
            continue;
        }
        for lexeme in givers {
            let written = &report.source.text[lexeme.range.clone()];
            report.warning("atoms that may be meant as `var`", lexeme.range.clone(), || {
                let parts = written.split_inclusive(|sign| !is_in_name(sign));
                let is_it = |part: &str| part.strip_prefix(name).is_some_and(|rest| !rest.starts_with(is_in_name));
                let mended: String =
                    parts.map(|part| if is_it(part) { part.replacen(name, "var", 1) } else { part.into() }).collect();
                let cause = format!("`{name}` is read as an atom like any other, and no word has that category.");
                let fault = Fault::new(cause, format!("For any category, write `var`: `{}`.", clip(&mended)));
                if mended == written {
                    Fault::new(fault.cause, "For any category, write `var`.")
                } else {
                    fault.replace_with(mended)
                }
            });
        }
    }
}

fn check_conjunctions(lexicon: &Lexicon, rules: &[Rule], report: &mut Report) {
    let categories = &lexicon.categories;
    let is_taken = categories.all_arguments().any(|argument| categories.atoms.is_conj(argument.category.target));
    let is_on = rules.iter().any(|rule| rule.schema == Schema::Coordinate);
    let first = lexicon.lexemes.iter().find(|lexeme| categories.atoms.is_conj(lexeme.category.target));
    if let Some(first) = first.filter(|_| !is_taken && !is_on) {
        report.warning("conjunctions without their rule", first.range.clone(), || {
            let with_it = rule::write(&[rules, &[Rule::unrestricted(Schema::Coordinate)]].concat());
            let cause = "No category takes `conj`, and the rule `conj` is off, so this word can join nothing.";
            Fault::new(cause, format!("Switch it on: `%rules {}`.", clip(&with_it))).set(Setting::new("rules", with_it))
        });
    }
}

fn check_atoms(lexicon: &Lexicon, first_use: impl Fn(u32) -> Option<Range<usize>>, report: &mut Report) {
    let categories = &lexicon.categories;
    let atoms = &lexicon.categories.atoms;
    let mut yielded: FxHashSet<Option<u32>> = FxHashSet::default();
    let mut asked: FxHashSet<Option<u32>> = [atoms.name_number(lexicon.goal.target)].into_iter().collect();
    for lexeme in &lexicon.lexemes {
        let (target, arguments) = target_names(lexeme, lexicon);
        yielded.insert(target);
        asked.extend(arguments);
    }
    // `S/(S\NP)` supplies the `NP` of its argument.
    let inner = categories.all_arguments().flat_map(|argument| categories.stacks.spell(argument.category.arguments));
    let supplied: FxHashSet<_> =
        inner.map(|symbol| atoms.name_number(categories.argument(symbol).category.target)).collect();
    let goal = atoms.name_number(lexicon.goal.target);
    for (number, name) in (0..).zip(atoms.names.iter()) {
        let range = first_use(number).unwrap_or_else(|| lexicon.lexemes[0].place.range.clone());
        let is_yielded = yielded.contains(&Some(number));
        let is_asked = asked.contains(&Some(number));
        let others = |set: &FxHashSet<Option<u32>>| {
            let names = (0..).zip(atoms.names.iter()).filter(|(other, _)| set.contains(&Some(*other)));
            nearest(name, names.map(|(_, name)| name)).map(|near| format!("Is `{}` meant?", clip(near)))
        };
        if is_asked && !is_yielded && (goal == Some(number) || !supplied.contains(&Some(number))) {
            report.warning("atoms that no word yields", range, || {
                let (role, fix) = if goal == Some(number) {
                    (", the goal", "Set another goal with `%start`, or add such a word.")
                } else {
                    ("", "Add a word whose category begins with it.")
                };
                Fault::new(
                    format!("No word's category yields `{}`{role}.", clip(name)),
                    others(&yielded).unwrap_or(fix.into()),
                )
            });
        // `var` asks for anything.
        } else if is_yielded && !is_asked && !asked.contains(&None) && name != "conj" {
            report.warning("atoms that nothing takes", range, || {
                let cause = format!("`{}` is not the goal, and no word's category takes it.", clip(name));
                let fix = match name {
                    "S" => "To make it the goal, write `%start S`, or put it first in the `:-` line.",
                    _ if name.eq_ignore_ascii_case("conj") => {
                        "The rule `conj` takes the atom `conj`, in small letters."
                    }
                    _ => "Add a word that takes it, or delete it.",
                };
                Fault::new(cause, others(&asked).unwrap_or(fix.into()))
            });
        }
    }
}
