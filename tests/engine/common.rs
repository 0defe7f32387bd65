//! Checks that the tests of several formalisms share.

use std::collections::BTreeSet;

use mildly::internal::run::Run;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Edit, SuggestedEdit};

use crate::parse;

pub fn check_forest(run: &mut Run, about: &str) {
    let (grammar, first) = run.forest_grammar().unwrap();
    let sentences = sentences_of_forest(&grammar);
    assert_eq!(sentences.len().to_string(), run.count().unwrap().to_string(), "{about}\n{grammar}");
    assert_eq!(sentences.iter().collect::<BTreeSet<_>>().len(), sentences.len(), "{about}\n{grammar}");
    let first = first.unwrap();
    assert!(sentences.contains(&first), "{about}");
    assert_eq!(parse(&grammar, &first, "terminators").count().unwrap().to_string(), "1", "{about}");
}

/// The grammar as an offer would change it.
pub fn applied(offer: &SuggestedEdit, grammar: &str) -> String {
    let Edit::Setting(setting) = &offer.edit else { panic!("{offer:?} is for the sentence") };
    setting.apply(grammar)
}

pub fn report(grammar: &str) -> String {
    let describe = |d: &mildly::internal::base::text::Diagnostic| {
        let mended = d.fault.replacements.iter().map(|new| {
            format!("    mended: {:?}\n", [&grammar[..d.range.start], new, &grammar[d.range.end..]].concat())
        });
        let mended: String = mended.collect();
        format!("  {}:{} {:?}: {}\n    fix: {}\n{mended}", d.line, d.column, d.severity, d.fault.cause, d.fault.fix)
    };
    format!("{grammar:?}\n{}", Document::read(grammar).diagnostics.iter().map(describe).collect::<String>())
}

/// Every sentence of a forest's LIG, once for each of its derivations. This reads the text itself.
fn sentences_of_forest(grammar: &str) -> Vec<String> {
    fn expand(productions: &[(Vec<&str>, Vec<&str>)], stack: &[&str]) -> Vec<String> {
        let mut all = Vec::new();
        for (left, right) in productions {
            let inherited = match left.split_first() {
                Some((&"..", top)) => stack.strip_suffix(top),
                _ => (left == stack).then_some(&[][..]),
            };
            let Some(inherited) = inherited else { continue };
            let word = right[0].trim().trim_matches('"');
            let mut rows = vec![if word == "ε" { String::new() } else { word.to_owned() }];
            for child in &right[1..] {
                let symbols = child.trim().trim_end_matches(']').split(' ');
                let own: Vec<&str> =
                    symbols.flat_map(|symbol| if symbol == ".." { inherited.to_vec() } else { vec![symbol] }).collect();
                let tails = expand(productions, &own);
                rows = rows
                    .iter()
                    .flat_map(|row| tails.iter().map(move |tail| format!("{row} {tail}").trim().into()))
                    .collect();
            }
            all.extend(rows);
        }
        all
    }
    let production = |line| {
        let (left, right) = str::split_once(line, "] ->")?;
        Some((left[2..].split(' ').filter(|symbol| !symbol.is_empty()).collect(), right.split(" P[").collect()))
    };
    expand(&grammar.lines().filter(|line| line.starts_with(['S', 'P'])).filter_map(production).collect::<Vec<_>>(), &[])
}

/// All of up to this many words, the shortest first.
pub fn strings<'a>(vocabulary: &[&'a str], max_words: usize) -> Vec<Vec<&'a str>> {
    let longer = |all: &Vec<Vec<&'a str>>| {
        Some(all.iter().flat_map(|own| vocabulary.iter().map(move |word| [&own[..], &[*word]].concat())).collect())
    };
    std::iter::successors(Some(vec![Vec::new()]), longer).take(max_words + 1).flatten().collect()
}
