//! Comparing two languages, against the oracles' sentences.

use std::collections::{BTreeMap, BTreeSet};

use mildly::internal::app::lesson::Reference;
use mildly::internal::app::session::{Homework, Request};
use mildly::internal::run::document::Document;
use mildly::internal::run::language::{Difference, Language, MAX_WORK};
use mildly::internal::view::{Agreement, Grade};

use crate::common::strings;
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Oracle, random_ccg, tag};
use crate::session::Page;
use crate::{example, read};

/// A grammar's text, and all its sentences up to some length.
type Known = (String, BTreeSet<Vec<String>>);

fn compare(grammar: &str, reference: &str, up_to: usize, max_work: u64) -> Agreement {
    let mut difference = Difference::new(Language::new(read(grammar), max_work), up_to as u32);
    difference.finish(&mut Language::new(read(reference), max_work));
    difference.agreement
}

fn owned(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.into()).collect()
}

fn confirm(own: &Known, reference: &Known, up_to: usize, met: &mut BTreeMap<Option<usize>, u32>) {
    if [own, reference].iter().any(|known| Document::read(&known.0).document.is_none()) {
        return;
    }
    let agreement = compare(&own.0, &reference.0, up_to, MAX_WORK);
    let about = format!("{}\n{}\n{agreement:?}", own.0, reference.0);
    assert_eq!(agreement.up_to, Some(up_to as u32), "{about}");
    for (found, has, lacks) in
        [(agreement.wrongly_accepted, own, reference), (agreement.wrongly_rejected, reference, own)]
    {
        let shortest = has.1.difference(&lacks.1).map(Vec::len).min();
        assert_eq!(found.as_ref().map(Vec::len), shortest, "{about}");
        assert!(found.is_none_or(|found| has.1.contains(&found) && !lacks.1.contains(&found)), "{about}");
        *met.entry(shortest).or_default() += 1;
    }
}

const WORDS: usize = 5;

fn lig(grammar: &oracle::Grammar, kind: Kind) -> Known {
    let text = oracle::text(grammar, false);
    let mut oracle = Oracle::new(grammar);
    let document = Document::read(&text).document;
    // With empty productions, a sentence's smallest tree may be larger than the oracle can go.
    let parses = |words: &[&str]| document.as_ref().is_some_and(|_| crate::count(&text, &words.join(" ")) != "0");
    let accepts =
        |own: &Vec<&str>| oracle.count_up_to(&own.concat(), 9) > 0 || kind == Kind::WithUnaryAndEmpty && parses(own);
    let sentences = strings(&["a", "b"], WORDS).into_iter().filter(accepts).map(|own| owned(&own)).collect();
    (text, sentences)
}

fn tag(grammar: &tag::Grammar) -> Known {
    let sentences =
        grammar.derive(WORDS, WORDS).into_iter().map(|tree| tree.sentence().chars().map(String::from).collect());
    (grammar.text(), sentences.collect())
}

#[test]
fn random_ligs_and_tags_differ_first_where_the_oracles_do() {
    let mut met = BTreeMap::new();
    for (seed, kind) in (0..240).zip([Kind::Growing, Kind::WithUnaryAndEmpty].into_iter().cycle()) {
        let mut grammar = random::grammar(seed, kind);
        let whole = lig(&grammar, kind);
        // A near miss differs late, or not at all.
        grammar.pop();
        confirm(&lig(&grammar, kind), &whole, WORDS, &mut met);
        let trees = tag(&tag::random(seed, true));
        confirm(&trees, &whole, WORDS, &mut met);
        confirm(&tag(&tag::random(seed + 1_000, true)), &trees, WORDS, &mut met);
    }
    assert!(met.len() == WORDS + 2 && met.values().all(|&count| count > 5), "{met:?}");
}

#[test]
fn random_ccgs_differ_first_where_the_oracle_does() {
    let mut met = BTreeMap::new();
    for seed in 1..=50 {
        let (mut grammar, sentences) = random_ccg::grammar(seed, seed % 4 == 0);
        let all = strings(&Vec::from_iter(BTreeSet::from_iter(grammar.lexicon.iter().map(|own| own.0))), 3);
        let known = |grammar: &oracle::ccg::Grammar| {
            let counts: Option<Vec<u128>> = all[1..].iter().map(|own| Some(grammar.parse(own)?.count())).collect();
            let accepted = all[1..].iter().zip(counts?).filter(|own| own.1 > 0).map(|own| owned(own.0));
            Some((grammar.to_string(), accepted.collect()))
        };
        let whole = known(&grammar);
        grammar.lexicon.remove(sentences.len() % grammar.lexicon.len());
        if let Some((own, whole)) = known(&grammar).zip(whole) {
            confirm(&own, &whole, 3, &mut met);
        }
    }
    assert!(met.len() == 4 && met[&Some(3)] > 2, "{met:?}");
}

#[test]
fn one_language_agrees_across_formalisms_and_a_limit_says_how_far() {
    assert_eq!(compare(example("wcw.tag"), example("wcw.lig"), 12, MAX_WORK).remark(), "It agrees up to 12 words.");
    let ccg = compare(example("wcw.ccg"), example("wcw.lig"), 12, MAX_WORK);
    assert_eq!((ccg.wrongly_accepted, ccg.wrongly_rejected), (None, Some(owned(&["c"]))));
    let lambek = compare("%lambek\na => S/B\na => (S/B)/S\nb => B", "S -> a S b | a b", 6, MAX_WORK);
    assert_eq!(lambek.grade(), Grade::Passed);
    let cut = compare(example("ww.lig"), example("ww.lig"), 60, 100_000);
    assert_eq!(cut.grade(), Grade::Stopped);
    assert!(
        cut.remark().ends_with("A limit kept the comparison from going on to 60.") && cut.up_to > Some(4),
        "{cut:?}"
    );
}

#[test]
fn a_faulty_endless_or_empty_grammar_stops_no_other() {
    let reference = Reference { grammar: "S -> a S b | a b".into(), up_to: 10, formalism: Some("lig".into()) };
    let endless = "S[..] -> S[.. x] | S[.. y]\nS[.. x] -> S[..]\nS[] -> a b";
    let grammars = ["S -> ]", "", endless, "S -> S", "(S a b)", "S -> a T\nT -> b | S b"].map(String::from).into();
    let mut page = Page::default();
    page.send([Request::Mark(1, Homework { reference: reference.clone(), grammars })]);
    let grades: Vec<Grade> =
        page.marks.iter().map(|mark| mark.as_ref().map_or(Grade::Error, Agreement::grade)).collect();
    assert_eq!(grades, [Grade::Error, Grade::Error, Grade::Failed, Grade::Failed, Grade::Error, Grade::Passed]);

    let reference = Reference { grammar: "S -> ]".into(), ..reference };
    page.send([Request::Mark(2, Homework { reference, grammars: vec!["S -> a".into()] })]);
    assert!(page.marks[0].as_ref().unwrap_err().starts_with("The teacher's reference grammar has an error"));
}
