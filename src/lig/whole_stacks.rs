//! The whole stacks that entries stand for, counted and picked without listing them.
//!
//! Two ways through the pointers can spell the same stack, so adding up over pointers counts too many. Instead the
//! chart is read as an automaton that spells a stack from the top, and that is made deterministic. Each stack is then
//! one path, and the paths are counted as the derivations of a small forest.

use indexmap::{IndexMap, IndexSet};
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::describe::Reading;
use super::grammar::StackSymbol;
use super::stacks::Stack;
use crate::deduce::{Antecedent, EntryId, Forest, GroupId, Inference, Proof, Trace};
use crate::view::{CHIP_SYMBOLS, Segment, StackSample};

/// The sets of states can be exponentially many. Past this many states in all of them, the count is given up.
const MAX_STATES: usize = 300_000;
/// The most symbols that are shown of one stack.
const MAX_SHOWN: usize = 2_000;

/// What is still to be spelled: these symbols, then whatever the pointer stands for, less its top.
type State = (Stack, Option<GroupId>);
const END: State = (Stack::EMPTY, None);

/// The stack of this rank among those that `entry` stands for.
pub fn sample(reading: Reading, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
    if !reading.shows_stack(entry) {
        return None;
    }
    let item = reading.chart[entry];
    let (total, symbols) = match item.pointer {
        None => (Some("1".into()), Some(reading.stacks.spell(item.local).collect())),
        Some(_) => match Automaton::new(reading, vec![(item.local, item.pointer)]) {
            Some(mut automaton) => (Some(automaton.forest.total().to_string()), automaton.stack(rank)),
            None => (None, None),
        },
    };
    let symbols: Vec<StackSymbol> = symbols.unwrap_or_default();
    let shown = &symbols[..symbols.len().min(MAX_SHOWN)];
    let owners = if item.pointer.is_some() { owners(reading, entry, &symbols) } else { vec![entry; shown.len()] };
    let mut segments: Vec<Segment> = Vec::new();
    for (&symbol, &owner) in shown.iter().zip(&owners) {
        match segments.last_mut() {
            Some(segment) if segment.owner.entry == Some(owner) => segment.symbols.push(reading.symbol_name(symbol)),
            _ => segments
                .push(Segment { symbols: vec![reading.symbol_name(symbol)], owner: reading.chip(owner, CHIP_SYMBOLS) }),
        }
    }
    Some(StackSample { total, rank: rank.to_string(), segments, not_shown: symbols.len() - shown.len() })
}

/// The states after spelling the top of `state`, each with the entry that it has moved into, if it has moved.
fn after_top(reading: Reading, (local, pointer): State) -> Vec<(State, Option<EntryId>)> {
    match (reading.stacks.pop(local), pointer) {
        (Stack::EMPTY, Some(group)) => {
            let enter = |&member: &EntryId| {
                let item = reading.chart[member];
                ((reading.stacks.pop(item.local), item.pointer), Some(member))
            };
            reading.chart.members(group).iter().map(enter).collect()
        }
        rest => vec![(rest, None)],
    }
}

/// An entry of `transitions` is a set of states. An edge spells its rule's number and goes on to its member, or ends.
struct Automaton {
    transitions: Trace,
    forest: Forest,
}

impl Automaton {
    fn new(reading: Reading, start: Vec<State>) -> Option<Automaton> {
        let mut sets: IndexSet<Vec<State>, FxBuildHasher> = [start].into_iter().collect();
        let (mut transitions, mut states) = (Trace::default(), 0);
        while let Some(set) = sets.get_index(transitions.entry_count() as usize) {
            let from = transitions.add_entry();
            let mut by_symbol: std::collections::BTreeMap<StackSymbol, Vec<State>> = Default::default();
            for &state in set {
                if state == END {
                    transitions.add_step(from, Inference { rule: 0, antecedents: [Antecedent::NONE; 3] });
                    continue;
                }
                let next = after_top(reading, state);
                states += next.len();
                if states > MAX_STATES {
                    return None;
                }
                by_symbol.entry(reading.stacks.top(state.0)).or_default().extend(next.iter().map(|&(state, _)| state));
            }
            for (symbol, mut next) in by_symbol {
                next.sort_unstable();
                next.dedup();
                let to = EntryId(sets.insert_full(next).0 as u32);
                let antecedents = [to.into(), Antecedent::NONE, Antecedent::NONE];
                transitions.add_step(from, Inference { rule: symbol, antecedents });
            }
        }
        Some(Automaton { forest: Forest::of(&transitions, &[EntryId(0)]).ok()?, transitions })
    }

    /// The symbols from the top down. Infinitely many stacks are ranked by height.
    fn stack(&mut self, rank: &BigUint) -> Option<Vec<StackSymbol>> {
        let proof = self.forest.proof(&self.transitions, rank, &|_| 1).ok()?;
        let path = std::iter::successors(Some(Proof::ROOT), |&node| proof.children(node)[0]);
        let mut symbols: Vec<_> = path.map(|node| self.transitions.inference(proof.step(node)).rule).collect();
        symbols.pop();
        Some(symbols)
    }
}

/// The entry that stores each of `symbols`, on one way through the pointers that spells them.
fn owners(reading: Reading, entry: EntryId, symbols: &[StackSymbol]) -> Vec<EntryId> {
    // After each symbol: the states reached, each with its owner and its predecessor in the layer before.
    type Layer = IndexMap<State, (EntryId, usize), FxBuildHasher>;
    let item = reading.chart[entry];
    let mut layers: Vec<Layer> = vec![[((item.local, item.pointer), (entry, 0))].into_iter().collect()];
    for (depth, &symbol) in symbols.iter().enumerate() {
        let mut layer = Layer::default();
        for (index, (&state, &(owner, _))) in layers[depth].iter().enumerate() {
            if state != END && reading.stacks.top(state.0) == symbol {
                for (next, entered) in after_top(reading, state) {
                    layer.entry(next).or_insert((entered.unwrap_or(owner), index));
                }
            }
        }
        layers.push(layer);
    }
    let Some(&(_, mut index)) = layers[symbols.len()].get(&END) else { return Vec::new() };
    let mut owners = vec![entry; symbols.len()];
    for depth in (0..symbols.len()).rev() {
        (owners[depth], index) = layers[depth][index];
    }
    owners
}
