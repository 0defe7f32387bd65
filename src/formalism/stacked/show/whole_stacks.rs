//! The whole stacks that entries stand for.
//!
//! Two ways through the pointers can spell the same stack, so adding up over pointers counts too many. Instead the
//! chart is read as an automaton that spells a stack from the top, and a [`StackSet`] is made from that.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::FxBuildHasher;

use super::stack_set::StackSet;
use crate::base::deduce::{EntryId, GroupId};
use crate::formalism::stacked::{Chart, Stack, StackSymbol, Stacks};
use crate::view::{Chip, Pointer, StackSample, StackSegment};

/// The most symbols that are shown of one stack.
const MAX_SHOWN: usize = 2_000;

/// What is still to be spelled: these symbols, then whatever the pointer stands for.
type State = (Stack, Option<GroupId>);
const END: State = (Stack::EMPTY, None);

/// A chart with what it takes to follow its pointers.
#[derive(Clone, Copy)]
pub struct WholeStacks<'a> {
    pub chart: &'a Chart,
    pub stacks: &'a Stacks,
    /// Whether a pointer stands for its targets' whole stacks, rather than for those less their tops.
    pub pointers_keep_top: bool,
}

impl WholeStacks<'_> {
    pub fn pointer(self, entry: EntryId) -> Option<Pointer> {
        let group = self.chart[entry].pointer?;
        Some(Pointer { span: self.chart.key(group).span, targets: self.chart.members(group).to_vec() })
    }

    /// All the whole stacks that some entries stand for, unless working them out meets a limit.
    pub fn set(self, entries: &[EntryId]) -> Option<StackSet> {
        let start = entries.iter().map(|&entry| (self.chart[entry].local, self.chart[entry].pointer)).collect();
        StackSet::spelled_by(start, |state: State| {
            let next = || self.after_top(state).into_iter().map(|(next, _)| next).collect();
            (state != END).then(|| (self.stacks.top(state.0), next()))
        })
    }

    /// The stack of this rank among those that `entry` stands for.
    pub fn sample(
        self,
        entry: EntryId,
        rank: &BigUint,
        name: &dyn Fn(StackSymbol) -> String,
        chip: &dyn Fn(EntryId) -> Chip,
    ) -> StackSample {
        let item = self.chart[entry];
        let (total, symbols) = match item.pointer {
            None => (Some("1".into()), Some(self.stacks.spell(item.local).collect())),
            Some(_) => {
                self.set(&[entry]).map_or((None, None), |mut set| (Some(set.count().to_string()), set.stack(rank)))
            }
        };
        let symbols: Vec<StackSymbol> = symbols.unwrap_or_default();
        let shown = &symbols[..symbols.len().min(MAX_SHOWN)];
        let owners = if item.pointer.is_some() { self.owners(entry, &symbols) } else { vec![entry; shown.len()] };
        let mut segments: Vec<StackSegment> = Vec::new();
        for (&symbol, &owner) in shown.iter().zip(&owners) {
            match segments.last_mut() {
                Some(segment) if segment.owner.entry == Some(owner) => segment.symbols.push(name(symbol)),
                _ => segments.push(StackSegment { symbols: vec![name(symbol)], owner: chip(owner) }),
            }
        }
        StackSample { total, rank: rank.to_string(), segments, not_shown: symbols.len() - shown.len() }
    }

    /// The states after spelling the top of `state`, each with the entry that it has moved into, if it has moved.
    fn after_top(self, (local, pointer): State) -> Vec<(State, Option<EntryId>)> {
        match (self.stacks.pop(local), pointer) {
            (Stack::EMPTY, Some(group)) => {
                let enter = |&member: &EntryId| {
                    let item = self.chart[member];
                    let rest = if self.pointers_keep_top { item.local } else { self.stacks.pop(item.local) };
                    ((rest, item.pointer), Some(member))
                };
                self.chart.members(group).iter().map(enter).collect()
            }
            rest => vec![(rest, None)],
        }
    }

    /// The entry that stores each of `symbols`, on one way through the pointers that spells them.
    fn owners(self, entry: EntryId, symbols: &[StackSymbol]) -> Vec<EntryId> {
        // After each symbol: the states reached, each with its owner and its predecessor in the layer before.
        type Layer = IndexMap<State, (EntryId, usize), FxBuildHasher>;
        let item = self.chart[entry];
        let mut layers: Vec<Layer> = vec![[((item.local, item.pointer), (entry, 0))].into_iter().collect()];
        for (depth, &symbol) in symbols.iter().enumerate() {
            let mut layer = Layer::default();
            for (index, (&state, &(owner, _))) in layers[depth].iter().enumerate() {
                if state != END && self.stacks.top(state.0) == symbol {
                    for (next, entered) in self.after_top(state) {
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
}
