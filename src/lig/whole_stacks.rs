//! The whole stacks that entries stand for.
//!
//! Two ways through the pointers can spell the same stack, so adding up over pointers counts too many. Instead the
//! chart is read as an automaton that spells a stack from the top, and a [`StackSet`] is made from that.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::describe::Reading;
use super::grammar::StackSymbol;
use super::parser::Sharing;
use super::stacks::Stack;
use crate::deduce::{EntryId, GroupId};
use crate::stack_set::StackSet;
use crate::view::{CHIP_SYMBOLS, Segment, StackSample};

/// The most symbols that are shown of one stack.
const MAX_SHOWN: usize = 2_000;

/// What is still to be spelled: these symbols, then whatever the pointer stands for.
type State = (Stack, Option<GroupId>);
const END: State = (Stack::EMPTY, None);

pub fn set(reading: Reading, entries: &[EntryId]) -> Option<StackSet> {
    let start = entries.iter().map(|&entry| (reading.chart[entry].local, reading.chart[entry].pointer)).collect();
    StackSet::spelled_by(start, |state: State| {
        let next = || after_top(reading, state).into_iter().map(|(next, _)| next).collect();
        (state != END).then(|| (reading.stacks.top(state.0), next()))
    })
}

/// The stack of this rank among those that `entry` stands for.
pub fn sample(reading: Reading, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
    if !reading.shows_stack(entry) {
        return None;
    }
    let item = reading.chart[entry];
    let (total, symbols) = match item.pointer {
        None => (Some("1".into()), Some(reading.stacks.spell(item.local).collect())),
        Some(_) => {
            set(reading, &[entry]).map_or((None, None), |mut set| (Some(set.count().to_string()), set.stack(rank)))
        }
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
                let rest = if reading.sharing == Sharing::Links { item.local } else { reading.stacks.pop(item.local) };
                ((rest, item.pointer), Some(member))
            };
            reading.chart.members(group).iter().map(enter).collect()
        }
        rest => vec![(rest, None)],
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
