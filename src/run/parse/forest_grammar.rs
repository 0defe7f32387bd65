//! The shared forest as a LIG: Vijay-Shanker and Weir 1990.
//!
//! It has one nonterminal, and the useful entries are its stack symbols. Its words name rules and lexical choices, and
//! its sentences are the derivations in prefix order, one each. With s the secondary:
//!
//! ```text
//! leaf          P[e]            -> choice
//! local         P[.. e]         -> rule P[.. primary] P[s]
//! link          P[.. primary e] -> rule P[.. primary] P[s]          for each primary that the pointer names
//! pop through   P[.. e]         -> rule P[.. found primary] P[s]
//! ```
//!
//! So under an entry with a pointer lies the terminator that was found for it. A parser without stacks has no holes to
//! fill, so its edges are context-free: `P[e] -> choice P[member] …`.

use std::fmt::Write;

use num_bigint::BigUint;

use super::Run;
use crate::base::deduce::{EntryId, Proof, StepId};
use crate::base::text::{MAX_CONVERTED_BYTES, MAX_WORDS, plural};
use crate::formalism::{ConversionError, Cursor, Holes, quoted};
use crate::view::{CHIP_SYMBOLS, Outcome};

fn symbol(entry: EntryId) -> String {
    format!("e{}", entry.0 + 1)
}

impl Run {
    /// The grammar's text, and the sentence of the first derivation unless that is too long.
    pub fn forest_grammar(&mut self) -> Result<(String, Option<String>), ConversionError> {
        let first = self.proof(&BigUint::ZERO);
        let Some(forest) = self.forest().filter(|_| self.outcome() == Outcome::Accepted) else {
            return Err(ConversionError::NoForest(first.err().unwrap_or_default()));
        };
        let trace = self.trace();
        let useful = forest.useful();
        let mut text = format!(
            "%lig\n# The shared forest of “{}”.\n# Its sentences are the derivations: a rule, then its primary, then its secondary.\n",
            self.sentence.excerpt(0..self.sentence.width())
        );
        text.extend(self.parser.goals().iter().map(|&goal| format!("S[] -> P[{}]\n", symbol(goal))));
        for &entry in useful.iter().rev() {
            let _ = writeln!(text, "\n# {}: {}", symbol(entry), self.parser.chip(entry, CHIP_SYMBOLS).in_full());
            for edge in trace.edges(entry) {
                self.write_productions(edge, useful, &mut text);
                if text.len() > MAX_CONVERTED_BYTES {
                    let edges = useful.iter().map(|&entry| trace.edges(entry).count()).sum::<usize>();
                    let size = plural(edges, "production", "productions");
                    return Err(ConversionError::TooLarge(format!(
                        "The forest's LIG would have at least {size}, and its text would pass the limit of 2 MB."
                    )));
                }
            }
        }
        Ok((text, first.ok().and_then(|proof| self.in_prefix_order(&proof))))
    }

    fn write_productions(&self, edge: StepId, useful: &[EntryId], text: &mut String) {
        let result = self.trace().result(edge);
        let [primary, secondary, found] = self.trace().inference(edge).antecedents;
        let word = self.parser.choice(edge).map(|word| format!(" {}", quoted(&word)));
        let own = symbol(result);
        if primary.entry().is_none() || self.parser.stacked().is_none() {
            let members = self.trace().inference(edge).members().map(|member| format!(" P[{}]", symbol(member)));
            let right: String = word.into_iter().chain(members).collect();
            let _ = writeln!(text, "P[{own}] ->{}", if right.is_empty() { " ε" } else { &right });
            return;
        }
        let word = word.unwrap_or_default();
        let secondary = secondary.entry().map_or(String::new(), |entry| format!(" P[{}]", symbol(entry)));
        if let Some(primary) = primary.member() {
            let found = found.entry().map_or(String::new(), |entry| symbol(entry) + " ");
            let _ = writeln!(text, "P[.. {own}] ->{word} P[.. {found}{}]{secondary}", symbol(primary));
            return;
        }
        let named = self.parser.pointer(result).into_iter().flat_map(|pointer| pointer.targets);
        for primary in named.filter(|primary| useful.binary_search(primary).is_ok()).map(symbol) {
            let _ = writeln!(text, "P[.. {primary} {own}] ->{word} P[.. {primary}]{secondary}");
        }
    }

    fn in_prefix_order(&self, proof: &Proof) -> Option<String> {
        let mut holes = Holes::new(proof);
        let mut waiting = vec![Cursor::ROOT];
        let mut words = Vec::new();
        while let Some(cursor) = waiting.pop() {
            let step = proof.step(cursor.at);
            words.extend(self.parser.choice(step));
            if self.parser.stacked().is_some() {
                waiting.extend(holes.secondary(cursor));
                waiting.extend(self.trace().inference(step).antecedents[0].entry().map(|_| holes.primary(cursor)));
            } else {
                waiting.extend(proof.children(cursor.at).into_iter().rev().flatten().map(Cursor::whole));
            }
        }
        (words.len() <= MAX_WORDS).then(|| words.join(" "))
    }
}
