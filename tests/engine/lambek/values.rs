//! Known values for the Lambek calculus, and its reader.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::app::{CompareBody, Content, Tab, Viewpoint};
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::Severity;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Highlight, Outcome, plain};
use num_bigint::BigUint;

use super::algorithms::ALGORITHMS;
use crate::common::{applied, report};
use crate::session::{Page, viewpoint};
use crate::{example, parse, parse_fully, parse_within, read};

fn count(grammar: &str, sentence: &str) -> String {
    parse(grammar, sentence, "term-graphs").count().unwrap().to_string()
}

#[test]
fn who_loves_him_has_the_papers_six_graphs_and_its_term() {
    let mut run = parse(example("who.lambek"), "who loves him", "term-graphs");
    let cells: Vec<String> =
        run.trace().cells().iter().map(|cell| format!("{} {:?}", cell.span, cell.entries)).collect();
    assert_eq!(cells, ["2–4 0..1", "5–7 1..2", "1–5 2..3", "4–8 3..4", "1–7 4..5", "0–8 5..6"]);
    assert_eq!(run.tree(&BigUint::ZERO).unwrap().net.unwrap().term, "who(λc.loves(him,c))");
}

#[test]
fn the_known_counts_and_sizes_hold() {
    for (grammar, sequent, expected) in [
        ("%lambek", "S/(NP\\S), (NP\\S)/NP, (S/NP)\\S ⊢ S", "2"),
        ("%lambek", "A/B |- (A/C)/(B/C)", "1"),
        ("%lambek", "A/B, C\\B |- C\\A", "0"),
        ("%lambek", "(N/N)/(N/N), N |- N", "1"),
        ("%empty-premises no", "(N/N)/(N/N), N |- N", "0"),
        ("%backslash steedman", "S\\S |- (S\\N)\\(S\\N)", "1"),
    ] {
        assert!(
            ALGORITHMS
                .iter()
                .all(|algorithm| parse(grammar, sequent, algorithm).count().unwrap().to_string() == expected),
            "{sequent}"
        );
    }
    let size = |name: &str, sentence: &str, algorithm: &str| {
        let summary = parse(example(name), sentence, algorithm).summary();
        (summary.derivations.unwrap(), summary.graphs.unwrap_or(summary.entries))
    };
    assert_eq!(
        ALGORITHMS.map(|own| size("modifiers.lambek", "old^6 house here^6", own)),
        [("924".into(), 127), ("924".into(), 5_182)]
    );
    assert_eq!(size("modifiers.lambek", "old^24 house here^24", "term-graphs"), ("32247603683100".into(), 1_801));
    for (n, (proofs, graphs)) in (1..).zip([(2, 19), (6, 153), (20, 1_733), (70, 23_496)]) {
        assert_eq!(size("fowler.lambek", &format!("U({n})"), "term-graphs"), (proofs.to_string(), graphs));
    }
}

#[test]
fn choices_of_categories_are_not_multiplied_out() {
    let run = parse("%lambek\n%start N\nx => N\nx => N/N\nx => N\\N", "x^24", "term-graphs");
    // One x is the noun, and each other attaches on its side in any order: 2²³ in all.
    assert_eq!((run.count().unwrap().to_string(), run.trace().entry_count() < 10_000), ("8388608".into(), true));
}

#[test]
fn growing_order_stops_at_the_limit_which_counts_refused_attempts() {
    let summary = parse_within(&read("%lambek"), "U(8)", "term-graphs", 20_000).summary();
    assert!(summary.outcome == Outcome::Stopped && summary.steps < 20_000 && summary.order == Some(31), "{summary:?}");
}

#[test]
fn the_two_scopes_have_their_meanings() {
    let mut run = parse(example("scope.lambek"), "everyone loves someone", "term-graphs");
    let mut meanings = [0_u8, 1].map(|rank| run.tree(&rank.into()).unwrap().net.unwrap().meaning.unwrap());
    meanings.sort();
    assert_eq!(meanings, ["all x.exists y.love(x,y)", "exists y.all x.love(x,y)"]);
}

#[test]
fn a_rejection_names_the_atom_or_the_setting_and_the_offer_works() {
    for (grammar, sentence, says) in [
        ("%lambek", "S/NP, NP, NP |- S", "The atom NP does not balance: 1 more NP⁻ than NP⁺."),
        ("%lambek\nAda => NP\nruns => S\\NP", "Ada runs", "Steedman's notation"),
        ("%backslash steedman\nAda => NP\nruns => NP\\S", "Ada runs", "Lambek's notation"),
        ("%empty-premises no", "(N/N)/(N/N), N |- N", "with empty premises"),
        ("%lambek", "S/(NP\\S) |- NP", "refused"),
    ] {
        let summary = parse_fully(grammar, sentence).summary();
        assert!(summary.notes.iter().any(|note| plain(&note.text).contains(says)), "{:?}", summary.notes);
        for offer in summary.notes.into_iter().filter_map(|note| note.offer) {
            assert_eq!(count(&applied(&offer, grammar), sentence), "1");
        }
    }
    assert_eq!(parse("%lambek", "A/A^300, B |- A", "naive").trace().step_count(), 0);
}

#[test]
fn slashes_group_as_each_notation_has_them() {
    for (grammar, written, bracketed) in [
        ("%lambek", "A\\B/C", "(A\\B)/C"),
        ("%lambek", "A/B/C", "(A/B)/C"),
        ("%lambek", "A\\B\\C/D[x,y]", "(A\\(B\\C))/D[x,y]"),
        ("%backslash steedman", "A/B\\C\\\\D", "((A/B)\\C)\\D"),
        ("%lambek\nV :: NP\\S", "V/NP", "(NP\\S)/NP"),
    ] {
        assert_eq!(*read(grammar).read_sentence(&format!("{written} |- A")).unwrap().words[0], *bracketed);
    }
    assert_eq!((count("%lambek", "S[dcl] |- S"), count("%lambek", "A/B B |- A")), ("0".into(), "1".into()));
}

#[test]
fn faults_have_a_place_a_cause_and_a_fix() {
    let lines = [
        "a => A/B\\C",
        "a => A/(B*C)",
        "a => A•B",
        "a => (A/B",
        "a => A/",
        "a => A/.B",
        "%backslash ccg",
        "%empty-premises",
        "%rules >",
        "a => NP\nb => np\\S",
        "%accept A/B\\C |- A",
    ];
    let grammars = lines.map(|line| report(&format!("%lambek\n{line}")));
    let sequents = [
        "A |-",
        "A |- B, C",
        "(A |- A",
        "A^ |- A",
        "A^6000 |- A",
        "A*B |- A",
        "U(0)",
        "U(51)",
        "(A/A/A/A/A)^5000 |- A",
    ];
    let sequents = sequents.map(|text| format!("{text}\n  {}\n", read("%lambek").read_sentence(text).unwrap_err()));
    insta::assert_snapshot!([&grammars[..], &sequents].concat().join("\n"));
}

#[test]
fn no_slip_of_the_hand_makes_the_reader_panic() {
    let scraps = [
        "(", ")", "/", "\\", "[", "*", "•", "|-", "⊢", ",", "^", "^2", "#", "\n", " ", "猫", "{", "::", ":- S", "\0",
        "U(2)",
    ];
    let examples: Vec<_> = EXAMPLES.iter().filter(|example| example.name.ends_with(".lambek")).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut parsed = 0;
    for _ in 0..6_000 {
        let example = rng.choice(&examples).unwrap();
        let [grammar, sentence] = [example.grammar, example.sentence].map(|text| {
            let mut letters: Vec<char> = text.chars().collect();
            for _ in 0..rng.usize(..3) {
                let at = rng.usize(..letters.len());
                letters.splice(at..(at + rng.usize(..3)).min(letters.len()), rng.choice(scraps).unwrap().chars());
            }
            String::from_iter(letters)
        });
        let reading = Document::read(&grammar);
        assert_eq!(
            reading.document.is_none(),
            reading.diagnostics.iter().any(|own| own.severity == Severity::Error),
            "{grammar}"
        );
        if let Some(Ok(run)) =
            reading.document.map(|document| document.start(&sentence, None, Limits { steps: 2_000, ..Limits::PAGE }))
        {
            let mut run = run.finish();
            run.finish_readings_or_hints();
            assert_eq!(run.tree(&BigUint::ZERO).is_ok(), run.summary().outcome == Outcome::Accepted);
            parsed += 1;
        }
    }
    assert!(parsed > 2_000, "{parsed}");
}

#[test]
fn a_long_sentence_has_its_proof() {
    let tree = parse("%lambek\n%start N\nold => N/N\nhouse => N", "old^150 house", "term-graphs")
        .tree(&BigUint::ZERO)
        .unwrap();
    assert_eq!((tree.nodes.len(), tree.net.unwrap().links.len()), (301, 151));
}

#[test]
fn compare_sets_an_arcs_linkings_beside_its_graph() {
    let mut page = Page::open(example("modifiers.lambek"), "old^3 house here^3");
    let Content::Compare(view) =
        &page.viewpoint(Viewpoint { tab: Tab::Compare, pick: Some((1, 0)), ..viewpoint() }).content
    else {
        panic!()
    };
    let CompareBody::Stacks { cell, .. } = &view.body else { panic!() };
    assert_eq!(cell.panels.each_ref().map(|panel| panel.headline.as_str()), ["20 linkings", "1 graph"]);
    assert!(
        cell.panels[0].items.iter().all(|item| item.light == Highlight::Lit)
            && cell.remark.contains("stands for 20 linkings")
    );
}
