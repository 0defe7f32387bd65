//! Warns of atoms that can take no part in a derivation.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::text::{Fault, Report, clip, nearest};
use crate::formalism::ccg::grammar::lexicon::Lexicon;

pub fn run(
    lexicon: &Lexicon,
    first_uses: &FxHashMap<u32, Range<usize>>,
    place_of_goal: Option<Range<usize>>,
    report: &mut Report,
) {
    let categories = &lexicon.categories;
    let atoms = &lexicon.categories.atoms;
    let mut yielded: FxHashSet<Option<u32>> = FxHashSet::default();
    let mut asked: FxHashSet<Option<u32>> = [atoms.name_number(lexicon.goal.target)].into_iter().collect();
    for lexeme in &lexicon.lexemes {
        yielded.insert(atoms.name_number(lexeme.category.target));
        let arguments = categories.stacks.spell(lexeme.category.arguments).map(|symbol| categories.argument(symbol));
        asked.extend(arguments.map(|argument| atoms.name_number(argument.category.target)));
    }
    // `S/(S\NP)` supplies the `NP` of its argument.
    let inner = categories.all_arguments().flat_map(|argument| categories.stacks.spell(argument.category.arguments));
    let supplied: FxHashSet<_> =
        inner.map(|symbol| atoms.name_number(categories.argument(symbol).category.target)).collect();
    let goal = atoms.name_number(lexicon.goal.target);
    for (number, name) in (0..).zip(atoms.names.iter()) {
        let range = first_uses.get(&number).or(place_of_goal.as_ref()).cloned();
        let range = range.unwrap_or_else(|| lexicon.lexemes[0].place.range.clone());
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
