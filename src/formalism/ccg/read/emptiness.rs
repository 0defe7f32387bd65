//! Warns of a CCG that has no sentence.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::deduce::Side;
use crate::base::text::{Fault, Report, Source};
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::atom::Target;
use crate::formalism::ccg::grammar::category::{Categories, Category};
use crate::formalism::ccg::grammar::lexicon::Lexicon;
use crate::formalism::ccg::grammar::rule::Schema;
use crate::formalism::lexicon::emptiness::{self, Exchange};
use crate::formalism::{Convert, lig};

/// With more sets of features on one name, they are not told apart.
const MAX_VARIANTS: usize = 100;
/// Larger lexicons are not converted, since this runs at each keystroke.
const MAX_LEXEMES: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    WithFeatures(Target),
    /// Whatever its features.
    Named(u32),
}

/// By what the words give and take.
pub fn check_lexicon(lexicon: &Lexicon, first_use: impl Fn(u32) -> Option<Range<usize>>, report: &mut Report) {
    let atoms = &lexicon.categories.atoms;
    let Some((exchanges, goal)) = exchanges(lexicon) else { return };
    let name = |atom| match atom {
        Atom::WithFeatures(target) => atoms.text(target).into(),
        Atom::Named(name) => atoms.names.name(name).to_owned(),
    };
    // If the name is given, it is a feature that is lacking, and the place is where that is asked for.
    let given = emptiness::given(&exchanges);
    let first_use = |atom| match atom {
        Atom::WithFeatures(target) => {
            atoms.name_number(target).filter(|&name| !given.contains(&Atom::Named(name))).and_then(&first_use)
        }
        Atom::Named(name) => first_use(name),
    };
    emptiness::check(&exchanges, goal, name, first_use, report);
}

fn arguments(category: Category, categories: &Categories) -> impl Iterator<Item = Category> {
    categories.stacks.spell(category.arguments).map(|symbol| categories.argument(symbol).category)
}

/// With the goal's atom. `None` if a `var` could give anything.
fn exchanges(lexicon: &Lexicon) -> Option<(Vec<Exchange<Atom>>, Atom)> {
    let categories = &lexicon.categories;
    let atoms = &categories.atoms;
    let mut variants = FxHashMap::<u32, FxHashSet<Target>>::default();
    for target in categories.all_arguments().map(|argument| argument.category.target).chain([lexicon.goal.target]) {
        if let Some(name) = atoms.name_number(target) {
            variants.entry(name).or_default().insert(target);
        }
    }
    variants.retain(|_, targets| targets.len() <= MAX_VARIANTS);
    // Features count only on a word's own target and arguments. Deeper down, they may match either way.
    let asked = |target: Target, is_lexical: bool| {
        let name = atoms.name_number(target)?;
        Some(if is_lexical && variants.contains_key(&name) { Atom::WithFeatures(target) } else { Atom::Named(name) })
    };
    let first_place = &lexicon.lexemes.first()?.range;
    let of_goal = arguments(lexicon.goal, categories).map(|category| (category, false, first_place));
    let of_words = lexicon.lexemes.iter().rev().map(|lexeme| (lexeme.category, true, &lexeme.range));
    let mut waiting: Vec<_> = of_goal.chain(of_words).collect();
    let mut seen = FxHashSet::default();
    let mut exchanges = Vec::new();
    while let Some((category, is_lexical, place)) = waiting.pop() {
        if !seen.insert((category, is_lexical)) {
            continue;
        }
        let supplied = arguments(category, categories).flat_map(|argument| arguments(argument, categories));
        waiting.extend(supplied.map(|own| (own, false, place)));
        let Some(name) = atoms.name_number(category.target) else {
            // Like a conjunction, it gives only what it takes.
            if is_lexical && arguments(category, categories).any(|argument| argument.target == category.target) {
                continue;
            }
            return None;
        };
        let fitting =
            variants.get(&name).into_iter().flatten().filter(|&&own| !is_lexical || atoms.fits(own, category.target));
        exchanges.push(Exchange {
            gives: fitting.copied().map(Atom::WithFeatures).chain([Atom::Named(name)]).collect(),
            takes: arguments(category, categories).filter_map(|argument| asked(argument.target, is_lexical)).collect(),
            place: place.clone(),
        });
    }
    Some((exchanges, asked(lexicon.goal.target, true)?))
}

/// By the equivalent LIG, which knows the rules and the slashes' directions too.
pub fn check_rules(ccg: &Ccg, report: &mut Report) {
    let lexemes = &ccg.lexicon.lexemes;
    if report.is_language_empty() || lexemes.len() > MAX_LEXEMES || has_a_sentence_by_application(ccg) {
        return;
    }
    let Ok(converted) = ccg.convert() else { return };
    let source = Source::new(&converted.text);
    if lig::has_no_sentence(&source) {
        let listed = ccg.rules.iter().find_map(|rule| rule.place.as_ref());
        report.empty_language(listed.map_or(&lexemes[0].range, |place| &place.range).clone(), || {
            let cause =
                format!("These rules combine no words into `{}`.", ccg.lexicon.categories.text(ccg.lexicon.goal));
            Fault::new(cause, "Check the directions of the slashes inside arguments, and the `%rules` line.")
        });
    }
}

/// A quick look, which settles it for nearly all grammars.
fn has_a_sentence_by_application(ccg: &Ccg) -> bool {
    let categories = &ccg.lexicon.categories;
    let applies = |side: Side| {
        ccg.rules.iter().any(|rule| rule.schema == Schema::Compose(side, Vec::new()) && rule.restrictions.is_empty())
    };
    let mut derived: Vec<Category> = ccg.lexicon.lexemes.iter().map(|lexeme| lexeme.category).collect();
    let mut unapplied = derived.clone();
    for _ in 0..MAX_LEXEMES {
        let known = derived.len();
        for functor in &mut unapplied {
            if let Some((result, argument)) = categories.split(*functor)
                && applies(argument.slash.side)
                && derived.iter().any(|&own| categories.fits(argument.category, own))
            {
                *functor = result;
                derived.push(result);
            }
        }
        if derived.iter().any(|&own| categories.fits(ccg.lexicon.goal, own)) {
            return true;
        } else if derived.len() == known || derived.len() > 10 * MAX_LEXEMES {
            break;
        }
    }
    false
}
