//! What a formalism must offer. Everything above these traits is the same for all of them.

use std::fmt;
use std::rc::Rc;

use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::deduce::{Deduce, EntryId, Proof, Span, StepId};
use crate::generate::Automaton;
use crate::meaning::Semantics;
use crate::prose;
use crate::stacked::{Spelling, StackSymbol};
use crate::text::{Diagnostic, Fault, Names, Sentence, Setting};
use crate::view::{
    AxiomLink, CHIP_SYMBOLS, Chip, ChipKind, Converted, DeadEnd, Elementaries, Explanation, Form, Note, Part, Pointer,
    ProofFrame, Prose, Refused, RefusedDetail, Sketch, StackSample, Tiling, Tree, Trial,
};

/// What an algorithm stores in an entry. Compare lists them in this order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Storage {
    Whole,
    /// In the Lambek calculus, every link of an arc.
    Linkings,
    /// Only its abstract term graph.
    Graphs,
    Links,
    /// With a pop through the pointer as one step.
    Terminators,
    /// With that step split in two.
    TerminatorsWithTemp,
    /// An item has no stack, but only the span of a foot.
    Gaps,
}

impl Storage {
    /// Whether its cells can be set beside another algorithm's.
    pub fn is_comparable(self) -> bool {
        self != Storage::Gaps
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Algorithm {
    /// As in `--algorithm` and in links.
    pub name: String,
    pub title: String,
    pub storage: Storage,
    /// Why it cannot run this grammar on this sentence.
    pub refusal: Option<Diagnostic>,
}

/// A row in a formalism's table of algorithms: the name, the title, and how to start it.
pub type Listing<F> = (&'static str, &'static str, Storage, fn(Rc<F>, Rc<Sentence>) -> Box<dyn Parser>);

impl Algorithm {
    /// All that share stacks get the same `refusal`.
    pub fn list<F>(table: &[Listing<F>], refusal: Option<Diagnostic>) -> Vec<Algorithm> {
        let describe = |&(name, title, storage, _): &Listing<F>| {
            let refusal = refusal.clone().filter(|_| storage != Storage::Whole);
            Algorithm { name: name.into(), title: title.into(), storage, refusal }
        };
        table.iter().map(describe).collect()
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Conversion {
    #[default]
    NormalForm,
    Lig,
}

/// Why a grammar cannot be written.
#[derive(Clone, Debug, PartialEq)]
pub enum Unconvertible {
    TooLarge(String),
    Impossible(Diagnostic),
    /// The sentence has no forest to write.
    NoForest(String),
}

impl fmt::Display for Unconvertible {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Unconvertible::TooLarge(reason) | Unconvertible::NoForest(reason) => f.write_str(reason),
            Unconvertible::Impossible(at) => write!(f, "Line {}: {} {}", at.line, at.fault.cause, at.fault.fix),
        }
    }
}

/// A switch on the page that edits a directive.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Control {
    /// What it and its neighbours are for.
    pub group: String,
    pub name: String,
    pub title: String,
    pub is_on: bool,
    /// The restrictions, if it is on only in part.
    pub limits: Option<String>,
    /// What a press writes.
    pub setting: Setting,
}

/// A small change of a grammar that might accept a sentence which the grammar rejects.
pub struct Variant {
    /// Of one group, only the first that accepts is mentioned. One without a group is tried only if none
    /// before it has accepted.
    pub group: Option<usize>,
    /// `None` if it is known to accept.
    pub formalism: Option<Rc<dyn Formalism>>,
    /// What to say if it does.
    pub note: Note,
}

/// A grammar that has been read without error.
pub trait Formalism {
    /// What sort of grammar it is, for people.
    fn kind(&self) -> &'static str;

    fn form(&self) -> Form;

    fn vocabulary(&self) -> &Names;

    fn read_sentence(&self, text: &str) -> Result<Sentence, Fault> {
        Ok(Sentence::read(text, self.vocabulary())?)
    }

    /// Whether [`Formalism::read_sentence`] would succeed.
    fn check_sentence(&self, text: &str) -> Result<(), Fault> {
        Ok(Sentence::check(text, self.vocabulary())?)
    }

    /// The first without a refusal is the default.
    fn algorithms(&self, sentence: &Sentence) -> Vec<Algorithm>;

    /// `algorithm` is an index into [`Formalism::algorithms`].
    fn start(self: Rc<Self>, algorithm: usize, sentence: Rc<Sentence>) -> Box<dyn Parser>;

    fn controls(&self) -> Vec<Control> {
        Vec::new()
    }

    /// The trees to draw beside the text: all, or of many those from about this byte on.
    fn elementary_trees(&self, _offset: usize) -> Elementaries {
        Elementaries::default()
    }

    /// `None` unless it is a LIG.
    fn automaton(&self) -> Option<Automaton> {
        None
    }

    /// What [`Formalism::convert`] gives. It is a LIG in either case.
    fn conversion(&self) -> Conversion;

    fn convert(&self) -> Result<Converted, Unconvertible>;
}

/// A deduction that can say what its entries and steps mean.
pub trait Parser: Deduce {
    fn tiling(&self) -> Tiling {
        Tiling::Pyramid
    }

    /// What to say of the empty chart.
    fn introduction(&self) -> Prose {
        prose!(
            "The parser fills the cells from the narrowest up, and each row from left to right. An entry in the cell \
             i–j says what can be made of the words between positions i and j. Press → to take the first step."
        )
    }

    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip;

    /// The same as the chip's, and quick enough to ask of every entry.
    fn chip_kind(&self, entry: EntryId) -> ChipKind;

    fn pointer(&self, entry: EntryId) -> Option<Pointer> {
        self.stacked()?.spelling().pointer(entry)
    }

    /// The words within the entry's span that it leaves to a foot.
    fn gap(&self, _entry: EntryId) -> Option<Span> {
        None
    }

    fn parts(&self, entry: EntryId) -> Vec<Part>;

    /// As the step that derives it has it, if one is given.
    fn sketch(&self, _entry: EntryId, _step: Option<StepId>) -> Option<Sketch> {
        None
    }

    /// `None` if entries stand for no stacks.
    fn stacked(&self) -> Option<&dyn Stacked> {
        None
    }

    /// `None` if entries are no arcs of links.
    fn linked(&self) -> Option<&dyn Linked> {
        None
    }

    /// How many stack symbols the entry stores itself.
    fn stored_symbols(&self, entry: EntryId) -> u32;

    fn explain(&self, step: StepId) -> Explanation;

    /// The grammar line that fires.
    fn line(&self, step: StepId) -> Option<u32>;

    /// Whether the step makes or follows a pointer.
    fn is_pointer_step(&self, step: StepId) -> bool;

    /// What the step adds to the size of a tree. Infinitely many derivations are listed by size.
    fn size(&self, step: StepId) -> u32;

    /// A word for what the step chooses, if it chooses anything. A derivation's words tell it from all others.
    fn choice(&self, step: StepId) -> Option<String>;

    fn tree(&self, proof: &Proof) -> Tree;

    /// `None` if derivations have no meanings.
    fn semantics(&self) -> Option<&dyn Semantics> {
        None
    }

    /// What to try once the sentence has been rejected.
    fn variants(&self) -> Vec<Variant> {
        Vec::new()
    }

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

    /// Why the run has met a limit, if there is more to say than that the sentence is long.
    fn why_so_large(&self) -> Option<Prose>;

    /// Tells an entry from all others by what it says. Links store this, so its form must never change.
    fn entry_key(&self, entry: EntryId) -> String;

    /// Tells a step from the others that have the same result and antecedents. Links store this too.
    fn rule_key(&self, step: StepId) -> String;
}

/// A parser whose entries are labels with stacks. Its steps have their antecedents where [`crate::stacked::Step`] does.
pub trait Stacked: Parser {
    fn spelling(&self) -> Spelling<'_>;

    /// All algorithms for a grammar number its stack symbols alike.
    fn symbol_name(&self, symbol: StackSymbol) -> String;

    /// Whether the symbol only marks the bottom of every stack.
    fn is_bottom(&self, _symbol: StackSymbol) -> bool {
        false
    }

    /// Equal for entries with one label. All algorithms for a grammar number the user's own labels alike.
    fn label_number(&self, entry: EntryId) -> u32 {
        self.spelling().chart[entry].symbol
    }

    fn label_name(&self, entry: EntryId) -> String {
        self.chip(entry, CHIP_SYMBOLS).label
    }

    /// Whether the entry has anything on its stack. One symbol alone is the bottom mark, or a TAG's own node.
    fn has_stack(&self, entry: EntryId) -> bool {
        self.spelling().chart[entry].pointer.is_some() || self.stored_symbols(entry) > 1
    }

    /// Whether the entry's detail shows its stack.
    fn shows_stack(&self, entry: EntryId) -> bool {
        self.has_stack(entry)
    }

    /// The whole stack of this rank among those that the entry stands for.
    fn whole_stack(&self, entry: EntryId, rank: &BigUint) -> Option<StackSample> {
        let (name, chip) = (|symbol| self.symbol_name(symbol), |owner| self.chip(owner, CHIP_SYMBOLS));
        self.shows_stack(entry).then(|| self.spelling().sample(entry, rank, &name, &chip))
    }
}

/// A parser that links atoms. Its chart's positions lie between those, and not between the words.
pub trait Linked: Parser {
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
    fn judge(&self, links: &[(u32, u32)], useful: Option<&[EntryId]>) -> Result<Trial, String>;
}
