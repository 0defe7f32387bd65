//! The CCG algorithms and conversions against brute force.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::base::deduce::{EntryId, Limits, StepId};
use mildly::internal::formalism::{Conversion, ConversionError};
use mildly::internal::run::Run;
use mildly::internal::run::document::Document;
use mildly::internal::view::{CannotStart, NodeKind, Role, Tree};
use num_bigint::BigUint;

use crate::common::check_forest;
use crate::oracle::ccg::Chart;
use crate::oracle::random_ccg;
use crate::{ALGORITHMS, parse_within, read};

const STEPS: u32 = 2_000_000;
/// With more derivations than this, only their number is compared.
const MAX_LISTED: u128 = 150;

fn text(tree: &Tree, node: usize) -> String {
    let own = &tree.nodes[node];
    let children: String = own.children.iter().map(|&child| format!(" {}", text(tree, child))).collect();
    let rule = own.rule.as_ref().map_or(String::new(), |rule| format!(" {rule}"));
    if own.kind == NodeKind::Word {
        own.label.clone()
    } else {
        format!("[{}{rule}{children}]", tree.category(node, usize::MAX))
    }
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.into_iter().collect();
    items.sort();
    items
}

fn compare(run: &mut Run, oracle: &Chart, about: &str) {
    assert_eq!(run.count().unwrap().to_string(), oracle.count().to_string(), "{about}");
    if !(1..=MAX_LISTED).contains(&oracle.count()) {
        return;
    }
    let expected = oracle.derivations();
    let trees: Vec<String> = (0..oracle.count()).map(|rank| text(&run.tree(&rank.into()).unwrap(), 0)).collect();
    assert_eq!(sorted(&trees), sorted(expected.iter().map(|(tree, _)| tree)), "{about}");

    // The readings must split the derivations into the same groups.
    let mut groups: BTreeMap<&String, Vec<&String>> = BTreeMap::new();
    for (tree, meaning) in &expected {
        groups.entry(meaning).or_default().push(tree);
    }
    run.finish_readings_or_hints();
    let readings: Vec<_> = run.first_readings(usize::MAX).collect();
    let mut found = vec![Vec::new(); readings.len()];
    for (rank, tree) in trees.iter().enumerate() {
        found[run.reading_list(&rank.into(), None).unwrap().present.unwrap()].push(tree);
    }
    let shape = |text: &str| text.chars().filter(|letter| "abcdefgh(,)λ".contains(*letter)).collect::<String>();
    for (reading, group) in readings.iter().zip(&found) {
        assert_eq!(reading.derivations, group.len().to_string(), "{about}");
        let witness = run.rank_of_reading(reading.number).unwrap();
        assert_eq!(run.reading_list(&witness, None).unwrap().present, Some(reading.number), "{about}");
        let of_tree = run.tree(&witness).unwrap().nodes[0].meaning.clone().unwrap();
        assert_eq!(shape(&of_tree), shape(&reading.text), "{about}");
    }
    assert_eq!(sorted(found.into_iter().map(sorted)), sorted(groups.into_values().map(sorted)), "{about}");
    assert!(run.summary().readings.unwrap().is_exact);
}

fn pops_through_a_pointer(run: &mut Run) -> bool {
    let steps = run.steps_of(&BigUint::ZERO).unwrap_or_default();
    steps.iter().any(|&step| run.parser().explain(step).antecedents.iter().any(|(role, _)| *role == Role::Terminator))
}

/// Calls `check` on each sentence that the oracle can manage.
fn for_random(seeds: std::ops::Range<u64>, is_wild: bool, mut check: impl FnMut(&Document, &str, &Chart, &str)) {
    for seed in seeds {
        let (grammar, sentences) = random_ccg::grammar(seed, is_wild);
        let document = read(&grammar.to_string());
        for words in &sentences {
            if let Some(oracle) = grammar.parse(words) {
                let sentence = words.join(" ");
                check(&document, &sentence, &oracle, &format!("seed {seed}, “{sentence}” in\n{grammar}"));
            }
        }
    }
}

#[test]
fn all_algorithms_agree_with_the_oracle_on_counts_trees_and_readings() {
    let mut accepted = 0;
    let mut rejected = 0;
    let mut with_pointers = [0; 4];
    for_random(0..500, false, |document, sentence, oracle, about| {
        *(if oracle.count() > 0 { &mut accepted } else { &mut rejected }) += 1;
        for (algorithm, with_pointers) in ALGORITHMS.iter().zip(&mut with_pointers) {
            let mut run = parse_within(document, sentence, algorithm, STEPS);
            compare(&mut run, oracle, &format!("{algorithm}, {about}"));
            *with_pointers += u32::from(pops_through_a_pointer(&mut run));
        }
    });
    println!("{accepted} accepted, {rejected} rejected, {with_pointers:?} through a pointer");
    assert!(accepted > 400 && rejected > 400 && with_pointers[..3].iter().all(|&count| count > 50));
}

#[test]
fn naive_agrees_on_raising_substitution_coordination_and_var_and_the_others_agree_or_refuse() {
    let mut rules = BTreeSet::new();
    let mut refused = 0;
    let mut shared = 0;
    for_random(0..1500, true, |document, sentence, oracle, about| {
        let mut run = parse_within(document, sentence, "naive", STEPS);
        compare(&mut run, oracle, about);
        rules.extend(run.tree(&BigUint::ZERO).into_iter().flat_map(|tree| tree.nodes).filter_map(|node| node.rule));
        match document.start(sentence, Some("terminators"), Limits::PAGE) {
            Ok(run) => {
                compare(&mut run.finish(), oracle, about);
                shared += 1;
            }
            Err(refusal) => refused += u32::from(matches!(refusal, CannotStart::Grammar(_))),
        }
    });
    println!("{refused} refused, {shared} shared");
    assert!([">T", "<T", ">S", "<S", ">Sx", "<Sx", "conj"].iter().all(|rule| rules.contains(*rule)), "{rules:?}");
    assert!(refused > 500 && shared > 500);
}

#[test]
fn the_equivalent_lig_has_the_same_counts() {
    let mut compared = 0;
    let mut too_large = 0;
    let mut converted: Option<(String, Result<Document, ConversionError>)> = None;
    for_random(0..200, false, |document, sentence, oracle, about| {
        let seed = about.split(',').next().unwrap();
        converted.take_if(|(made_for, _)| made_for != seed);
        let convert = || (seed.into(), document.convert(Conversion::Lig).map(|lig| read(&lig.text)));
        match &converted.get_or_insert_with(convert).1 {
            Ok(lig) => {
                let count = parse_within(lig, sentence, "terminators", STEPS).count().unwrap();
                assert_eq!(count.to_string(), oracle.count().to_string(), "{about}");
                compared += 1;
            }
            Err(why) => too_large += u32::from(matches!(why, ConversionError::TooLarge(_))),
        }
    });
    println!("{compared} compared, {too_large} too large");
    assert!(compared > 600);
}

#[test]
fn the_forests_lig_has_one_sentence_for_each_derivation() {
    let mut checked = 0;
    for is_wild in [false, true] {
        for_random(0..300, is_wild, |document, sentence, oracle, about| {
            for algorithm in ALGORITHMS.iter().filter(|_| (1..=MAX_LISTED).contains(&oracle.count())) {
                if let Ok(run) = document.start(sentence, Some(algorithm), Limits::PAGE) {
                    check_forest(&mut run.finish(), &format!("{algorithm}, {about}"));
                    checked += 1;
                }
            }
        });
    }
    assert!(checked > 1000, "{checked}");
}

#[test]
fn shared_entries_stand_for_exactly_the_whole_categories() {
    for_random(0..150, false, |document, sentence, _, about| {
        let categories = |algorithm: &&str| {
            let run = parse_within(document, sentence, algorithm, STEPS);
            let parser = run.parser().stacked().unwrap();
            let mut all = BTreeSet::new();
            for entry in (0..run.trace().entry_count()).map(EntryId) {
                let chip = parser.chip(entry, 5);
                let mut set = parser.whole_stacks().set(&[entry]).unwrap();
                let stacks = (0_u32..).map_while(|rank| set.stack(&rank.into()));
                all.extend(
                    stacks
                        .filter(|_| !run.parser().entry_key(entry).starts_with("temp"))
                        .map(|own| (chip.span, chip.label.clone(), own)),
                );
            }
            all
        };
        let all: Vec<_> = ALGORITHMS.iter().map(categories).collect();
        assert!(all.iter().all(|own| *own == all[3]), "{about}");
    });
}

#[test]
fn every_step_can_be_explained_and_found_again_by_its_key() {
    for is_wild in [false, true] {
        for_random(0..60, is_wild, |document, sentence, _, about| {
            for run in ALGORITHMS.iter().filter_map(|name| document.start(sentence, Some(name), Limits::PAGE).ok()) {
                let run = run.finish();
                for step in (0..run.trace().step_count().min(300)).map(StepId) {
                    assert!(!run.step_view(step, 7).explanation.text.is_empty(), "{about}");
                    assert!(!run.entry_detail(run.trace().result(step), &BigUint::ZERO).parts.is_empty());
                    assert_eq!(run.find_step(&run.step_key(step), None), Some(step), "{about}");
                }
            }
        });
    }
}
