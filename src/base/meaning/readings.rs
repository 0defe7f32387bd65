//! Groups a sentence's derivations by their meanings, entry by entry, without listing them.
//!
//! An entry's *readings* are the distinct normal forms of its derivations' terms. They come from those of its edges'
//! members, so the work grows with the readings and not with the derivations. Those can be exponentially many too.
//! When the budget is spent, only a sample is worked out, and the result is a lower bound.

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Term, Terms, lower_bound};
use crate::base::deduce::{EntryId, NoProof, Proof, StepId, Trace};

/// The work, as [`Terms::spent`] counts it, that is given to finding all readings. After each further such amount the
/// sample gets smaller: one edge for an entry, then one reading, then none.
const BUDGET: u64 = 1_500_000;
/// The most readings of an entry in the sample, and of all entries of one derivation together.
const SAMPLE: usize = 1_000;
const WHOLE_SAMPLE: usize = 200_000;

pub trait Semantics {
    /// The term of a step, given those of its members. It need not be in normal form.
    fn meaning(&self, step: StepId, members: [Option<Term>; 3], terms: &mut Terms) -> Term;
}

struct Reading {
    term: Term,
    derivations: BigUint,
    /// The first derivation that has it: an edge, and which reading of each member.
    edge: StepId,
    choices: [usize; 3],
}

/// An entry whose readings are being found.
struct OpenEntry {
    entry: EntryId,
    edge: Option<StepId>,
    /// How many choices of the members' readings have been tried on that edge.
    tried: usize,
    found: IndexMap<Term, Reading, FxBuildHasher>,
}

pub struct Readings {
    terms: Terms,
    goals: Vec<EntryId>,
    path: Vec<OpenEntry>,
    of_entry: FxHashMap<EntryId, Vec<Reading>>,
    /// Whether some choice was left untried.
    is_sample: bool,
    /// The sentence's own, once they are known: the goal and the index of the first with each term, and the count.
    of_sentence: Option<IndexMap<Term, (EntryId, usize, BigUint), FxBuildHasher>>,
    /// The first step whose term ran out of fuel.
    pub out_of_fuel: Option<StepId>,
}

fn sample_size(trace: &Trace, goal: EntryId) -> usize {
    (WHOLE_SAMPLE / (2 * trace.cell_of(goal).span.width() as usize + 1)).clamp(1, SAMPLE)
}

impl Readings {
    /// The size of the sample, if it is plain beforehand that the budget will not reach even the goal's first edge.
    pub fn foresee_sample(goals: &[EntryId], trace: &Trace, semantics: &dyn Semantics) -> Option<usize> {
        let &[goal] = goals else { return None };
        let has_more = |enough, entry| lower_bound::has_more_than(enough, entry, trace, semantics);
        let is_over_budget = trace.inference(trace.first_edge(goal)).members().any(|member| has_more(BUDGET, member));
        (is_over_budget && has_more(SAMPLE as u64, goal)).then(|| sample_size(trace, goal))
    }

    /// The forest of `goals` must be finite.
    pub fn new(goals: &[EntryId]) -> Self {
        Readings {
            terms: Terms::default(),
            goals: goals.to_vec(),
            path: Vec::new(),
            of_entry: FxHashMap::default(),
            is_sample: false,
            of_sentence: None,
            out_of_fuel: None,
        }
    }

    pub fn advance(&mut self, trace: &Trace, semantics: &dyn Semantics, fuel: u32) {
        let until = self.terms.spent + u64::from(fuel);
        while self.count().is_none() && self.terms.spent < until {
            self.terms.spent += 1;
            let unknown = |entry: &EntryId| !self.of_entry.contains_key(entry);
            let wanted = match self.path.last() {
                None => self.goals.iter().copied().find(unknown),
                Some(open) => open.edge.and_then(|edge| trace.inference(edge).members().find(unknown)),
            };
            match wanted {
                _ if self.terms.spent > 4 * BUDGET => {
                    self.is_sample = true;
                    self.finish();
                }
                Some(entry) => self.path.push(OpenEntry {
                    entry,
                    edge: Some(trace.first_edge(entry)),
                    tried: 0,
                    found: IndexMap::default(),
                }),
                None if self.path.is_empty() => self.finish(),
                None => self.try_next(trace, semantics),
            }
        }
    }

    /// How many readings are enough for an entry, at the end of an edge or within one.
    fn enough(&self, trace: &Trace, is_between_edges: bool) -> usize {
        match self.terms.spent / BUDGET {
            0 => usize::MAX,
            2 if is_between_edges => 1,
            1 | 2 => sample_size(trace, self.goals[0]),
            _ => 1,
        }
    }

    fn try_next(&mut self, trace: &Trace, semantics: &dyn Semantics) {
        let enough = [false, true].map(|is_between_edges| self.enough(trace, is_between_edges));
        let Some(open) = self.path.last_mut() else { return };
        let Some(edge) = open.edge else {
            self.of_entry.insert(open.entry, std::mem::take(&mut open.found).into_values().collect());
            self.path.pop();
            return;
        };
        let members = trace.inference(edge).antecedents.map(|used| used.member().map(|member| &self.of_entry[&member]));
        let choices = members.iter().flatten().fold(1, |product: usize, own| product.saturating_mul(own.len()));
        let is_edge_done = open.tried == choices;
        if open.found.len() >= enough[usize::from(is_edge_done)] {
            self.is_sample |= !is_edge_done || trace.next_edge(edge).is_some();
            open.edge = None;
            return;
        } else if is_edge_done {
            open.edge = trace.next_edge(edge);
            open.tried = 0;
            return;
        }
        // The number of the try has a digit for each member.
        let mut rest = open.tried;
        open.tried += 1;
        let choices = members.map(|own| {
            let base = own.map_or(1, Vec::len);
            let digit = rest % base;
            rest /= base;
            digit
        });
        let chosen: [Option<&Reading>; 3] = std::array::from_fn(|place| Some(&members[place]?[choices[place]]));
        let term = semantics.meaning(edge, chosen.map(|reading| Some(reading?.term)), &mut self.terms);
        let Some(term) = self.terms.normalise(term) else {
            self.out_of_fuel.get_or_insert(edge);
            return;
        };
        let first = Reading { term, derivations: BigUint::ZERO, edge, choices };
        open.found.entry(self.terms.nameless(term)).or_insert(first).derivations +=
            chosen.iter().flatten().map(|reading| &reading.derivations).product::<BigUint>();
    }

    fn finish(&mut self) {
        let all = self.of_sentence.insert(IndexMap::default());
        for goal in &self.goals {
            for (index, reading) in self.of_entry.get(goal).into_iter().flatten().enumerate() {
                all.entry(self.terms.nameless(reading.term)).or_insert((*goal, index, BigUint::ZERO)).2 +=
                    &reading.derivations;
            }
        }
    }

    /// How many have been found, once the search is over.
    pub fn count(&self) -> Option<usize> {
        self.of_sentence.as_ref().map(IndexMap::len)
    }

    /// Whether every derivation's reading is among them.
    pub fn is_exact(&self) -> bool {
        !self.is_sample && self.out_of_fuel.is_none()
    }

    /// A reading's text, and how many derivations were found to have it.
    pub fn describe(&self, number: usize, max_bytes: usize) -> Option<(String, &BigUint)> {
        let (_, (goal, index, derivations)) = self.of_sentence.as_ref()?.get_index(number)?;
        Some((self.terms.print(self.of_entry[goal][*index].term, max_bytes), derivations))
    }

    /// A derivation that has this reading.
    pub fn witness(&self, number: usize, trace: &Trace) -> Result<Proof, NoProof> {
        let found = self.of_sentence.as_ref().and_then(|all| all.get_index(number));
        let (_, &(goal, index, _)) = found.ok_or(NoProof::OutOfRange)?;
        Proof::grow(goal, index, |entry, index| {
            let Reading { edge, choices, .. } = self.of_entry[&entry][index];
            let antecedents = trace.inference(edge).antecedents;
            Some((edge, std::array::from_fn(|place| Some((antecedents[place].member()?, choices[place])))))
        })
    }

    /// The number of a derivation's reading, if that is among those found.
    pub fn of(&mut self, proof: &Proof, semantics: &dyn Semantics) -> Option<usize> {
        let all = self.of_sentence.as_ref()?;
        let terms = &mut self.terms;
        let until = terms.spent + BUDGET;
        let term = proof.fold(|step, members: [Option<Option<Term>>; 3]| {
            if members.contains(&Some(None)) || terms.spent > until {
                return None;
            }
            let term = semantics.meaning(step, members.map(Option::flatten), terms);
            terms.normalise(term)
        });
        all.get_index_of(&terms.nameless(term?))
    }
}
