//! Places in a text, and its highlighting.

use mildly::internal::base::text::{Highlighting, Source, Token, TokenKind};
use mildly::internal::run::document::Document;

#[test]
fn an_offset_has_its_line_whatever_was_asked_before() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        let text: String = (0..rng.usize(..60)).map(|_| rng.choice(["a", "bc", "\n"]).unwrap()).collect();
        let source = Source::new(&text);
        let mut offset = 0;
        for _ in 0..50 {
            offset = if rng.bool() { rng.usize(..=text.len()) } else { text.len().min(offset + rng.usize(..8)) };
            let expected = 1 + text[..offset].matches('\n').count();
            assert_eq!(source.line_at(offset).number as usize, expected, "{offset} in {text:?}");
        }
    }
}

#[test]
fn tokens_come_in_order_and_the_first_reading_of_a_place_holds() {
    let word = |range| Token { range, kind: TokenKind::Word };
    let comment = |range| Token { range, kind: TokenKind::Comment };
    let mut highlighting = Highlighting::of("0123456789");
    for token in [comment(7..10), word(2..4), word(0..2), comment(2..4), comment(3..6), word(5..5), word(4..5)] {
        highlighting.add(token);
    }
    assert_eq!(Vec::from_iter(highlighting.tokens()), [word(0..2), word(2..4), word(4..5), comment(7..10)]);
    assert_eq!(Vec::from_iter(highlighting.tokens_in(3..8)), [word(4..5), comment(7..10)]);
    assert_eq!(highlighting.tokens_in(8..100).count(), 0);
}

#[test]
fn a_directive_that_a_comment_does_not_hide_is_coloured_as_one() {
    let text = "tree t: S+ /* one\n%accept a\ntwo */ word 'a': t";
    let highlighting = Document::read(text).highlighting;
    let of_kind =
        |kind| Vec::from_iter(highlighting.tokens().filter(|token| token.kind == kind).map(|token| &text[token.range]));
    assert_eq!(of_kind(TokenKind::Comment), ["/* one", "two */"]);
    assert!(of_kind(TokenKind::Directive).contains(&"%accept"));
}

#[test]
fn every_reader_warns_of_a_control_character_in_a_word() {
    for grammar in [
        "S -> 'a\u{7}b'",
        "S -> 'p'S'a\u{7}b' | 'x'",
        "S[f=?x] -> 'a\u{7}b'",
        "(S \"a\u{7}b\")",
        "tree t: S+\nword 'a\u{7}b': t",
        ":- S\na\u{7}b => S",
        "%lambek\na\u{7}b => S",
    ] {
        let reading = Document::read(grammar);
        let about_it = reading.diagnostics.iter().filter(|own| own.fault.cause.contains("control character, U+0007"));
        assert_eq!(Vec::from_iter(about_it.map(|own| &grammar[own.range.clone()])), ["\u{7}"], "{grammar}");
        assert!(reading.document.is_some(), "{grammar}");
    }
}
