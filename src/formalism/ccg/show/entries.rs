//! Entries as categories.

use super::{CcgParser, MAX_LISTED};
use crate::base::deduce::EntryId;
use crate::formalism::ccg::algorithms::matcher::{is_conjoined, stored};
use crate::formalism::stacked::{StackSymbol, WholeStacks};
use crate::formalism::{ShowEntries, ShowSteps, Stacked};
use crate::prose;
use crate::view::{Chip, ChipKind, ChipPiece, EntryPart, Fragment, Notation};

impl ShowEntries for CcgParser {
    fn chip(&self, entry: EntryId, max_symbols: usize) -> Chip {
        let item = self.chart()[entry];
        let stacks = &self.categories().stacks;
        let mut pieces: Vec<ChipPiece> = item.pointer.map(|_| ChipPiece::Pointer).into_iter().collect();
        if item.is_temp {
            pieces.push(ChipPiece::Unknown);
        }
        let names = stacks.spell(item.local).map(|symbol| self.argument_name(symbol));
        pieces.extend(ChipPiece::stack(names, stacks.height(item.local), max_symbols));
        let target = self.target_name(stored(&item));
        Chip {
            entry: Some(entry),
            span: item.span,
            kind: self.chip_kind(entry),
            notation: Notation::Slashes,
            points_to: item.pointer.map(|group| {
                let head = self.chart().key(group);
                format!("{target}…{} {}", self.argument_name(head.top), head.span)
            }),
            label: if is_conjoined(&item) { format!("conj {target}") } else { target },
            pieces,
            line: self.line(self.chart().trace().first_edge(entry)),
        }
    }

    fn chip_kind(&self, entry: EntryId) -> ChipKind {
        match &self.chart()[entry] {
            item if item.is_temp => ChipKind::Pending,
            item if is_conjoined(item) => ChipKind::Partial,
            _ => ChipKind::Complete,
        }
    }

    fn parts(&self, entry: EntryId) -> Vec<EntryPart> {
        let item = self.chart()[entry];
        let category = self.stored(entry);
        let mut parts = Vec::new();
        let mut add = |name: &str, meaning| parts.push(EntryPart::new(name, meaning));
        if is_conjoined(&item) {
            add("conj", prose!("a conjunction has been found, and waits for a like category on its left"));
        }
        let target = Fragment::code(self.target_name(category));
        let Some((under, outer)) = self.categories().split(category) else {
            add("target", prose!("{}, which lacks nothing", target));
            return parts;
        };
        add("target", prose!("{}: what it yields once it has all its arguments", target));
        if let Some(head) = item.pointer.map(|group| self.chart().key(group)) {
            let span = Fragment::code(head.span);
            let top = self.arguments_code(&[head.top]);
            add("shared", prose!("the inner arguments: those under {} in an entry over {}", top, span));
        }
        if item.is_temp {
            add("middle", prose!("not known yet: the join takes it from the <terminator>"));
        } else if let arity @ 1.. = self.categories().arity(under) {
            let more = Fragment::text(if arity > MAX_LISTED { " and more" } else { "" });
            add(
                "stored",
                prose!(
                    "{}{}, to be taken later",
                    self.arguments_code(&self.categories().outermost(under, MAX_LISTED)),
                    more
                ),
            );
        }
        let top = self.arguments_code(&self.categories().outermost(category, 1));
        let side = Fragment::text(outer.slash.side.name());
        add("top", prose!("{}: next it takes {} on its {}", top, self.category_code(outer.category), side));
        if outer.slash.bans_composition {
            add("mark", prose!("`,` bans composition and substitution"));
        } else if outer.slash.bans_crossing {
            add("mark", prose!("`.` bans the crossed rules"));
        }
        parts
    }

    fn stored_symbols(&self, entry: EntryId) -> u32 {
        self.categories().arity(self.stored(entry))
    }

    fn stacked(&self) -> Option<&dyn Stacked> {
        Some(self)
    }
}

impl Stacked for CcgParser {
    fn whole_stacks(&self) -> WholeStacks<'_> {
        WholeStacks { chart: self.chart(), stacks: &self.categories().stacks, pointers_keep_top: false }
    }

    fn symbol_name(&self, symbol: StackSymbol) -> String {
        self.argument_name(symbol)
    }

    fn has_stack(&self, entry: EntryId) -> bool {
        self.stored_symbols(entry) > 0
    }
}
