//! Random grammars of the three kinds against the oracle: counts, trees, final values, near misses, languages and Try it.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::base::deduce::Limits;
use mildly::internal::run::Run;
use mildly::internal::run::document::Document;
use mildly::internal::run::generate::Generator;
use mildly::internal::view::{Gesture, Node, NodeKind, SearchState, Standing, Tree};

use crate::common::strings;
use crate::oracle::features::{self, Listed, WORDS};

type Met = BTreeMap<&'static str, u32>;

fn compare(listed: impl Iterator<Item = Listed>, write: fn(&Tree) -> String) -> Met {
    let mut met = Met::new();
    for (number, Listed { text, derivations }) in listed.enumerate() {
        let reading = Document::read(&text);
        // The oracle would count a repeated rule twice.
        let Some(document) =
            reading.document.filter(|_| reading.diagnostics.iter().all(|own| !own.fault.cause.contains("repeats")))
        else {
            continue;
        };
        let mut language = BTreeSet::new();
        for words in strings(&["a", "b"], WORDS) {
            let about = format!("{text}{words:?}");
            let own: Vec<_> =
                derivations.iter().filter(|own| String::from_iter(&own.words) == words.concat()).collect();
            let mut expected: Vec<String> = own.iter().filter_map(|own| own.tree.clone()).collect();
            let mut run = document.start(&words.join(" "), None, Limits::PAGE).unwrap().finish();
            assert_eq!(run.count().unwrap().to_string(), expected.len().to_string(), "{about}");
            let mut found: Vec<String> =
                (0..expected.len()).map(|rank| write(&run.tree(&rank.into()).unwrap())).collect();
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "{about}");
            if expected.is_empty() {
                if !own.is_empty() || number % 16 == 0 {
                    run.finish_readings_or_hints();
                    assert_eq!(run.near_miss().is_some(), !own.is_empty(), "{about}");
                }
                *met.entry(if own.is_empty() { "no tree" } else { "near miss" }).or_default() += 1;
            } else {
                *met.entry(if expected.len() < own.len() { "fewer for the features" } else { "accepted" })
                    .or_default() += 1;
                language.insert(if words.is_empty() { "ε".into() } else { words.join(" ") });
                if number % 8 == 0 {
                    follow_hints(&run, &about);
                }
            }
        }
        let warns = reading.diagnostics.iter().any(|own| own.fault.cause.starts_with("The language is empty"));
        assert!(!warns || language.is_empty(), "{text}");
        // A CCG with variables is searched string by string, which is slow and has its own tests.
        if number % 8 == 1 && !language.is_empty() && document.has_features() {
            check_shortest(&document, &language, &text);
        }
    }
    met
}

fn follow_hints(run: &Run, about: &str) {
    let mut attempt = run.by_hand(&[]).unwrap();
    for _ in 0..60 {
        if attempt.board().0.standing == Standing::Finished {
            return;
        }
        let (hand_move, _) = attempt.next_move().unwrap_or_else(|| panic!("{about}\n{:?}", attempt.moves()));
        attempt.take(&Gesture::Make(hand_move));
    }
    panic!("{about}\n{:?}", attempt.moves());
}

fn check_shortest(document: &Document, language: &BTreeSet<String>, about: &str) {
    let shortest = Generator::new(document, language.len()).finish(document);
    if matches!(shortest.ending, SearchState::Whole | SearchState::More) {
        assert_eq!(&BTreeSet::from_iter(shortest.sentences), language, "{about}");
    }
}

fn expect_all_cases(met: &Met) {
    assert!(met.len() == 4 && met.values().all(|&count| count > 100), "{met:?}");
}

fn inner_nodes(tree: &Tree) -> impl Iterator<Item = &Node> {
    tree.walk().into_iter().map(|node| &tree.nodes[node]).filter(|node| node.kind == NodeKind::Inner)
}

#[test]
fn context_free_grammars_agree_with_the_oracle() {
    expect_all_cases(&compare((0..400).filter_map(features::context_free), |tree| {
        let node = |node: &Node| {
            let rows = node.features.iter().flat_map(|own| &own.rows).filter(|(_, value)| !value.label.is_empty());
            let mut atoms: Vec<String> = rows.map(|(feature, value)| format!("{feature}={}", value.label)).collect();
            atoms.sort();
            format!("({} {})", node.line.unwrap(), atoms.join(","))
        };
        inner_nodes(tree).map(node).collect()
    }));
}

#[test]
fn tags_agree_with_the_oracle() {
    expect_all_cases(&compare((0..200).filter_map(features::tree_adjoining), |tree| {
        let uses = tree
            .instances
            .iter()
            .map(|own| own.host.as_ref().map_or(own.name.clone(), |host| format!(" {}@{}", own.name, host.address)));
        uses.collect()
    }));
}

#[test]
fn ccgs_agree_with_the_oracle() {
    expect_all_cases(&compare((0..200).filter_map(features::categorial), |tree| {
        let node = |node: &Node| {
            let value = if node.label.contains('?') { '?' } else { node.label.chars().nth_back(1).unwrap() };
            format!("({} {value})", node.rule.clone().unwrap_or_else(|| node.line.unwrap().to_string()))
        };
        inner_nodes(tree).map(node).collect()
    }));
}
