//! The algorithms against brute force, on random grammars.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use mildly::internal::base::deduce::{Count, EntryId, Limits, StepId};
use mildly::internal::formalism::Conversion;
use mildly::internal::run::Run;
use mildly::internal::run::document::Document;
use mildly::internal::view::{ChipKind, NodeKind, Outcome, Tree};
use num_bigint::BigUint;

use crate::oracle::random::{self, Kind};
use crate::oracle::{self, Child, Grammar, Oracle};
use crate::{ALGORITHMS, parse_within, read};

/// The oracle finds all trees up to this size. That is all there are for seven words and a growing grammar.
const MAX_SIZE: usize = 13;
const MAX_LISTED: u32 = 150;
/// `naive` can be endless. Runs that stop are left out, and counted.
const MAX_STEPS: u32 = 4_000;

/// What a test has really met, so that it cannot pass by meeting nothing.
#[derive(Debug, Default)]
struct Coverage {
    rejected: u32,
    /// The count was compared with the oracle's, and so was every tree if they were few.
    exact: u32,
    ambiguous: u32,
    infinite: u32,
    /// Some tree has a terminator, and the run popped through a pointer.
    through_pointers: u32,
    stopped: u32,
}

/// Checks a node against its production, and writes the subtree as the oracle does.
fn check_node(grammar: &Grammar, tree: &Tree, index: usize, stack: &str, sentence: &str) -> String {
    let node = &tree.nodes[index];
    let line = node.line.unwrap() as usize;
    let (left, children) = &grammar[line - 1];
    assert_eq!(node.label, left.name.to_string());
    assert_eq!(tree.stack(index).collect::<String>(), stack.chars().rev().collect::<String>());
    let inherited = left.matches(stack).expect("the production fits the stack");

    let is_linear = |&node: &usize| tree.nodes[node].children.iter().filter(|&&c| tree.nodes[c].inherits).count() == 1;
    let heir =
        |node: &usize| tree.nodes[*node].children.iter().copied().find(|&c| is_linear(node) && tree.nodes[c].inherits);
    let mut spine = std::iter::successors(Some(index), heir);
    assert_eq!(node.terminator, spine.find(|&lower| tree.stack(lower).count() < stack.len()));

    if children.is_empty() {
        assert_eq!((node.span.width(), tree.nodes[node.children[0]].kind), (0, NodeKind::Empty));
        return format!("({line})");
    }
    assert_eq!(node.children.len(), children.len());
    let mut written = format!("({line}");
    let mut position = node.span.start;
    for (&below, child) in node.children.iter().zip(children) {
        let found = &tree.nodes[below];
        assert_eq!(found.span.start, position);
        position = found.span.end;
        written += &match child {
            Child::Word(word) => {
                assert_eq!((found.kind, &found.label), (NodeKind::Word, &word.to_string()));
                assert_eq!(sentence[found.span.start as usize..position as usize], found.label);
                format!(" {word}")
            }
            Child::Object(object) => {
                assert_eq!((&found.label, found.inherits), (&object.name.to_string(), object.inherits));
                format!(" {}", check_node(grammar, tree, below, &object.stack(inherited), sentence))
            }
        };
    }
    assert_eq!(position, node.span.end);
    written + ")"
}

fn check_run(grammar: &Grammar, kind: Kind, oracle: &mut Oracle, sentence: &str, run: &mut Run, seen: &mut Coverage) {
    let Some(count) = run.count() else { return seen.stopped += 1 };
    let expected = oracle.count_up_to(sentence, MAX_SIZE);
    let finite = if let Count::Finite(count) = &count { Some(u128::try_from(count).unwrap()) } else { None };
    assert_eq!(run.outcome() == Outcome::Rejected, finite == Some(0));
    assert!(finite.is_none_or(|count| count >= expected));
    assert!(kind != Kind::Growing || finite == Some(expected));

    // Valid and distinct trees show that the count is not too high; the oracle's list, that none is missed.
    let listed = finite.map_or(25, |count| count.min(MAX_LISTED.into()) as u32);
    let mut has_terminator = false;
    let trees: Vec<String> = (0..listed)
        .map(|rank| {
            let tree = run.tree(&rank.into()).unwrap();
            assert_eq!(
                (&tree.nodes[0].label, tree.nodes[0].span.width()),
                (&grammar[0].0.name.to_string(), sentence.len() as u32)
            );
            has_terminator |= tree.nodes.iter().any(|node| node.terminator.is_some());
            check_node(grammar, &tree, 0, "", sentence)
        })
        .collect();
    assert_eq!(trees.iter().collect::<HashSet<_>>().len(), trees.len(), "a tree is listed twice");
    let size = |tree: &String| tree.matches('(').count();
    let complete_up_to = match finite {
        None => {
            assert!(trees.is_sorted_by_key(size));
            MAX_SIZE.min(size(&trees[trees.len() - 1]) - 1)
        }
        Some(count) => {
            assert!(run.tree(&count.into()).is_err());
            if count <= MAX_LISTED.into() { MAX_SIZE } else { 0 }
        }
    };
    let small: BTreeSet<String> = trees.into_iter().filter(|tree| size(tree) <= complete_up_to).collect();
    assert_eq!(small, oracle.trees_up_to(sentence, complete_up_to).into_iter().collect());

    let has_joined =
        (0..run.trace().step_count()).any(|step| run.trace().inference(StepId(step)).antecedents[2].entry().is_some());
    seen.rejected += u32::from(finite == Some(0));
    seen.exact += u32::from(expected > 0 && finite == Some(expected));
    seen.ambiguous += u32::from(expected > 1);
    seen.infinite += u32::from(finite.is_none());
    seen.through_pointers += u32::from(has_terminator && has_joined);
}

/// Prints the case if a check fails in it.
struct Case(String);

impl Drop for Case {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0);
        }
    }
}

fn for_each_grammar(kind: Kind, seeds: u64, mut check: impl FnMut(&Grammar, &Document, &[String])) {
    for seed in 0..seeds {
        let grammar = random::grammar(seed, kind);
        let text = oracle::text(&grammar, false);
        let _case = Case(format!("seed {seed}:\n{text}"));
        check(&grammar, &read(&text), &random::sentences(seed));
    }
}

fn agree_with_oracle(kind: Kind, seeds: u64, algorithms: &[&str]) -> Vec<Coverage> {
    let mut coverage: Vec<Coverage> = algorithms.iter().map(|_| Coverage::default()).collect();
    for_each_grammar(kind, seeds, |grammar, document, sentences| {
        let mut oracle = Oracle::new(grammar);
        for sentence in sentences {
            for (algorithm, seen) in algorithms.iter().zip(&mut coverage) {
                let _case = Case(format!("{algorithm} on “{sentence}”"));
                let limit = if *algorithm == "naive" { MAX_STEPS } else { Limits::PAGE.steps };
                let mut run = parse_within(document, &spaced(sentence), algorithm, limit);
                check_run(grammar, kind, &mut oracle, sentence, &mut run, seen);
            }
        }
    });
    println!("{algorithms:?}: {coverage:#?}");
    coverage
}

fn spaced(sentence: &str) -> String {
    sentence.chars().flat_map(|word| [word, ' ']).collect()
}

#[test]
fn growing_grammars_agree_with_the_oracle() {
    let coverage = agree_with_oracle(Kind::Growing, 600, &ALGORITHMS);
    assert!(coverage[..3].iter().all(|seen| seen.through_pointers > 100 && seen.stopped == 0));
    assert!(coverage.iter().all(|seen| seen.exact > 1_000 && seen.ambiguous > 200 && seen.rejected > 1_000));
}

#[test]
fn unary_and_empty_productions_agree_with_the_oracle() {
    let coverage = agree_with_oracle(Kind::WithUnaryAndEmpty, 200, &ALGORITHMS);
    assert!(coverage[..3].iter().all(|seen| seen.through_pointers > 100 && seen.stopped == 0));
    assert!(coverage.iter().all(|seen| seen.exact > 150 && seen.infinite > 50 && seen.rejected > 500));
}

#[test]
fn naive_agrees_with_the_oracle_on_indexed_grammars() {
    let coverage = agree_with_oracle(Kind::Indexed, 200, &["naive"]);
    assert!(coverage[0].exact > 100 && coverage[0].ambiguous > 50);
}

fn count_within(document: &Document, sentence: &str) -> Option<Count> {
    let limits = Limits { steps: MAX_STEPS, ..Limits::PAGE };
    document.start(&spaced(sentence), None, limits).unwrap().finish().count()
}

#[test]
fn the_printed_normal_form_and_the_other_way_of_writing_stacks_keep_the_counts() {
    let mut accepted = 0;
    for kind in [Kind::WithUnaryAndEmpty, Kind::Indexed] {
        for_each_grammar(kind, 120, |grammar, document, sentences| {
            // Only a stack with `..` and a symbol shows the reader which way round it is written.
            let objects = grammar.iter().flat_map(|(left, children)| {
                children
                    .iter()
                    .filter_map(|child| if let Child::Object(object) = child { Some(object) } else { None })
                    .chain([left])
            });
            let is_telling = objects.into_iter().any(|object| object.inherits && !object.symbols.is_empty());
            let turned = read(&oracle::text(grammar, is_telling));
            let normal =
                [document, &turned].map(|document| read(&document.convert(Conversion::NormalForm).unwrap().text));
            for sentence in sentences {
                let Some(expected) = count_within(document, sentence) else { continue };
                accepted += u32::from(expected != Count::Finite(BigUint::ZERO));
                for other in [&turned, &normal[0], &normal[1]] {
                    assert!(count_within(other, sentence).is_none_or(|count| count == expected), "on “{sentence}”");
                }
            }
        });
    }
    assert!(accepted > 300, "{accepted}");
}

/// For each cell and nonterminal of the user's, the whole stacks that its entries stand for.
fn whole_stacks(run: &Run) -> BTreeMap<(u32, u32, String), BTreeSet<Vec<String>>> {
    let mut cells: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for entry in (0..run.trace().entry_count()).map(EntryId) {
        let chip = run.parser().chip(entry, 2);
        let sample = |rank: u32| run.parser().stacked().unwrap().whole_stack(entry, &rank.into());
        let Some(first) = sample(0).filter(|_| chip.kind == ChipKind::Complete) else { continue };
        let total: u32 = first.total.unwrap().parse().unwrap();
        let spell = |rank| sample(rank).unwrap().segments.into_iter().flat_map(|segment| segment.symbols).collect();
        let stacks: BTreeSet<Vec<String>> = (0..total).map(spell).collect();
        assert_eq!(stacks.len() as u32, total, "a stack is counted twice");
        cells.entry((chip.span.start, chip.span.end, chip.label)).or_default().extend(stacks);
    }
    cells
}

#[test]
fn shared_entries_stand_for_exactly_the_stacks_of_the_naive_chart() {
    let mut tall = 0;
    for_each_grammar(Kind::WithUnaryAndEmpty, 300, |_, document, sentences| {
        for sentence in &sentences[sentences.len() - 4..] {
            let naive = parse_within(document, &spaced(sentence), "naive", 1_000);
            if naive.trace().step_count() < 1_000 {
                let expected = whole_stacks(&naive);
                tall += expected.values().flatten().filter(|stack| stack.len() > 4).count();
                for algorithm in &ALGORITHMS[..3] {
                    assert_eq!(whole_stacks(&parse_within(document, &spaced(sentence), algorithm, u32::MAX)), expected);
                }
            }
        }
    });
    assert!(tall > 1_000, "{tall}");
}

#[test]
fn slices_and_stops_leave_the_trace_as_it_is() {
    let keys = |run: &Run| (0..run.trace().step_count()).map(|step| run.step_key(StepId(step))).collect::<Vec<_>>();
    let mut stops = 0;
    for_each_grammar(Kind::WithUnaryAndEmpty, 60, |_, document, _| {
        let whole = parse_within(document, "a a a", "terminators", u32::MAX);
        assert!(whole.trace().cells().is_sorted_by(|first, second| first.span < second.span));
        let mut sliced = document.start("a a a", None, Limits { steps: 1, ..Limits::PAGE }).unwrap();
        while sliced.is_running() {
            sliced.advance(3);
            if sliced.outcome() == Outcome::Stopped {
                stops += 1;
                assert_eq!(sliced.trace().step_count(), sliced.limits().steps);
                sliced.resume(Limits { steps: sliced.limits().steps + 7, ..Limits::PAGE });
            }
        }
        assert_eq!((keys(&sliced), sliced.count()), (keys(&whole), whole.count()));
        // Links rely on this: no two steps have one key.
        assert_eq!(keys(&whole).iter().map(|key| format!("{key:?}")).collect::<HashSet<_>>().len(), keys(&whole).len());
    });
    assert!(stops > 100);
}

#[test]
fn any_alternative_of_the_forest_can_be_taken() {
    let mut finite = 0;
    let mut infinite = 0;
    for_each_grammar(Kind::WithUnaryAndEmpty, 150, |_, document, _| {
        for algorithm in &ALGORITHMS[..3] {
            let mut run = parse_within(document, "a a a", algorithm, u32::MAX);
            let (Some(count), mut rank) = (run.count(), BigUint::ZERO) else { continue };
            let Ok(first) = run.steps_of(&rank) else { continue };
            let useful = |step: &StepId| run.alternatives(run.trace().result(*step), 0, &first).is_some();
            let steps: Vec<StepId> = (0..run.trace().step_count()).map(StepId).filter(useful).collect();
            for &step in steps.iter().step_by(steps.len() / 12 + 1) {
                let was_taken = run.steps_of(&rank).unwrap().contains(&step);
                let changed = run.rank_with(&rank, step).unwrap();
                assert!(run.steps_of(&changed).unwrap().contains(&step));
                // Choices build on each other, unless that would make an endless list's trees grow and grow.
                *if count == Count::Infinite { &mut infinite } else { &mut finite } += u32::from(!was_taken);
                if count != Count::Infinite {
                    rank = changed;
                }
            }
        }
    });
    assert!(finite > 100 && infinite > 100, "{finite} {infinite}");
}
