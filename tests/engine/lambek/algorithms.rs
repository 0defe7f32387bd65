//! The Lambek algorithms against a sequent prover, on random sequents and lexicons.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use mildly::internal::base::deduce::{Count, EntryId, StepId};
use mildly::internal::run::Run;
use mildly::internal::view::{EdgeKind, Refused, Sketch, Standing, TermGraph, Tree};
use num_bigint::BigUint;

use crate::common::check_forest;
use crate::oracle::lambek::{Prover, Type, by_depth, check_term, follows, random_input, read_sequent};
use crate::parse;

pub const ALGORITHMS: [&str; 2] = ["term-graphs", "naive"];

struct Input {
    words: Vec<Vec<Type>>,
    goal: Type,
    allows_empty_premises: bool,
    grammar: String,
    sentence: String,
}

/// Lexicons with choices, and bare sequents, under both settings.
fn inputs(count: u64) -> impl Iterator<Item = Input> {
    (0..2 * count).map(|number| {
        let is_sequent = number / 2 % 2 == 0;
        let allows_empty_premises = number % 2 == 0;
        let (words, goal) = random_input(number / 2, if is_sequent { 1 } else { 3 });
        let mut grammar =
            format!("%lambek\n%empty-premises {}\n%start {goal}\n", if allows_empty_premises { "yes" } else { "no" });
        let sentence = if is_sequent {
            format!("{} |- {goal}", words.iter().map(|own| own[0].to_string()).collect::<Vec<_>>().join(", "))
        } else {
            grammar.extend(
                words
                    .iter()
                    .enumerate()
                    .flat_map(|(word, all)| all.iter().map(move |own| format!("w{word} => {own}\n"))),
            );
            (0..words.len()).map(|word| format!("w{word} ")).collect()
        };
        Input { words, goal, allows_empty_premises, grammar, sentence }
    })
}

fn named(types: Vec<Type>) -> Vec<(String, Type)> {
    types.into_iter().enumerate().map(|(word, own)| (format!("w{word}"), own)).collect()
}

impl Input {
    /// Each proof as its categories and its term.
    fn proofs(&self) -> BTreeSet<(String, String)> {
        let choices = self.words.iter().fold(vec![Vec::new()], |starts: Vec<Vec<Type>>, all| {
            starts
                .iter()
                .flat_map(|start| all.iter().map(move |own| [&start[..], std::slice::from_ref(own)].concat()))
                .collect()
        });
        let mut prover = Prover { allows_empty_premises: self.allows_empty_premises, known: HashMap::new() };
        let proofs = |types: Vec<Type>| {
            let terms = prover.terms(&named(types.clone()), &self.goal, 0);
            terms.into_iter().map(move |term| (format!("{types:?}"), by_depth(&term)))
        };
        choices.into_iter().flat_map(proofs).collect()
    }

    /// Checks the sequent proof step by step, and the term's type. Returns the proof as the prover has it.
    fn check(&self, tree: &Tree) -> (String, String) {
        let sequents: Vec<_> = tree.nodes.iter().map(|node| read_sequent(&node.label)).collect();
        for (node, sequent) in tree.nodes.iter().zip(&sequents) {
            let premises: Vec<_> = node.children.iter().map(|&premise| sequents[premise].clone()).collect();
            assert!(follows(node.rule.as_ref().unwrap(), sequent, &premises), "{}", node.label);
            assert!(self.allows_empty_premises || !sequent.0.is_empty());
        }
        let (types, goal) = &sequents[0];
        let net = tree.net.as_ref().unwrap();
        assert_eq!(*goal, self.goal);
        // In a sequent, a category's constant is the letter of its head, which is the one name of it that no λ binds.
        let mut term = net.term.clone();
        if self.sentence.contains("|-") {
            let tokens: Vec<&str> = net.term.split_inclusive(['(', ')', ',', '.', ' ', 'λ']).collect();
            let is_bound = |name: &str| tokens.iter().any(|own| own.strip_suffix(['.', ' ']) == Some(name));
            let word = |name: &str| {
                let atom =
                    net.frame.atoms.iter().position(|atom| mildly::internal::view::letter(atom.number) == name)?;
                net.frame
                    .categories
                    .iter()
                    .position(|category| category.atoms.contains(&atom))
                    .filter(|_| !is_bound(name))
            };
            let rename = |token: &&str| {
                let name = token.trim_end_matches(['(', ')', ',']);
                word(name).map_or(token.to_string(), |word| format!("w{word}{}", &token[name.len()..]))
            };
            term = tokens.iter().map(rename).collect();
        }
        (format!("{types:?}"), check_term(&term, &named(types.clone()), goal))
    }
}

fn trees(run: &mut Run) -> Vec<Tree> {
    (0_u32..).map_while(|rank| run.tree(&rank.into()).ok()).collect()
}

#[test]
fn both_algorithms_give_the_provers_proofs() {
    let mut met: BTreeMap<&str, u32> = BTreeMap::new();
    for input in inputs(8_000) {
        let expected = input.proofs();
        let about = format!("{}\n{}", input.grammar, input.sentence);
        let sizes = ALGORITHMS.map(|algorithm| {
            let mut run = parse(&input.grammar, &input.sentence, algorithm);
            assert_eq!(run.count(), Some(Count::Finite(expected.len().into())), "{algorithm}: {about}");
            assert_eq!(
                trees(&mut run).iter().map(|tree| input.check(tree)).collect::<BTreeSet<_>>(),
                expected,
                "{algorithm}: {about}"
            );
            run.trace().entry_count()
        });
        let kind = match (input.sentence.contains("|-"), input.allows_empty_premises) {
            (true, true) => "sequents",
            (true, false) => "sequents without empty premises",
            (false, true) => "lexicons",
            (false, false) => "lexicons without empty premises",
        };
        for (name, holds) in
            [(kind, !expected.is_empty()), ("ambiguous", expected.len() > 1), ("shared", sizes[0] < sizes[1])]
        {
            *met.entry(name).or_default() += u32::from(holds);
        }
    }
    println!("{met:?}");
    assert!(met.len() == 6 && met.values().all(|&count| count > 100), "{met:?}");
}

type Edges = BTreeSet<(usize, usize)>;

/// The edges and the duties of an arc, by climbing in the whole term graph of one linking.
fn by_witness(graph: &TermGraph) -> (Edges, Edges) {
    let all = graph.edges.as_ref().unwrap();
    let is_inside = |vertex: usize| graph.vertices[vertex].is_inside;
    let parent =
        |vertex: usize| all.iter().find(|edge| edge.to == vertex && edge.kind != EdgeKind::Duty).map(|edge| edge.from);
    let climb = |start: usize| {
        std::iter::successors(Some(start), |&at| parent(at).filter(|_| is_inside(at))).collect::<Vec<_>>()
    };
    let hanging: Vec<(usize, Vec<usize>)> = (0..graph.vertices.len())
        .filter(|&own| !is_inside(own))
        .filter_map(|own| Some((own, climb(parent(own).filter(|&above| is_inside(above))?))))
        .collect();
    let mut duties = Edges::new();
    for binding in all.iter().filter(|edge| edge.kind == EdgeKind::Duty) {
        let way = climb(binding.to);
        let target = way[way.len() - 1];
        match is_inside(binding.from) {
            true if way.contains(&binding.from) => {}
            true => duties.extend(
                hanging.iter().filter(|(_, up)| up.contains(&binding.from)).map(|&(source, _)| (source, target)),
            ),
            false => duties.extend([(binding.from, target)]),
        }
    }
    (hanging.iter().map(|(own, up)| (up[up.len() - 1], *own)).collect(), duties)
}

#[test]
fn graphs_that_are_combined_directly_are_those_of_their_witnesses() {
    let mut with_duties = 0;
    for input in inputs(700) {
        let [shared, whole] = ALGORITHMS.map(|algorithm| parse(&input.grammar, &input.sentence, algorithm));
        for step in (0..shared.trace().step_count()).map(StepId) {
            let Some(Sketch::Arc(sketch)) = shared.parser().sketch(shared.trace().result(step), Some(step)) else {
                panic!()
            };
            let graph = sketch.graph.unwrap();
            let kept = |kind| {
                graph
                    .kept
                    .iter()
                    .flatten()
                    .filter(|edge| edge.kind == kind)
                    .map(|edge| (edge.from, edge.to))
                    .collect::<Edges>()
            };
            assert_eq!(
                (kept(EdgeKind::Shortcut), kept(EdgeKind::Duty)),
                by_witness(&graph),
                "{}\n{}",
                input.grammar,
                input.sentence
            );
            with_duties += u32::from(!kept(EdgeKind::Duty).is_empty());
        }
        let classes = |run: &Run| {
            let class = |entry| (run.trace().cell_of(entry).span, run.parser().linked().unwrap().class(entry));
            (0..run.trace().entry_count()).map(EntryId).map(class).collect::<BTreeSet<_>>()
        };
        assert_eq!(
            (classes(&shared), classes(&shared).len() as u32),
            (classes(&whole), shared.summary().graphs.unwrap())
        );
    }
    assert!(with_duties > 1_000, "{with_duties}");
}

#[test]
fn every_step_and_every_refusal_is_explained_and_the_forest_is_a_lig() {
    let mut titles = BTreeSet::new();
    for (input, algorithm) in inputs(500).zip(ALGORITHMS.iter().flat_map(|name| [name, name, name]).cycle()) {
        let mut run = parse(&input.grammar, &input.sentence, algorithm);
        let about = format!("{}\n{}", input.grammar, input.sentence);
        for step in (0..run.trace().step_count().min(100)).map(StepId) {
            assert!(!run.entry_detail(run.trace().result(step), &BigUint::ZERO).parts.is_empty());
            assert_eq!(run.find_step(&run.step_key(step), None), Some(step), "{about}");
        }
        let linked = run.parser().linked().unwrap();
        for (cell, place) in linked
            .refused_cells(u32::MAX)
            .into_iter()
            .flat_map(|(cell, count)| (0..count).map(move |place| (cell, place)))
        {
            let refused = linked.refused(Refused { cell, place }).unwrap();
            assert!(refused.sketch.graph.unwrap().vertices.iter().any(|vertex| vertex.is_faulty), "{about}");
            titles.insert(refused.title);
        }
        if run.count() != Some(Count::Finite(BigUint::ZERO)) {
            check_forest(&mut run, &about);
        }
    }
    assert_eq!(titles.len(), 3);
}

#[test]
fn links_drawn_by_hand_can_be_completed_exactly_if_a_proof_has_them() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut met = BTreeMap::<String, u32>::new();
    for input in inputs(1_200) {
        let mut run = parse(&input.grammar, &input.sentence, "term-graphs");
        let proofs: Vec<Vec<(u32, u32)>> = trees(&mut run)
            .iter()
            .map(|tree| tree.net.as_ref().unwrap().links.iter().map(|link| link.ends).collect())
            .collect();
        let width = run.row().width();
        let mut offered = proofs.concat();
        offered.extend(
            (0..rng.usize(..12)).map(|_| (rng.u32(..width), rng.u32(..width))).filter(|(left, right)| left < right),
        );
        rng.shuffle(&mut offered);
        let mut drawn: Vec<(u32, u32)> = Vec::new();
        for (left, right) in offered {
            if drawn.iter().any(|own| [own.0, own.1].contains(&left) || [own.0, own.1].contains(&right)) {
                continue;
            }
            drawn.push((left, right));
            let hand_linking = run.judge(&drawn).unwrap();
            let about = format!("{}\n{}\n{drawn:?}", input.grammar, input.sentence);
            let fitting: Vec<_> = proofs.iter().filter(|proof| drawn.iter().all(|link| proof.contains(link))).collect();
            match fitting.first() {
                None => {
                    assert!(matches!(hand_linking.status, Standing::Hopeless | Standing::Faulty), "{about}")
                }
                Some(proof) if proof.len() == drawn.len() => {
                    assert_eq!(hand_linking.status, Standing::Finished, "{about}")
                }
                Some(_) => assert!(
                    mildly::internal::view::plain(&hand_linking.text)
                        .contains(&format!("lead to {} proof", fitting.len())),
                    "{about}"
                ),
            }
            drawn.truncate(drawn.len() - usize::from(hand_linking.status == Standing::Faulty));
            *met.entry(hand_linking.title).or_default() += 1;
        }
    }
    assert_eq!(met.len(), 10, "{met:?}");
}
