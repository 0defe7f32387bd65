//! Ranks infinitely many derivations by their size.
//!
//! A derivation's *excess* is how much larger it is than the smallest one of its entry. Each entry has finitely many
//! derivations of each excess, so they can be counted, one excess after the other, as far as is needed.

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::forest::{join_digits, pick, take_digit};
use super::{EntryId, NoProof, Proof, StepId, Trace, postorder};

/// The most products to work out, all excesses together. This keeps an answer within about a second.
const MAX_PRODUCTS: u64 = 10_000_000;

struct CountsBySize {
    smallest: u64,
    /// Each edge, with the excess of the smallest derivation that begins with it.
    edges: Vec<(StepId, u64)>,
    /// The number of derivations of each excess.
    counts: Vec<BigUint>,
}

/// How an excess is shared among the three places of an edge.
type Split = [u64; 3];

pub(super) struct RankingBySize {
    counts_of: FxHashMap<EntryId, CountsBySize>,
    /// Every entry comes after the members of its edges of excess 0.
    order: Vec<EntryId>,
    excesses_counted: u64,
    products: u64,
}

impl RankingBySize {
    pub(super) fn new(trace: &Trace, useful: &[EntryId], size: &dyn Fn(StepId) -> u32) -> Self {
        let mut smallest: FxHashMap<EntryId, u64> = useful.iter().map(|&entry| (entry, u64::MAX)).collect();
        let through = |smallest: &FxHashMap<EntryId, u64>, edge: StepId| {
            trace.inference(edge).members().fold(size(edge) as u64, |sum, member| sum.saturating_add(smallest[&member]))
        };
        let mut has_improved = true;
        while has_improved {
            has_improved = false;
            for &entry in useful {
                let best = trace.edges(entry).map(|edge| through(&smallest, edge)).min().unwrap_or(u64::MAX);
                has_improved |= smallest.insert(entry, best) != Some(best);
            }
        }
        let counts = |entry: EntryId| {
            let edges = trace.edges(entry).map(|edge| (edge, through(&smallest, edge) - smallest[&entry])).collect();
            CountsBySize { smallest: smallest[&entry], edges, counts: Vec::new() }
        };
        let counts_of = useful.iter().map(|&entry| (entry, counts(entry))).collect();
        RankingBySize { order: members_first(trace, useful, &counts_of), counts_of, excesses_counted: 0, products: 0 }
    }

    pub(super) fn proof(&mut self, trace: &Trace, goals: &[EntryId], rank: &BigUint) -> Result<Proof, NoProof> {
        let least = goals.iter().map(|goal| self.counts_of[goal].smallest).min().ok_or(NoProof::OutOfRange)?;
        if least > u32::MAX as u64 {
            return Err(NoProof::TooLarge(u32::MAX as usize));
        }
        let mut rank = rank.clone();
        for size in least.. {
            if size - least == self.excesses_counted {
                self.count_next_excess(trace)?;
            }
            let candidates = goals.iter().filter_map(|&g| Some((g, size.checked_sub(self.counts_of[&g].smallest)?)));
            if let Some((goal, excess)) = pick(candidates, &mut rank, |&(goal, excess)| self.count(goal, excess)) {
                return Proof::grow(goal, (excess, rank), |entry, (excess, mut rank)| {
                    let ways = self.ways(trace, entry, excess);
                    let (edge, split) = pick(ways, &mut rank, |&(edge, split)| self.product(trace, edge, split))?;
                    let members = std::array::from_fn(|place| {
                        let member = trace.inference(edge).antecedents[place].member()?;
                        Some((member, (split[place], take_digit(&mut rank, &self.count(member, split[place])))))
                    });
                    Some((edge, members))
                });
            }
        }
        Err(NoProof::TooFar)
    }

    pub(super) fn rank(&mut self, trace: &Trace, goals: &[EntryId], proof: &Proof) -> Result<BigUint, NoProof> {
        let goal = trace.result(proof.step(Proof::ROOT));
        let size = self.counts_of[&goal].smallest
            + proof.fold(|edge, below| self.excess(trace, edge, below.map(Option::unwrap_or_default)));
        let least = goals.iter().map(|goal| self.counts_of[goal].smallest).min().unwrap_or(size);
        while self.excesses_counted <= size - least {
            self.count_next_excess(trace)?;
        }
        let (_, rank) = proof.fold(|edge, below: [Option<(u64, BigUint)>; 3]| {
            let entry = trace.result(edge);
            let split = below.each_ref().map(|member| member.as_ref().map_or(0, |m| m.0));
            let excess = self.excess(trace, edge, split);
            let earlier = self.ways(trace, entry, excess).take_while(|&way| way != (edge, split));
            let members = below.into_iter().flatten().zip(trace.inference(edge).members());
            let within = join_digits(members.map(|((excess, rank), member)| (rank, self.count(member, excess))));
            (excess, within + earlier.map(|(edge, split)| self.product(trace, edge, split)).sum::<BigUint>())
        });
        let all = (least..=size).flat_map(|size| goals.iter().map(move |&goal| (size, goal)));
        let count =
            |(size, goal): (u64, EntryId)| Some(self.count(goal, size.checked_sub(self.counts_of[&goal].smallest)?));
        Ok(rank + all.take_while(|&other| other != (size, goal)).filter_map(count).sum::<BigUint>())
    }

    /// The excess of a derivation that begins with `edge`, and whose members have these.
    fn excess(&self, trace: &Trace, edge: StepId, split: Split) -> u64 {
        let own = self.counts_of[&trace.result(edge)].edges.iter().find(|own| own.0 == edge);
        own.map_or(0, |own| own.1) + split.iter().sum::<u64>()
    }

    fn count_next_excess(&mut self, trace: &Trace) -> Result<(), NoProof> {
        // The smallest derivations are always given: they cost no more than the forest did.
        let budget = if self.excesses_counted == 0 { u64::MAX } else { MAX_PRODUCTS };
        for &entry in &self.order {
            if self.products > budget {
                return Err(NoProof::TooFar);
            }
            let mut count = BigUint::zero();
            let mut products = self.counts_of[&entry].edges.len() as u64;
            for (edge, split) in self.ways(trace, entry, self.excesses_counted) {
                count += self.product(trace, edge, split);
                products += 1 + count.bits() / 256;
            }
            self.products += products;
            self.counts_of.entry(entry).and_modify(|counts| counts.counts.push(count));
        }
        self.excesses_counted += 1;
        Ok(())
    }

    /// Each edge of `entry`, with each way to share what is left of `excess` among its members.
    fn ways(&self, trace: &Trace, entry: EntryId, excess: u64) -> impl Iterator<Item = (StepId, Split)> {
        let affordable = self.counts_of[&entry].edges.iter().filter(move |&&(_, own)| own <= excess);
        affordable.flat_map(move |&(edge, own)| {
            let is_member = trace.inference(edge).antecedents.map(|antecedent| antecedent.member().is_some());
            splits(is_member, excess - own).map(move |split| (edge, split))
        })
    }

    fn product(&self, trace: &Trace, edge: StepId, split: Split) -> BigUint {
        let places = trace.inference(edge).antecedents.into_iter().zip(split);
        let factors = places.filter_map(|(antecedent, excess)| Some(self.count(antecedent.member()?, excess)));
        factors.reduce(|product, factor| product * factor).unwrap_or_else(BigUint::one)
    }

    fn count(&self, entry: EntryId, excess: u64) -> BigUint {
        self.counts_of[&entry].counts.get(excess as usize).cloned().unwrap_or_default()
    }
}

/// Every way to write `total` as a sum over the places that hold members.
fn splits(is_member: [bool; 3], total: u64) -> impl Iterator<Item = Split> {
    let shares = move |place: usize, left: u64| {
        let least = if is_member[place + 1..].contains(&true) { 0 } else { left };
        least..=if is_member[place] { left } else { 0 }
    };
    shares(0, total)
        .flat_map(move |first| shares(1, total - first).map(move |second| [first, second, total - first - second]))
}

/// Edges of excess 0 form no cycle, since going round one makes a derivation larger.
fn members_first(trace: &Trace, useful: &[EntryId], counts_of: &FxHashMap<EntryId, CountsBySize>) -> Vec<EntryId> {
    postorder(useful.iter().copied(), |entry| {
        let tight = counts_of[&entry].edges.iter().filter(|&&(_, excess)| excess == 0);
        tight.flat_map(|&(edge, _)| trace.inference(edge).members())
    })
}
