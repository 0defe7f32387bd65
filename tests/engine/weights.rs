//! The best, the total and the order from the best down: against the oracles' listed derivations, and in closed form.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use mildly::internal::base::deduce::{Count, Limits};
use mildly::internal::base::order::Order;
use mildly::internal::formalism::Conversion;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Outcome, SentenceWeights, Weight, plain};

use crate::common::{report, strings};
use crate::oracle::lambek::{self, Prover};
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Oracle, random_ccg, tag};
use crate::{example, parse_fully, read};

type Met = BTreeMap<&'static str, u32>;

/// The text with a weight after each line that `has_one`, and each line's weight.
fn weighted(text: &str, has_one: impl Fn(&str) -> bool, choices: &[f64], seed: u64) -> (String, Vec<f64>) {
    let rng = &mut Rng::with_seed(seed);
    let weights: Vec<f64> = text.lines().map(|_| *rng.choice(choices).unwrap()).collect();
    let line =
        |(line, weight): (&str, &f64)| if has_one(line) { format!("{line} [{weight}]\n") } else { format!("{line}\n") };
    (text.lines().zip(&weights).map(line).collect(), weights)
}

const ANY: [f64; 10] = [0.0, 0.1, 0.15, 0.3, 0.45, 0.7, 0.9, 1.0, 1.7, 3.0];

fn is_close(found: Weight, expected: f64) -> bool {
    (found.to_f64() - expected).abs() <= 1e-9 * expected
}

/// Under every algorithm, and after conversion. If there are more derivations than are `listed`, those give lower bounds.
fn compare(document: &Document, sentence: &str, mut listed: Vec<f64>, met: &mut Met) {
    listed.order_by(|one, other| other.total_cmp(one));
    let sum: f64 = listed.iter().sum();
    let conversions = [Conversion::Lig, Conversion::NormalForm]
        .map(|own| document.convert(own).ok().filter(|_| listed.len() % 4 == 2));
    let converted: Vec<Document> =
        conversions.iter().flatten().filter(|own| own.text.len() < 20_000).map(|own| read(&own.text)).collect();
    let algorithms = document.algorithms(sentence).into_iter().filter(|own| own.refusal.is_none());
    let runs = algorithms
        .map(|own| (document, Some(own.name)))
        .chain(converted.iter().filter(|own| own.is_weighted).map(|own| (own, None)));
    for (document, algorithm) in runs {
        let about = format!("{}{sentence} {algorithm:?} {listed:?}", document.text());
        let mut run =
            document.start(sentence, algorithm.as_deref(), Limits { steps: 20_000, ..Limits::PAGE }).unwrap().finish();
        let Some(SentenceWeights { best, total }) = run.summary().weights else {
            assert_eq!(run.outcome(), Outcome::Stopped, "{about}");
            continue;
        };
        let is_whole = run.count() == Some(Count::Finite(listed.len().into()));
        let fits = |found: Weight, expected: f64| is_close(found, expected) || !is_whole && found.to_f64() > expected;
        assert!(fits(best, listed.first().copied().unwrap_or(0.0)) && fits(total, sum), "{about}\n{best} {total}");
        if !best.is_finite() {
            assert!(run.tree_by_weight(0).is_err() && total == Weight::INFINITE && !is_whole, "{about}");
            *met.entry("unbounded").or_default() += 1;
            continue;
        }
        let mut last = best;
        let mut ranks = BTreeSet::new();
        for (place, &expected) in listed.iter().take(10).enumerate() {
            let found = run.tree_by_weight(place).unwrap().weight.unwrap().weight;
            assert!(fits(found, expected) && found <= last * Weight::of(1.0 + 1e-9), "{about}\n{place}: {found}");
            assert!(place > 0 || is_close(found, best.to_f64()), "{about}");
            if is_whole {
                let rank = run.rank_by_weight(place as u32).unwrap();
                assert!(
                    is_close(run.tree(&rank).unwrap().weight.unwrap().weight, expected) && ranks.insert(rank),
                    "{about}"
                );
            }
            last = found;
        }
        assert!(!is_whole || listed.len() > 10 || run.tree_by_weight(listed.len()).is_err(), "{about}");
        *met.entry(if !is_whole {
            "more than listed"
        } else if listed.len() > 2 {
            "ambiguous"
        } else {
            "plain"
        })
        .or_default() += 1;
    }
}

/// The numbers that follow a sign.
fn numbers_after(sign: char, text: &str) -> impl Iterator<Item = usize> {
    text.split(sign).skip(1).filter_map(|rest| rest.split(|own: char| !own.is_ascii_digit()).next()?.parse().ok())
}

#[test]
fn random_ligs() {
    let mut met = Met::new();
    for (seed, kind) in (0..450).zip([Kind::Growing, Kind::WithUnaryAndEmpty, Kind::Indexed].into_iter().cycle()) {
        let grammar = random::grammar(seed, kind);
        let (text, weights) = weighted(&oracle::text(&grammar, false), |_| true, &ANY, seed);
        let Some(document) = Document::read(&text).document else { continue };
        let mut oracle = Oracle::new(&grammar);
        for words in strings(&["a", "b"], 4) {
            if (1..300).contains(&oracle.count_up_to(&words.concat(), 8)) {
                let trees = oracle.trees_up_to(&words.concat(), 8);
                let listed = trees.iter().map(|tree| numbers_after('(', tree).map(|line| weights[line - 1]).product());
                compare(&document, &words.join(" "), listed.collect(), &mut met);
            }
        }
    }
    assert!(met.len() == 4 && met.values().all(|&count| count > 50), "{met:?}");
}

#[test]
fn random_tags() {
    let mut met = Met::new();
    for seed in 0..120 {
        let grammar = tag::random(seed, true);
        let (text, weights) = weighted(&grammar.text(), |_| true, &ANY, seed);
        let Some(document) = Document::read(&text).document else { continue };
        let mut by_sentence = BTreeMap::<String, Vec<f64>>::new();
        for derived in grammar.derive(4, 4) {
            by_sentence
                .entry(derived.sentence())
                .or_default()
                .push(numbers_after('t', &derived.derivation).map(|tree| weights[tree]).product());
        }
        for (sentence, listed) in by_sentence {
            compare(&document, &sentence, listed, &mut met);
        }
    }
    assert!(met["ambiguous"] > 100 && !met.contains_key("more than listed"), "{met:?}");
}

#[test]
fn random_ccgs() {
    let mut met = Met::new();
    for seed in 0..300 {
        let (mut grammar, sentences) = random_ccg::grammar(seed, seed % 2 == 0);
        // The oracle's trees tell entries apart only by their words and categories.
        let mut seen = BTreeSet::new();
        grammar.lexicon.retain(|(word, category, _)| seen.insert(format!("{category} {word}")));
        let (text, weights) = weighted(&grammar.to_string(), |line| line.contains("=>"), &ANY, seed);
        let Some(document) = Document::read(&text).document else { continue };
        for words in sentences {
            let Some(chart) = grammar.parse(&words).filter(|chart| (1..300).contains(&chart.count())) else { continue };
            let weigh = |tree: &str| {
                let entries = grammar.lexicon.iter().zip(&weights[2..]);
                entries
                    .map(|((word, category, _), weight)| {
                        weight.powi(tree.matches(&format!("[{category} {word}]")).count() as i32)
                    })
                    .product()
            };
            compare(
                &document,
                &words.join(" "),
                chart.derivations().iter().map(|(tree, _)| weigh(tree)).collect(),
                &mut met,
            );
        }
    }
    assert!(met["ambiguous"] > 100 && !met.contains_key("more than listed"), "{met:?}");
}

#[test]
fn random_lambek_grammars() {
    let mut met = Met::new();
    for seed in 0..600 {
        let (mut words, goal) = lambek::random_input(seed, 3);
        for choices in &mut words {
            let mut seen = BTreeSet::new();
            choices.retain(|own| seen.insert(own.to_string()));
        }
        let lines = words
            .iter()
            .enumerate()
            .flat_map(|(word, choices)| choices.iter().map(move |own| format!("w{word} => {own}\n")));
        let (text, weights) = weighted(
            &format!("%lambek\n%start {goal}\n{}", lines.collect::<String>()),
            |line| line.contains("=>"),
            &ANY,
            seed,
        );
        let mut weights = weights[2..].iter();
        let mut contexts = vec![(Vec::new(), 1.0)];
        for (word, choices) in words.iter().enumerate() {
            let choices: Vec<_> = choices.iter().zip(&mut weights).collect();
            let longer = |(context, product): &(Vec<_>, f64)| {
                Vec::from_iter(choices.iter().map(|&(own, weight)| {
                    ([context.clone(), vec![(format!("w{word}"), own.clone())]].concat(), product * weight)
                }))
            };
            contexts = contexts.iter().flat_map(longer).collect();
        }
        let mut prover = Prover { allows_empty_premises: true, known: Default::default() };
        let listed = contexts
            .iter()
            .flat_map(|(context, weight)| {
                vec![
                    *weight;
                    BTreeSet::from_iter(prover.terms(context, &goal, 0).iter().map(|own| lambek::by_depth(own))).len()
                ]
            })
            .collect();
        let sentence: Vec<String> = (0..words.len()).map(|word| format!("w{word}")).collect();
        if !words.is_empty() {
            compare(&read(&text), &sentence.join(" "), listed, &mut met);
        }
    }
    assert!(met["ambiguous"] > 20 && !met.contains_key("more than listed"), "{met:?}");
}

fn best_and_total(grammar: &str, sentence: &str) -> [String; 2] {
    let SentenceWeights { best, total } = parse_fully(grammar, sentence).summary().weights.unwrap();
    [best, total].map(|own| own.short(6))
}

#[test]
fn cycles_have_their_closed_forms() {
    for (grammar, sentence, expected) in [
        ("S -> S [0.5] | a [0.25]", "a", ["0.25", "0.5"]),
        ("S -> S [0.999999] | a [0.5]", "a", ["0.5", "500000"]),
        ("S -> T [4] | a [0.1]\nT -> S [0.125] | a [0.2]", "a", ["0.8", "1.8"]),
        ("S -> T [0.1] | a [0.5]\nT -> S [10]", "a", ["0.5", "infinite"]),
        ("S -> S [0.3] | T [0.7] | a\nT -> S", "a", ["1", "infinite"]),
        ("S -> S [1.001] | a [0.5]", "a", ["infinite", "infinite"]),
        ("S -> T [0] | a [0.5]\nT -> T [2] | a", "a", ["0.5", "0.5"]),
        // x = px² + q has the least root (1 − √(1 − 4pq)) / 2p, if any.
        ("S -> S S [0.6] | ε [0.4]", "", ["0.4", "0.666667"]),
        ("S -> S S [0.5] | ε [0.5]", "", ["0.5", "1"]),
        ("S -> S S [0.51] | ε [0.5]", "", ["0.5", "infinite"]),
        ("S -> S S [3] | ε [0.5]", "", ["infinite", "infinite"]),
        ("S[..] -> S[.. X] [0.5] | T[..]\nT[.. X] -> T[..] [0.5]\nT[] -> a", "a", ["1", "1.33333"]),
        ("(S a) [0.5]\n(S S*) [0.25]", "a", ["0.5", "0.666667"]),
    ] {
        assert_eq!(best_and_total(grammar, sentence), expected, "{grammar}");
        let notes = parse_fully(grammar, sentence).summary().notes;
        assert_eq!(
            notes.iter().any(|note| plain(&note.text).contains("cycle")),
            expected[1] == "infinite",
            "{grammar}"
        );
    }
    let mut run = parse_fully("S -> S [0.5] | a [0.25]", "a");
    assert_eq!(run.tree_by_weight(9).unwrap().weight.unwrap().text(), "weight 4.88281e-4, 0.0977% of the total");
}

#[test]
fn a_thousand_words_do_not_underflow() {
    // 0.2 × 0.27⁵⁰⁰ and 0.2 × 0.47⁵⁰⁰, and then with each pop a thousand times lighter.
    assert_eq!(best_and_total(example("likely.lig"), "c a^500 b^500"), ["9.61418e-286", "2.23851e-165"]);
    let lighter = example("likely.lig").replace("[0.4]", "[0.0004]").replace("[0.9]", "[9e-4]");
    assert_eq!(best_and_total(&lighter, "c a^500 b^500"), ["9.61418e-1786", "2.23851e-1665"]);
    assert_eq!(best_and_total("S -> a [2.5e-400]", "a"), ["2.5e-400"; 2]);
}

#[test]
fn each_notation_has_its_weights() {
    for (grammar, expected) in [
        ("S -> A b [0.5] | a b\nA -> a [.25]", ["1", "1.125"]),
        ("S -> a b [0.5]\nS -> a b [0.25]", ["0.5"; 2]),
        ("S -> 'a' B[0.5]\nB -> 'b'[0.25]", ["0.125"; 2]),
        ("S -> a B ; 0.5\nB -> b ; 0.25", ["0.125"; 2]),
        ("2 ROOT a B\n3 B b", ["6"; 2]),
        ("S -> A[f=?x] 'b' [0.5]\nA[f=x] -> 'a' [0.5]\nA[f=y] -> 'a' [0.25]", ["0.25", "0.375"]),
        (":- S, N\na => N[2] [3] | N[2] {other} [0.5]\nb => S\\N[2] [0.5] {\\x.x}", ["1.5", "1.75"]),
        ("a := NP : a' [0.5]\nb := S\\NP [0.5] : λx.b'x", ["0.25"; 2]),
        ("%lambek\na => NP [0.5]\nb => NP\\S [0]", ["0"; 2]),
        ("x: (S a\n  B↓) [0.5]\ny: (B b) [0.5]", ["0.25"; 2]),
    ] {
        assert_eq!(best_and_total(grammar, "a b"), expected, "{}", report(grammar));
        assert_eq!(best_and_total(&read(grammar).rewritten(), "a b"), expected, "{grammar}");
    }
    assert_eq!(best_and_total("S -> a [0.5]", "a a"), ["0"; 2]);
    assert_eq!(parse_fully("S -> A [x]\nA [x] -> a", "a").summary().weights, None);
}

#[test]
fn a_negative_weight_turns_them_all_off() {
    for grammar in ["S -> a [0.5]\nS -> b [-2.3]", "a => S [0.5]\nb => S [-2.3]", "(S a) [0.5]\n(S b)  [-2.3]"] {
        assert!(report(grammar).contains("2:8 Warning: A weight cannot be negative"), "{}", report(grammar));
        let summary = parse_fully(grammar, "a").summary();
        assert_eq!((summary.outcome, summary.weights), (Outcome::Accepted, None));
    }
}

#[test]
fn weights_that_nearly_add_up_to_one_can_be_normalised() {
    let found = report("S -> a [0.33] | T [0.33]\nT -> b [2] | c [0.5]\nS -> d [0.3]");
    assert!(found.matches("Warning").count() == 1 && found.contains("The weights of `S` add up to 0.96,"), "{found}");
    assert!(
        found.contains(r#"mended: "S -> a [0.34375] | T [0.34375]\nT -> b [2] | c [0.5]\nS -> d [0.3125]""#),
        "{found}"
    );
}

#[test]
fn a_step_has_its_arithmetic() {
    let run = parse_fully(example("likely.cfg"), "owls hunt mice at dusk");
    let steps =
        (0..run.trace().step_count()).filter_map(|step| run.arithmetic(mildly::internal::base::deduce::StepId(step)));
    let contested: Vec<String> = steps
        .filter(|own| !own.outcome.is_empty())
        .map(|own| format!("{}. {}", own.best, plain(&own.outcome)))
        .collect();
    assert_eq!(contested.len(), 2);
    assert!(
        contested
            .iter()
            .any(|own| own.starts_with("0.4 × 0.18 × 0.2 = 0.0144. Of the entry's 2 alternatives, this one wins")),
        "{contested:?}"
    );
    assert!(contested.iter().all(|own| own.ends_with("wins with 0.0144. Together they have 0.0216.")), "{contested:?}");
}
