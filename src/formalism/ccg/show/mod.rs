//! A CCG and its chart as views. This file has what the others share.

mod derivations;
mod entries;
mod features;
mod fewest_rules;
mod grammar;
mod link_keys;
mod meanings;
pub mod needs_naive;
mod rejections;
mod steps;

use super::algorithms::matcher::{Matcher, stored};
use super::grammar::category::{Categories, Category};
use super::grammar::lexicon::Lexeme;
use super::grammar::rule::{Combinator, Schema};
use crate::base::deduce::EntryId;
use crate::base::text::clip;
use crate::formalism::stacked::{Case, StackParser, StackSymbol, Step};
use crate::view::Fragment;

/// The most arguments that are spelled out in a sentence for people.
const MAX_LISTED: u32 = 20;

/// A run of any of the algorithms.
type CcgParser = StackParser<Matcher>;

impl CcgParser {
    fn categories(&self) -> &Categories {
        &self.matcher().lexicon.categories
    }

    fn stored(&self, entry: EntryId) -> Category {
        stored(&self.chart()[entry])
    }

    fn lexeme(&self, step: Step) -> Option<&Lexeme> {
        (step.case == Case::Leaf).then(|| &self.matcher().ccg.lexicon.lexemes[step.rule as usize])
    }

    fn word(&self, lexeme: &Lexeme) -> &str {
        self.matcher().ccg.lexicon.words.name(lexeme.word)
    }

    fn combinator(&self, step: Step) -> Option<Combinator> {
        (!matches!(step.case, Case::Leaf | Case::Join)).then(|| self.matcher().combinator(step.rule))
    }

    /// The plainest rule that does what a step does.
    fn schema(&self, step: Step) -> Option<Schema> {
        let outer = |entry: Option<EntryId>| Some(self.categories().split(self.stored(entry?))?.1.slash.side);
        Some(match self.combinator(step)? {
            Combinator::Compose(side, 1) => Schema::Compose(side, vec![outer(step.secondary)]),
            Combinator::Compose(side, degree) => Schema::Compose(side, vec![None; degree as usize]),
            Combinator::Substitute(side) => Schema::Substitute(side, outer(step.secondary)?),
            Combinator::Raise(side) => Schema::Raise(side, false),
            Combinator::Conjoin | Combinator::Coordinate => Schema::Coordinate,
        })
    }

    fn target_name(&self, category: Category) -> String {
        clip(&self.categories().atoms.text(category.target)).into()
    }

    fn argument_name(&self, symbol: StackSymbol) -> String {
        clip(&self.categories().argument_text(symbol)).into()
    }

    fn category_code(&self, category: Category) -> Fragment {
        Fragment::code(clip(&self.categories().text(category)))
    }

    /// Arguments, given from left to right.
    fn arguments_code(&self, symbols: &[StackSymbol]) -> Fragment {
        let names = symbols.iter().take(MAX_LISTED as usize).map(|&symbol| self.argument_name(symbol));
        Fragment::code(clip(&names.collect::<String>()))
    }
}
