//! Reading TAGs.

use mildly::internal::app::gallery::EXAMPLES;
use mildly::internal::base::deduce::Limits;
use mildly::internal::base::text::Severity;
use mildly::internal::formalism::Conversion;
use mildly::internal::run::document::Document;

use crate::common::report;
use crate::{count, read};

#[test]
fn faults_have_a_place_a_cause_and_a_fix() {
    let faulty = [
        "alpha: (S (VP a)\nbeta: (S b S*)",
        "(S a\n(S b)",
        "(S\n(A a)\n(B b))\n(S c",
        "(S a))",
        "(S (A a)) b)",
        "(S a)\n(S S* a S*)",
        "(S a)\n(S a VP*)",
        "(S a)\n(S_NA a S*)",
        "(S[SA: bet] a)\nbeta: (S b S*)",
        "(S[OA: alpha] a)\nalpha: (S b)",
        "(S (VP[SA: beta] a))\nbeta: (S b S*)",
        "(S (NP) a)",
        "(S[sg] a[NA] (T[SA] b) (U[NA: x] c))",
        "(S[NA a)",
        "(S ((a)))",
        "(S* a)",
        "(S \"a b\" \"c)",
        "x: (S a)\nx: (S b)",
        "%tag\nalpha (S a)\nS -> a",
        "a: [S [NP x]]",
        "a = (S x)",
        "(NP a)",
        "%start np\n(NP a)",
        "(S a S*)",
        "%rules >\n%tag\n(S a)",
        "N = {S}\nI = {α : (S a S*)}\nA = {β : (S a)}",
        "N = {S\nI = {α : (S a, β : (S b)}\nP = {}",
    ];
    assert!(faulty.iter().all(|grammar| Document::read(grammar).document.is_none()));
    let doubtful = [
        "(S a)\n(S NP! b)",
        "(S a)\n(S[OA] b S*)",
        "(S a)\n(T b)\n(U b U*)",
        "(S NP a)\n(NP b)",
        "(S a)\n(S  a)",
        "(S (VP_OA x) *S epsilon)",
        "(S x)\n(S y S)",
        "(S x)\n(S y S![NA])",
    ];
    assert!(doubtful.iter().all(|grammar| Document::read(grammar).document.is_some()));
    insta::assert_snapshot!(
        faulty.iter().chain(&doubtful).map(|grammar| report(grammar)).collect::<Vec<_>>().join("\n")
    );
}

#[test]
fn the_notation_has_several_spellings() {
    for (grammar, sentence) in [
        ("likes : (S NP↓\n  (VP (V likes) # why\n   NP!))\n(NP I)", "I likes I"),
        ("(S\n(A a)\n(B b))", "a b"),
        ("one:\n(S A↓ b) [0.5]\ntwo\n:\n(A\na) three: (S\nc)", "a b"),
        ("(S[oa:b]eps)b:(S[NA](S \"\" S*[NA])x)", "x"),
        ("(S \"S\" '(' \"a!\" ! * don't N' \"#\")", "S ( a! ! * don't N' #"),
        ("%start \"V P\"\n(\"V P\" a)\n(“V P” b \"V P\"*)", "b a"),
        ("(S x)\n(S y S[NA]*)", "y x"),
        ("(S (NP↓) (ε))\n(NP a)", "a"),
        ("(S a)\n(S  a)", "a"),
    ] {
        assert_eq!(count(grammar, sentence), "1", "{grammar}");
        assert_eq!(count(&read(grammar).convert(Conversion::Lig).unwrap().text, sentence), "1", "{grammar}");
    }
}

#[test]
fn the_files_of_cl_toolbox_load() {
    for (grammar, sentence, expected) in [
        (
            "G = <N, T, I, A, S>\nA = {β : (X_NA (x )(X (X* )(y )))}\nN = {X}\nT = {x, y}\nI = {α : (X_OA (ε ))}\nS = X",
            "xxyy",
            "1",
        ),
        ("N = {X}\nT = {x}\nS = X\nI = {α : (X_OA ε)}\nA = {β : (X_NA x X*)}", "", "0"),
        ("N = {\"S\", \"B\"}\nT = {\"x\", \"y\"}\nS = \"S\"\nI = {\"p : (S B y)\", \"q : (B x)\"}\nA = {}", "x y", "1"),
        ("N = {S}\nT = {x}\nI = {\n  p : (S (x )),\n  q : (S )\n}\nA = {}\nS = S", "x", "infinite"),
    ] {
        assert_eq!(Document::read(grammar).diagnostics, [], "{grammar}");
        assert_eq!(count(grammar, sentence), expected, "{grammar}");
    }
}

#[test]
fn depth_has_a_limit() {
    let nested = |depth: usize| format!("{}a{}", "(S ".repeat(depth), ")".repeat(depth));
    assert_eq!(count(&nested(200), "a"), "1");
    assert!(report(&nested(201)).contains("limit of 200"));
}

#[test]
fn no_slip_of_the_hand_makes_the_reader_panic() {
    let scraps = [
        "(", ")", "[", "]", "*", "!", "↓", ":", "\"", "“", "#", "%", "\n", " ", "ε", "猫", "[OA]", "S", ",", "{", "}",
        "=", "_NA", "\0",
    ];
    let examples = EXAMPLES.iter().filter(|example| example.name.ends_with(".tag")).map(|example| example.grammar);
    let texts: Vec<&str> =
        examples.chain(["N = {S}\nT = {a}\nS = S\nI = {α : (S_OA (a ))}\nA = {β : (S_NA a S*)}"]).collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut usable = 0;
    for _ in 0..12_000 {
        let mut letters: Vec<char> = rng.choice(&texts).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(..letters.len());
            letters.splice(at..(at + rng.usize(..3)).min(letters.len()), rng.choice(scraps).unwrap().chars());
        }
        let text: String = letters.into_iter().collect();
        let reading = Document::read(&text);
        assert_eq!(
            reading.document.is_none(),
            reading.diagnostics.iter().any(|own| own.severity == Severity::Error),
            "{text}"
        );
        assert!(reading.diagnostics.iter().all(|own| text.get(own.range.clone()).is_some()), "{text}");
        let Some(document) = reading.document.filter(|document| document.kind() == "Tree adjoining") else { continue };
        let lig = read(&document.convert(Conversion::Lig).unwrap().text);
        let counts = [(&document, "earley"), (&lig, "terminators")]
            .map(|(own, name)| own.start("a a", Some(name), Limits::PAGE).unwrap().finish().count());
        assert_eq!(counts[0], counts[1], "{text}");
        usable += 1;
    }
    assert!(usable > 2_000, "{usable}");
}
