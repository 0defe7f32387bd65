//! Why a sentence is rejected, and why a chart has grown too large.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::{BottomUpParser, EarleyParser};
use crate::base::deduce::{Deduce, EntryId, Rules};
use crate::base::feature::Tolerance;
use crate::base::text::clip;
use crate::formalism::stacked::fullest_cell;
use crate::formalism::tag::algorithms::bottom_up::{Adjunction, BottomUp, TOP};
use crate::formalism::tag::grammar::{Features, Grammar, Kind, NodeId};
use crate::formalism::{GrammarVariant, ShowEntries, ShowRejections};
use crate::prose;
use crate::view::{CHIP_SYMBOLS, DeadEnd, Fragment, Note, Prose};

impl<A: Adjunction> ShowRejections for BottomUpParser<A> {
    fn goal(&self) -> Prose {
        self.grammar().goal()
    }

    fn why_rejected(&self) -> Vec<Note> {
        self.tree_left_out().into_iter().chain(self.unmet_obligation()).collect()
    }

    fn variants(&self) -> Vec<GrammarVariant> {
        let Some(own) = &self.grammar().features else { return Vec::new() };
        GrammarVariant::near_misses(|tolerance| {
            let features = Some(Rc::new(Features { tolerance, ..Features::clone(own) }));
            Rc::new(Grammar { features, ..self.grammar().clone() })
        })
    }

    fn forgives_clashes(&self) -> bool {
        self.grammar().features.as_ref().is_some_and(|own| own.tolerance != Tolerance::default())
    }

    fn why_so_large(&self) -> Option<Prose> {
        match self.grammar().features {
            Some(_) => fullest_cell(self.trace(), "feature structure"),
            None => fullest_cell(self.trace(), "stack").filter(|_| !A::SHARES),
        }
    }
}

impl ShowRejections for EarleyParser {
    fn goal(&self) -> Prose {
        self.grammar().goal()
    }

    fn dead_end(&self) -> Option<DeadEnd> {
        let grammar = self.grammar();
        let last = self.trace().cells().last();
        let items =
            || last.into_iter().flat_map(|column| column.entries.clone()).map(|entry| &self.chart()[EntryId(entry)]);
        let awaited =
            items().filter_map(|item| self.rules().awaited(item)).filter(|&node| grammar.node(node).kind == Kind::Word);
        let mut words: Vec<u32> = awaited.map(|node| grammar.node(node).label).collect();
        words.sort_unstable();
        words.dedup();
        Some(DeadEnd {
            words_read: last.map_or(0, |column| column.span.end),
            expected: words.into_iter().map(|word| grammar.words.name(word).into()).collect(),
            could_end: items().any(|item| self.rules().is_sentence(item)),
        })
    }

    fn why_so_large(&self) -> Option<Prose> {
        let text = "So many trees fit the same nodes that most of the work repeats itself. The limit counts that too.";
        (self.rules().wasted_steps() > 0).then(|| prose!(text))
    }
}

impl<A: Adjunction> BottomUpParser<A> {
    /// Names a tree that has a word of the sentence, and yet takes no part.
    fn tree_left_out(&self) -> Option<Note> {
        let grammar = self.grammar();
        let BottomUp { sentence, takes_part, .. } = self.rules();
        let mut is_present = vec![false; grammar.words.count() as usize];
        for &word in sentence.known.iter().flatten() {
            is_present[word as usize] = true;
        }
        let mut left_out =
            (0..).zip(&grammar.trees).filter(|(id, tree)| tree.is_productive && !takes_part[*id as usize]);
        left_out.find_map(|(tree, _)| {
            let words = || grammar.nodes_of(tree).filter(|&node| grammar.node(node).kind == Kind::Word);
            let has = |node: &NodeId| is_present[grammar.node(*node).label as usize];
            let tree = grammar.tree_code(words().find(has)?);
            let lacking = words().find(|node| !has(node))?;
            let lacking = Fragment::text(clip(grammar.text(lacking)));
            Some(Note::saying(prose!("The tree {} takes no part, since the sentence has no “{}”.", tree, lacking)))
        })
    }

    /// Names the OA node with the widest subtree at which nothing has adjoined.
    fn unmet_obligation(&self) -> Option<Note> {
        let grammar = self.grammar();
        let entries = || (0..self.trace().entry_count()).map(EntryId);
        let is_obliged = |entry: &EntryId| grammar.node(self.node(*entry)).needs_adjunction;
        let done: FxHashSet<NodeId> = entries()
            .filter(is_obliged)
            .filter(|&own| self.chart()[own].symbol == TOP)
            .map(|own| self.node(own))
            .collect();
        let is_bottom =
            |entry: EntryId| self.chart()[entry].symbol as usize == grammar.node(self.node(entry)).children.len();
        let entry =
            entries().filter(is_obliged).rfind(|&entry| is_bottom(entry) && !done.contains(&self.node(entry)))?;
        let label = grammar.label_code(self.node(entry));
        let tree = grammar.tree_code(self.node(entry));
        let text = prose!(
            "A tree must adjoin at this {} of {}, which has `OA`. Its subtree is found, but no tree fits round it:",
            label,
            tree
        );
        Some(Note { text, chips: vec![self.chip(entry, CHIP_SYMBOLS)], offer: None })
    }
}
