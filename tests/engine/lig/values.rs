//! Known counts and chart sizes, and the limits.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::base::deduce::{EntryId, Limits, StepId};
use mildly::internal::formalism::Conversion;
use mildly::internal::run::document::Document;
use mildly::internal::view::{CannotStart, ChipKind, Outcome, Role, plain};
use num_bigint::BigUint;

use crate::{ALGORITHMS, count, example, parse, parse_within, read};

#[test]
fn w_c_w_pops_through_a_pointer_at_step_12() {
    let run = parse(example("wcw.lig"), "abcab", "terminators");
    assert_eq!((run.trace().entry_count(), run.count().unwrap().to_string()), (14, "1".into()));
    let step = run.step_view(StepId(11), 9);
    let shown: Vec<_> = step.antecedents.iter().map(|(role, chip)| (*role, format!("{chip} {}", chip.span))).collect();
    let expected = [(Role::Secondary, "b 1–2"), (Role::Primary, "S[● A B] 2–5"), (Role::Terminator, "T[● ⊥ A] 2–4")];
    assert_eq!(shown, expected.map(|(role, text)| (role, text.to_owned())));
    assert_eq!((step.result.to_string(), step.line), ("S[● ⊥ A]".into(), Some(4)));
    assert_eq!(step.explanation.title, "Pop through the pointer");
}

#[test]
fn guessing_doubles_whole_stacks_but_not_pointers() {
    for (n, algorithm, entries) in [
        (14, "links", 189),
        (14, "terminators-direct", 189),
        (14, "naive", 81_945),
        (14, "terminators", 216),
        (30, "terminators", 472),
    ] {
        let run = parse(example("guess.lig"), &format!("c a^{n} b^{n}"), algorithm);
        assert_eq!((run.trace().entry_count(), run.count().unwrap().to_string()), (entries, (1_u64 << n).to_string()));
    }
}

#[test]
fn any_of_2_to_the_130_derivations_is_recovered() {
    let mut run = parse(example("guess.lig"), "c a^130 b^130", "terminators");
    assert_eq!(run.count().unwrap().to_string(), "1361129467683753853853498429727072845824");
    let total = BigUint::from(1_u8) << 130_u32;
    let mut highest_stack = |rank: &BigUint| {
        let tree = run.tree(rank).unwrap();
        (0..tree.nodes.len()).map(|node| tree.stack(node).collect::<String>()).max_by_key(String::len).unwrap()
    };
    let mut stacks =
        [BigUint::ZERO, &total / 3_u8, &total / 7_u8, &total - 1_u8].map(|rank| highest_stack(&rank)).to_vec();
    assert!(stacks.iter().all(|stack| stack.len() == 130));
    stacks.sort();
    stacks.dedup();
    assert_eq!(stacks.len(), 4);
    assert!(run.tree(&total).is_err());
}

#[test]
fn the_dense_grammar_has_its_known_counts() {
    for (n, expected) in [(5, "52"), (9, "19220"), (13, "9619144"), (21, "3258634104088")] {
        for algorithm in ALGORITHMS {
            let run = parse(example("dense.lig"), &format!("a^{n}"), algorithm);
            assert_eq!(run.count().unwrap().to_string(), expected);
            assert!(
                (n, algorithm) != (21, "terminators") || run.trace().step_count() == 433_083,
                "{}",
                run.trace().step_count()
            );
        }
    }
}

#[test]
fn a_tree_thousands_deep_needs_no_recursion() {
    let mut run = parse(example("wcw.lig"), "(a b b)^833 c (a b b)^833", "terminators");
    let tree = run.tree(&BigUint::ZERO).unwrap();
    assert_eq!((0..tree.nodes.len()).map(|node| tree.height(node)).max(), Some(2_499));
}

#[test]
fn every_example_is_clean_and_its_checks_hold() {
    assert!(EXAMPLES.len() >= 8);
    for example in EXAMPLES {
        assert_eq!(Document::read(example.grammar).diagnostics, [], "{}", example.name);
        let document = read(example.grammar);
        assert!(document.checks.len() >= 2);
        let checks = document.checks.iter().map(|check| (check.sentence.as_str(), check.expected));
        for (sentence, expected) in checks.chain([(example.sentence, Outcome::Accepted)]) {
            let summary = document.start(sentence, None, Limits::PAGE).unwrap().finish().summary();
            assert_eq!((summary.outcome, summary.unknown_words), (expected, vec![]), "{}: {sentence}", example.name);
        }
    }
}

#[test]
fn only_a_cycle_that_a_derivation_uses_makes_the_count_infinite() {
    let grammar = "S -> a | b X\nX -> X | a";
    assert_eq!((count(grammar, "a"), count(grammar, "b a")), ("1".into(), "infinite".into()));
}

#[test]
fn a_push_that_reads_nothing_is_endless_for_naive_alone() {
    let grammar = "S[] -> a\nS[.. x] -> S[..]";
    assert_eq!(count(grammar, "a"), "1");
    let summary = parse_within(&read(grammar), "a", "naive", 500).summary();
    assert_eq!((summary.outcome, summary.derivations, summary.steps), (Outcome::Stopped, None, 500));
    assert!(plain(&summary.notes[1].text).starts_with("Line 2 lets the parser push again and again"));
}

#[test]
fn the_memory_limit_stops_a_run() {
    let limits = Limits { bytes: 1_000_000, ..Limits::PAGE };
    let summary = read(example("guess.lig")).start("c a^30 b^30", Some("naive"), limits).unwrap().finish().summary();
    assert_eq!(summary.outcome, Outcome::Stopped);
    assert!(plain(&summary.notes[0].text).contains("of memory") && summary.steps < 20_000);
}

#[test]
fn a_run_that_just_fits_its_limit_is_not_stopped() {
    let outcome = |steps| parse_within(&read(example("wcw.lig")), "abcab", "terminators", steps).outcome();
    assert_eq!((outcome(13), outcome(14)), (Outcome::Stopped, Outcome::Accepted));
}

#[test]
fn counts_and_trees_that_square_with_each_line_meet_a_limit() {
    let doubling: String = (0..60).map(|level| format!("A{level} -> A{0} A{0}\n", level + 1)).collect();
    let summary = parse(&format!("{doubling}A60 -> ε | B\nB -> ε"), "", "terminators").summary();
    assert_eq!((summary.outcome, summary.can_go_on), (Outcome::Stopped, false));
    for ending in ["A60 -> ε", "A60 -> ε | A60"] {
        let mut run = parse(&format!("{doubling}{ending}"), "", "terminators");
        assert_eq!(run.outcome(), Outcome::Accepted);
        assert!(run.tree(&BigUint::ZERO).unwrap_err().contains("more than the limit"));
    }
}

#[test]
fn a_derivation_too_far_down_an_infinite_list_is_refused() {
    let mut run = parse("S -> S | a", "a", "terminators");
    assert_eq!(run.tree(&1_000_u32.into()).unwrap().nodes.len(), 1_002);
    assert!(run.tree(&u64::MAX.into()).unwrap_err().contains("too far"));
}

#[test]
fn a_normal_form_that_would_explode_stops_with_its_size() {
    let grammar: String = (0..600).map(|n| format!("S[..] -> w{n} S[..]\nS[x{n}] -> a\n")).collect();
    assert!(read(&grammar).convert(Conversion::NormalForm).unwrap_err().to_string().contains("361,801 productions"));
}

#[test]
fn the_normal_form_keeps_productions_apart_that_expand_alike() {
    let grammar = "S[] -> T[x]\nT[..] -> U[..]\nT[.. x] -> U[.. x]\nU[x] -> a";
    let normal = read(grammar).convert(Conversion::NormalForm).unwrap().text;
    assert_eq!((count(grammar, "a"), count(&normal, "a")), ("2".into(), "2".into()));
}

#[test]
fn an_indexed_grammar_is_refused_by_sharing_and_run_by_naive() {
    let document = read("S[..] -> S[.. x] | T[..]\nT[.. x] -> T[..] T[..]\nT[] -> a");
    let Err(CannotStart::Grammar(refusal)) = document.start("a", Some("terminators"), Limits::PAGE) else { panic!() };
    assert_eq!((refusal.line, refusal.column), (2, 12));
    let accepts = |n: &u32| {
        document.start(&format!("a^{n}"), None, Limits::PAGE).unwrap().finish().outcome() == Outcome::Accepted
    };
    assert_eq!((0..20).filter(accepts).collect::<Vec<_>>(), [1, 2, 4, 8, 16]);
}

#[test]
fn a_terminator_is_never_a_mere_word() {
    let run = parse(example("abcd.lig"), "aabbccdd", "terminators");
    let pointers: Vec<_> =
        (0..run.trace().entry_count()).filter_map(|entry| run.parser().pointer(EntryId(entry))).collect();
    assert!(!pointers.is_empty() && pointers.iter().all(|to| run.parser().chip_kind(to.targets[0]) != ChipKind::Word));
}

#[test]
fn a_rejection_explains_itself() {
    let why = |sentence: &str| {
        let notes = parse(example("wcw.lig"), sentence, "terminators").summary().notes;
        let chips: Vec<String> = notes[0].chips.iter().map(|chip| format!("{chip} {}", chip.span)).collect();
        format!("{} {}", plain(&notes[0].text), chips.join(", "))
    };
    assert_eq!(why("a C a"), "The grammar has no word “C”. Case matters: the grammar has “c”. ");
    assert_eq!(
        why("c a"),
        "The goal is S with an empty stack. What spans the whole sentence is only: T[● ⊥ A] 0–2, S[● ⊥ A] 0–2"
    );
    assert!(why("b c a").ends_with("The longest pieces found: T[● ⊥ A] 1–3"));
    assert!(why("").starts_with("The sentence is empty"));
}
