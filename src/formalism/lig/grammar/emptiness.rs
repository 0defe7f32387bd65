//! Whether a grammar has a sentence at all.

use smallvec::SmallVec;

use super::automaton::automaton;
use super::{Grammar, Production};

/// This runs at each keystroke, and so much takes some tens of milliseconds.
const MAX_WORK: u64 = 2_000_000;

/// `true` is always right. `false` may be wrong past the limit of work, and for a grammar that is not linear.
pub fn is_empty(grammar: &Grammar) -> bool {
    // Most grammars have a derivation in which nothing is pushed, and that is much quicker to find.
    let leaves_stacks_empty = |production: &Production| {
        production.left.symbols.is_empty() && production.objects().all(|child| child.symbols.is_empty())
    };
    if productive(grammar, leaves_stacks_empty)[grammar.start as usize] {
        false
    } else if !productive(grammar, |_| true)[grammar.start as usize] {
        true
    } else if grammar.productions.iter().all(|production| production.heirs().count() <= 1) {
        automaton(grammar).is_surely_empty(MAX_WORK)
    } else {
        [true, false].into_iter().any(|keeps_first| automaton(&linear(grammar, keeps_first)).is_surely_empty(MAX_WORK))
    }
}

/// The grammar with only the first or the last heir in each production. It has a sentence if the grammar has one.
fn linear(grammar: &Grammar, keeps_first: bool) -> Grammar {
    let mut linear = grammar.clone();
    for production in &mut linear.productions {
        let kept = if keeps_first { production.heirs().next() } else { production.heirs().last() };
        let children = std::mem::take(&mut production.children).into_iter().enumerate();
        let others =
            children.filter(|(place, child)| Some(*place) == kept || child.object().is_none_or(|own| !own.inherits));
        production.children = others.map(|(_, child)| child).collect();
    }
    linear
}

/// For each nonterminal, whether it derives some words by the usable productions, if stacks are ignored.
pub fn productive(grammar: &Grammar, is_usable: impl Fn(&Production) -> bool) -> Vec<bool> {
    let mut is_productive = vec![false; grammar.nonterminals.count() as usize];
    let mut users = vec![SmallVec::<[usize; 2]>::new(); is_productive.len()];
    let mut missing = vec![0; grammar.productions.len()];
    for (index, production) in grammar.productions.iter().enumerate() {
        missing[index] = usize::from(!is_usable(production));
        for child in production.objects() {
            users[child.nonterminal as usize].push(index);
            missing[index] += 1;
        }
    }
    let mut finished: Vec<usize> = (0..missing.len()).filter(|&index| missing[index] == 0).collect();
    while let Some(index) = finished.pop() {
        let left = grammar.productions[index].left.nonterminal as usize;
        if !is_productive[left] {
            is_productive[left] = true;
            for &user in &users[left] {
                missing[user] -= 1;
                if missing[user] == 0 {
                    finished.push(user);
                }
            }
        }
    }
    is_productive
}
