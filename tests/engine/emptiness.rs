//! The warning of an empty language, against brute force.

use mildly::internal::run::document::Document;

use crate::common::report;
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Child, Grammar, Oracle, lambek, random_ccg, tag};
use crate::parse;

fn is_called_empty(text: &str) -> bool {
    Document::read(text).diagnostics.iter().any(|own| own.fault.cause.starts_with("The language is empty"))
}

/// Without its words, a grammar has the empty sentence exactly if it had any.
fn has_a_sentence(grammar: &Grammar, max_size: usize) -> bool {
    let mut wordless = grammar.clone();
    for (_, children) in &mut wordless {
        children.retain(|child| matches!(child, Child::Object(_)));
    }
    Oracle::new(&wordless).count_up_to("", max_size) > 0
}

#[test]
fn a_lig_is_called_empty_exactly_if_it_is() {
    let mut seen = [0, 0];
    for seed in 0..900 {
        let kind = [Kind::Growing, Kind::WithUnaryAndEmpty, Kind::Indexed][seed as usize % 3];
        let mut grammar = random::grammar(seed, kind);
        // The first two are the ways out, and the first names the start.
        grammar.rotate_left(2);
        let text = oracle::text(&grammar, seed % 2 == 0);
        let is_empty = !has_a_sentence(&grammar, 14);
        assert!(is_called_empty(&text) == is_empty || kind == Kind::Indexed && is_empty, "{text}");
        seen[usize::from(is_empty)] += 1;
    }
    assert!(seen.iter().all(|&count| count > 200), "{seen:?}");
}

#[test]
fn a_ccg_with_a_sentence_is_never_called_empty() {
    let mut seen = [0, 0];
    for seed in 0..400 {
        let (mut grammar, sentences) = random_ccg::grammar(seed, seed % 3 == 0);
        if seed % 2 == 0 && grammar.lexicon.len() > 1 {
            grammar.lexicon.remove(seed as usize % grammar.lexicon.len());
        }
        let accepts = sentences.iter().any(|words| grammar.parse(words).is_some_and(|chart| chart.count() > 0));
        let is_called_empty = is_called_empty(&grammar.to_string());
        assert!(!(accepts && is_called_empty), "{grammar}");
        seen[0] += usize::from(accepts);
        seen[1] += usize::from(is_called_empty);
    }
    assert!(seen.iter().all(|&count| count > 40), "{seen:?}");
}

#[test]
fn a_tag_is_called_empty_only_if_it_derives_nothing() {
    let mut empty = 0;
    for seed in 0..400 {
        let grammar = tag::random(seed, seed % 2 == 0);
        if is_called_empty(&grammar.text()) {
            assert!(grammar.derive(8, 6).is_empty(), "{}", grammar.text());
            empty += 1;
        }
    }
    assert!(empty > 5, "{empty}");
}

#[test]
fn a_lambek_lexicon_is_called_empty_only_if_its_sentence_has_no_proof() {
    let mut empty = 0;
    for seed in 0..1_500 {
        let (words, goal) = lambek::random_input(seed, 2);
        let lines =
            words.iter().enumerate().flat_map(|(at, own)| own.iter().map(move |own| format!("w{at} => {own}\n")));
        let text = format!("%lambek\n%start {goal}\n{}", lines.collect::<String>());
        if is_called_empty(&text) {
            let sentence: Vec<String> = (0..words.len()).map(|at| format!("w{at}")).collect();
            assert_eq!(parse(&text, &sentence.join(" "), "naive").count().unwrap().to_string(), "0", "{text}");
            empty += 1;
        }
    }
    assert!(empty > 50, "{empty}");
}

#[test]
fn the_warning_points_at_where_it_begins() {
    let empty = [
        "S -> a T\nT -> b T",
        "S -> a T[]",
        "S[..] -> a S[.. x] | T[..]\nT[.. x] -> T[..] b",
        "S -> T[x y]\nT[.. x] -> U[..]\nU[.. y] -> V[..]\nV[] -> a",
        "S -> T[x y]\nT[.. y] -> U[..]\nU[.. y] -> V[..]\nU[.. x] -> V[.. x]\nV[] -> a",
        "the => NP/N\nran => S\\NP",
        "kim => NP[sg]\nrun => S\\NP[pl]",
        "%rules >\nkim => NP\nran => S\\NP",
        "(S a NP↓)",
        "(S[OA] a)",
        "%lambek\nran => NP\\S",
    ];
    for grammar in empty {
        assert!(is_called_empty(grammar), "{grammar}");
    }
    insta::assert_snapshot!(empty.map(report).join("\n"));
}
