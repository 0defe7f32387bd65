//! What the algorithms write into the chart and the trace.

use super::{Stack, StackSymbol};
use crate::base::deduce::{self, Antecedent, EntryId, GroupId, Inference, Span, StepId};

/// A label: a LIG's nonterminal, or a category's target.
pub type Symbol = u32;

pub type Chart = deduce::Chart<Item, Head>;
pub type Work = deduce::Work<Item, Head, Job>;

/// The paper's entry `(A, local, pointer, i, j)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Item {
    pub symbol: Symbol,
    /// The part of the stack that the entry stores itself: all of it, if there is no pointer.
    pub local: Stack,
    /// Stands for every entry in this group. The whole stack is such an entry's stack, then `local`. Except under
    /// the links of a LIG, that entry's top is left out.
    pub pointer: Option<GroupId>,
    pub span: Span,
    /// The paper's TEMP: the first half of a pop through the pointer.
    pub is_temp: bool,
}

impl Item {
    pub fn new(symbol: Symbol, local: Stack, pointer: Option<GroupId>, span: Span) -> Self {
        Item { symbol, local, pointer, span, is_temp: false }
    }
}

/// All that a rule can see of its primary. Entries are grouped by it, and a pointer names one such group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head {
    pub symbol: Symbol,
    pub top: StackSymbol,
    pub span: Span,
    pub eligible: Eligible,
}

/// Whether a pointer may stand for the entries of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Eligible {
    No,
    Yes,
    /// Only a pointer that is made by pushing this many symbols.
    ForPushOf(u16),
}

impl From<bool> for Eligible {
    fn from(is_eligible: bool) -> Self {
        if is_eligible { Eligible::Yes } else { Eligible::No }
    }
}

/// One of the matcher's rules, with its secondary if it takes one.
#[derive(Clone, Copy)]
pub struct Match {
    pub rewrite: u32,
    pub secondary: Option<EntryId>,
}

#[derive(Clone, Copy)]
pub enum Job {
    /// Lacks its primary.
    Rewrite(Match),
    /// A TEMP that lacks its terminator.
    Join(EntryId),
    /// A pop, with its primary, that lacks its terminator.
    PopThrough(Match, EntryId),
}

/// The kinds of step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Case {
    Leaf,
    /// A rewrite that stays within what the primary stores itself.
    Local,
    /// A push that makes a pointer to the primary.
    MakePointer,
    /// The first half of a pop through the pointer.
    Temp,
    /// The second half.
    Join,
    /// Both halves at once.
    PopThrough,
}

const CASES: [Case; 6] = [Case::Leaf, Case::Local, Case::MakePointer, Case::Temp, Case::Join, Case::PopThrough];
const CASE_BITS: u32 = 3;

/// An [`Inference`] with names for its parts.
#[derive(Clone, Copy)]
pub struct Step {
    pub case: Case,
    /// The matcher's number for a leaf or a rewrite. A join has none, and holds 0.
    pub rule: u32,
    /// In a join, the TEMP.
    pub primary: Antecedent,
    pub secondary: Option<EntryId>,
    pub terminator: Option<EntryId>,
}

impl Step {
    pub fn of(step: StepId, chart: &Chart) -> Step {
        chart.trace().inference(step).into()
    }

    /// The step itself, or for a join the step that made its TEMP: the one that has the rule.
    pub fn first_half(self, chart: &Chart) -> Step {
        self.through().map_or(self, |temp| Step::of(chart.trace().first_edge(temp), chart))
    }

    /// Whether it makes or follows a pointer.
    pub fn touches_pointer(self) -> bool {
        !matches!(self.case, Case::Leaf | Case::Local)
    }

    /// The TEMP, if this is a join.
    pub fn through(self) -> Option<EntryId> {
        self.primary.entry().filter(|_| self.case == Case::Join)
    }

    pub fn leaf(leaf: u32) -> Step {
        Step { case: Case::Leaf, rule: leaf, primary: Antecedent::NONE, secondary: None, terminator: None }
    }

    pub fn rewrite(case: Case, matched: Match, primary: Antecedent) -> Step {
        Step { case, rule: matched.rewrite, primary, secondary: matched.secondary, terminator: None }
    }

    pub fn pop_through(matched: Match, primary: EntryId, terminator: EntryId) -> Step {
        Step { terminator: Some(terminator), ..Step::rewrite(Case::PopThrough, matched, primary.into()) }
    }

    pub fn join(temp: EntryId, terminator: EntryId) -> Step {
        Step { case: Case::Join, rule: 0, primary: temp.into(), secondary: None, terminator: Some(terminator) }
    }
}

impl Match {
    /// Has the rewrite done with each of some primaries, in the cell of its results.
    pub fn schedule(self, primaries: GroupId, work: &mut Work) {
        let span = work.chart.key(primaries).span;
        let span = self.secondary.map_or(span, |secondary| span.union(work.chart[secondary].span));
        work.for_each(primaries, span, Job::Rewrite(self));
    }
}

impl From<Step> for Inference {
    fn from(step: Step) -> Inference {
        let antecedents = [step.primary, step.secondary.into(), step.terminator.into()];
        Inference { rule: step.rule << CASE_BITS | step.case as u32, antecedents }
    }
}

impl From<&Inference> for Step {
    fn from(inference: &Inference) -> Step {
        let [primary, secondary, terminator] = inference.antecedents;
        let case = CASES[inference.rule as usize % (1 << CASE_BITS)];
        let rule = inference.rule >> CASE_BITS;
        Step { case, rule, primary, secondary: secondary.entry(), terminator: terminator.entry() }
    }
}
