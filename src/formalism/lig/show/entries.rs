//! Entries in the names of the user's grammar.

use super::LigParser;
use crate::base::deduce::EntryId;
use crate::base::text::clip;
use crate::formalism::lig::grammar::BOTTOM;
use crate::formalism::lig::grammar::normal_form::{Partial, SymbolOrigin};
use crate::formalism::stacked::{Sharing, StackSymbol, WholeStacks};
use crate::formalism::{ShowEntries, Stacked};
use crate::prose;
use crate::view::{Chip, ChipKind, ChipPiece, EntryPart, Fragment, Notation};

impl ShowEntries for LigParser {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let item = self.chart()[entry];
        let mut pieces = Vec::new();
        if self.shows_stack(entry) {
            pieces.extend(item.pointer.map(|_| ChipPiece::Pointer));
            if item.is_temp {
                pieces.push(ChipPiece::Unknown);
            }
            let names = self.stacks().spell(item.local).map(|symbol| self.symbol_name(symbol));
            pieces.extend(ChipPiece::stack(names, self.stacks().height(item.local), max_symbols));
        }
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Brackets,
            label: self.label(item.symbol),
            pieces: self.grammar().as_written(pieces),
            points_to: item.pointer.map(|group| {
                let head = self.chart().key(group);
                format!("{} {} {}", self.label(head.symbol), self.symbol_name(head.top), head.span)
            }),
            line: self.production(self.chart().trace().first_edge(entry)).map(|production| production.line),
        }
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        match self.normal_form().origin(self.chart()[entry].symbol) {
            _ if self.chart()[entry].is_temp => ChipKind::Pending,
            SymbolOrigin::User(_) => ChipKind::Complete,
            SymbolOrigin::Word(_) => ChipKind::Word,
            SymbolOrigin::Partial(_) => ChipKind::Partial,
        }
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let item = self.chart()[entry];
        let label = Fragment::code(self.label(item.symbol));
        let top = self.symbol_name(self.stacks().top(item.local));
        let mut parts = Vec::new();
        let mut add = |name: &str, meaning| parts.push(EntryPart::new(name, meaning));
        match self.normal_form().origin(item.symbol) {
            SymbolOrigin::Word(_) => add("word", prose!("{}, as it stands in the sentence", label.clone())),
            SymbolOrigin::User(_) if !self.shows_stack(entry) => {
                add("symbol", prose!("{} derives these words", label.clone()))
            }
            SymbolOrigin::User(_) => {}
            SymbolOrigin::Partial(Partial { production, popped, pushed, .. }) => {
                let line = Fragment::text(self.grammar().productions[*production].line);
                add("dots", prose!("mark the children from line {} that are found so far", line));
                if *popped > 0 {
                    add(&format!("−{popped}"), prose!("how many symbols have been popped so far"));
                }
                if *pushed > 0 {
                    add(&format!("+{pushed}"), prose!("how many symbols have been pushed so far"));
                }
            }
        }
        if self.shows_stack(entry) {
            add("head", prose!("{} with {} on top: what rules match", label, Fragment::code(top)));
            let mut middle: Vec<StackSymbol> = self.stacks().spell(item.local).skip(1).take(20).collect();
            middle.reverse();
            if item.is_temp {
                add("middle", prose!("not known yet: the join takes it from the <terminator>"));
            } else if !middle.is_empty() {
                let more = Fragment::text(if self.stacks().height(item.local) > 21 { " and more" } else { "" });
                let middle = Fragment::code(self.symbols_text(middle.into_iter()));
                add("middle", prose!("{}{}, stored under the top", middle, more));
            }
            if let Some(head) = item.pointer.map(|group| self.chart().key(group)) {
                let symbol = Fragment::code(self.label(head.symbol));
                let top = Fragment::code(self.symbol_name(head.top));
                let span = Fragment::code(head.span);
                add("pointer", prose!("to any {} over {} with top {}", symbol, span, top));
            }
        }
        parts
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        if self.shows_stack(entry) { self.stacks().height(self.chart()[entry].local) } else { 0 }
    }

    fn stacked(&self) -> Option<&dyn Stacked> {
        Some(self)
    }
}

impl Stacked for LigParser {
    fn whole_stacks(&self) -> WholeStacks<'_> {
        WholeStacks { chart: self.chart(), stacks: self.stacks(), pointers_keep_top: self.sharing() == Sharing::Links }
    }

    fn symbol_name(&self, symbol: StackSymbol) -> String {
        clip(self.grammar().stack_symbol_name(symbol)).into()
    }

    fn is_bottom(&self, symbol: StackSymbol) -> bool {
        symbol == BOTTOM
    }

    /// Whether the entry's stack is worth showing. In a context-free grammar, and on a word, it is always ⊥.
    fn shows_stack(&self, entry: EntryId) -> bool {
        self.grammar().has_stacks() && self.chip_kind(entry) != ChipKind::Word
    }
}
