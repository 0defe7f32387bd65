//! Seeded random grammars, printed in each dialect and with each slip that has a fix.

use mildly::internal::base::text::Severity;
use mildly::internal::run::document::Document;

use super::{diagnostics, is_read_as_a_dialect};
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Child, Grammar, Object, Oracle};
use crate::{parse_within, read};

/// Productions with one letter to a symbol. Capitals are nonterminals, and each has a production.
type Cfg = Vec<(char, String)>;

fn cfg(seed: u64) -> Cfg {
    let letter = |child: &Child| match child {
        Child::Word(word) => *word,
        Child::Object(object) => object.name,
    };
    let grammar = random::grammar(seed, if seed.is_multiple_of(2) { Kind::Growing } else { Kind::WithUnaryAndEmpty });
    let random = grammar.iter().map(|(left, children)| (left.name, children.iter().map(letter).collect()));
    let mut cfg = Cfg::new();
    for production in random.chain([('S', "aTb".into()), ('T', "bU".into()), ('U', "a".into())]) {
        if !cfg.contains(&production) {
            cfg.push(production);
        }
    }
    cfg
}

/// A line for each production. `symbol` writes a letter, and `line` gets the left side and the right.
fn print(cfg: &Cfg, symbol: fn(char) -> String, between: &str, line: fn(&str, &str) -> String) -> String {
    let right = |letters: &str| letters.chars().map(symbol).collect::<Vec<_>>().join(between);
    cfg.iter().map(|(left, letters)| line(&symbol(*left), &right(letters)) + "\n").collect()
}

fn own_notation(cfg: &Cfg) -> String {
    print(cfg, String::from, " ", |left, right| format!("{left} -> {}", or(right, "ε")))
}

fn or<'a>(right: &'a str, empty: &'a str) -> &'a str {
    if right.is_empty() { empty } else { right }
}

fn in_each_dialect(cfg: &Cfg) -> Vec<String> {
    let plain = String::from;
    let angled = |letter: char| if letter.is_uppercase() { format!("<the {letter}>") } else { letter.into() };
    let quoted = |letter: char| if letter.is_uppercase() { letter.into() } else { format!("'{letter}'") };
    let productions = print(cfg, plain, "", |left, right| {
        format!("<production><left>{left}</left><right>{right}</right></production>")
    });
    let members = print(cfg, plain, " ", |left, right| format!("\"{left} -> {}\",", or(right, "ε")));
    let start = cfg[0].0;
    vec![
        print(cfg, plain, "", |left, right| format!("{left} → {}", or(right, "λ"))),
        print(cfg, angled, " ", |left, right| format!("{left} ::= {}", or(right, "ε"))),
        print(cfg, angled, " ", |left, right| format!("{left} -> {}", right.replace("> <", "><"))),
        print(cfg, plain, " ", |left, right| format!("{left} -> {} .", or(right, "#epsilon"))),
        print(cfg, plain, "\n  ", |left, right| format!("{left} ->\n  {right};")),
        print(cfg, plain, " ", |left, right| format!("{left} -> {}[0.5]", or(right, "ε"))),
        print(cfg, plain, " ", |left, right| format!("{left} -> {right} ; 0.25")),
        print(cfg, plain, " ", |left, right| format!("3\t{left}\t{right} # why")),
        print(cfg, quoted, " ", |left, right| format!("{left} -> {}", right.replace(" '", "'").replace("' ", "'"))),
        format!("<structure>\n<type>grammar</type>\n{productions}</structure>"),
        format!("N = {{S, T, U}}\nT = {{a, b}}\nS = {start}\nP = {{{}}}", members.trim_end_matches([',', '\n'])),
    ]
}

fn counts(document: &Document, sentences: &[String]) -> Vec<String> {
    let count = |sentence: &String| {
        let spaced: Vec<String> = sentence.chars().map(String::from).collect();
        parse_within(document, &spaced.join(" "), "terminators", 1_000_000).count().unwrap().to_string()
    };
    sentences.iter().map(count).collect()
}

fn check_dialect(text: &str, sentences: &[String], expected: &[String]) {
    assert!(is_read_as_a_dialect(text), "{text}");
    let document = read(text);
    assert_eq!(counts(&document, sentences), expected, "{text}");
    let rewritten = document.rewritten();
    assert!(!is_read_as_a_dialect(&rewritten), "{text}\n{rewritten}");
    assert_eq!(counts(&read(&rewritten), sentences), expected, "{text}\n{rewritten}");
}

#[test]
fn a_cfg_has_the_same_counts_in_each_dialect_and_in_its_rewrite() {
    let object = |name| Object { name, inherits: false, symbols: String::new() };
    let child = |letter: char| if letter.is_uppercase() { Child::Object(object(letter)) } else { Child::Word(letter) };
    for seed in 0..60 {
        let cfg = cfg(seed);
        let sentences = random::sentences(seed);
        let expected = counts(&read(&own_notation(&cfg)), &sentences);
        if seed.is_multiple_of(2) {
            let grammar = cfg.iter().map(|(left, right)| (object(*left), right.chars().map(child).collect())).collect();
            let mut oracle = Oracle::new(&grammar);
            let brute_force: Vec<String> =
                sentences.iter().map(|own| oracle.count_up_to(own, 13).to_string()).collect();
            assert_eq!(expected, brute_force, "{cfg:?}");
        }
        for text in in_each_dialect(&cfg) {
            check_dialect(&text, &sentences, &expected);
        }
    }
}

#[test]
fn a_lig_has_the_same_counts_with_each_mark_for_the_stack() {
    let mut guessed = 0;
    for seed in 0..150 {
        let grammar = random::grammar(seed, Kind::Growing);
        let sentences = random::sentences(seed);
        let mut oracle = Oracle::new(&grammar);
        let expected: Vec<String> = sentences.iter().map(|own| oracle.count_up_to(own, 13).to_string()).collect();
        let text = oracle::text(&grammar, seed % 2 == 0);
        if !text.contains(".. ") && !text.contains(" ..") {
            continue;
        }
        let mark = ["σ", "α", "∘∘", "oo", "··", "*", "$"][seed as usize % 7];
        let text =
            if seed % 3 == 0 { text.replace(".. ", "..").replace(" ..", "..") } else { text }.replace("..", mark);
        check_dialect(&format!("%notation stack-marks\n{text}"), &sentences, &expected);
        // Where the text has sentences as it stands, it is left so.
        if is_read_as_a_dialect(&text) {
            check_dialect(&text, &sentences, &expected);
            guessed += 1;
        }
    }
    assert!(guessed > 15, "{guessed}");
}

/// Takes the first fix on offer, until none is.
fn mend(text: &str, severity: Severity, cause: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..100 {
        let mut found = diagnostics(&text, severity).into_iter().filter(|own| own.fault.cause.contains(cause));
        let Some(first) = found.next() else { return text };
        match (first.fault.replacements.first(), &first.fault.setting) {
            (Some(new), _) => text.replace_range(first.range, new),
            (None, Some(setting)) => text = setting.apply(&text),
            (None, None) => panic!("{first:?} has no fix in\n{text}"),
        }
    }
    panic!("the fixes do not end:\n{text}")
}

fn with_some_stacks_turned(grammar: &Grammar) -> String {
    let right = oracle::text(grammar, false);
    let left = oracle::text(grammar, true);
    let has_only_inherited_stacks = |(own, children): &(Object, Vec<Child>)| {
        own.inherits && children.iter().all(|child| !matches!(child, Child::Object(object) if !object.inherits))
    };
    let first_telling = right.lines().position(|line| line.contains("[.. ")).unwrap_or(usize::MAX);
    let lines = right.lines().zip(left.lines()).zip(grammar).enumerate().map(|(index, ((right, left), production))| {
        if index > first_telling && has_only_inherited_stacks(production) { left } else { right }
    });
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn a_fix_for_a_slip_of_notation_gives_the_language_that_was_meant() {
    let mut mended = [0; 10];
    for seed in 0..80 {
        let sentences = random::sentences(seed);
        let lig = random::grammar(seed, Kind::WithUnaryAndEmpty);
        let stacked = format!("%lig\n{}", oracle::text(&lig, false));
        let plain = own_notation(&cfg(seed));
        let with_optional = format!("{plain}S -> U U U b b | U U b b\n");
        let with_list = format!("{plain}T -> b b b b a | a b b b b\n");
        let slips = [
            (&stacked, stacked.replace("->", "=>"), Severity::Error, "arrow"),
            (&stacked, stacked.replace(" a", " a ]"), Severity::Error, "closes nothing"),
            (&stacked, stacked.replace(" b", " \u{7}b"), Severity::Error, "control character"),
            (&stacked, stacked.replace('x', "#"), Severity::Error, "comment"),
            (&stacked, with_some_stacks_turned(&lig), Severity::Error, "its top"),
            (&plain, plain.replace('ε', "null"), Severity::Warning, "`null`"),
            (&plain, plain.replace("a T b", "aTb"), Severity::Warning, "nonterminal in it"),
            (
                &plain,
                plain.replace('\n', " .\n").trim_end_matches([' ', '.', '\n']).into(),
                Severity::Warning,
                "part of",
            ),
            (&with_optional, format!("{plain}S -> (U) U U b b"), Severity::Warning, "left out"),
            (&with_list, format!("{plain}T -> b b b b a, a b b b b"), Severity::Warning, "comma"),
        ];
        for (index, (meant, slipped, severity, cause)) in slips.into_iter().enumerate() {
            let text = mend(&slipped, severity, cause);
            mended[index] += usize::from(text != slipped);
            assert_eq!(counts(&read(&text), &sentences), counts(&read(meant), &sentences), "{slipped}\n{text}");
        }
    }
    assert!(mended.iter().all(|&count| count >= 10), "{mended:?}");
}
