//! The shortest sentences, against parsing every string.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::run::document::Document;
use mildly::internal::run::generate::Generator;
use mildly::internal::view::{Outcome, SearchState, ShortestSentences};

use crate::common::strings;
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Oracle, random_ccg, tag};
use crate::{example, read};

fn generate(document: &Document, count: usize) -> ShortestSentences {
    Generator::new(document, count).finish(document)
}

fn words(sentence: &str) -> Vec<&str> {
    sentence.split(' ').filter(|&word| word != "ε").collect()
}

/// `language` has all sentences of up to `max_words`.
fn compare(text: &str, count: usize, max_words: usize, language: BTreeSet<Vec<&str>>, met: &mut BTreeMap<String, u32>) {
    let Some(document) = Document::read(text).document else { return };
    let shortest_sentences = generate(&document, count);
    let listed: Vec<Vec<&str>> = shortest_sentences.sentences.iter().map(|own| words(own)).collect();
    let complete_below = match shortest_sentences.ending {
        SearchState::Whole => usize::MAX,
        SearchState::More => listed[count - 1].len(),
        _ => shortest_sentences.length,
    };
    assert!(listed.is_sorted_by_key(Vec::len) && BTreeSet::from_iter(&listed).len() == listed.len(), "{text}");
    assert!(listed.iter().all(|own| own.len() > max_words || language.contains(own)), "{text}\n{listed:?}");
    assert!(language.iter().all(|own| own.len() >= complete_below || listed.contains(own)), "{text}\n{listed:?}");
    *met.entry(if listed.is_empty() { "empty".into() } else { format!("{:?}", shortest_sentences.ending) })
        .or_default() += 1;
}

#[test]
fn random_ligs_give_the_oracles_shortest_sentences() {
    let mut met = BTreeMap::new();
    for (seed, kind) in (0..250).zip([Kind::Growing, Kind::WithUnaryAndEmpty].into_iter().cycle()) {
        let grammar = random::grammar(seed, kind);
        let text = oracle::text(&grammar, false);
        let mut oracle = Oracle::new(&grammar);
        // With empty productions, a sentence's smallest tree may be larger than the oracle can go.
        let accepts = |own: &Vec<&str>| {
            oracle.count_up_to(&own.concat(), 11) > 0
                || kind != Kind::Growing
                    && crate::parse(&text, &own.join(" "), "terminators").outcome() == Outcome::Accepted
        };
        let language = strings(&["a", "b"], 6).into_iter().filter(accepts).collect();
        compare(&text, [3, 20][seed as usize / 2 % 2], 6, language, &mut met);
    }
    assert!(met.len() == 3 && met.values().all(|&count| count > 20), "{met:?}");
}

#[test]
fn random_tags_give_the_oracles_shortest_sentences() {
    let mut met = BTreeMap::new();
    for grammar in (0..300).map(|seed| tag::random(seed, true)) {
        let spelled: Vec<String> = grammar.derive(5, 5).iter().map(|tree| tree.sentence()).collect();
        compare(
            &grammar.text(),
            12,
            5,
            spelled.iter().map(|own| own.split_inclusive(|_| true).collect()).collect(),
            &mut met,
        );
    }
    assert!(met["More"] > 50 && met.len() == 3, "{met:?}");
}

#[test]
fn random_ccgs_give_the_oracles_shortest_sentences() {
    let mut met = BTreeMap::new();
    for seed in 1..=60 {
        let (grammar, sentences) = random_ccg::grammar(seed, seed % 60 == 0);
        let vocabulary = Vec::from_iter(BTreeSet::from_iter(sentences.concat()));
        let counted = |own: Vec<&'static str>| {
            (if own.is_empty() { Some(false) } else { grammar.parse(&own).map(|chart| chart.count() > 0) }, own)
        };
        let verdicts: Vec<_> = strings(&vocabulary, 4).into_iter().map(counted).collect();
        // The oracle gives up where `var` makes the categories grow.
        let known = verdicts.iter().find(|own| own.0.is_none()).map_or(4, |own| own.1.len() - 1);
        let language = verdicts.into_iter().filter(|own| own.0 == Some(true) && own.1.len() <= known).map(|own| own.1);
        compare(&grammar.to_string(), 10, known, language.collect(), &mut met);
    }
    assert!(met["More"] > 10 && met["Whole"] > 4 && met.get("Cut") < Some(&6), "{met:?}");
}

#[test]
fn each_example_that_terminators_run_gives_twenty_sentences_that_it_accepts() {
    for own in EXAMPLES {
        let document = read(own.grammar);
        if document.choose(Some("terminators"), own.sentence).is_ok() {
            let shortest_sentences = generate(&document, 20);
            assert_eq!(
                (shortest_sentences.sentences.len(), shortest_sentences.ending),
                (20, SearchState::More),
                "{}",
                own.name
            );
            let is_accepted =
                |sentence: &String| crate::parse(own.grammar, sentence, "terminators").outcome() == Outcome::Accepted;
            assert!(
                shortest_sentences
                    .sentences
                    .iter()
                    .filter(|sentence| !own.name.starts_with("dense") || sentence.len() < 24)
                    .all(is_accepted),
                "{}",
                own.name
            );
        }
    }
}

#[test]
fn an_empty_language_a_finite_one_and_a_limit_are_told_apart() {
    let doubling: String = (0..14).map(|level| format!("A{level} -> A{} A{}\n", level + 1, level + 1)).collect();
    for (grammar, lengths, says) in [
        ("S[..] -> a S[.. x]\nS[y] -> b", vec![], "The language is empty"),
        ("S -> ε | a | a", vec![0, 1], "the whole language"),
        (&format!("S -> b | A0\n{doubling}A14 -> a"), vec![1], "A limit cut the list"),
        (example("powers.lig"), vec![1, 2, 4, 8, 16, 32, 64, 128], "every string of its words is tried"),
    ] {
        let shortest_sentences = generate(&read(grammar), 20);
        assert_eq!(
            shortest_sentences.sentences.iter().map(|own| words(own).len()).take(8).collect::<Vec<_>>(),
            lengths
        );
        assert!(shortest_sentences.remark().contains(says), "{}", shortest_sentences.remark());
    }
}
