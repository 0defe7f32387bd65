//! The sentence reader.

use mildly::internal::base::text::{Names, Sentence, SentenceTooLong};

fn names(words: &str) -> Names {
    let mut names = Names::default();
    for word in words.split(' ') {
        names.intern(word);
    }
    names
}

fn words(vocabulary: &str, text: &str) -> Result<String, SentenceTooLong> {
    Sentence::read(text, &names(vocabulary)).map(|sentence| sentence.words.join(" "))
}

#[test]
fn runs_are_split_and_repeated() {
    for (vocabulary, text, expected) in [
        ("a b", " a\u{a0}b\t", "a b"),
        ("a b", "ab^2", "a b b"),
        ("a b ab", "ab^2 ba", "ab ab b a"),
        ("a b", "(a b)^2a", "a b a b a"),
        ("a b", "((a)^2 b)^2 ^2", "a a b a a b a a b a a b"),
        ("a b", "a^2b^0 ()^99999999999999999999999", "a a"),
        ("a a^2", "a^2", "a^2"),
        ("with it", "(with it)^2", "with it with it"),
        ("( )", "(()())", "( ( ) ( ) )"),
        ("( ) a", "( (a)^2 )", "( a a )"),
        ("a", "ε", ""),
        ("a ε", "ε", "ε"),
        ("a b", "abx a^n (a ^", "abx a^n (a ^"),
        ("a", "^2 a)", "^2 a)"),
        ("a b", "(a b) a", "( a b ) a"),
        ("a b", "(ab)(a)^2", "( a b ) a a"),
        ("a b", "((a) b)^2", "a b a b"),
        ("( ) a", "((a))^2", "( a ) ( a )"),
        ("see the cat a b", "see ab", "see ab"),
        ("see the cat a b", "ab ba", "a b b a"),
        ("if a b", "if ab", "if a b"),
        ("a", "λ", ""),
    ] {
        assert_eq!(words(vocabulary, text).unwrap(), expected, "{text}");
    }
}

#[test]
fn the_limit_is_5000_words_after_repeats() {
    assert_eq!(words("a", "(a^50)^100").unwrap().len(), 9_999);
    let nested = format!("{}a{}", "(".repeat(100_000), ")^9".repeat(100_000));
    for text in ["a^5000 a", "a^99999999999999999999999", &"a".repeat(5_001), &nested] {
        assert_eq!(words("a", text), Err(SentenceTooLong));
    }
}

#[test]
fn an_unknown_word_is_named_once_with_the_nearest_known_one() {
    assert!(Sentence::describe_unknown("abxab", &names("a b")).ends_with("since “x” is no word."));
    let vocabulary = names("the telescope star");
    assert_eq!(Sentence::read("teh star teh moon", &vocabulary).unwrap().unknown_words(), ["teh", "moon"]);
    assert_eq!(
        Sentence::describe_unknown("teh", &vocabulary),
        "The grammar has no word “teh”. The nearest known word is “the”."
    );
}
