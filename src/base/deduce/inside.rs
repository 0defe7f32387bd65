//! One pass over the forest, in any semiring: Goodman 1999.
//!
//! ```text
//! value(entry) = ⊕ over its edges of weight(edge) ⊗ ⊗ over the edge's members of value(member)
//! ```
//!
//! It is a depth-first walk that adds up on the way back. Entries that derive each other are found as in Tarjan 1972,
//! and their equations are solved together.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{EntryId, StepId, Trace};
use crate::base::weight::Weight;

/// The default value is its zero.
pub trait Semiring: Clone + Default {
    /// Adds an edge's product.
    fn add<'a>(&mut self, edge: StepId, weight: Weight, members: impl Iterator<Item = &'a Self> + Clone)
    where
        Self: 'a;

    /// The least solution. Each unknown has a list of terms, the first of which has only earlier unknowns.
    fn solve(equations: &[Vec<Term<Self>>]) -> Vec<Self>;
}

/// An edge of an entry in a cycle: a constant, times the values of its members in that cycle.
pub struct Term<S> {
    pub constant: S,
    pub unknowns: SmallVec<[usize; 3]>,
}

/// Two at once.
impl<A: Semiring, B: Semiring> Semiring for (A, B) {
    fn add<'a>(&mut self, edge: StepId, weight: Weight, members: impl Iterator<Item = &'a Self> + Clone)
    where
        Self: 'a,
    {
        self.0.add(edge, weight, members.clone().map(|own| &own.0));
        self.1.add(edge, weight, members.map(|own| &own.1));
    }

    fn solve(equations: &[Vec<Term<Self>>]) -> Vec<Self> {
        fn solve_part<S, T: Semiring>(equations: &[Vec<Term<S>>], part: fn(&S) -> &T) -> Vec<T> {
            let term = |own: &Term<S>| Term { constant: part(&own.constant).clone(), unknowns: own.unknowns.clone() };
            T::solve(&equations.iter().map(|terms| terms.iter().map(term).collect()).collect::<Vec<_>>())
        }
        solve_part(equations, |own| &own.0).into_iter().zip(solve_part(equations, |own| &own.1)).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Progress {
    Unvisited,
    /// It has no value yet. This is the lowest place in [`Inside::open`] that it is known to lead to.
    Open(u32),
    /// An index into [`Values::values`].
    Done(u32),
}

/// Those of the entries that the pass has reached.
pub struct Values<S> {
    progress: Vec<Progress>,
    values: Vec<S>,
}

impl<S> Values<S> {
    /// `None` if it was not reached.
    pub fn get(&self, entry: EntryId) -> Option<&S> {
        if let Progress::Done(place) = *self.progress.get(entry.index())? {
            Some(&self.values[place as usize])
        } else {
            None
        }
    }

    /// In order.
    pub(super) fn entries(&self) -> impl Iterator<Item = EntryId> {
        (0..self.progress.len() as u32).map(EntryId).filter(|&entry| self.get(entry).is_some())
    }

    fn set(&mut self, entry: EntryId, value: S) {
        self.progress[entry.index()] = Progress::Done(self.values.len() as u32);
        self.values.push(value);
    }
}

impl<A, B> Values<(A, B)> {
    pub(super) fn unzip(self) -> (Values<A>, Values<B>) {
        let (first, second) = self.values.into_iter().unzip();
        (Values { progress: self.progress.clone(), values: first }, Values { progress: self.progress, values: second })
    }
}

impl<S> std::ops::Index<EntryId> for Values<S> {
    type Output = S;

    fn index(&self, entry: EntryId) -> &S {
        self.get(entry).expect("the pass has reached the entry")
    }
}

/// An entry on the walk's path.
struct Visit<S> {
    entry: EntryId,
    /// In [`Inside::open`].
    place: u32,
    /// The next to look under, and what those before it add up to.
    edge: Option<StepId>,
    sum: S,
    /// If it is in a cycle: the lowest place in [`Inside::open`] that it leads to.
    leads_to: Option<u32>,
}

/// The walk is resumable, and keeps its own stack, because derivations can be thousands deep.
pub struct Inside<S> {
    unvisited_roots: Vec<EntryId>,
    path: Vec<Visit<S>>,
    /// The entries that have been entered and have no value yet.
    open: Vec<EntryId>,
    values: Values<S>,
}

impl<S: Semiring> Inside<S> {
    /// A walk down from `roots` that has not begun.
    pub fn new(trace: &Trace, roots: Vec<EntryId>) -> Self {
        let entries = if roots.is_empty() { 0 } else { trace.entry_count() as usize };
        let values = Values { progress: vec![Progress::Unvisited; entries], values: Vec::new() };
        Inside { unvisited_roots: roots, path: Vec::new(), open: Vec::new(), values }
    }

    /// Looks at about `fuel` edges. Returns the values once the walk is over.
    pub fn advance(&mut self, trace: &Trace, weigh: impl Fn(StepId) -> Weight, fuel: u32) -> Option<Values<S>> {
        for _ in 0..fuel {
            match self.path.last().map(|visit| visit.edge) {
                Some(Some(edge)) => self.look_under(trace, edge, &weigh),
                Some(None) => self.leave(trace, &weigh),
                None => match self.unvisited_roots.pop() {
                    Some(root) if self.values.get(root).is_none() => self.enter(trace, root),
                    Some(_) => {}
                    None => {
                        return Some(std::mem::replace(
                            &mut self.values,
                            Values { progress: Vec::new(), values: Vec::new() },
                        ));
                    }
                },
            }
        }
        None
    }

    fn enter(&mut self, trace: &Trace, entry: EntryId) {
        let place = self.open.len() as u32;
        self.values.progress[entry.index()] = Progress::Open(place);
        self.open.push(entry);
        self.path.push(Visit { entry, place, edge: Some(trace.first_edge(entry)), sum: S::default(), leads_to: None });
    }

    fn look_under(&mut self, trace: &Trace, edge: StepId, weigh: impl Fn(StepId) -> Weight) {
        let mut members = SmallVec::<[u32; 3]>::new();
        let mut leads_to = u32::MAX;
        for member in trace.inference(edge).members() {
            match self.values.progress[member.index()] {
                Progress::Unvisited => return self.enter(trace, member),
                Progress::Open(place) => leads_to = leads_to.min(place),
                Progress::Done(place) => members.push(place),
            }
        }
        let visit = self.path.last_mut().expect("the edge is that of a visit");
        visit.edge = trace.next_edge(edge);
        if leads_to < u32::MAX {
            visit.leads_to = Some(visit.leads_to.unwrap_or(leads_to).min(leads_to));
        } else if visit.leads_to.is_none() {
            visit.sum.add(edge, weigh(edge), members.iter().map(|&place| &self.values.values[place as usize]));
        }
    }

    fn leave(&mut self, trace: &Trace, weigh: impl Fn(StepId) -> Weight) {
        let Some(Visit { entry, place, sum, leads_to, .. }) = self.path.pop() else { return };
        match leads_to {
            None => {
                self.open.pop();
                self.values.set(entry, sum);
            }
            Some(lower) if lower < place => self.values.progress[entry.index()] = Progress::Open(lower),
            Some(_) => {
                let mut cycle = self.open.split_off(place as usize);
                // An entry's first edge has only older members.
                cycle.sort_unstable();
                for (&entry, value) in cycle.iter().zip(S::solve(&self.equations(&cycle, trace, weigh))) {
                    self.values.set(entry, value);
                }
            }
        }
    }

    fn equations(&self, cycle: &[EntryId], trace: &Trace, weigh: impl Fn(StepId) -> Weight) -> Vec<Vec<Term<S>>> {
        let numbers: FxHashMap<EntryId, usize> = cycle.iter().copied().zip(0..).collect();
        let term = |edge: StepId| {
            let members = || trace.inference(edge).members();
            let known: SmallVec<[&S; 3]> = members().filter_map(|member| self.values.get(member)).collect();
            let mut constant = S::default();
            constant.add(edge, weigh(edge), known.iter().copied());
            Term { constant, unknowns: members().filter_map(|member| numbers.get(&member).copied()).collect() }
        };
        cycle.iter().map(|&entry| trace.edges(entry).map(term).collect()).collect()
    }
}
