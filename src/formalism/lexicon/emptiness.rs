//! Shows that a lexicon has no sentence, by what its words give and take.
//!
//! Whatever the rules and the order of words, a category gives its target only once the targets of all its arguments
//! are given. An argument's own arguments count as given, since `S/(S\NP)` supplies the `NP`. If the goal is not given
//! even so, the language is empty. Otherwise it may still be.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::text::{Fault, Report, clip};

/// A category, with no regard for its slashes.
pub struct Exchange<Atom> {
    /// Every atom that its target would do for.
    pub gives: Vec<Atom>,
    pub takes: Vec<Atom>,
    /// That of the lexeme that it is, or is a part of.
    pub place: Range<usize>,
}

/// The atoms that are given.
pub fn given<Atom: Copy + Eq + Hash>(exchanges: &[Exchange<Atom>]) -> FxHashSet<Atom> {
    let mut takers = FxHashMap::<Atom, Vec<usize>>::default();
    for (index, exchange) in exchanges.iter().enumerate() {
        for &atom in &exchange.takes {
            takers.entry(atom).or_default().push(index);
        }
    }
    let mut missing: Vec<usize> = exchanges.iter().map(|exchange| exchange.takes.len()).collect();
    let mut complete: Vec<usize> = (0..missing.len()).filter(|&index| missing[index] == 0).collect();
    let mut given = FxHashSet::default();
    while let Some(index) = complete.pop() {
        for atom in exchanges[index].gives.iter().filter(|&&atom| given.insert(atom)) {
            for taker in takers.remove(atom).unwrap_or_default() {
                missing[taker] -= 1;
                if missing[taker] == 0 {
                    complete.push(taker);
                }
            }
        }
    }
    given
}

/// Warns if the goal is not given, at the atom where that begins. `first_use` says where an atom first stands.
pub fn check<Atom: Copy + Eq + Hash>(
    exchanges: &[Exchange<Atom>],
    goal: Atom,
    name: impl Fn(Atom) -> String,
    first_use: impl Fn(Atom) -> Option<Range<usize>>,
    report: &mut Report,
) {
    let given = given(exchanges);
    if given.contains(&goal) || exchanges.is_empty() {
        return;
    }
    let mut first_giver = FxHashMap::default();
    for exchange in exchanges.iter().rev() {
        first_giver.extend(exchange.gives.iter().map(|&atom| (atom, exchange)));
    }
    let mut visited = FxHashSet::default();
    let mut lacking = goal;
    let mut place = exchanges[0].place.clone();
    while visited.insert(lacking)
        && let Some(giver) = first_giver.get(&lacking)
    {
        lacking = giver.takes.iter().copied().find(|atom| !given.contains(atom)).unwrap_or(lacking);
        place = giver.place.clone();
    }
    let name = name(lacking);
    let name = clip(&name);
    let (place, cause) = match first_giver.get(&lacking) {
        Some(giver) => {
            (giver.place.clone(), format!("Each word that gives `{name}` first takes something that no word can give."))
        }
        None => (first_use(lacking).unwrap_or(place), format!("No word gives `{name}`.")),
    };
    report.empty_language(place, || Fault::new(cause, format!("Add a word whose category is just `{name}`.")));
}
