//! The TAG algorithms against brute force, on random grammars.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::base::deduce::{Count, EntryId, StepId};
use mildly::internal::formalism::Conversion;
use mildly::internal::run::Run;
use mildly::internal::view::{NodeKind, Outcome, Tree};
use num_bigint::BigUint;

use crate::common::check_forest;
use crate::oracle::tag::{self, Derived};
use crate::{parse_within, read};

pub const ALGORITHMS: [&str; 3] = ["terminators", "earley", "naive"];
const MAX_WORDS: usize = 5;
const MAX_LISTED: usize = 60;
/// `naive` can be endless.
const NAIVE_STEPS: u32 = 3_000;

fn sentences(max_words: usize) -> impl Iterator<Item = String> {
    let spell =
        |length: usize, bits: u32| (0..length).map(|place| if bits >> place & 1 == 0 { 'a' } else { 'b' }).collect();
    (0..=max_words).flat_map(move |length| (0..1 << length).map(move |bits| spell(length, bits)))
}

fn run(document: &mildly::internal::run::document::Document, sentence: &str, algorithm: &str) -> Run {
    parse_within(document, sentence, algorithm, if algorithm == "naive" { NAIVE_STEPS } else { u32::MAX })
}

/// The derivation tree and the derived tree, as the oracle writes them.
fn written(tree: &Tree) -> (String, String) {
    fn instance(tree: &Tree, own: usize) -> String {
        let hosted =
            tree.instances.iter().enumerate().filter_map(|(index, instance)| Some((index, instance.host.as_ref()?)));
        let inside = hosted
            .filter(|(_, host)| host.instance == own)
            .map(|(index, host)| format!("{}:{}", host.address, instance(tree, index)));
        format!("{}{{{}}}", tree.instances[own].name, inside.collect::<String>())
    }
    fn node(tree: &Tree, own: usize) -> String {
        let own = &tree.nodes[own];
        match own.kind {
            NodeKind::Word => own.label.clone(),
            NodeKind::Empty => "_".into(),
            NodeKind::Inner => {
                format!("({}{})", own.label, own.children.iter().map(|&child| node(tree, child)).collect::<String>())
            }
        }
    }
    (instance(tree, 0), node(tree, 0))
}

/// `expected` are all derivations of up to `max_size` trees.
fn check_trees(run: &mut Run, sentence: &str, expected: &[&Derived], max_size: usize, about: &str) {
    let finite =
        if let Some(Count::Finite(count)) = run.count() { Some(usize::try_from(count).unwrap()) } else { None };
    let trees: Vec<Tree> =
        (0..finite.unwrap_or(12).min(MAX_LISTED)).map(|rank| run.tree(&rank.into()).unwrap()).collect();
    for tree in &trees {
        let words = tree.nodes.iter().filter(|node| node.kind == NodeKind::Word);
        assert_eq!(words.map(|node| node.label.as_str()).collect::<String>(), sentence, "{about}");
        assert!(
            tree.nodes.iter().all(|node| node.entry.is_none_or(|entry| run.parser().chip(entry, 1).span == node.span)),
            "{about}"
        );
    }
    let listed: BTreeSet<_> = trees.iter().map(|tree| (tree.instances.len(), written(tree))).collect();
    assert_eq!(listed.len(), trees.len(), "a tree is listed twice: {about}");
    let expected: BTreeSet<_> =
        expected.iter().map(|own| (own.size, (own.derivation.clone(), own.tree.clone()))).collect();
    assert!(listed.iter().all(|own| own.0 > max_size || expected.contains(own)), "{about}");
    let complete_up_to = match finite {
        None => trees[trees.len() - 1].instances.len() - 1,
        Some(count) => {
            if count <= MAX_LISTED {
                max_size
            } else {
                0
            }
        }
    };
    assert!(expected.iter().all(|own| own.0 > complete_up_to || listed.contains(own)), "{about}");
}

#[test]
fn each_algorithm_and_the_lig_agree_with_the_derived_trees() {
    let mut met: BTreeMap<&str, u32> = BTreeMap::new();
    for (seed, is_lexicalised) in (175..425).map(|seed| (seed, seed < 350)) {
        let grammar = tag::random(seed, is_lexicalised);
        let max_size = if is_lexicalised { MAX_WORDS } else { 4 };
        let document = read(&grammar.text());
        let derived = grammar.derive(MAX_WORDS, max_size);
        let lig = read(&document.convert(Conversion::Lig).unwrap().text);
        let language = grammar.beginnings(MAX_WORDS);
        for sentence in sentences(MAX_WORDS - usize::from(!is_lexicalised)) {
            let expected: Vec<&Derived> = derived.iter().filter(|own| own.sentence() == sentence).collect();
            let count = parse_within(&lig, &sentence, "terminators", u32::MAX).count().unwrap();
            let about = format!("“{sentence}” in\n{}", grammar.text());
            if is_lexicalised {
                assert_eq!(count, Count::Finite(expected.len().into()), "{about}")
            } else {
                assert_eq!(count != Count::Finite(BigUint::ZERO), language.contains(&sentence), "{about}")
            }
            for algorithm in ALGORITHMS {
                let mut run = run(&document, &sentence, algorithm);
                let about = format!("{algorithm} on {about}");
                if run.outcome() != Outcome::Stopped {
                    assert_eq!(run.count().unwrap(), count, "{about}");
                    check_trees(&mut run, &sentence, &expected, max_size, &about);
                    *met.entry(algorithm).or_default() += u32::from(run.outcome() == Outcome::Accepted);
                }
            }
            *met.entry("ambiguous").or_default() += u32::from(expected.len() > 1);
            *met.entry("infinite").or_default() += u32::from(count == Count::Infinite);
        }
    }
    println!("{met:?}");
    assert!(met.values().all(|&count| count > 50) && met["naive"] > 500, "{met:?}");
}

#[test]
fn earley_stops_at_the_first_impossible_word_and_knows_what_could_come() {
    let mut positions = [0; MAX_WORDS + 1];
    for (seed, is_lexicalised) in (0..400).map(|seed| (seed, seed % 2 == 0)) {
        let grammar = tag::random(seed, is_lexicalised);
        let document = read(&grammar.text());
        let beginnings = grammar.beginnings(MAX_WORDS);
        let is_viable = |prefix: &str| beginnings.iter().any(|own| own.starts_with(prefix));
        // Without spaces, a run that has an unknown letter would be one unknown word.
        for sentence in sentences(MAX_WORDS - 1) {
            let spaced: String = sentence.chars().flat_map(|word| [word, ' ']).collect();
            let end = run(&document, &spaced, "earley").dead_end();
            let about = format!("“{sentence}” in\n{}", grammar.text());
            assert_eq!(end.is_none(), beginnings.contains(&sentence), "{about}");
            let Some(mut end) = end else { continue };
            let read = &sentence[..(0..=sentence.len()).rfind(|&length| is_viable(&sentence[..length])).unwrap_or(0)];
            let expected: Vec<String> =
                ["a", "b"].into_iter().filter(|word| is_viable(&format!("{read}{word}"))).map(String::from).collect();
            end.expected.sort();
            assert_eq!(
                (end.words_read as usize, end.expected, end.could_end),
                (read.len(), expected, beginnings.contains(read)),
                "{about}"
            );
            positions[read.len()] += 1;
        }
    }
    println!("{positions:?}");
    assert!(positions[..MAX_WORDS].iter().all(|&count| count > 100), "{positions:?}");
}

#[test]
fn every_step_is_explained_and_found_again_and_the_forest_is_a_lig() {
    let mut forests = 0;
    for seed in 0..120 {
        let text = tag::random(seed, seed % 3 > 0).text();
        for (sentence, algorithm) in
            ["aa", "aba", "aaaa"].into_iter().flat_map(|sentence| ALGORITHMS.map(|name| (sentence, name)))
        {
            let mut run = run(&read(&text), sentence, algorithm);
            let about = format!("{algorithm} on {sentence} in\n{text}");
            for step in (0..run.trace().step_count().min(150)).map(StepId) {
                assert!(!run.step_view(step, 7).explanation.text.is_empty(), "{about}");
                assert!(run.entry_detail(run.trace().result(step), &BigUint::ZERO).sketch.is_some());
                assert_eq!(run.find_step(&run.step_key(step), None), Some(step), "{about}");
            }
            if matches!(run.count(), Some(Count::Finite(count)) if count > BigUint::ZERO && count < 40_u8.into()) {
                check_forest(&mut run, &about);
                forests += 1;
            }
        }
    }
    assert!(forests > 100, "{forests}");
}

#[test]
fn pointers_stand_for_exactly_the_whole_stacks() {
    let mut with_stacks = 0;
    for text in (0..200).map(|seed| tag::random(seed, true).text()) {
        let runs = ["naive", "terminators"].map(|algorithm| run(&read(&text), "a a b a", algorithm));
        if runs[0].has_stopped() {
            continue;
        }
        let [whole, shared] = runs.map(|run| {
            let parser = run.parser().stacked().unwrap();
            let mut all = BTreeSet::new();
            for entry in (0..run.trace().entry_count()).map(EntryId) {
                let chip = parser.chip(entry, 5);
                let mut set = parser.whole_stacks().set(&[entry]).unwrap();
                all.extend(
                    (0_u32..)
                        .map_while(|rank| set.stack(&rank.into()))
                        .map(|stack| (chip.span, chip.label.clone(), stack)),
                );
            }
            all
        });
        assert_eq!(whole, shared, "{text}");
        with_stacks += u32::from(whole.iter().any(|(.., stack)| stack.len() > 2));
    }
    assert!(with_stacks > 20, "{with_stacks}");
}
