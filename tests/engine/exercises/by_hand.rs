//! Try it: random moves against the oracles' derivations, and what is said of wrong ones.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use mildly::internal::base::deduce::Limits;
use mildly::internal::run::HandDerivation;
use mildly::internal::run::document::Document;
use mildly::internal::view::{Gesture, HandMove, Standing, Tree, plain};

use crate::common::strings;
use crate::example;
use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Oracle, random_ccg, tag};

type Met = BTreeMap<String, u32>;

fn begin(grammar: &str, sentence: &str) -> Option<HandDerivation> {
    Document::read(grammar).document?.start(sentence, None, Limits::PAGE).ok()?.by_hand(&[]).ok()
}

fn expect_standing(attempt: &mut HandDerivation, can_be_completed: bool, is_whole: bool, about: &str, met: &mut Met) {
    let board = attempt.board().0;
    let expected = match (is_whole, can_be_completed) {
        (true, _) => Standing::Finished,
        (false, true) => Standing::Open,
        (false, false) => Standing::Hopeless,
    };
    assert_eq!(board.standing, expected, "{about}\n{:?}", attempt.moves());
    assert_eq!(board.title == "This can be completed", expected == Standing::Open, "{about}");
    *met.entry(format!("{expected:?}")).or_default() += 1;
}

/// Tries a move with each of the `results`. Returns the one that was taken, which is empty if none was asked for.
fn make(attempt: &mut HandDerivation, hand_move: &HandMove, results: &[String]) -> Option<String> {
    let before = attempt.moves().len();
    attempt.take(&Gesture::Make(hand_move.clone()));
    if attempt.moves().len() > before {
        return Some(String::new());
    }
    attempt.board().0.question?;
    let is_taken = |&result: &&String| {
        attempt.take(&Gesture::Make(HandMove { result: Some(result.clone()), ..hand_move.clone() }));
        attempt.moves().len() > before
    };
    results.iter().find(is_taken).cloned()
}

/// Whether a derivation's text has these pieces, side by side. They have all its words, so they can stand nowhere else.
fn contains(derivation: &str, pieces: &[String]) -> bool {
    pieces.iter().try_fold(derivation, |rest, piece| Some(rest.split_once(piece.as_str())?.1)).is_some()
}

/// All moves for a row, in a random order. A hint is often followed, or few attempts would get far.
fn candidates(attempt: &mut HandDerivation, pieces: usize, rules: &[String], rng: &mut Rng) -> Vec<HandMove> {
    let places = (0..=pieces).flat_map(|at| (0..=(pieces - at).min(4)).map(move |count| (at, count)));
    let mut all: Vec<HandMove> = places
        .flat_map(|(at, count)| rules.iter().map(move |rule| HandMove { at, count, rule: rule.clone(), result: None }))
        .collect();
    rng.shuffle(&mut all);
    if let Some((hinted, _)) = attempt.next_move().filter(|_| rng.bool()) {
        all.insert(0, HandMove { result: None, ..hinted });
    }
    all
}

#[test]
fn a_lig_can_be_completed_exactly_when_an_oracles_derivation_has_the_moves() {
    let mut met = Met::new();
    let stacks = strings(&["x", "y"], 4);
    let results: Vec<String> =
        stacks.iter().flat_map(|own| ['S', 'T', 'U'].map(|name| format!("{name}[{}]", own.join(" ")))).collect();
    for (seed, kind) in (0..600).zip([Kind::Growing, Kind::WithUnaryAndEmpty, Kind::Indexed].into_iter().cycle()) {
        let rng = &mut Rng::with_seed(seed);
        let grammar = random::grammar(seed, kind);
        let text = oracle::text(&grammar, false);
        let Some(document) = Document::read(&text).document else { continue };
        let mut oracle = Oracle::new(&grammar);
        let rules: Vec<String> = (1..=grammar.len()).map(|number| number.to_string()).collect();
        let mut sentences = strings(&["a", "b"], 4);
        rng.shuffle(&mut sentences);
        let sentences: Vec<_> =
            sentences.into_iter().filter(|own| oracle.count_up_to(&own.concat(), 7) > 0).take(2).collect();
        for words in sentences {
            let derivations = oracle.trees_up_to(&words.concat(), 9);
            let run = document.start(&words.join(" "), None, Limits { steps: 5_000, ..Limits::PAGE }).unwrap().finish();
            // Otherwise the oracle has not listed them all.
            if run.derivations_up_to(u64::MAX) != derivations.len() as u64 {
                continue;
            }
            let mut attempt = run.by_hand(&[]).unwrap();
            let mut row: Vec<String> = words.iter().map(|&word| word.into()).collect();
            for _ in 0..9 {
                let moves = candidates(&mut attempt, row.len(), &rules, rng);
                let Some(made) = moves.into_iter().find(|own| make(&mut attempt, own, &results).is_some()) else {
                    break;
                };
                let children: String = row.drain(made.at..made.at + made.count).map(|own| format!(" {own}")).collect();
                row.insert(made.at, format!("({}{children})", made.rule));
                let can_be_completed = derivations.iter().any(|own| contains(own, &row));
                let is_whole = row.len() == 1 && derivations.contains(&row[0]);
                expect_standing(&mut attempt, can_be_completed, is_whole, &format!("{text}{words:?}"), &mut met);
                if is_whole || !can_be_completed {
                    break;
                }
            }
        }
    }
    assert!(met.len() == 3 && met.values().all(|&count| count > 100), "{met:?}");
}

#[test]
fn a_ccg_can_be_completed_exactly_when_an_oracles_derivation_has_the_moves() {
    let mut met = Met::new();
    for seed in 1..=160 {
        let rng = &mut Rng::with_seed(seed);
        let (grammar, sentences) = random_ccg::grammar(seed, seed % 2 == 0);
        let text = grammar.to_string();
        let charts = sentences.iter().filter(|own| own.len() <= 5).filter_map(|own| Some((own, grammar.parse(own)?)));
        for (words, chart) in charts.filter(|(_, chart)| (1..200).contains(&chart.count())).take(2) {
            // Two rules that make the same of the same are as good as each other, so their names are left out.
            let is_name = |token: &str| token.starts_with(['>', '<']) || token == "conj";
            let unnamed =
                |own: (String, String)| own.0.split(' ').filter(|token| !is_name(token)).collect::<Vec<_>>().join(" ");
            let derivations: Vec<String> = chart.derivations().into_iter().map(unnamed).collect();
            let results = Vec::from_iter(BTreeSet::from_iter(chart.categories().map(ToString::to_string)));
            let mut attempt = begin(&text, &words.join(" ")).unwrap();
            let mut row: Vec<String> = words.iter().map(|word| format!(" {word}]")).collect();
            for _ in 0..3 * words.len() {
                let mut rules: Vec<String> = results.clone();
                rules.extend(grammar.rules.iter().map(|rule| rule.name.clone()));
                rules.extend([">B", "<B", ">Bx", "<Bx"].map(String::from));
                let moves = candidates(&mut attempt, row.len(), &rules, rng);
                let Some(made) = moves.into_iter().find(|own| make(&mut attempt, own, &results).is_some()) else {
                    break;
                };
                let pieces = attempt.board().0.pieces.unwrap();
                let label = &pieces.constituents.iter().find(|own| own.piece == Some(made.at)).unwrap().label;
                let children: Vec<String> = row.drain(made.at..made.at + made.count).collect();
                let is_lexical = children[0].starts_with(' ');
                row.insert(
                    made.at,
                    if is_lexical {
                        format!("[{label}{}", children[0])
                    } else {
                        format!("[{label} {}]", children.join(" "))
                    },
                );
                let can_be_completed = derivations.iter().any(|own| contains(own, &row));
                let is_whole = row.len() == 1 && derivations.contains(&row[0]);
                expect_standing(
                    &mut attempt,
                    can_be_completed,
                    is_whole,
                    &format!("{text}{row:?}\n{derivations:#?}"),
                    &mut met,
                );
                if is_whole || !can_be_completed {
                    break;
                }
            }
        }
    }
    assert!(met.len() == 3 && met.values().all(|&count| count > 40), "{met:?}");
}

/// The way to each tree of a derivation that is written `t0{1:t2{}}`, such as `t0/1:t2`.
fn paths_in(derivation: &str) -> BTreeSet<String> {
    let mut open = Vec::new();
    let mut paths = BTreeSet::new();
    for token in derivation.split_inclusive(['{', '}']) {
        if let Some(name) = token.strip_suffix('{') {
            open.push(name);
            paths.insert(open.join("/"));
        } else {
            open.pop();
        }
    }
    paths
}

fn paths_of(tree: &Tree) -> BTreeSet<String> {
    let mut paths: Vec<String> = Vec::new();
    for own in &tree.instances {
        let above =
            own.host.as_ref().map_or(String::new(), |host| format!("{}/{}:", paths[host.instance], host.address));
        paths.push(above + &own.name);
    }
    paths.into_iter().collect()
}

#[test]
fn a_tag_can_be_completed_exactly_when_an_oracles_derivation_has_the_moves() {
    let mut met = Met::new();
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let grammar = tag::random(seed, true);
        let text = grammar.text();
        let all = grammar.derive(6, 6);
        for sentence in (0..2).filter_map(|_| rng.choice(&all)).map(|own| own.sentence()).collect::<Vec<_>>() {
            let derivations: Vec<_> =
                all.iter().filter(|own| own.sentence() == sentence).map(|own| paths_in(&own.derivation)).collect();
            let mut attempt = begin(&text, &sentence).unwrap();
            let mut nodes = 1;
            loop {
                let on = |at| {
                    (0..grammar.0.len()).map(move |tree| HandMove {
                        at,
                        count: 1,
                        rule: format!("t{tree}"),
                        result: None,
                    })
                };
                let mut moves: Vec<HandMove> = (0..nodes).flat_map(on).collect();
                rng.shuffle(&mut moves);
                moves.splice(0..0, attempt.next_move().filter(|_| rng.bool()).map(|hint| hint.0));
                assert!(moves.iter().any(|own| make(&mut attempt, own, &[]).is_some()), "{text}{sentence}");
                let tree = attempt.board().1.unwrap();
                nodes = tree.nodes.len();
                let paths = paths_of(&tree);
                let can_be_completed = derivations.iter().any(|own| own.is_superset(&paths));
                let is_whole = derivations.contains(&paths);
                expect_standing(&mut attempt, can_be_completed, is_whole, &format!("{text}{sentence}"), &mut met);
                if is_whole || !can_be_completed {
                    break;
                }
            }
        }
    }
    assert!(met.len() == 3 && met.values().all(|&count| count > 100), "{met:?}");
}

#[test]
fn hints_alone_finish_each_example() {
    for own in mildly::internal::app::gallery::EXAMPLES.iter().filter(|own| !own.name.ends_with("lambek")) {
        let mut attempt = begin(own.grammar, own.sentence).unwrap();
        while attempt.board().0.standing == Standing::Open {
            let (hand_move, _) = attempt.next_move().unwrap_or_else(|| panic!("{}", own.name));
            attempt.take(&Gesture::Make(hand_move));
        }
        let is_accepted = crate::count(own.grammar, own.sentence) != "0";
        assert_eq!(attempt.board().0.standing == Standing::Finished, is_accepted, "{}", own.name);
    }
}

#[test]
fn a_wrong_move_is_told_why() {
    let ccg = ":- S, NP, N\n%rules >, <, >B, >T\nowls => NP\nhunt => (S\\NP)/NP\nthe => NP/N\nmice => N";
    let lexical = ["0 1 NP", "1 1 (S\\NP)/NP", "2 1 NP/N", "3 1 N"];
    let cases: [(&str, &str, &[&str], &[&str]); 3] = [
        (
            ccg,
            "owls hunt the mice",
            &lexical,
            &[
                "2 2 <",
                "1 2 <",
                "0 2 >",
                "1 2 >",
                "2 2 >B",
                "1 1 >T",
                "1 2 >B S/N",
                "1 2 >B (S/NP)/N",
                "1 2 >B (NP\\NP)/N",
                "1 2 >B (S\\NP)/NP",
                "1 2 >B (S\\NP",
                "2 2 > NP/N",
                "0 1 >T S",
                "1 2 >B ((S \\ NP) / N)",
            ],
        ),
        (
            example("wcw.lig"),
            "a b c a b",
            &["2 1 6", "2 2 4 T[A]"],
            &[
                "2 2 4",
                "2 2 5 T[B A]",
                "2 2 5 T[B]",
                "2 2 5 S[A B]",
                "2 2 5 T[.. B]",
                "2 2 5 T[C]",
                "2 2 5 T AB",
                "2 1 3 S[A]; 1 2 2",
                "2 1 3 S[A]; hint",
            ],
        ),
        (
            example("english.tag"),
            "Ada really likes Bo",
            &["0 0 likes"],
            &[
                "1 1 really",
                "2 1 ada",
                "4 1 really",
                "0 1 think",
                "1 1 bo",
                "1 1 bo; 3 1 really; hint",
                "2 1 really; 5 1 really",
                "hint",
            ],
        ),
    ];
    let mut said = String::new();
    for (grammar, sentence, before, tries) in cases {
        for gestures in tries {
            let mut attempt = begin(grammar, sentence).unwrap();
            for text in before.iter().copied().chain(gestures.split("; ")) {
                attempt.take(&match text.splitn(4, ' ').collect::<Vec<_>>()[..] {
                    [at, count, rule, ref result @ ..] => Gesture::Make(HandMove {
                        at: at.parse().unwrap(),
                        count: count.parse().unwrap(),
                        rule: rule.into(),
                        result: result.first().map(|&own| own.into()),
                    }),
                    _ => Gesture::Hint,
                });
            }
            let board = attempt.board().0;
            said += &format!("{gestures}\n  {}. {}\n", board.title, plain(&board.text));
        }
    }
    insta::assert_snapshot!(said);
}
