//! What a parser must offer, in any formalism: a trait for each part of the program that asks.

use std::rc::Rc;

use num_bigint::BigUint;

use super::Formalism;
use super::stacked::{StackSymbol, WholeStacks};
use crate::base::deduce::{Deduce, EntryId, Proof, Span, StepId};
use crate::base::feature::Tolerance;
use crate::base::meaning::Semantics;
use crate::base::weight::Weight;
use crate::prose;
use crate::view::{
    AxiomLink, CHIP_SYMBOLS, Chip, ChipKind, DeadEnd, EntryPart, Explanation, HandLinking, NamedMatrix, Note, Pointer,
    ProofFrame, Prose, Refused, RefusedDetail, Sketch, StackSample, Tiling, Tree, Unification,
};

/// A deduction that can say what its entries and steps mean. A formalism's `show` has a file for each of these traits.
pub trait Parser: Deduce + ShowEntries + ShowSteps + ShowDerivations + ShowRejections + LinkKeys {}

impl<T: Deduce + ShowEntries + ShowSteps + ShowDerivations + ShowRejections + LinkKeys> Parser for T {}

/// What the chart and the inspector ask of an entry.
pub trait ShowEntries {
    fn tiling(&self) -> Tiling {
        Tiling::Pyramid
    }

    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip;

    /// The same as the chip's, and quick enough to ask of every entry.
    fn chip_kind(&self, entry: EntryId) -> ChipKind;

    fn pointer(&self, entry: EntryId) -> Option<Pointer> {
        self.stacked()?.whole_stacks().pointer(entry)
    }

    /// The words within the entry's span that it leaves to a foot.
    fn gap(&self, _entry: EntryId) -> Option<Span> {
        None
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart>;

    /// As the step that derives it has it, if one is given.
    fn sketch(&self, _entry: EntryId, _step: Option<StepId>) -> Option<Sketch> {
        None
    }

    /// What it knows of its features.
    fn features(&self, _entry: EntryId) -> Vec<NamedMatrix> {
        Vec::new()
    }

    /// How many stack symbols the entry stores itself.
    fn stored_symbols(&self, entry: EntryId) -> u32;

    /// `None` if entries stand for no stacks.
    fn stacked(&self) -> Option<&dyn Stacked> {
        None
    }

    /// `None` if entries are no arcs of links.
    fn linked(&self) -> Option<&dyn ProofNets> {
        None
    }
}

/// What the transport and the inspector ask of a step.
pub trait ShowSteps {
    /// What to say of the empty chart.
    fn introduction(&self) -> Prose {
        prose!(
            "The parser fills the cells from the narrowest up, and each row from left to right. An entry in the cell \
             i–j says what can be made of the words between positions i and j. Press → to take the first step."
        )
    }

    fn explain(&self, step: StepId) -> Explanation;

    fn unifications(&self, _step: StepId) -> Vec<Unification> {
        Vec::new()
    }

    /// The grammar line that fires.
    fn line(&self, step: StepId) -> Option<u32>;

    /// Whether the step makes or follows a pointer.
    fn is_pointer_step(&self, step: StepId) -> bool;
}

/// What it takes to count, order and draw derivations.
pub trait ShowDerivations {
    /// What the step adds to the size of a tree. Infinitely many derivations are listed by size.
    fn size(&self, step: StepId) -> u32;

    /// That of the production, lexical line or tree whose use this step is. Each use is exactly one step, and others have 1.
    fn weight(&self, step: StepId) -> Weight;

    /// A word for what the step chooses, if it chooses anything. A derivation's words tell it from all others.
    fn choice(&self, step: StepId) -> Option<String>;

    fn tree(&self, proof: &Proof) -> Tree;

    /// `None` if derivations have no meanings.
    fn semantics(&self) -> Option<&dyn Semantics> {
        None
    }
}

/// What is asked once a run has ended without accepting.
pub trait ShowRejections {
    /// What must span the sentence for it to be accepted.
    fn goal(&self) -> Prose;

    /// Where a parser that reads from left to right has come to a halt. Asked only of a rejected sentence.
    fn dead_end(&self) -> Option<DeadEnd> {
        None
    }

    /// What explains a rejection better than the longest pieces found.
    fn why_rejected(&self) -> Vec<Note> {
        Vec::new()
    }

    /// What to try once the sentence has been rejected.
    fn variants(&self) -> Vec<GrammarVariant> {
        Vec::new()
    }

    /// Whether it passes over clashes of features. Its trees are then near misses, and say where.
    fn forgives_clashes(&self) -> bool {
        false
    }

    /// Why a single entry would be too large.
    fn why_entry_grows(&self) -> Prose {
        prose!(
            "A feature structure would pass the limit of 50 levels, or of its size. Some rule puts a value inside a larger \
             one, and applies again and again."
        )
    }

    /// Why the run has met a limit, if there is more to say than that the sentence is long.
    fn why_so_large(&self) -> Option<Prose>;
}

/// Names for entries and steps that outlast the order of the trace.
pub trait LinkKeys {
    /// Tells an entry from all others by what it says. Links store this, so its form must never change.
    fn entry_key(&self, entry: EntryId) -> String;

    /// Tells a step from the others that have the same result and antecedents. Links store this too.
    fn rule_key(&self, step: StepId) -> String;
}

/// A parser whose entries are labels with stacks. Its steps have their antecedents where [`crate::formalism::stacked::Step`] does.
pub trait Stacked: ShowEntries {
    fn whole_stacks(&self) -> WholeStacks<'_>;

    /// All algorithms for a grammar number its stack symbols alike.
    fn symbol_name(&self, symbol: StackSymbol) -> String;

    /// Whether the symbol only marks the bottom of every stack.
    fn is_bottom(&self, _symbol: StackSymbol) -> bool {
        false
    }

    /// Equal for entries with one label. All algorithms for a grammar number the user's own labels alike.
    fn label_number(&self, entry: EntryId) -> u32 {
        self.whole_stacks().chart[entry].symbol
    }

    fn label_name(&self, entry: EntryId) -> String {
        self.chip(entry, CHIP_SYMBOLS).label
    }

    /// Whether the entry has anything on its stack. One symbol alone is the bottom mark, or a TAG's own node.
    fn has_stack(&self, entry: EntryId) -> bool {
        self.whole_stacks().chart[entry].pointer.is_some() || self.stored_symbols(entry) > 1
    }

    /// Whether the entry's detail shows its stack.
    fn shows_stack(&self, entry: EntryId) -> bool {
        self.has_stack(entry)
    }

    /// The whole stack of this rank among those that the entry stands for.
    fn whole_stack(&self, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
        let name = |symbol| self.symbol_name(symbol);
        let chip = |owner| self.chip(owner, CHIP_SYMBOLS);
        self.shows_stack(entry).then(|| self.whole_stacks().sample(entry, rank, &name, &chip))
    }
}

/// A parser that links atoms. Its chart's positions lie between those, and not between the words.
pub trait ProofNets: ShowEntries {
    fn proof_frame(&self) -> ProofFrame;

    /// The highest order of a category in the frame.
    fn order(&self) -> u32;

    /// How many graphs the chart holds, if it shares them.
    fn graph_count(&self) -> Option<u32>;

    /// One of the linkings that the entry stands for.
    fn links(&self, entry: EntryId) -> Vec<AxiomLink>;

    /// Each in the role of the entry that it comes from.
    fn links_of_step(&self, step: StepId) -> Vec<AxiomLink>;

    /// The entry's graph as text, which is the same under all algorithms.
    fn class(&self, entry: EntryId) -> String;

    /// Each cell with the number of attempts refused in it by the time that the step after these is taken.
    fn refused_cells(&self, steps: u32) -> Vec<(Span, usize)>;

    fn refused(&self, refused: Refused) -> Option<RefusedDetail>;

    /// What is to be said of a user's links, or why they cannot be judged. `useful` are known once the chart is full.
    fn judge(&self, links: &[(u32, u32)], useful: Option<&[EntryId]>) -> Result<HandLinking, String>;
}

/// A small change of a grammar that might accept a sentence which the grammar rejects.
pub struct GrammarVariant {
    /// Of one group, only the first that accepts is mentioned. One without a group is tried only if none
    /// before it has accepted.
    pub group: Option<usize>,
    /// `None` if it is known to accept.
    pub formalism: Option<Rc<dyn Formalism>>,
    /// What to say if it does.
    pub note: Note,
    /// Told whether it accepts, this may give a better one to try. The last of them that accepts is mentioned.
    pub refine: Option<Box<dyn FnOnce(bool) -> Option<GrammarVariant>>>,
}

impl GrammarVariant {
    /// For a grammar with features. `with` gives the same grammar with a tolerance for clashes.
    pub fn near_misses(with: impl Fn(Tolerance) -> Rc<dyn Formalism>) -> Vec<GrammarVariant> {
        let variant = |tolerance| GrammarVariant {
            group: Some(0),
            formalism: Some(with(tolerance)),
            note: Note::saying(prose!("It would be accepted without the features.")),
            refine: None,
        };
        Tolerance::NEAR_MISSES.map(variant).into()
    }
}
