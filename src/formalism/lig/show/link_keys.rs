//! Names entries and steps for share links. Users have stored these texts, so their form must never change.

use super::LigParser;
use super::grammar::tally;
use crate::base::deduce::{EntryId, StepId};
use crate::formalism::LinkKeys;
use crate::formalism::lig::grammar::normal_form::{Partial, SymbolOrigin};
use crate::formalism::stacked::Symbol;

/// How many symbols from the top of a stack tell entries apart in a link, besides its height.
const SYMBOLS_IN_A_KEY: usize = 64;

impl LinkKeys for LigParser {
    fn entry_key(&self, entry: EntryId) -> String {
        let item = self.chart()[entry];
        let top_down = self.stacks().spell(item.local).take(SYMBOLS_IN_A_KEY);
        let local = top_down.map(|symbol| self.grammar().stack_symbol_name(symbol)).collect::<Vec<_>>().join(" ");
        let pointer = item.pointer.map(|group| self.chart().key(group)).map_or(String::new(), |head| {
            let symbol = self.symbol_key(head.symbol);
            let top = self.grammar().stack_symbol_name(head.top);
            format!(" >{symbol}[{top}] {}..{}", head.span.start, head.span.end)
        });
        let temp = if item.is_temp { "temp " } else { "" };
        let height = self.stacks().height(item.local);
        format!(
            "{temp}{}[{local}]{height} {}..{}{pointer}",
            self.symbol_key(item.symbol),
            item.span.start,
            item.span.end
        )
    }

    fn rule_key(&self, step: StepId) -> String {
        self.production_index(self.step(step)).map_or(String::new(), |index| (index + 1).to_string())
    }
}

impl LigParser {
    fn symbol_key(&self, symbol: Symbol) -> String {
        match self.normal_form().origin(symbol) {
            SymbolOrigin::User(nonterminal) => self.grammar().nonterminals.name(*nonterminal).into(),
            SymbolOrigin::Word(word) => format!("'{}'", self.grammar().words.name(*word)),
            SymbolOrigin::Partial(Partial { production, found, popped, pushed }) => {
                format!("#{}.{}.{}.{popped}{}", production + 1, found.start, found.end, tally("+", *pushed))
            }
        }
    }
}
