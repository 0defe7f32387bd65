//! Names entries and steps for share links. Users have stored these texts, so their form must never change.

use super::{BottomUpParser, EarleyParser};
use crate::base::deduce::{EntryId, StepId};
use crate::formalism::LinkKeys;
use crate::formalism::stacked::Item;
use crate::formalism::tag::algorithms::bottom_up::{Adjunction, TOP};
use crate::formalism::tag::algorithms::earley::{self, Left};

impl<A: Adjunction> LinkKeys for BottomUpParser<A> {
    fn entry_key(&self, entry: EntryId) -> String {
        let Item { symbol: phase, local, pointer, span, .. } = self.chart()[entry];
        let stacks = &self.rules().stacks;
        let name = |symbol| {
            let frame = self.rules().frames.as_ref().map_or(String::new(), |frames| format!("/{}", frames.key(symbol)));
            self.grammar().node_name(self.rules().node_of(symbol)) + &frame
        };
        let nodes: Vec<String> = stacks.spell(local).take(64).map(name).collect();
        let pointer = pointer.map(|group| self.chart().key(group)).map_or(String::new(), |head| {
            format!(" >{} {}..{}", self.grammar().node_name(head.top), head.span.start, head.span.end)
        });
        let phase = if phase == TOP { "top".into() } else { phase.to_string() };
        format!("{phase} {} {} {}..{}{pointer}", nodes.join(" "), stacks.height(local), span.start, span.end)
    }

    /// The result and the antecedents tell the rule.
    fn rule_key(&self, _: StepId) -> String {
        String::new()
    }
}

impl LinkKeys for EarleyParser {
    fn entry_key(&self, entry: EntryId) -> String {
        let earley::Item { h, left, dot, span, gap } = self.chart()[entry];
        let left = match left {
            Left::Above(_) => "above".into(),
            Left::Node(_) => format!("h{h}"),
            Left::Adjoined(_) => "adjoined".into(),
        };
        let gap = gap.map_or(String::new(), |gap| format!(" >{}..{}", gap.start, gap.end));
        format!("{left} {} {dot} {}..{}{gap}", self.grammar().node_name(self.node(entry)), span.start, span.end)
    }

    /// The result and the antecedents tell the rule, but for a prediction, which fires once whatever its rule.
    fn rule_key(&self, _: StepId) -> String {
        String::new()
    }
}
