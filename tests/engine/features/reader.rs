//! NLTK's `.fcfg`, Alto's format, and features in a TAG of Mildly's.

use mildly::internal::app::{file_ending, with_included};

use crate::common::report;
use crate::{count, read};

const ALTO: &str = include_str!("../../fixtures/features/alto.tag");

#[test]
fn altos_families_anchors_and_lemmas_are_read_and_rewritten() {
    let rewritten = read(ALTO).rewritten();
    for (sentence, expected) in [
        ("dog sleeps", "1"),
        ("dogs sleeps", "0"),
        ("sleeps sheep ?", "1"),
        ("dog often sleeps", "0"),
        ("often dog sleeps", "1"),
    ] {
        assert_eq!([count(ALTO, sentence), count(&rewritten, sentence)], [expected; 2], "{sentence}\n{rewritten}");
    }
    assert!(rewritten.starts_with("%accept dog sleeps\nplain-sleeps: (S[][inv=no] NP↓[num=?n]"), "{rewritten}");
    assert_eq!(read(&rewritten).rewritten(), rewritten);
}

#[test]
fn an_included_file_goes_to_the_end() {
    let main = "#include \"parts/trees.tag\"\nword 'a': t";
    assert!(report(main).contains("1:1 Error: The grammar needs the file `parts/trees.tag`."));
    assert_eq!(with_included(main, "other.tag", ""), None);
    assert_eq!(count(&with_included(main, "trees.tag", "tree t: S+").unwrap(), "a"), "1");
}

#[test]
fn a_feature_grammar_is_told_from_a_lig() {
    for (text, sentence) in [
        ("S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg] -> 'kim'\nVP[NUM=sg] -> 'runs'", "kim runs"),
        ("S -> NP[+WH] 'ran'\nNP[+WH, NUM=sg,] -> 'who'", "who ran"),
        ("% start S\nX -> 'x'\nS -> \\\n  A[GAP=NP[+WH], Q='a b']\n  | X\nA[GAP=NP[NUM=?n]] -> \"a\"", "a"),
    ] {
        assert_eq!((read(text).kind(), &*count(text, sentence)), ("Context-free, with features", "1"), "{text}");
    }
    assert_eq!(count(include_str!("../../fixtures/features/gaps.fcfg"), "who kim saw"), "1");
    assert_eq!(file_ending("S -> A[f=?x]\nA -> a"), "fcfg");
    for text in [
        "S -> A[f=x]\nA[f=x] -> a",
        "S[..] -> a S[.. ?x]\nS[] -> a",
        "%lig\nS -> A[?x]\nA[?x] -> a",
        "tree -> word : a",
    ] {
        assert!(!read(text).has_features(), "{text}");
    }
}

#[test]
fn faults() {
    let deep = format!("%features\nS{}{} -> 'a'", "[f=".repeat(60), "]".repeat(60));
    let all = [
        "S -> NP[num=?n] VP[nmu=?n]\nNP[num=plural] -> 'a'\nVP[num=plural] -> 'b'\nVP[num=plurl] -> 'c'",
        "%features\nS -> NP[num=sg VP\nNP[sg] -> 'a'",
        "%features\nS -> A[f={a, b}]\nA[f=(1)[g=a], h->(1)] -> 'a'",
        "S[SEM=<DRS([x],[dog(x)])>] -> A[SEM=?x]\nA[SEM=<\\x.(>] -> 'a'",
        "S -> A[f=x, g=?y]\nA[f=y] -> 'a'",
        "S -> NP[f=?x] Vp[f=?x]\nNP -> 'a'\nVP -> 'b'",
        &deep,
        "%features\n%start S",
        "(S NP[num=sg] a)",
        "(S[a=b][a=b][a=b] a)",
        "(S[num=sg (NP a))",
        "(S[sg] a)",
        "(S[f=x][f=y] a)",
        "tree plain: S { V+ }\ntree spare: S+\nfamily verbs: { plain }\nword 'a': plian\nword 'b': <verb>",
        "tree plain: S { V+ }\ntree plain2: S+\nfamily verbs: { plain }\nword 'a': plain\nword 'a': plain",
        "tree t: S { V+ \nword 'a': t",
        "tree t: S { NP! }\ntree u: S { A+ B+ }\nword 'a' t",
        "tree t: S { NP V+ }\nword 'a': t /* open",
        "tree t: S+\nword 'a': t /* not\n%accept b\nnow */",
        "%features\nS -> A[f=x]\nA[f=x] -> 'a'\nA[f=y] -> 'a'\nA[ f=x ] -> 'b' | 'a'\nA[f=x] -> 'a'",
        ":- S, NP\na => NP[num=plural]\nb => S\\NP[num=plural]\nc => S\\NP[num=plurl]\nd => S[X]\\NP",
    ];
    insta::assert_snapshot!(all.map(report).concat());
}
