//! A linear grammar as an automaton that walks down its spines. A production is a chain of moves: it pops what its left
//! side names, leaves its other children from the outside in, and pushes what its primary names.

use rustc_hash::FxHashMap;

use super::{BOTTOM, Child, Grammar, Object};
use crate::base::deduce::Side;
use crate::formalism::{Automaton, Move};

pub fn automaton(grammar: &Grammar) -> Automaton {
    let mut automaton = Automaton::new(grammar.nonterminals.count());
    let state = |object: &Object| object.nonterminal + 1;
    let stack = |object: &Object| (!object.inherits).then_some(BOTTOM).into_iter().chain(object.symbols.clone());
    let mut spines = FxHashMap::default();
    let mut spine = |object: &Object, automaton: &mut Automaton| {
        *spines.entry(object.clone()).or_insert_with(|| {
            let first = automaton.add_state();
            automaton.add_chain(first, &Vec::from_iter(stack(object).map(Move::Push)), state(object));
            first
        })
    };
    automaton.start = spine(&grammar.start_object(), &mut automaton);
    for production in &grammar.productions {
        let (left, rest) = production.children.split_at(production.heirs().next().unwrap_or(production.children.len()));
        let primary = rest.first().and_then(Child::object);
        let right = rest.iter().skip(1).rev();
        let mut moves: Vec<Move> = stack(&production.left).rev().map(Move::Pop).collect();
        for (side, child) in left.iter().map(|child| (Side::Left, child)).chain(right.map(|child| (Side::Right, child)))
        {
            moves.push(match child {
                Child::Word(word) => Move::Word(side, *word),
                Child::Object(object) => Move::Child(side, spine(object, &mut automaton)),
            });
        }
        moves.extend(primary.into_iter().flat_map(stack).map(Move::Push));
        automaton.add_chain(state(&production.left), &moves, primary.map_or(Automaton::END, state));
    }
    automaton
}
