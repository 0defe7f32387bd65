//! A weighted grammar's run: the best and the total, each step's arithmetic, and the derivations from the best down.

use std::cell::OnceCell;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::{Phase, Run, explain};
use crate::base::deduce::{EntryId, NoProof, Proof, StepId, Weights, weigh_all};
use crate::base::order::Order;
use crate::base::text::{grouped, plural};
use crate::base::weight::Weight;
use crate::prose;
use crate::view::{
    self, Arithmetic, Chip, ChipKind, ChipPiece, DerivationWeight, Fragment, Note, Outcome, Prose, SentenceWeights,
    Tree,
};

/// The digits of a weight on a chip, and in the inspector.
const ON_A_CHIP: usize = 3;
const IN_A_SUM: usize = 4;

#[derive(Default)]
pub(super) struct Weighing {
    /// The forest has only those of the useful entries.
    of_all_entries: OnceCell<Weights>,
    on_chips: Option<view::Weighing>,
    is_listed_by_weight: bool,
    /// The place from the best down of each derivation that has been found so, by its rank.
    places: FxHashMap<BigUint, u32>,
}

impl Run {
    pub(crate) fn weighted_if(self, is_weighted: bool) -> Run {
        Run { weighing: is_weighted.then(Weighing::default), ..self }
    }

    /// From now on, a derivation's rank is its place from the best down. Without weights, nothing changes.
    pub fn list_by_weight(&mut self) {
        if let Some(weighing) = &mut self.weighing {
            weighing.is_listed_by_weight = true;
        }
    }

    pub(super) fn is_listed_by_weight(&self) -> bool {
        self.weighing.as_ref().is_some_and(|own| own.is_listed_by_weight)
    }

    /// Sets what the chart's and the forest's entries show. Returns whether that is a change.
    pub fn show_on_chips(&mut self, shown: Option<view::Weighing>) -> bool {
        let Some(weighing) = self.weighing.as_mut().filter(|own| own.on_chips != shown) else { return false };
        weighing.on_chips = shown;
        true
    }

    pub(super) fn sentence_weights(&self) -> Option<SentenceWeights> {
        self.weighing.as_ref()?;
        let (best, total) =
            if self.outcome() == Outcome::Rejected { Default::default() } else { self.forest()?.best_and_total()? };
        Some(SentenceWeights { best, total })
    }

    pub(super) fn note_on_weights(&self) -> Option<Note> {
        let SentenceWeights { best, total } = self.sentence_weights()?;
        let text = match (best, total) {
            (Weight::INFINITE, _) => {
                "A cycle that reads no word weighs more than 1, so each time round it gives a better derivation. None is the best."
            }
            (_, Weight::INFINITE) => {
                "The cycles that read no word weigh so much that the derivations' weights add up without bound."
            }
            (Weight::UNKNOWN, _) | (_, Weight::UNKNOWN) => {
                "So many entries derive each other that their weights pass the limit of work."
            }
            _ => return None,
        };
        Some(Note::saying(prose!(text)))
    }

    pub(super) fn weight_of(&self, proof: &Proof) -> Option<DerivationWeight> {
        let total = self.sentence_weights()?.total;
        let weight = proof.steps().fold(Weight::ONE, |product, step| product * self.parser.weight(step));
        Some(DerivationWeight { weight, share: (total.is_finite() && total > Weight::ZERO).then(|| weight / total) })
    }

    pub(super) fn proof_by_weight(&mut self, place: usize) -> Result<Proof, String> {
        let (parser, is_accepted) = (&self.parser, self.outcome() == Outcome::Accepted);
        let (Phase::Done(forest), true) = (&mut self.phase, is_accepted) else {
            return Err("The sentence has no derivation.".into());
        };
        if forest.weights().is_none() {
            return Err("The grammar has no weights.".into());
        }
        forest.proof_by_weight(parser.trace(), place, &|step| parser.weight(step)).map_err(|why| match why {
            NoProof::TooFar => {
                "Derivations are listed from the best down, and this one is too far down the list.".into()
            }
            _ => explain(why),
        })
    }

    /// The derivation with this many better ones before it.
    pub fn tree_by_weight(&mut self, place: usize) -> Result<Tree, String> {
        self.proof_by_weight(place).map(|proof| self.tree_of(&proof))
    }

    /// That derivation's rank in the usual order, which links hold.
    pub fn rank_by_weight(&mut self, place: u32) -> Result<BigUint, String> {
        let proof = self.proof_by_weight(place as usize)?;
        let parser = &self.parser;
        let (Phase::Done(forest), Some(weighing)) = (&mut self.phase, &mut self.weighing) else {
            unreachable!("there is a proof")
        };
        let rank = forest.rank(parser.trace(), &proof, &|step| parser.size(step)).map_err(explain)?;
        weighing.places.insert(rank.clone(), place);
        Ok(rank)
    }

    /// The inverse, as far as that has been asked for.
    pub fn place_by_weight(&self, rank: &BigUint) -> Option<u32> {
        self.weighing.as_ref()?.places.get(rank).copied()
    }

    /// An entry's best and total. They are known once the chart is full.
    fn weights_of(&self, entry: EntryId) -> Option<(Weight, Option<StepId>, Weight)> {
        let of_all = || {
            self.weighing
                .as_ref()
                .map(|own| own.of_all_entries.get_or_init(|| weigh_all(self.trace(), &|step| self.parser.weight(step))))
        };
        let (best, total) = self.forest()?.weights()?.get(entry).or_else(|| of_all()?.get(entry))?;
        Some((best.weight, best.edge, total.0))
    }

    pub(super) fn best_edge(&self, entry: EntryId) -> Option<StepId> {
        self.weights_of(entry).filter(|(best, ..)| best.is_finite())?.1
    }

    pub(super) fn with_weight(&self, mut chip: Chip) -> Chip {
        let shown = self.weighing.as_ref().and_then(|own| own.on_chips).filter(|_| chip.kind != ChipKind::Word);
        if let Some((shown, (best, _, total))) = shown.and_then(|shown| Some((shown, self.weights_of(chip.entry?)?))) {
            let weight = if shown == view::Weighing::Best { best } else { total };
            chip.pieces.push(ChipPiece::Remark(weight.short(ON_A_CHIP).replace("infinite", "∞")));
        }
        chip
    }

    /// The factors of an edge's best and of its total. Its own weight comes first, unless that is 1.
    fn factors(&self, edge: StepId) -> Option<[Vec<Weight>; 2]> {
        let own = Vec::from_iter(Some(self.parser.weight(edge)).filter(|&own| own != Weight::ONE));
        let [mut bests, mut totals] = [own.clone(), own];
        let mut members: Vec<EntryId> = self.trace().inference(edge).members().collect();
        members.order_by_key(|&member| self.trace().cell_of(member).span.start);
        for member in members {
            let (best, _, total) = self.weights_of(member)?;
            bests.push(best);
            totals.push(total);
        }
        Some([bests, totals])
    }

    pub(super) fn weights_of_alternative(&self, edge: StepId) -> Option<String> {
        let wins = self
            .weights_of(self.trace().result(edge))
            .map(|_| self.best_edge(self.trace().result(edge)) == Some(edge))?;
        let [best, total] = self.factors(edge)?.map(|factors| product(&factors).short(IN_A_SUM));
        Some(format!("{}best {best}, total {total}", if wins { "★ wins: " } else { "" }))
    }

    pub fn arithmetic(&self, step: StepId) -> Option<Arithmetic> {
        let entry = self.trace().result(step);
        let (best, _, total) = self.weights_of(entry)?;
        let [own_best, own_total] = self.factors(step)?.map(|factors| {
            let written: Vec<String> = factors.iter().map(|own| own.short(IN_A_SUM)).collect();
            let product = product(&factors).short(IN_A_SUM);
            if factors.len() < 2 { product } else { format!("{} = {product}", written.join(" × ")) }
        });
        let [best, total] = [best, total].map(|own| Fragment::code(own.short(IN_A_SUM)));
        let alternatives = self.trace().edges(entry).count();
        let among = Fragment::text(plural(alternatives, "alternative", "alternatives"));
        let outcome = match self.best_edge(entry) {
            _ if alternatives == 1 => Prose::new(),
            Some(edge) if edge == step => {
                prose!("Of the entry's {}, this one wins with {}. Together they have {}.", among, best, total)
            }
            Some(edge) => {
                let winner = Fragment::text(grouped(edge.number()));
                prose!(
                    "Of the entry's {}, that of step {} wins with {}. Together they have {}.",
                    among,
                    winner,
                    best,
                    total
                )
            }
            None => prose!("Of the entry's {}, none wins: a cycle makes its best {}.", among, best),
        };
        Some(Arithmetic { factors: self.describe_factors(step), best: own_best, total: own_total, outcome })
    }

    fn describe_factors(&self, step: StepId) -> Prose {
        let inference = self.trace().inference(step);
        let has_filter = inference.antecedents.iter().any(|own| own.entry() != own.member());
        let mut text = match (self.parser.weight(step) != Weight::ONE, inference.members().count()) {
            (true, 0) => prose!("The weight from the grammar:"),
            (true, 1) => prose!("The weight from the grammar, times that of the entry above the line:"),
            (true, _) => prose!("The weight from the grammar, times those of the entries above the line:"),
            (false, 0) => prose!("This step takes no weight from the grammar:"),
            (false, 1) => prose!("The weight of the entry above the line is passed on:"),
            (false, _) => prose!("The weights of the entries above the line are multiplied:"),
        };
        if has_filter {
            text.splice(0..0, prose!("An entry that is only pointed to, or only asks for this step, counts later. "));
        }
        text
    }
}

fn product(factors: &[Weight]) -> Weight {
    factors.iter().fold(Weight::ONE, |product, &factor| product * factor)
}
