//! Seeded slips in each kind of text that Mildly reads, put through what the fuzzer puts its finds through.

use fastrand::Rng;
use mildly::internal::app::gallery::EXAMPLES;

use crate::fuzz;

const SCRAPS: &str =
    r#"[ ] ( ) { } .. | -> => :: |- ' " “ # % ^ ^0 * ↓ \ / , . : ε é 猫 S a 0 99999999999 var ` ; < > ::= := σ λ &"#;

fn mangle(text: &str, rng: &mut Rng) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=letters.len());
        let from = rng.usize(..=letters.len());
        let scrap: Vec<char> = match rng.u8(..4) {
            0 => letters[from..].iter().take(rng.usize(..30)).copied().collect(),
            1 => vec![rng.choice([' ', '\n', '\0']).unwrap()],
            _ => rng.choice(SCRAPS.split(' ').collect::<Vec<_>>()).unwrap().chars().collect(),
        };
        letters.splice(at..(at + rng.usize(..3)).min(letters.len()), scrap);
    }
    letters.into_iter().collect()
}

fn try_slips(seeds: &[impl AsRef<str>], rounds: usize, exercise: impl Fn(&str) + std::panic::RefUnwindSafe) {
    let rng = &mut Rng::with_seed(9);
    for _ in 0..rounds {
        let text = mangle(rng.choice(seeds).unwrap().as_ref(), rng);
        assert!(std::panic::catch_unwind(|| exercise(&text)).is_ok(), "on {text:?}");
    }
}

#[test]
fn no_slip_in_a_grammar_panics() {
    for formalism in ["lig", "ccg", "tag", "lambek"] {
        let seeds: Vec<_> =
            EXAMPLES.iter().filter(|own| own.name.ends_with(formalism)).map(|own| own.grammar).collect();
        try_slips(&seeds, 500, |text| fuzz::grammar(formalism, text));
    }
}

#[test]
fn no_slip_in_a_dialect_panics() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/dialects")).unwrap();
    let mut seeds: Vec<String> = files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    seeds.retain(|text| !text.starts_with("file\t"));
    seeds.sort();
    try_slips(&seeds, 6_000, fuzz::dialect);
}

#[test]
fn no_slip_in_a_meaning_or_a_sentence_panics() {
    try_slips(&["\\P.all x.(P(x) -> -q(x))\n\\y.exists z.r(y,z)", "\\x.x(x)\n\\x.x(x)"], 300, fuzz::meanings);
    try_slips(&["(a b)^2 c ab^2", "I saw the star", "N/N, N |- N", "U(2)"], 200, fuzz::sentence);
}

#[test]
fn no_slip_in_a_link_or_a_lesson_panics() {
    let links =
        include_str!("../../fuzz/links.jsonl").lines().chain(["#example=guess.lig&view=compare&n=2&cell=0-2&step=4"]);
    try_slips(&Vec::from_iter(links), 1_000, fuzz::link);
    try_slips(
        &[include_str!("../../static/lessons/terminators.md"), include_str!("../../static/lessons/tag.md")],
        200,
        fuzz::lesson,
    );
}

#[test]
fn feature_grammars_with_a_part_cut_out() {
    let alto = include_str!("../fixtures/features/alto.tag");
    let fcfg = include_str!("../fixtures/features/gaps.fcfg");
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..150 {
        let mut cut = |text: &str| {
            let start = rng.usize(..text.len());
            [&text[..start], &text[text.len().min(start + rng.usize(1..8))..]].concat()
        };
        crate::fuzz::alto(&cut(alto));
        crate::fuzz::grammar("features", &cut(fcfg));
    }
}
