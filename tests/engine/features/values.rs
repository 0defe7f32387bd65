//! Known results: meanings, gaps, clashes in words, refusals and limits.

use mildly::internal::base::deduce::Limits;
use mildly::internal::view::{CannotStart, Gesture, HandMove, Outcome, Standing, plain};

use crate::{count, example, parse_fully, read};

fn note(grammar: &str, sentence: &str) -> String {
    plain(&parse_fully(grammar, sentence).summary().notes[0].text)
}

#[test]
fn a_rejection_names_the_clash() {
    let wanting = "S -> NP[num=sg] 'barks'\nNP[num=pl] -> 'dogs'";
    let plain_ccg = ":- S, NP\ndogs => NP[pl]\nit => NP\nbarks => S\\NP[sg]";
    let anchored = "tree t: S { V+ [fin=yes] }\nword 'go': t [fin=no]";
    for (grammar, sentence, expected) in [
        (
            example("agreement.fcfg"),
            "the dogs barks",
            "“dogs” is num=pl, and “barks” is num=sg, but line 8 makes them agree.",
        ),
        (wanting, "dogs barks", "“dogs” is num=pl, and the S of line 1 wants num=sg."),
        (example("forced.tag"), "cats sleeps", "“cats” is num=pl, and “sleeps” wants num=sg."),
        (example("forced.tag"), "cats does sleep", "num=pl"),
        (
            example("forced.tag"),
            "Ada sleep",
            "VP has form=fin at its top and form=inf at its bottom. A tree that adjoins",
        ),
        (anchored, "go", "“go” is fin=no, and its tree t-go wants fin=yes."),
        (example("german.ccg"), "der Hund hilft den Hund", "“den Hund” is acc, and “hilft” wants dat."),
        (plain_ccg, "dogs barks", "“dogs” is pl, and “barks” wants sg."),
        (plain_ccg, "it barks", "“it” does not say that it is sg, and “barks” wants sg."),
    ] {
        let found = note(grammar, sentence);
        assert!(found.starts_with("The features clash: ") && found.contains(expected), "{sentence}: {found}");
    }
    assert!(!note(example("agreement.fcfg"), "dogs the bark").contains("features"));
}

#[test]
fn no_slash_does_not_match_one() {
    let grammar =
        "S -> 'who' S/NP | NP VP\nS/?x -> NP VP/?x\nVP -> 'saw' NP\nVP/?x -> 'saw' NP/?x\nNP/NP ->\nNP -> 'kim'";
    assert_eq!(
        ["who kim saw", "kim saw", "who kim saw kim", "kim saw kim"].map(|own| count(grammar, own)),
        ["1", "0", "0", "1"]
    );
}

#[test]
fn terms_and_joined_strings_are_meanings() {
    let terms = "S[SEM=<?v(?n)>] -> NP[SEM=?n] VP[SEM=?v]\nNP[SEM=<kim>] -> 'kim'\nVP[SEM=<\\x.run(x)>] -> 'runs'\nVP[SEM=<\\x.work(x)>] -> 'runs'";
    let strings = "S[SEM=(?v + by + ?n)] -> NP[SEM=?n] VP[SEM=?v]\nNP[SEM='Kim'] -> 'kim'\nVP[SEM='a run'] -> 'runs'";
    for (grammar, expected) in [(terms, &["run(kim)", "work(kim)"][..]), (strings, &["a run by Kim"])] {
        assert_eq!(
            parse_fully(grammar, "kim runs").first_readings(5).map(|own| own.text).collect::<Vec<_>>(),
            expected
        );
    }
}

#[test]
fn raising_and_coordination_pass_values_on() {
    let grammar = "%rules >, <, >B, >T, conj\n:- S, NP\nhe => NP[num=sg]\nthey => NP[num=pl]\nyou => NP[num=?n]\n\
                   and => conj\nsees => (S\\NP[num=sg])/NP\nsaw => (S\\NP[num=?n])/NP";
    let sentences =
        ["he sees you", "they sees you", "he and you sees he", "they and you sees he", "he sees and they saw you"];
    assert_eq!(sentences.map(|own| count(grammar, own) != "0"), [true, false, true, false, true]);
    assert!(note(grammar, "they sees you").contains("num=pl"));
}

#[test]
fn what_cannot_take_features_says_why() {
    for (name, algorithm) in [("forced.tag", "earley"), ("forced.tag", "naive"), ("german.ccg", "terminators")] {
        let Err(CannotStart::Grammar(why)) = read(example(name)).start("und Ada", Some(algorithm), Limits::PAGE) else {
            panic!("{name} {algorithm}")
        };
        assert!(why.fault.cause.contains("feature") && why.line > 0, "{why:?}");
    }
    for name in ["forced.tag", "german.ccg", "agreement.fcfg"] {
        let document = read(example(name));
        assert!(document.convert(document.conversion()).unwrap_err().to_string().contains("with features"));
    }
}

#[test]
fn a_structure_that_grows_stops_the_run_and_one_that_would_contain_itself_fails() {
    for grammar in [
        "S[n=[s=?x]] -> S[n=?x]\nS[n=0] -> 'a'",
        "S[n=[l=?x, r=?y]] -> S[n=?x] E[n=?y]\nE[n=[m=?x]] -> E[n=?x]\nE[n=0] ->\nS -> 'a'",
        "(S[][n=0] a)\n(S[][n=[s=?x]] S*[n=?x])",
    ] {
        let summary =
            read(grammar).start("a", None, Limits { steps: 50_000, ..Limits::PAGE }).unwrap().finish().summary();
        assert_eq!(summary.outcome, Outcome::Stopped, "{grammar}");
    }
    assert!(note("S[n=[s=?x]] -> S[n=?x]\nS[n=0] -> 'a'", "a").contains("50 levels"));
    assert_eq!(count("S -> A[f=?x, g=?x]\nA[f=?y, g=[h=?y]] -> 'a'", "a"), "0");
    assert_eq!(count("(S[f=?x, g=?x][f=?y, g=[h=?y]] a)", "a"), "0");
}

#[test]
fn try_it_refuses_a_clash_and_knows_that_top_and_bottom_must_meet() {
    let mut attempt = parse_fully(example("forced.tag"), "Ada does sleep").by_hand(&[]).unwrap();
    let mut put = |rule: &str, at: usize| {
        attempt.take(&Gesture::Make(HandMove { at, count: 1, rule: rule.into(), result: None }));
        let board = attempt.board().0;
        (board.standing, plain(&board.text))
    };
    put("sleep", 0);
    let (standing, text) = put("ada", 1);
    assert!(standing == Standing::Open && text.contains("It cannot stay as it is"), "{text}");
    assert_eq!(put("does", 3).0, Standing::Finished);

    let mut attempt = parse_fully(example("forced.tag"), "Ada sleeps").by_hand(&[]).unwrap();
    for (rule, at) in [("sleeps", 0), ("cats", 1)] {
        attempt.take(&Gesture::Make(HandMove { at, count: 1, rule: rule.into(), result: None }));
    }
    assert!(attempt.moves().len() == 1 && plain(&attempt.board().0.text).contains("“cats” is num=pl"));
}
