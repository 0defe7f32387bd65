//! Random context-free grammars with features.

use fastrand::Rng;

use super::{Derived, Equations, Listed, MAX_DERIVATIONS, Term, Use, WORDS, fill, word};

enum Child {
    Word(char),
    Category(usize, Term),
}

type Production = (usize, Term, Vec<Child>);

/// A tree is `(line atoms children)`. A production without a word has only later nonterminals, so trees are finitely many.
pub fn context_free(seed: u64) -> Option<Listed> {
    let rng = &mut Rng::with_seed(seed);
    let production = |index: usize| -> Production {
        let left = if index < 3 { index } else { rng.usize(..3) };
        let has_word = rng.u8(..3) > 0 || left == 2 && rng.bool();
        let least = if has_word { 0 } else { left + 1 };
        let count = if least == 3 || has_word && index < 3 { 0 } else { rng.usize(usize::from(!has_word)..=2) };
        let mut children: Vec<Child> =
            (0..count).map(|_| Child::Category(rng.usize(least..3), Term::structure(rng, 1))).collect();
        if has_word {
            children.insert(rng.usize(..=count), Child::Word(word(rng)));
        }
        (left, Term::structure(rng, 1), children)
    };
    let productions: Vec<Production> = (0..6).map(production).collect();

    fn uses(productions: &[Production], name: usize, room: usize) -> Vec<Use> {
        let of_rule = |(rule, (_, _, children)): (usize, &Production)| {
            let words = children.iter().filter(|own| matches!(own, Child::Word(_))).count();
            fill(rule, words, room, children.len(), &|place, room| match children[place] {
                Child::Word(_) => vec![None],
                Child::Category(name, _) => uses(productions, name, room).into_iter().map(Some).collect(),
            })
        };
        productions.iter().enumerate().filter(|(_, own)| own.0 == name).flat_map(of_rule).collect()
    }
    /// Adds the words, and each node's line and category in preorder.
    fn solve(
        productions: &[Production],
        own: &Use,
        equations: &mut Equations,
        words: &mut Vec<char>,
        nodes: &mut Vec<(usize, Term)>,
    ) -> Term {
        let (_, left, children) = &productions[own.rule];
        let first = equations.new_use();
        let left = equations.copy(left, first);
        nodes.push((own.rule + 2, left.clone()));
        for (child, inner) in children.iter().zip(&own.inner) {
            match (child, inner) {
                (Child::Category(_, wanted), Some(inner)) => {
                    let (wanted, found) =
                        (equations.copy(wanted, first), solve(productions, inner, equations, words, nodes));
                    equations.equate(&wanted, &found);
                }
                (Child::Word(word), _) => words.push(*word),
                _ => unreachable!(),
            }
        }
        left
    }

    let category = |name: usize, term: &Term| format!("{}{}", ["S", "T", "U"][name], term.text());
    let line = |(left, term, children): &Production| {
        let child = |child: &Child| match child {
            Child::Word(word) => format!(" '{word}'"),
            Child::Category(name, term) => format!(" {}", category(*name, term)),
        };
        format!("{} ->{}\n", category(*left, term), children.iter().map(child).collect::<String>())
    };
    let text = format!("%features\n{}%start S\n", productions.iter().map(line).collect::<String>());
    let all = Some(uses(&productions, 0, WORDS)).filter(|all| all.len() < MAX_DERIVATIONS)?;
    let derived = |own: &Use| {
        let (mut equations, mut words, mut nodes) = (Equations::default(), Vec::new(), Vec::new());
        solve(&productions, own, &mut equations, &mut words, &mut nodes);
        let tree = nodes.iter().map(|(line, term)| format!("({line} {})", equations.atoms(term)));
        Derived { words, tree: (!equations.has_failed).then(|| tree.collect()) }
    };
    Some(Listed { text, derivations: all.iter().map(derived).collect() })
}
