//! Entries as categories, and as dotted productions with their variables.

use super::FcfgParser;
use crate::base::deduce::{Deduce, EntryId};
use crate::base::feature::Unifier;
use crate::base::text::clip;
use crate::formalism::fcfg::algorithms::unification::Label;
use crate::formalism::{ShowEntries, ShowSteps};
use crate::prose;
use crate::view::{Chip, ChipKind, ChipPiece, EntryPart, Fragment, Matrix, NamedMatrix, Notation};

impl FcfgParser {
    /// A complete entry's features, or a row for each variable of a dotted one that has a value.
    pub(super) fn matrix(&self, entry: EntryId) -> Matrix {
        let grammar = self.grammar();
        let Label::Dotted(production, _) = self.chart()[entry].label else {
            return grammar.matrix_of(self.bindings(entry));
        };
        let mut unifier = Unifier::default();
        let values = unifier.load(self.bindings(entry));
        let names = grammar.productions[production as usize].variables.iter().map(|name| clip(name).into());
        let rows = names.zip(unifier.matrices(&values, &grammar.signature)).filter(|(_, value)| !value.is_empty());
        Matrix { rows: rows.collect(), ..Matrix::default() }
    }
}

impl ShowEntries for FcfgParser {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let grammar = self.grammar();
        let item = self.chart()[entry];
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Brackets,
            label: match item.label {
                Label::Complete(name) => clip(grammar.nonterminals.name(name)).into(),
                Label::Dotted(production, dot) => {
                    grammar.dotted(&grammar.productions[production as usize], dot as usize)
                }
            },
            pieces: ChipPiece::features(&self.matrix(entry), max_symbols),
            points_to: None,
            line: self.line(self.trace().first_edge(entry)),
        }
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        if let Label::Complete(_) = self.chart()[entry].label { ChipKind::Complete } else { ChipKind::Partial }
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let grammar = self.grammar();
        vec![match self.chart()[entry].label {
            Label::Complete(name) => {
                let name = Fragment::code(clip(grammar.nonterminals.name(name)));
                EntryPart::new("category", prose!("these words make a {}, with what they say of its features", name))
            }
            Label::Dotted(production, dot) => {
                let next = Fragment::code(
                    grammar.child_name(&grammar.productions[production as usize].children[dot as usize]),
                );
                EntryPart::new("dot", prose!("the children before it are found, and {} comes next", next))
            }
        }]
    }

    fn features(&self, entry: EntryId) -> Vec<NamedMatrix> {
        let name = if self.chip_kind(entry) == ChipKind::Complete { "features" } else { "variables" };
        Vec::from_iter(Some((name.into(), self.matrix(entry))).filter(|(_, matrix)| !matrix.is_empty()))
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        self.bindings(entry).size()
    }
}
