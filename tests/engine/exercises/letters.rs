//! Checks with letters.

use mildly::internal::base::text::{Names, Pattern, first_sentence};

use crate::common::report;
use crate::session::Page;

fn instances(check: &str, words: &[&str]) -> Vec<String> {
    let mut vocabulary = Names::default();
    for word in words {
        vocabulary.intern(word);
    }
    Pattern::read(check, &vocabulary).unwrap().instances().map(|own| own.sentence).collect()
}

#[test]
fn each_letter_runs_from_one_to_four_as_far_as_the_condition_lets_it() {
    for (check, count, first, last) in [
        ("a^n b^m c^n d^m", 16, "a^1 b^1 c^1 d^1", "a^4 b^4 c^4 d^4"),
        ("0^n1^n", 4, "0^1 1^1", "0^4 1^4"),
        ("a^n b^m where n != m", 12, "a^1 b^2", "a^4 b^3"),
        ("a^n b^m c^k, where n < m <= k and k != 3", 7, "a^1 b^2 c^2", "a^3 b^4 c^4"),
        ("a^n b^m where n = 2m or n = 1", 6, "a^1 b^1", "a^4 b^2"),
        ("(a b)^(n+1) c^{2n - 3}", 3, "(a b)^3 c^1", "(a b)^5 c^5"),
        ("a^n b^2n", 4, "a^1 b^2", "a^4 b^8"),
        ("a^2b c^(n*n)", 4, "a^2b c^1", "a^2b c^16"),
        ("where a^n where it is", 4, "where a^1 where it is", "where a^4 where it is"),
    ] {
        let all = instances(check, &[]);
        assert_eq!((all.len(), all[0].as_str(), all[count - 1].as_str()), (count, first, last), "{check}");
    }
    for (check, words) in
        [("a^3 where n = m", &[][..]), ("x^y", &["x", "^", "y"]), ("x^n", &["x^n"]), ("x ^ n", &[]), ("x ^n", &[])]
    {
        assert_eq!(instances(check, words), [check]);
    }
    assert_eq!(first_sentence("%accept a^n b^n\nS -> a b").unwrap(), "a^2 b^2");
    assert_eq!(first_sentence("%accept x^y\nS -> x ^ y").unwrap(), "x^y");
}

#[test]
fn the_instance_that_fails_is_named() {
    let checks = "%accept a^n b^n\n%reject a^n b^m where n != m\n%accept a^n b^m where n >= m\n%reject a^n b^2";
    let page = Page::open(&format!("{checks}\nS -> a S b | a b"), "a b");
    let said: Vec<String> =
        page.checks.listed.iter().map(|(_, own)| format!("{}: {}", own.describe(), own.sentence)).collect();
    assert_eq!(
        said,
        ["accepted: a^1 b^1", "rejected: a^1 b^2", "rejected for n = 2, m = 1: a^2 b^1", "accepted for n = 2: a^2 b^2"]
    );
}

#[test]
fn a_faulty_pattern_is_reported_and_never_holds() {
    assert_eq!(Page::open("%reject a^n where n > 4\nS -> a", "a").checks.failed, 1);
    let checks =
        ["a^n where m > 1", "a^n where n > 4", "a^n where n => 2", "a^(n/2)", "a^n a^m a^k a^i a^j a^l", "a^(9999n)"];
    insta::assert_snapshot!(checks.map(|check| report(&format!("%reject {check}\nS -> a"))).concat());
}
