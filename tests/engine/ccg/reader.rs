//! What the CCG reader takes, and what it says of the rest.

use std::fmt::Write;

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::base::deduce::Limits;
use mildly::internal::formalism::Conversion;
use mildly::internal::run::document::Document;

use crate::parse_fully;

fn count(grammar: &str, sentence: &str) -> String {
    parse_fully(grammar, sentence).count().unwrap().to_string()
}

#[test]
fn lexicons_are_read_as_people_write_them() {
    for (grammar, sentence, expected) in [
        ("\n    :- S,N\n    a -> S/N\n\tb --> N   ", "a b", 1),
        ("a=>S / ( N \\\\ N )\nb ⇒ N\\N # comment", "a b", 1),
        ("re- => S/A\n$100=>A/B\n\"hi\" => B/C\n猫 => C\n%rules >", "re- $100 \"hi\" 猫", 1),
        ("=> => S/A\n:- => A/B\n% => B/C\n-> -> C\n%rules >", "=> :- % ->", 1),
        ("don’t => S", "don't", 1),
        // The first atom is the goal, and several lines add up.
        (":- N, S\n:- A\na => N/A\nb => A", "a b", 1),
        ("%start S\\N\na => S\\N/N\nb => N", "a b", 1),
        // A family shadows an atom from its line on, and its features go to its target.
        (":- S, NP, N\nNP :: N\na => S/NP\nb => N", "a b", 1),
        (":- S, NP, N\na => S/NP\nNP :: N\nb => NP", "a b", 0),
        ("V :: S\\N\n%start S[q]\na => N\nb => V[q] | V", "a b", 1),
        // Features that are asked for must be offered, at every depth, and do not propagate.
        ("a => S[dcl]/N[sg]\nb => N[x,sg] | N[pl] | N", "a b", 1),
        ("a => S/(S\\N[sg])\nb => S[q]\\N[sg,x] | S\\N", "a b", 1),
        ("a => S/N[sg]\nb => N/N\nc => N[sg]", "a b c", 0),
        // Directions count at every depth, and marks at none.
        ("a => S/(S\\N)\nb => S/N", "a b", 0),
        ("a => S/(S\\.N)\nb => S\\,N", "a b", 1),
        ("a => S/A\nb => A/B\nc => B", "a b c", 2),
        ("a => S/,A\nb => A/B\nc => B", "a b c", 1),
        ("a => S/._A\nb => A/_B\nc => B", "a b c", 2),
        ("a => S/A\nb => A\\B\nc => B", "c a b", 1),
        ("a => S/A\nb => A\\.B\nc => B", "c a b", 0),
        // Each use of an entry has its own variable.
        ("%rules application\nand => var\\.,var/.,var\na => N\nb => S\\N", "a and a b and b", 1),
        ("%rules >\nf => S/(var/var)\ng => var/(var/A)", "f g", 0),
        // Two meanings are two entries, and two rules for one combination are one.
        ("a => S {p}\na => S {q}\na => S {q}", "a", 2),
        ("%rules >, >B0, >B, >B1, >B(/) target=S\na => S/A\nb => A/B\nc => B", "a b c", 2),
        ("%RULES > argument=S \\ N|A <\na => S/(S\\N) | S/B\nb => S\\N | B", "a b", 1),
        ("%rules none\na => S/A\nb => A", "a b", 0),
        // Raising asks the word's features of the atom, and not the reverse.
        ("%rules >T, >B\n%start S/N\na => N[sg]\nb => S\\N/N", "a b", 1),
        ("%rules >T, >B\n%start S/N\na => N\nb => S\\N[sg]/N", "a b", 0),
    ] {
        assert_eq!(count(grammar, sentence), expected.to_string(), "{grammar}");
    }
}

fn report(grammars: &[&str], has_errors: bool) -> String {
    let mut text = String::new();
    for grammar in grammars {
        let reading = Document::read(grammar);
        assert_eq!(reading.document.is_none(), has_errors, "{grammar}");
        assert!(!reading.diagnostics.is_empty(), "{grammar}");
        writeln!(text, "{}", grammar.chars().take(70).collect::<String>().replace('\n', " ⏎ ")).unwrap();
        for own in &reading.diagnostics {
            let part: String = grammar[own.range.clone()].chars().take(20).collect();
            writeln!(text, "  {}:{} «{part}» {} → {}", own.line, own.column, own.fault.cause, own.fault.fix).unwrap();
        }
    }
    text
}

#[test]
fn errors_have_a_place_a_cause_and_a_fix() {
    let deep = format!("a => {}S{}", "(".repeat(201), ")".repeat(201));
    let doubling: String = (0..15).map(|n| format!("F{} :: F{n}/F{n}\n", n + 1)).collect();
    let deep_meaning = format!("a => S {{{}x{}}}", "f(".repeat(201), ")".repeat(201));
    insta::assert_snapshot!(report(
        &[
            ":- S, NP\na => S\\Np\nb => PP",
            "a => (S\\NP/NP {m}",
            "a => S\\NP)/NP",
            "a => S/\nb =>\nc => S//N\nd => N[sg/N",
            "S => a S b",
            ":- S\na S/S\nb = S\nNew York => S\n=> S",
            ":- S, N\na => Det\nDet :: S/N",
            "a => var[x]\nvar :: S",
            "%rules >, B>, >b, >B2x, standart, >B999, target=S, what\na => S",
            "%rules > target=S/N\n%rules < argument=var\n%rules > target S\na => S",
            "%start var\n%start S N\na => S",
            ":- S; N\na => S",
            "%ccg",
            "%lig\n%rules >\nS -> a",
            &deep,
            &format!("a => S{}", "/S".repeat(201)),
            &doubling,
            &deep_meaning,
        ],
        true
    ));
}

#[test]
fn warnings_leave_the_lexicon_usable() {
    insta::assert_snapshot!(report(
        &[
            "a => S {\\x.f(x}\nb => S {\\x f(x)}\nc => S {}\nd => S {f(x)\ne => S {a b}",
            "a => S {\\x.f(x)}) # note",
            "F :: S {m}\na => F",
            "a => S {\\x.x}\na => (S) {\\y.y}",
            "a => S\\NP\nb => Np",
            "a => T",
            "a => S/Det\nDet :: S\nb => Det",
        ],
        false
    ));
}

#[test]
fn no_damaged_lexicon_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(7);
    let pieces: Vec<&str> = r"( ) / \ [ ] { } , . | # => :: :- % var conj λ 猫 ' > < B T* = target= - ? \x. exists"
        .split(' ')
        .chain(["\n", " ", "\0"])
        .collect();
    let mut usable = 0;
    for example in EXAMPLES.iter().filter(|example| example.name.ends_with(".ccg")).cycle().take(6_000) {
        let mut letters: Vec<String> = example.grammar.chars().map(String::from).collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..letters.len());
            letters[at] = if random.bool() { String::new() } else { pieces[random.usize(..pieces.len())].into() };
        }
        let text = letters.concat();
        let reading = Document::read(&text);
        assert!(reading.diagnostics.iter().all(|own| text.get(own.range.clone()).is_some()), "{text}");
        let Some(document) = reading.document else { continue };
        let mut run = document.start(example.sentence, None, Limits { steps: 5_000, ..Limits::PAGE }).unwrap().finish();
        run.finish_readings_or_hints();
        let _ = (run.summary(), run.tree(&0_u8.into()));
        if let Ok(lig) = document.convert(Conversion::Lig) {
            assert!(Document::read(&lig.text).document.is_some(), "{}", lig.text);
        }
        usable += 1;
    }
    assert!(usable > 1_000);
}

#[test]
fn slips_of_people_who_come_from_nltk_get_a_fitting_fix() {
    for (grammar, fix) in [
        ("lex = lexicon.fromstring(\"\"\"\na => S", "Keep only the lexicon"),
        ("... a => S", "Delete the `...`"),
        ("a, b => S", "a line of its own"),
        (":- S\nand => (X\\X)/X", "write `var`"),
        (":- S, NP\na => S\\NP \\x.run(x)", "put it in `{}`"),
        (":- NP, S\na => NP\nb => S\\NP", "`%start S`"),
        ("a => S[X]", "write `?X`"),
        ("%rules >Bx2\na => S", "Write `>B2`"),
        ("a -> NP\nb -> S\\NP", "`%ccg`"),
    ] {
        let diagnostics = Document::read(grammar).diagnostics;
        assert!(diagnostics.iter().any(|own| own.fault.fix.contains(fix)), "{grammar}: {diagnostics:#?}");
    }
    assert_eq!(Document::read("every => (S/(S\\NP))/N\ncat => N\nruns => S\\NP").diagnostics, []);
    let manual = include_str!("../../../docs/ccg.md").split("```").nth(1).unwrap();
    assert!(Document::read(manual).document.is_some());
}
