//! Finds a family for a sentence, and the sentence's place in a family.

use crate::base::deduce::Limits;
use crate::base::order::Order;
use crate::base::text::{FOWLER, Family, Sentence};
use crate::run::document::Document;
use crate::view::{Form, Outcome};

/// Only a sentence up to this long is searched for parts to repeat.
const MAX_SEARCHED_WORDS: usize = 14;
/// The steps that the search may take, all runs together. Each run costs at least [`STEPS_PER_TRY`].
const SEARCH_STEPS: u32 = 200_000;
const STEPS_PER_TRY: u32 = 100;

/// The n up to `max` for which the family gives these words.
pub fn n_in_family(family: &Family, sentence: &Sentence, document: &Document, max: u32) -> Option<u32> {
    (family.least_n()..=max)
        .find(|&n| document.read_sentence(&family.sentence(n)).is_ok_and(|own| own.words == sentence.words))
}

/// A family made from a sentence: if a short search finds one, one whose members the grammar accepts.
pub fn suggest_family(document: &Document, sentence: &Sentence) -> String {
    if sentence.sequent.is_some() || document.vocabulary().count() == 0 && document.form() == Form::Net {
        return FOWLER.into();
    }
    let known = sentence.words.iter().zip(&sentence.known).filter(|(_, known)| known.is_some());
    let mut words: Vec<&str> = known.map(|(word, _)| &**word).collect();
    if words.is_empty() {
        words.extend(document.vocabulary().iter().next());
    }
    let runs = words.chunk_by(|first, second| first == second).map(|run| match run.len() {
        1 => run[0].to_owned(),
        _ => format!("{}^n", run[0]),
    });
    let by_runs = Some(runs.collect::<Vec<_>>().join(" ")).filter(|text| text.contains("^n"));
    let each_word = words.iter().map(|word| format!("{word}^n")).collect::<Vec<_>>().join(" ");
    let short = if words.len() <= MAX_SEARCHED_WORDS { &words[..] } else { &[] };

    let mut steps_left = SEARCH_STEPS;
    let mut accepts = |text: &str, n: u32| {
        let limits = Limits { steps: steps_left.min(SEARCH_STEPS / 20), ..Limits::PAGE };
        let run = (steps_left > 0).then(|| document.start(&Family::instance(text, n), None, limits).ok()).flatten();
        run.map(|run| run.finish()).is_some_and(|run| {
            steps_left = steps_left.saturating_sub(run.trace().step_count().max(STEPS_PER_TRY));
            run.outcome() == Outcome::Accepted
        })
    };
    let mut candidates = by_runs.clone().into_iter().chain(pumpings(short)).chain([each_word]);
    let accepted = candidates.find(|text| accepts(text, 2) && accepts(text, 3));
    accepted.or(by_runs).unwrap_or_else(|| pumped(&words, &[(0, words.len())]))
}

/// The sentence with one stretch repeated, or two, the shortest first.
fn pumpings<'a>(words: &'a [&str]) -> impl Iterator<Item = String> + 'a {
    let stretches = move |from: usize| {
        (from..words.len()).flat_map(move |start| (start + 1..=words.len()).map(move |end| (start, end)))
    };
    let pairs = stretches(0).flat_map(|first| stretches(first.1).map(move |second| vec![first, second]));
    let mut choices: Vec<Vec<(usize, usize)>> = stretches(0).map(|only| vec![only]).chain(pairs).collect();
    choices.order_by_key(|choice| choice.iter().map(|(start, end)| end - start).sum::<usize>());
    choices.into_iter().map(|choice| pumped(words, &choice))
}

fn pumped(words: &[&str], stretches: &[(usize, usize)]) -> String {
    let mut parts: Vec<String> = words.iter().map(|&word| word.to_owned()).collect();
    for &(start, end) in stretches.iter().rev() {
        let inside = words[start..end].join(" ");
        parts.splice(start..end, [if end - start == 1 { format!("{inside}^n") } else { format!("({inside})^n") }]);
    }
    parts.join(" ")
}
