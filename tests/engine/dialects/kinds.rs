//! Each dialect, what is nearly one, and the formats that are only named.

use mildly::internal::base::text::{Severity, TokenKind};
use mildly::internal::run::document::Document;
use mildly::internal::view::{Edit, Outcome, plain};

use super::{diagnostics, is_read_as_a_dialect};
use crate::common::{applied, report};
use crate::{count, parse_fully, read};

const JFLAP: &str = "<?xml version=\"1.0\"?><structure>&#13;\n\t<type>grammar</type>\n\
    <production>\n<left>S</left>\n<right>&lt;S&gt;</right>\n</production>\n\
    <production><left>S</left><right/></production>\n</structure>";

/// A text, a sentence with one derivation, and the text in Mildly's notation.
const READ: &[(&str, &str, &str)] = &[
    ("S -> 0S1 | ε  # why\n\n%accept 01", "0011", "S -> 0 S 1 | ε  # why\n\n%accept 01"),
    ("E → TE'\nE' → +TE' | λ\nT → (E) | i", "i+(i)", "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | i"),
    ("S -> S1S12\nS1 -> a\nS12 -> b", "ab", "S -> S1 S12\nS1 -> a\nS12 -> b"),
    ("S -> [S]S | ε", "[[]]", "S -> \"[\" S \"]\" S | ε"),
    (
        "S[..] -> aS[.. x]|T[..]\nT[.. x] -> T[..]b\nT[] -> c",
        "acb",
        "S[..] -> a S[.. x] | T[..]\nT[.. x] -> T[..] b\nT[] -> c",
    ),
    ("%notation unspaced\nS -> ab", "a b", "S -> a b"),
    ("S -> a S | Λ", "a a", "S -> a S | ε"),
    ("S -> a T\nT -> b S | ɛ", "a", "S -> a T\nT -> b S | ε"),
    ("%notation lambda\nS -> a | λ", "", "S -> a | ε"),
    ("S -> a S | #epsilon", "a", "S -> a S | ε"),
    (
        "S[α] -> a S[α i] | T[α]\nT[αi] -> T[α] b\nT[] -> c",
        "acb",
        "S[..] -> a S[.. i] | T[..]\nT[.. i] -> T[..] b\nT[] -> c",
    ),
    (
        "S[$] -> a S[i$] | T[$]\nT[i $] -> T[$] b\nT[] -> c",
        "acb",
        "S[..] -> a S[i ..] | T[..]\nT[i ..] -> T[..] b\nT[] -> c",
    ),
    (
        "<a list> ::= <item><a  list> |\n  <item>\n<item> ::= \"x\"",
        "x x",
        "<a-list> -> <item> <a-list>\n  | <item>\n<item> -> x",
    ),
    ("sum::=sum '+' n | n ;\nn ::= 1 ;", "1 + 1", "sum -> sum + n | n\nn -> 1"),
    ("S -> a\n  T .\nT -> b\n | .", "a", "S -> a T\nT -> b\n  | ε"),
    ("S -> a T;\nT -> ';' | 0.5;", "a ;", "S -> a T\nT -> ; | 0.5"),
    ("%notation full-stops\nS -> a b .", "a b", "S -> a b"),
    ("S -> A B[0.5] | a[.5]\nA -> a\nB -> b", "a b", "S -> A B [0.5] | a [.5]\nA -> a\nB -> b"),
    (
        "N -> x ; 1\nTOP ; 1.0\nTOP -> N , ; 1e-3\n, -> , ; 1",
        "x ,",
        "%start TOP\nN -> x [1]\nTOP -> N \",\"[] [1e-3]\n\",\" -> \",\" [1]",
    ),
    ("# why\n2\tN\tx\n1  ROOT  is N ?  # so", "is x ?", "%start ROOT\n# why\nN -> x [2]\nROOT -> is N ? [1]  # so"),
    ("S -> 'a'S\"b\" | 'c''d'", "a c d b", "S -> a S b | c d"),
    ("S -> 'can\\'t' \"\\\"\"", "can't \"", "S -> \"can't\" '\"'"),
    ("S -> they 'll go", "they 'll go", "S -> they \"'ll\" go"),
    (JFLAP, "<<>>", "S -> < S >\nS -> ε"),
    (
        "N = {\"S\", \"A\"}\nT = {\"a\"}\nS = \"A\"\nP = {\"S -> a\",\n \"0.7 : A -> S S\"}",
        "a a",
        "%start A\nS -> a\nA -> S S [0.7]",
    ),
    ("kim := NP : kim\nran := S\\NP", "kim ran", "kim => NP {kim}\nran => S\\NP"),
    ("a => S\nand => (_var12\\.,_var12)/.,_var12", "a and a", "a => S\nand => (var\\.,var)/.,var"),
    ("%lambek\nkim => np\nran => np\\s", "kim ran", "%lambek\n%start s\nkim => np\nran => np\\s"),
];

#[test]
fn each_dialect_is_read_with_one_note_and_rewritten() {
    for &(grammar, sentence, rewritten) in READ {
        assert_eq!(count(grammar, sentence), "1", "{grammar}");
        assert_eq!(diagnostics(grammar, Severity::Note).len(), 1, "{grammar}");
        assert_eq!(read(grammar).rewritten().trim_end(), rewritten, "{grammar}");
        assert_eq!(count(rewritten, sentence), "1", "{rewritten}");
        assert!(!is_read_as_a_dialect(rewritten), "{rewritten}");
    }
    insta::assert_snapshot!(READ.iter().map(|(grammar, ..)| report(grammar)).collect::<Vec<_>>().join("\n"));
}

#[test]
fn what_is_nearly_a_dialect_keeps_its_reading() {
    for (grammar, sentence) in [
        ("S -> yes | no", "yes"),
        ("S -> Sam | Sue", "Sam"),
        ("S -> Sam | Sue | Bob", "Bob"),
        ("S -> a S b | aSb", "a aSb b"),
        ("Start -> aStart | b", "aStart"),
        ("S -> aS", "aS"),
        ("%notation mildly\nS -> 0S1 | ε", "0S1"),
        ("S -> owls hoot . | voles dig .", "owls hoot ."),
        ("S -> N hoot .\nN -> owls", "owls hoot ."),
        ("S -> a . T .\nT -> b .", "a . b . ."),
        ("P -> print x ; | P P ;", "print x ;"),
        ("V -> a | ɛ", "ɛ"),
        ("E -> λ x E | x | λ", "λ x λ"),
        ("V -> true | null", "null"),
        ("S -> a S | \"λ\"", "a λ"),
        ("S -> a #epsilon is a comment", "a"),
        ("S -> T[$]\nT[$] -> a", "a"),
        ("S -> T[*]\nT[*] -> a T[*] | b", "a b"),
        ("S -> T[σ]\nT[.. σ] -> U[..]\nU[] -> a", "a"),
        ("S -> T[α1]\nT[α1] -> T[α2]\nT[α2] -> a", "a"),
        ("S -> A[1] | A[2]\nA[1] -> a", "a"),
        ("E -> '\\' x '.' E | x", "\\ x . x"),
        ("E -> x < y | x > y | <b>", "<b>"),
        ("Op -> ::= | :=", "::="),
        ("1 -> a 2\n2 -> b", "a b"),
        ("S -> x ; 1 | y", "x ; 1"),
        ("S -> 'rock'n'roll'", "rock'n'roll"),
        ("%lambek\nV :: NP\\S", "NP, V |- S"),
        ("%lambek\na => s\nb => s\\S", "a b"),
    ] {
        assert!(!is_read_as_a_dialect(grammar), "{grammar}");
        assert_eq!(count(grammar, sentence), "1", "{grammar}");
        assert_eq!(read(grammar).rewritten(), grammar);
    }
}

#[test]
fn the_empty_word_and_a_sequents_arrow_have_several_signs() {
    for sign in ["𝜀", "ϵ", "\\epsilon", "\\varepsilon"] {
        assert_eq!(count(&format!("S -> a | {sign}"), ""), "1", "{sign}");
    }
    for arrow in ["=>", "->", "→", "⇒"] {
        assert_eq!(count("%lambek", &format!("np, np\\s {arrow} s")), "1", "{arrow}");
    }
    assert_eq!(count("%lambek\na => S\n→ => (S\\S)/S", "a → a"), "1");
}

#[test]
fn a_likely_other_reading_is_named() {
    let doubtful = [
        "S -> a b .",
        "S -> a T ;\nT -> b ;\nT -> c",
        "S -> aSb | e",
        "S -> aSb | epsilon",
        "S -> a S | ∈",
        "S -> 0S0 | #",
        "S -> a#S | b",
        "S -> T[*]\nT[*] -> a T[* x] | b",
        "S -> N V\nN -> owls, voles\nV -> {hoot, dig}",
        "NP -> (Det) Adj? N\nDet -> the\nAdj -> old\nN -> owl",
        "NP -> Adj* owl\nAdj -> old",
        "<s> ::= {<a>} <a>+\n<a> ::= x",
        "S[..] -> a S[.. X] | T[..]\nT[.. x] -> T[..] b\nT[] -> c",
        "S[..] -> a S[.. xy] | S[.. x y] | T[..]\nT[.. x] -> T[..] b\nT[.. y] -> T[..] b\nT[] -> c",
        "a => S\nand => (X\\X)/X",
        "a => S\nand => conj",
        "S -> a S | b\n%accept (a) b",
    ];
    for grammar in doubtful {
        assert!(!diagnostics(grammar, Severity::Warning).is_empty(), "{grammar}");
    }
    insta::assert_snapshot!(doubtful.map(report).join("\n"));
}

#[test]
fn an_error_in_a_dialect_has_its_place_in_the_users_text() {
    let unsound_xml = JFLAP.replace("</left>", "");
    let not_context_free = JFLAP.replacen("<left>S", "<left>aS", 1);
    let faulty = [
        "S[σ] -> a S[σ i] | T[σ]\nT[σ i] -> T[σ] b\nT[σ] -> c",
        "S -> T[#]\nT[#] -> x",
        "<s> ::= <a>\n<a> <b> ::= x",
        "%notation unspacd\nS -> a",
        "%notation bnf\na => S",
        "a => S\n. => .",
        "N = {S}\nP = {S -> a",
        &unsound_xml,
        &not_context_free,
    ];
    for grammar in faulty {
        assert!(Document::read(grammar).document.is_none(), "{grammar}");
    }
    insta::assert_snapshot!(faulty.map(report).join("\n"));
}

#[test]
fn highlighting_and_lines_follow_the_users_text() {
    let grammar = "S -> aSB' | b\nB' -> c";
    let of_kind = |kind| {
        let highlighting = Document::read(grammar).highlighting;
        let tokens = highlighting.tokens().filter(|token| token.kind == kind);
        tokens.map(|token| &grammar[token.range]).collect::<Vec<_>>()
    };
    assert_eq!(of_kind(TokenKind::Nonterminal), ["S", "S", "B'", "B'"]);
    assert_eq!(of_kind(TokenKind::Word), ["a", "b", "c"]);
    let tree = parse_fully(JFLAP, "<>").tree(&0_u32.into()).unwrap();
    assert_eq!(tree.nodes.iter().filter_map(|node| node.line).collect::<Vec<_>>(), [5, 7]);
}

#[test]
fn a_format_that_is_not_read_is_named_in_one_message() {
    for (text, name) in [
        ("<?xml version=\"1.0\"?>\n<structure>\n<type>fa</type>\n<automaton/>\n</structure>", "JFLAP"),
        ("<?xml version=\"1.0\"?>\n<grammar>\n<entry name=\"n0V\">\n</entry>\n</grammar>", "XMG"),
        ("ID=a.1 PARSER=GOLD NUMPARSE=1\n(<T S 0 2> (<L NP NN NN kim NP>) (<L S\\NP VB VB ran S\\NP>) )", "AUTO"),
        (":- abolish(lex/3).\nlex(kim, np, kim).\nlex(ran, dl(a,np,s), ran).", "Grail"),
        ("kim n := np : !kim;\nran v := s\\np : \\x.!run x;", "CCGlab"),
        ("<S> = a <S> b ;\n<S> = ;", "SYNTAX"),
        ("S(X Y) -> A(X, Y)\nA(a X, b Y) -> A(X, Y)\nA(a, b) -> ε", "range concatenation"),
        ("%token A\n%%\ns : A s\n  | ;", "Yacc"),
        ("grammar Sum;\nsum : INT '+' INT ;", "ANTLR"),
        ("s --> np, vp.\nnp --> [kim].\nvp --> [ran].", "Prolog"),
    ] {
        let found = Document::read(text).diagnostics;
        assert!(found.len() == 1 && found[0].fault.cause.contains(name), "{}", report(text));
        assert_eq!(found[0].severity, Severity::Error);
    }
    // These work as they stand, so they are what they were.
    assert_eq!(count("S -> T[n=1]\nT[n=1] -> a", "a"), "1");
    assert_eq!(count("S(x) -> NP(sg) ran\nNP(sg) -> kim", "kim ran"), "1");
}

#[test]
fn a_hint_names_the_fewest_rules_that_help() {
    let lexicon = "%rules application\n%start N\nkim => NP\nlikes => (S\\NP)/NP\nwho => (N\\N)/(S/NP)\nman => N";
    let notes = parse_fully(lexicon, "man who kim likes").summary().notes;
    assert!(plain(&notes[0].text).ends_with("accepted with >B and >T."), "{}", plain(&notes[0].text));
    let mended = applied(notes[0].offer.as_ref().unwrap(), lexicon);
    assert_eq!(parse_fully(&mended, "man who kim likes").outcome(), Outcome::Accepted);
}

#[test]
fn a_sentence_that_brackets_or_spelling_would_mend_is_offered_that() {
    for (grammar, sentence, mended) in [
        ("E -> E + x | x", "( x + x ) + x", "x + x + x"),
        ("S -> see the gate C\nC -> a | b | C C", "see the gate ab", "see the gate a b"),
    ] {
        let summary = parse_fully(grammar, sentence).summary();
        assert_eq!(summary.outcome, Outcome::Rejected);
        let offers: Vec<_> = summary.notes.into_iter().filter_map(|note| note.offer).map(|offer| offer.edit).collect();
        assert_eq!(offers, [Edit::Sentence(mended.into())]);
    }
}

#[test]
fn a_rewrite_that_looks_like_another_format_names_its_formalism() {
    let rewritten = read("S(x) ::= a T(y)").rewritten();
    assert_eq!(count(&rewritten, "a T(y)"), "1", "{rewritten}");
}

#[test]
fn a_rewritten_arrow_takes_nothing_from_the_word_before_it() {
    for word in ["=", "<=", "-", "un-", "kim"] {
        let rewritten = read(&format!("{word}:=S/NP\nit := NP")).rewritten();
        assert_eq!(count(&rewritten, &format!("{word} it")), "1", "{rewritten}");
    }
}

#[test]
fn an_arrow_in_a_meaning_makes_no_range_concatenation_grammar() {
    assert_eq!(crate::count("if => S/S {\\p.rain(p) -> wet(p)}\nso => S", "if so"), "1");
}

#[test]
fn a_terminals_colour_code_in_a_lexicons_word_is_warned_of() {
    let diagnostics = mildly::internal::run::document::Document::read("\u{1b}[32mkim => S").diagnostics;
    assert!(diagnostics[0].fault.cause.contains("control character"), "{diagnostics:?}");
}
