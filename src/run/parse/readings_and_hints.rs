//! What is worked out after the verdict, so as not to hold it up: the readings of an accepted sentence, and the small
//! changes of the grammar that would accept a rejected one.

use std::collections::VecDeque;
use std::rc::Rc;

use num_bigint::BigUint;

use super::{Phase, Run, explain};
use crate::base::deduce::{Count, Forest, Limits, Progress};
use crate::base::meaning::Readings;
use crate::base::text::{Sentence, plural};
use crate::formalism::{GrammarVariant, Parser};
use crate::prose;
use crate::view::{
    Edit, Fragment, NearMiss, Note, Outcome, ReadingCount, ReadingList, ReadingView, SuggestedEdit, Tree,
};

/// A variant that has not finished within these is not mentioned.
const VARIANT_LIMITS: Limits = Limits { steps: 100_000, bytes: 100_000_000 };
/// How many derivations are searched for the nearest miss, and how many nodes they may have together.
const MAX_NEAR_MISSES: u32 = 200;
const MAX_NEAR_MISS_NODES: usize = 20_000;
const MAX_HINTS: usize = 3;
const READINGS_PER_PAGE: usize = 10;
const MAX_READING_BYTES: usize = 2_000;

#[derive(Default)]
pub(super) enum ReadingsOrHints {
    #[default]
    NotBegun,
    Readings(Box<Readings>),
    /// There are at least this many, and nobody will ask which.
    AtLeast(usize),
    Hints(Box<Hints>),
}

#[derive(Default)]
pub(super) struct Hints {
    untried: VecDeque<GrammarVariant>,
    /// The run of the first of those.
    parser: Option<Box<dyn Parser>>,
    /// What to say of that one, unless a refinement of it accepts too.
    best: Option<Note>,
    found: Vec<Note>,
    near_miss: Option<Tree>,
}

impl Run {
    /// Whether [`Run::find_readings_or_hints`] has work to do.
    pub fn is_finding_readings_or_hints(&self) -> bool {
        match &self.readings_or_hints {
            ReadingsOrHints::NotBegun => matches!(self.phase, Phase::Done(_)),
            ReadingsOrHints::Readings(readings) => readings.count().is_none(),
            ReadingsOrHints::AtLeast(_) => false,
            ReadingsOrHints::Hints(hints) => !hints.untried.is_empty(),
        }
    }

    /// Does about `fuel` small pieces of that work.
    pub fn find_readings_or_hints(&mut self, fuel: u32) {
        if !self.is_finding_readings_or_hints() {
            return;
        }
        match (&mut self.readings_or_hints, self.parser.semantics()) {
            (ReadingsOrHints::NotBegun, _) => self.readings_or_hints = self.begin_readings_or_hints(),
            (ReadingsOrHints::Readings(readings), Some(semantics)) => {
                readings.advance(self.parser.trace(), semantics, fuel)
            }
            (ReadingsOrHints::Hints(hints), _) => hints.advance(&self.sentence, fuel),
            (ReadingsOrHints::AtLeast(_), _) => {}
            (ReadingsOrHints::Readings(_), None) => unreachable!("readings need semantics"),
        }
    }

    pub fn finish_readings_or_hints(&mut self) {
        while self.is_finding_readings_or_hints() {
            self.find_readings_or_hints(u32::MAX);
        }
    }

    /// Says that only the number of the readings is wanted, which may be known without them.
    pub fn forgo_listing_readings(&mut self) {
        if let (Some(semantics), Some(Count::Finite(_))) = (self.parser.semantics(), self.count())
            && let Some(count) = Readings::foresee_sample(self.parser.goals(), self.parser.trace(), semantics)
        {
            self.readings_or_hints = ReadingsOrHints::AtLeast(count);
        }
    }

    fn begin_readings_or_hints(&self) -> ReadingsOrHints {
        let is_worth_trying = !self.sentence.known.contains(&None) && self.trace().step_count() < VARIANT_LIMITS.steps;
        match self.outcome() {
            Outcome::Accepted if self.parser.semantics().is_some() && self.count() != Some(Count::Infinite) => {
                ReadingsOrHints::Readings(Box::new(Readings::new(self.parser.goals())))
            }
            Outcome::Rejected if is_worth_trying => {
                ReadingsOrHints::Hints(Box::new(Hints { untried: self.parser.variants().into(), ..Hints::default() }))
            }
            _ => ReadingsOrHints::Hints(Box::default()),
        }
    }

    fn readings(&self) -> Option<&Readings> {
        if let ReadingsOrHints::Readings(readings) = &self.readings_or_hints { Some(readings) } else { None }
    }

    pub(super) fn reading_count(&self) -> Option<ReadingCount> {
        if let ReadingsOrHints::AtLeast(found) = self.readings_or_hints {
            return Some(ReadingCount { found, is_exact: false });
        }
        let readings = self.readings()?;
        Some(ReadingCount { found: readings.count()?, is_exact: readings.is_exact() })
    }

    pub(super) fn notes_on_readings_or_hints(&self) -> Vec<Note> {
        if let ReadingsOrHints::Hints(hints) = &self.readings_or_hints {
            return hints.found.clone();
        }
        let out_of_fuel = self.readings().and_then(|readings| readings.out_of_fuel).map(|step| {
            let words = Fragment::text(self.excerpt(self.trace().cell_of(self.trace().result(step)).span));
            Note::saying(prose!(
                "A meaning of “{}” ran out of fuel before it reached a normal form. It may have none. The derivations \
                 that use it have no reading.",
                words
            ))
        });
        out_of_fuel.into_iter().collect()
    }

    /// Of a rejected sentence: a derivation that fails only for its features, once that has been found.
    pub fn near_miss(&self) -> Option<&Tree> {
        if let ReadingsOrHints::Hints(hints) = &self.readings_or_hints { hints.near_miss.as_ref() } else { None }
    }

    fn reading(&self, number: usize) -> Option<ReadingView> {
        let (text, derivations) = self.readings()?.describe(number, MAX_READING_BYTES)?;
        Some(ReadingView { number, text, derivations: derivations.to_string() })
    }

    pub fn first_readings(&self, count: usize) -> impl Iterator<Item = ReadingView> {
        (0..count).map_while(|number| self.reading(number))
    }

    /// A page of the readings. With none asked for, the one that has the reading of the derivation with this rank.
    pub fn reading_list(&mut self, rank: &BigUint, page: Option<usize>) -> Option<ReadingList> {
        let count = self.reading_count().filter(|count| count.found > 0)?;
        let proof = self.proof(rank).ok();
        let ReadingsOrHints::Readings(readings) = &mut self.readings_or_hints else { return None };
        let present = proof.zip(self.parser.semantics()).and_then(|(proof, semantics)| readings.of(&proof, semantics));
        let pages = count.found.div_ceil(READINGS_PER_PAGE);
        let page = page.unwrap_or(present.unwrap_or(0) / READINGS_PER_PAGE).min(pages - 1);
        let listed =
            (page * READINGS_PER_PAGE..).take(READINGS_PER_PAGE).map_while(|number| self.reading(number)).collect();
        Some(ReadingList { count, page, pages, listed, present })
    }

    /// The rank of a derivation that has the reading with this number.
    pub fn rank_of_reading(&mut self, number: usize) -> Result<BigUint, String> {
        let (Phase::Done(forest), ReadingsOrHints::Readings(readings)) = (&mut self.phase, &self.readings_or_hints)
        else {
            return Err("The readings are not known.".into());
        };
        let parser = &self.parser;
        let proof = readings.witness(number, self.parser.trace()).map_err(explain)?;
        forest.rank(parser.trace(), &proof, &|step| parser.size(step)).map_err(explain)
    }
}

impl Hints {
    fn advance(&mut self, sentence: &Rc<Sentence>, fuel: u32) {
        let Some(variant) = self.untried.front() else { return };
        if let Some(formalism) = &variant.formalism {
            let parser = self.parser.get_or_insert_with(|| {
                let able = formalism.algorithms(sentence).iter().position(|algorithm| algorithm.refusal.is_none());
                formalism.clone().start(able.expect("some algorithm runs any grammar"), sentence.clone())
            });
            if parser.advance(fuel, VARIANT_LIMITS) == Progress::Paused {
                return;
            }
        }
        let parser = self.parser.take();
        let helps = parser.as_ref().is_none_or(|parser| !parser.goals().is_empty());
        let Some(mut variant) = self.untried.pop_front() else { return };
        if let Some(tree) =
            parser.filter(|parser| helps && parser.forgives_clashes()).and_then(|parser| nearest_miss(&*parser))
        {
            variant.note = describe_near_miss(&tree, variant.note);
            self.near_miss = Some(tree);
        }
        if helps {
            self.best = Some(variant.note);
        }
        if let Some(refined) = variant.refine.and_then(|refine| refine(helps)) {
            self.untried.push_front(refined);
        } else if let Some(note) = self.best.take() {
            self.found.push(note);
            // One that needs no run costs nothing, so it is never crowded out.
            let has_room = self.found.len() < MAX_HINTS;
            let adds = |other: &GrammarVariant| other.group.is_some() && other.group != variant.group;
            self.untried.retain(|other| adds(other) && (has_room || other.formalism.is_none()));
        }
    }
}

/// Of a parser's first derivations, the one with the fewest clashes.
fn nearest_miss(parser: &dyn Parser) -> Option<Tree> {
    let mut forest = Forest::of(parser.trace(), parser.goals()).ok()?;
    let proofs = (0..MAX_NEAR_MISSES)
        .map_while(|rank| forest.proof(parser.trace(), &rank.into(), &|step| parser.size(step)).ok());
    let clashes = |tree: &Tree| tree.near_miss.as_ref().map(|own| own.clashes);
    let mut best: Option<Tree> = None;
    let mut nodes = 0;
    for tree in proofs.map(|proof| parser.tree(&proof)) {
        nodes += tree.nodes.len();
        if clashes(&tree).is_some() && best.as_ref().is_none_or(|best| clashes(&tree) < clashes(best)) {
            best = Some(tree);
        }
        if best.as_ref().and_then(clashes) == Some(1) || nodes > MAX_NEAR_MISS_NODES {
            break;
        }
    }
    // Its entries are another run's.
    let mut tree = best?;
    tree.aliases.clear();
    for node in &mut tree.nodes {
        node.entry = None;
    }
    Some(tree)
}

fn describe_near_miss(tree: &Tree, general: Note) -> Note {
    let Some(NearMiss { text, clashes, .. }) = &tree.near_miss else { return general };
    let others = match clashes - 1 {
        0 => prose!(" "),
        more => prose!(" Then {} too. ", Fragment::text(plural(more, "more feature clashes", "more features clash"))),
    };
    let offer = SuggestedEdit { label: "Show where".into(), edit: Edit::ShowNearMiss };
    Note {
        text: [text.clone(), others, prose!("It would be accepted without the features.")].concat(),
        chips: Vec::new(),
        offer: Some(offer),
    }
}
