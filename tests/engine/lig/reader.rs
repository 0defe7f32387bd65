//! The LIG reader.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::{MAX_GRAMMAR_BYTES, Severity, decode};
use mildly::internal::formalism::Conversion;
use mildly::internal::run::document::Document;

use crate::common::report;
use crate::{count, read};

#[test]
fn errors_have_a_place_a_cause_and_a_fix() {
    let faulty = [
        "",
        "S a b",
        "S := a",
        "S - > a",
        "%lig\nS => a",
        "-> a",
        "S T -> a",
        "ε -> a",
        "S -> a T -> b",
        "S[.. -> a",
        "S[..] -> T[.. A U[] b",
        "S -> a ]",
        "S -> a | [x] b",
        "S -> 'a b",
        "S -> ' '",
        "S -> ε[x]",
        "S[..] -> a",
        "S[] -> S[.. x]",
        "S[a .. b] -> S[..]",
        "S[.. x] -> S[y z ..]",
        "%strat S\nS -> a",
        "%start Sentense\nSentence -> a",
        "%start\nS -> a",
        "%start S\n%start S\nS -> a",
        "S -> a\n%accept a^5001",
        "S -> a \u{0}",
        "%lig\n%rules >\nS -> a",
        "é -> ü ]\r\nS[ -> b\rT U",
    ];
    for grammar in faulty {
        assert!(Document::read(grammar).document.is_none(), "{grammar}");
    }
    insta::assert_snapshot!(faulty.map(report).join("\n"));
}

#[test]
fn warnings_leave_the_grammar_usable() {
    let doubtful = [
        "S -> a | a",
        "S -> aSb | c d",
        "S -> AB c\nA -> a\nB -> b",
        "S[..] -> aS[.. x] b\nS[] -> a",
        "S -> Nuon\nNoun -> dog",
        "S -> Sue",
        "S -> a S | λ // more",
        "S[∘∘] -> a",
        "S -> a\n%family a",
        "S -> a\n%family b^n",
        "S -> a | T\nT -> T a",
        "S -> a | U[]",
        "S -> a [0.5] | b [0.5]",
    ];
    for grammar in doubtful {
        assert!(Document::read(grammar).document.is_some(), "{grammar}");
    }
    insta::assert_snapshot!(doubtful.map(report).join("\n"));
}

#[test]
fn each_way_of_writing_gives_one_derivation_and_no_warning() {
    for (grammar, sentence) in [
        ("S→a S b|eps", "aabb"),
        ("S->a S|''", "a"),
        ("S -> a S |", "a"),
        ("S -> a\n  | b # or b\n\n  | c", "c"),
        ("S -> a \\\n  b", "a b"),
        ("% start T\nS -> a\nT -> S S", "a a"),
        ("S -> the dog\nthe -> \"the\"", "the dog"),
        ("\"S\" -> 'N P'['x y']\n'N P'['x y'] -> a", "a"),
        ("S -> N' don't 'can't'\nN' -> a", "a don’t can't"),
        ("S -> “New York” ‘#’ '|' '->' \"'\"", "New York # | -> '"),
        ("S -> 'eps' | b", "eps"),
        ("S[] -> T[x, y]\nT[…,y] -> T [...] b\nT[..x] -> T[..] a\nT[ε] -> c", "cab"),
        ("S[] -> T[y x]\nT[y ..] -> T[..] b\nT[x..] -> T[..] a\nT[] -> c", "cab"),
        ("S[] -> T[1]\nT[1] -> a", "a"),
        ("\u{feff}S\u{a0}->\ta\r\n", "a"),
        ("S -> cafe\u{301}", "café"),
        ("S -> ( S ) | => | ::", "( :: )"),
        ("s -> n v\nn -> man\nv -> vanishes", "man vanishes"),
    ] {
        assert_eq!(Document::read(grammar).diagnostics, [], "{grammar}");
        assert_eq!(count(grammar, sentence), "1", "{grammar}");
        assert_eq!(count(&read(grammar).convert(Conversion::NormalForm).unwrap().text, sentence), "1", "{grammar}");
    }
}

#[test]
fn a_repeated_production_counts_once() {
    assert_eq!(count("S -> T | T[]\nT -> a\nT[] -> 'a'", "a"), "1");
}

#[test]
fn a_flood_of_like_errors_is_folded_and_hides_no_other() {
    let diagnostics = Document::read(&format!("{}S -> ]", "no arrow here\n".repeat(1_020))).diagnostics;
    assert_eq!(diagnostics.len(), 22);
    assert_eq!(diagnostics[20].fault.cause, "More lines without an arrow from here on: 1,000.");
    assert_eq!((diagnostics[21].line, diagnostics[21].severity), (1_021, Severity::Error));
}

#[test]
fn a_grammar_past_the_limit_is_refused_by_name() {
    let padded = |bytes: usize| format!("S -> a #{}", "x".repeat(bytes - 8));
    assert!(Document::read(&padded(MAX_GRAMMAR_BYTES)).document.is_some());
    assert!(Document::read(&padded(MAX_GRAMMAR_BYTES + 1)).diagnostics[0].fault.cause.contains("8 MB"));
}

#[test]
fn a_left_side_that_its_alternatives_would_multiply_past_the_limit_is_refused() {
    let alternatives: Vec<String> = (0..2_000).map(|word| format!("w{word}")).collect();
    let diagnostics = Document::read(&format!("S[{}] -> {}", "x ".repeat(2_000), alternatives.join("|"))).diagnostics;
    assert!(diagnostics.len() == 1 && diagnostics[0].fault.cause.contains("8 MB"));
}

#[test]
fn a_line_of_unclosed_quotes_still_closes_the_other_kind() {
    let diagnostics = Document::read(&format!("S -> {}\"b c\"\nS -> 'd e'", "'a ".repeat(2_000))).diagnostics;
    assert_eq!(diagnostics.last().unwrap().fault.cause, "More unclosed quotes from here on: 1,980.");
}

#[test]
fn files_decode_however_they_were_saved() {
    let saved = "S -> “é” …\r\nT -> b\r";
    let text = "S -> “é” …\nT -> b\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{saved}");
    for bytes in [
        saved.as_bytes().to_vec(),
        marked.as_bytes().to_vec(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(saved, u16::to_le_bytes),
        utf16(saved, u16::to_be_bytes),
        marked.chars().flat_map(|letter| (letter as u32).to_le_bytes()).collect(),
        b"S -> \x93\xe9\x94 \x85\r\nT -> b\r".to_vec(),
    ] {
        let decoded = decode(&bytes);
        assert_eq!((decoded.text.as_str(), decoded.encoding_warning.is_some()), (text, bytes.contains(&0x93)));
    }
    assert_eq!(decode(b"\x91caf\xe9\x92\xa0\x85").text, "‘café’\u{a0}…");
    let stray = decode(b"S -> \xc3\xa9\r# \xa7");
    assert!(stray.text == "S -> é\n# §" && stray.encoding_warning.unwrap().contains("“§” in line 2"));
}

#[test]
fn mangled_grammars_never_panic() {
    let scraps = [
        "[", "]", "..", "|", "->", "'", "\"", "“", "#", "%", "%start ", "\n", "\r", " ", "ε", "é", "猫", "\\", ",",
        "[0.5]", "S", "\0",
    ];
    let examples: Vec<_> = EXAMPLES.iter().filter(|example| example.section() == "Linear indexed").collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut usable = 0;
    for _ in 0..20_000 {
        let example = rng.choice(&examples).unwrap();
        let mut letters: Vec<char> = example.grammar.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..letters.len());
            letters.splice(at..(at + rng.usize(..3)).min(letters.len()), rng.choice(scraps).unwrap().chars());
        }
        let text: String = letters.into_iter().collect();
        let reading = Document::read(&text);
        let has_error = reading.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        assert_eq!(reading.document.is_none(), has_error, "{text}");
        assert!(reading.diagnostics.iter().all(|diagnostic| text.get(diagnostic.range.clone()).is_some()), "{text}");
        let tokens = reading.highlighting.tokens();
        assert!(tokens.is_sorted_by(|first, second| first.range.end <= second.range.start), "{text}");
        assert!(reading.highlighting.tokens().all(|token| text.get(token.range).is_some()), "{text}");
        if let Some(document) = reading.document {
            let count = |document: &Document| {
                document
                    .start(example.sentence, None, Limits { steps: 5_000, ..Limits::PAGE })
                    .unwrap()
                    .finish()
                    .count()
            };
            let normal = read(&document.convert(Conversion::NormalForm).unwrap().text);
            assert!(count(&document).zip(count(&normal)).is_none_or(|(own, other)| own == other), "{text}");
            usable += 1;
        }
    }
    assert!(usable > 2_000);
}
