//! A LIG and its chart as views. This file has what the others share.

mod derivations;
mod entries;
pub mod grammar;
mod link_keys;
mod rejections;
mod steps;

use self::grammar::dotted;
use super::algorithms::matcher::Matcher;
use super::grammar::normal_form::{NormalForm, Rewrite, SymbolOrigin};
use super::grammar::{Grammar, Production};
use crate::base::deduce::StepId;
use crate::base::text::{Sentence, clip};
use crate::formalism::Stacked;
use crate::formalism::stacked::{Case, StackParser, StackSymbol, Stacks, Step, Symbol};

/// A run of any of the algorithms.
type LigParser = StackParser<Matcher>;

impl LigParser {
    fn grammar(&self) -> &Grammar {
        &self.matcher().lig.grammar
    }

    fn normal_form(&self) -> &NormalForm {
        &self.matcher().tables.form
    }

    fn sentence(&self) -> &Sentence {
        &self.matcher().sentence
    }

    fn stacks(&self) -> &Stacks {
        &self.matcher().stacks
    }

    /// The rewrite of a step that is neither a leaf nor a join.
    fn rewrite(&self, step: Step) -> &Rewrite {
        &self.normal_form().rewrites[step.rule as usize]
    }

    fn production_index(&self, step: Step) -> Option<usize> {
        match step.case {
            Case::Leaf => self.normal_form().leaves[step.rule as usize].production,
            Case::Join => None,
            _ => Some(self.rewrite(step).production),
        }
    }

    fn production(&self, step: StepId) -> Option<&Production> {
        self.production_index(self.step(step).first_half(self.chart())).map(|index| &self.grammar().productions[index])
    }

    fn label(&self, symbol: Symbol) -> String {
        match self.normal_form().origin(symbol) {
            SymbolOrigin::User(nonterminal) => clip(self.grammar().nonterminals.name(*nonterminal)).into(),
            SymbolOrigin::Word(word) => clip(self.grammar().words.name(*word)).into(),
            SymbolOrigin::Partial(partial) => dotted(self.grammar(), partial),
        }
    }

    /// Stack symbols, given from the bottom up, as the user would write them.
    fn symbols_text(&self, symbols: impl Iterator<Item = StackSymbol>) -> String {
        let names = self.grammar().as_written(symbols.map(|symbol| self.symbol_name(symbol)).collect());
        clip(&names.join(" ")).into()
    }
}
