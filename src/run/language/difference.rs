//! Looks for the shortest sentence that one language has and another lacks, in both directions.

use rustc_hash::FxHashSet;

use super::Language;
use super::sets::{Letter, Set};
use crate::view::Agreement;

/// The longest sentences that can be compared.
pub const MAX_LENGTH: u32 = 100;

/// The most pairs of states that one search visits.
const MAX_PAIRS: usize = 5_000_000;

pub struct Difference {
    pub language: Language,
    pub agreement: Agreement,
}

impl Difference {
    pub fn new(language: Language, asked: u32) -> Difference {
        Difference { language, agreement: Agreement { asked: asked.min(MAX_LENGTH), ..Agreement::default() } }
    }

    /// Does about `fuel` small pieces of work. What the reference works out of itself serves for the next grammar too.
    pub fn advance(&mut self, reference: &mut Language, fuel: u32) {
        let Difference { language, agreement } = self;
        let length = agreement.up_to.map_or(0, |done| done as usize + 1);
        for own in [&mut *reference, language] {
            if own.sentences.len() <= length {
                agreement.is_over = own.is_cut();
                return own.advance(fuel);
            }
        }
        let searches = [
            (&mut agreement.wrongly_accepted, &*language, &*reference),
            (&mut agreement.wrongly_rejected, &*reference, &*language),
        ];
        for (found, has, lacks) in searches.into_iter().filter(|search| search.0.is_none()) {
            let mut search = Search { has, lacks, covered: FxHashSet::default() };
            let letters = search.first_missing(has.sentences[length], lacks.sentences[length]);
            *found = letters.map(|letters| letters.iter().rev().map(|&word| has.words.name(word).into()).collect());
            if found.is_none() && search.covered.len() > MAX_PAIRS {
                agreement.is_over = true;
                return;
            }
        }
        // Longer sentences can change nothing once both are found.
        let has_both = agreement.wrongly_accepted.is_some() && agreement.wrongly_rejected.is_some();
        agreement.up_to = Some(if has_both { agreement.asked } else { length as u32 });
        agreement.is_over = agreement.up_to == Some(agreement.asked);
    }

    pub fn finish(&mut self, reference: &mut Language) {
        while !self.agreement.is_over {
            self.advance(reference, u32::MAX);
        }
    }
}

/// Walks through two automata at once.
struct Search<'a> {
    has: &'a Language,
    lacks: &'a Language,
    /// Pairs of which the first has no string that the second lacks.
    covered: FxHashSet<(Set, Set)>,
}

impl Search<'_> {
    /// From its last word to its first.
    fn first_missing(&mut self, own: Set, other: Set) -> Option<Vec<Letter>> {
        if own == Set::EPSILON {
            return (other != Set::EPSILON).then(Vec::new);
        } else if self.covered.len() > MAX_PAIRS || !self.covered.insert((own, other)) {
            return None;
        }
        let theirs = self.lacks.sets.edges(other);
        self.has.sets.edges(own).iter().find_map(|&(word, rest)| {
            let letter = self.lacks.words.find(self.has.words.name(word));
            let edge = letter.and_then(|letter| theirs.binary_search_by_key(&letter, |edge| edge.0).ok());
            let mut missing = self.first_missing(rest, edge.map_or(Set::NOTHING, |edge| theirs[edge].1))?;
            missing.push(word);
            Some(missing)
        })
    }
}
