//! Input that is too large, and small input that grows. Each is refused with the name of its limit.

use mildly::internal::base::deduce::Limits;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Outcome, plain};

/// What the first error says, be it in the grammar or in the sentence.
fn refusal(grammar: &str, sentence: &str) -> String {
    let reading = Document::read(grammar);
    match reading.document {
        None => reading.diagnostics.iter().map(|own| own.fault.to_string()).collect(),
        Some(document) => {
            document.start(sentence, None, Limits::PAGE).err().map(|own| own.to_string()).unwrap_or_default()
        }
    }
}

#[test]
fn each_limit_is_named_when_it_refuses() {
    let nested =
        |open: &str, middle: &str, close: &str| format!("{}{middle}{}", open.repeat(50_000), close.repeat(50_000));
    let doubling: String = (1..60).map(|level| format!("F{level} :: F{0}/F{0}\n", level - 1)).collect();
    let mut cases = vec![
        (format!("a => {}", nested("S/(", "S", ")")), "a".to_owned(), "200"),
        (format!("%lambek\na => {}", nested("S/(", "S", ")")), "a".into(), "200"),
        (format!("a => S {{{}}}", nested("f(", "x", ")")), "a".into(), "200"),
        (nested("(S ", "a", ")"), "a".into(), "200"),
        ("%lambek".into(), format!("{} |- S", nested("(", "S", ")")), "200"),
        (format!("F0 :: S/S\n{doubling}a => F59"), "a".into(), "20,000"),
        ("%rules >B999999999999999999999\na => S".into(), "a".into(), "200"),
        ("%lambek".into(), "U(99999999999999999999)".into(), "50"),
    ];
    for grammar in ["S -> a", "a => S", "(S a)", "%lambek\na => S"] {
        cases.push((format!("{grammar}\n{}", "#".repeat(8 << 20)), "a".into(), "8 MB"));
        for sentence in ["a^5001".into(), "a^99999999999999999999999".into(), nested("(", "a", ")^2")] {
            cases.push((grammar.into(), sentence, "5,000"));
        }
    }
    for (grammar, sentence, limit) in cases {
        let refusal = refusal(&grammar, &sentence);
        assert!(refusal.contains(limit), "{grammar:.60} on {sentence:.30}: {refusal:.300}");
    }
}

#[test]
fn a_run_in_any_formalism_stops_at_its_steps_and_at_its_memory() {
    let steps = Limits { steps: 20_000, ..Limits::PAGE };
    let bytes = Limits { bytes: 2_000_000, ..Limits::PAGE };
    for (name, sentence) in
        [("dense.lig", "a^999"), ("guess.ccg", "m^900 v^900 w"), ("dense.tag", "a^999"), ("fowler.lambek", "U(9)")]
    {
        let document = crate::read(crate::example(name));
        for algorithm in document.algorithms(sentence) {
            for (limits, named) in [(steps, "20,000 steps"), (bytes, "2 MB of memory")] {
                let summary = document.start(sentence, Some(&algorithm.name), limits).unwrap().finish().summary();
                assert_eq!(summary.outcome, Outcome::Stopped, "{name}, {}", algorithm.name);
                assert!(plain(&summary.notes[0].text).contains(named), "{name}, {}", algorithm.name);
            }
        }
    }
}
