//! Finds out whether a sentence meets something that breaks sharing. Where in doubt, it says yes.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::deduce::Side;
use crate::base::text::{Diagnostic, Fault, Sentence, clip};
use crate::formalism::ccg::algorithms::sentence_lexicon::SentenceLexicon;
use crate::formalism::ccg::grammar::Ccg;
use crate::formalism::ccg::grammar::atom::Target;
use crate::formalism::ccg::grammar::rule::{Rule, Schema};

/// `None` if stacks can be shared. A rule that has no place in the text is blamed on the sentence's first lexeme.
pub fn why(ccg: &Ccg, sentence: &Sentence) -> Option<Diagnostic> {
    let mut lexicon = SentenceLexicon::new(ccg, sentence);
    let lexeme = |index: u32| &ccg.lexicon.lexemes[index as usize];
    if let Some(lexeme) = lexicon.with_variable.map(lexeme) {
        let cause = format!(
            "“{}” has a category with `var`, which takes a whole category and copies it. But an entry with a pointer \
             stands for many categories, and does not know which of them the copy has.",
            clip(ccg.lexicon.words.name(lexeme.word))
        );
        return Some(lexeme.place.error(Fault::new(cause, "Use the algorithm `naive`, or spell the categories out.")));
    }
    if let Some(lexeme) = lexicon.with_feature_variable.map(lexeme) {
        let cause = format!(
            "“{}” has a feature with a variable, whose value may go to any part of its category. An entry with a pointer \
             does not have all those parts.",
            clip(ccg.lexicon.words.name(lexeme.word))
        );
        return Some(
            lexeme.place.error(Fault::new(cause, "Use the algorithm `naive`, or write an entry for each value.")),
        );
    }
    let shared = shared_directions(&mut lexicon, sentence);
    let targets: FxHashSet<Target> = lexicon.lexical_categories().map(|category| category.target).collect();
    let atoms = &lexicon.categories.atoms;
    let names: FxHashSet<Option<u32>> = targets.iter().map(|&target| atoms.name_number(target)).collect();
    let raising: FxHashSet<usize> = (lexicon.raisings.iter())
        .filter(|(raising, _)| names.contains(&atoms.name_number(raising.atom.target)))
        .map(|(_, &rule)| rule)
        .collect();
    let has_conj = targets.iter().any(|&target| atoms.is_conj(target));
    let (Rule { schema, place, .. }, reason) = lexicon.rules.iter().enumerate().find_map(|(index, rule)| {
        let reason = match rule.schema {
            Schema::Raise(..) if raising.contains(&index) => "builds a new category round an atom",
            Schema::Substitute(_, side) if shared.contains(&side) => "merges an argument of each input into one",
            Schema::Coordinate if has_conj => "compares two whole categories",
            Schema::Compose(..) | Schema::Raise(..) | Schema::Substitute(..) | Schema::Coordinate => return None,
        };
        Some((rule, reason))
    })?;
    let cause = format!(
        "The rule `{schema}`, {}, may apply to this sentence. It {reason}. The algorithms that share stacks have only \
         rules that replace the top of one stack: application and composition.",
        schema.title()
    );
    let place = place.as_ref().or_else(|| Some(&lexeme(lexicon.leaves.values().flatten().next()?.0).place))?;
    Some(place.error(Fault::new(cause, format!("Use the algorithm `naive`, or leave `{schema}` out."))))
}

/// The directions in which two words of the sentence take an argument of one shape, as substitution needs.
fn shared_directions(lexicon: &mut SentenceLexicon, sentence: &Sentence) -> FxHashSet<Side> {
    let mut first_taker = FxHashMap::default();
    let mut shared = FxHashSet::default();
    let substitutes = lexicon.rules.iter().any(|rule| matches!(rule.schema, Schema::Substitute(..)));
    if !substitutes || lexicon.lexical_categories().all(|category| lexicon.categories.arity(category) < 2) {
        return shared;
    }
    for (&word, leaves) in &lexicon.leaves {
        let is_repeated = sentence.known.iter().filter(|&&other| other == Some(word)).nth(1).is_some();
        for symbol in leaves.iter().flat_map(|leaf| lexicon.categories.symbols(leaf.1)).collect::<Vec<_>>() {
            let argument = lexicon.categories.argument(symbol);
            let key = (argument.slash.side, lexicon.categories.info(argument.category).shape);
            if *first_taker.entry(key).or_insert(word) != word || is_repeated {
                shared.insert(argument.slash.side);
            }
        }
    }
    shared
}
