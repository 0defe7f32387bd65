//! Known values for TAG.

use mildly::internal::app::session::Request;
use mildly::internal::base::deduce::Limits;
use mildly::internal::formalism::{Conversion, ConversionError};
use mildly::internal::view::{Outcome, plain};
use num_bigint::BigUint;

use super::algorithms::ALGORITHMS;
use crate::session::Page;
use crate::{example, parse, parse_within, read};

#[test]
fn the_examples_have_their_counts_and_error_positions() {
    for (name, sentence, count, position) in [
        ("wcw.tag", "abcab", "1", None),
        ("wcw.tag", "abcba", "0", Some(4)),
        ("wcw.tag", "abca", "0", Some(5)),
        ("abcd.tag", "", "1", None),
        ("abcd.tag", "aabbccdd", "1", None),
        ("abcd.tag", "aabccdd", "0", Some(4)),
        ("dense.tag", "a^3", "8", None),
        ("dense.tag", "a^5", "224", None),
        ("dense.tag", "a^8", "54912", None),
        ("dense.tag", "a^12", "120393728", None),
    ] {
        for algorithm in ALGORITHMS.iter().filter(|&&name| name != "naive" || sentence != "a^12") {
            let run = parse(example(name), sentence, algorithm);
            assert_eq!(run.count().unwrap().to_string(), count, "{algorithm} on {sentence}");
            assert_eq!(run.dead_end().map(|end| end.words_read + 1), position.filter(|_| *algorithm == "earley"));
        }
    }
    let summary = parse(example("dense.tag"), "a^12", "terminators").summary();
    assert_eq!((summary.entries, summary.steps), (20_856, 80_388));
}

#[test]
fn doubling_the_length_multiplies_the_steps_by_about_two_to_the_sixth() {
    for algorithm in ["terminators", "earley"] {
        let steps = |n: u32| {
            parse_within(&read(example("dense.tag")), &format!("a^{n}"), algorithm, u32::MAX).trace().step_count()
        };
        let short = steps(10);
        let long = steps(20);
        println!("{algorithm}: {short}, {long}");
        assert!((16..=66).contains(&(long / short)), "{algorithm}: {short}, {long}");
    }
}

#[test]
fn adjunction_that_adds_no_words_is_infinite() {
    for grammar in ["(S a)\n(S S*)", "(S a)\n(S*[SA: β1])", "(S a)\n(S!)", "(S a)\n(S (S ε) S*)"] {
        for algorithm in ["terminators", "earley"] {
            let mut run = parse(grammar, "a", algorithm);
            assert_eq!(run.count().unwrap().to_string(), "infinite", "{grammar}");
            assert!(run.tree(&1_u8.into()).unwrap().instances.len() == 2 && run.tree(&20_u8.into()).is_ok());
        }
    }
}

#[test]
fn a_rejection_says_where_and_what_could_have_come() {
    let why = |name: &str, sentence: &str, algorithm: &str| {
        plain(&parse(example(name), sentence, algorithm).summary().notes[0].text)
    };
    assert_eq!(
        why("wcw.tag", "abcba", "earley"),
        "Word 4, “b”, is the first that no sentence could have there. In its place, only “a” could come."
    );
    assert_eq!(why("wcw.tag", "ab", "earley"), "The sentence ends too early. It could go on with “c”, “a” or “b”.");
    assert!(why("wcw.tag", "cc", "earley").ends_with("only the end of the sentence could come."));
    assert_eq!(why("abcd.tag", "abc", "terminators"), "The tree grow takes no part, since the sentence has no “d”.");
    assert!(why("dutch.tag", "Jan zwemmen", "terminators").starts_with("A tree must adjoin at this S of zwemmen"));
    assert!(plain(&parse("(S a S!)", "a", "earley").summary().notes[0].text).contains("no sentence at all"));
}

#[test]
fn a_replay_moves_the_subtree_under_the_foot() {
    let tree = parse(example("english.tag"), "Bo really likes Ada", "earley").tree(&BigUint::ZERO).unwrap();
    let shown_run = |last: usize| {
        let nodes = tree.after_instance(last);
        let depth = |own: usize| std::iter::successors(nodes[own].1, |&above| nodes[above].1).count();
        (0..nodes.len())
            .map(|own| format!("{}{}", depth(own), tree.nodes[nodes[own].0].label))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(shown_run(0), "0S 1NP 1VP 2V 3likes 2NP");
    assert_eq!(shown_run(1), "0S 1NP 2Bo 1VP 2V 3likes 2NP");
    assert_eq!(shown_run(2), "0S 1NP 2Bo 1VP 2Adv 3really 2VP 3V 4likes 3NP");
    assert_eq!([0, 1, 2, 3].map(|done| tree.replay(done).title), ["Start", "Substitute", "Adjoin", "Substitute"]);
}

#[test]
fn each_production_of_the_lig_is_linked_to_its_node() {
    let lig = read("%tag\n(S a)\nb: (S\n  x\n  S*)").convert(Conversion::Lig).unwrap();
    let from = |production: &str| {
        let own = lig.text.lines().position(|line| line == production).unwrap_or_else(|| panic!("{}", lig.text));
        lig.provenances[own].map(|from| (from.line, from.node))
    };
    assert_eq!(
        [from("t[α1@0] -> t[α1@0 b@0]"), from("t[b@1] -> \"x\""), from("t[.. b@2] -> b[.. b@2]")],
        [(2, 0), (4, 3), (5, 4)].map(Some)
    );
    assert!(lig.text.lines().zip(&lig.provenances).all(|(line, from)| from.is_some() || !line.contains("->")));
    let dense: String = (0..400).map(|tree| format!("(S w{tree} S*)\n")).collect();
    assert!(matches!(read(&format!("(S a)\n{dense}")).convert(Conversion::Lig), Err(ConversionError::TooLarge(_))));
}

#[test]
fn a_long_sentence_has_its_trees() {
    for algorithm in ["terminators", "earley"] {
        let mut run =
            read(example("abcd.tag")).start("a^60 b^60 c^60 d^60", Some(algorithm), Limits::PAGE).unwrap().finish();
        assert_eq!((run.outcome(), run.tree(&BigUint::ZERO).unwrap().instances.len()), (Outcome::Accepted, 61));
    }
}

#[test]
fn of_many_trees_those_near_the_editors_view_are_drawn() {
    let grammar: String = (100..200).map(|tree| format!("é{tree}: (S a)\n")).collect();
    let mut page = Page::open(&grammar, "a");
    page.send([Request::Scroll(12 * 30 + 2..12 * 40)]);
    assert_eq!((page.trees.total, page.trees.shown.len(), page.trees.shown[0].name.as_str()), (100, 40, "é130"));
}
