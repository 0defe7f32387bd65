//! The equivalent LIG. A target becomes a nonterminal, and an argument a stack symbol.
//!
//! ```text
//! A[α] -> word                        for each lexical category
//! A[.. β] -> A[.. /Y] B[α' β]         for each rule, where B α' fits Y; mirrored for \Y
//! ```
//!
//! β is any string of arguments that the rule passes on, so a lexicon with many of them gives very many productions.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::grammar::Ccg;
use super::grammar::atom::Target;
use super::grammar::category::{Categories, Category};
use super::grammar::rule::{Combinator, Rule, Schema};
use crate::base::deduce::Side;
use crate::base::text::{Fault, MAX_CONVERTED_BYTES, grouped};
use crate::formalism::lig::{name, quoted};
use crate::formalism::stacked::StackSymbol;
use crate::formalism::{Conversion, ConversionError, Convert};
use crate::view::ConvertedGrammar;

/// No more productions than this fit into a grammar.
const MAX_PRODUCTIONS: usize = MAX_CONVERTED_BYTES / 16;
/// The most comparisons of categories that planning may take.
const MAX_WORK: usize = 30_000_000;

impl Convert for Ccg {
    fn conversion(&self) -> Conversion {
        Conversion::Lig
    }

    fn convert(&self) -> Result<ConvertedGrammar, ConversionError> {
        equivalent_lig(self).map(ConvertedGrammar::from)
    }
}

fn equivalent_lig(ccg: &Ccg) -> Result<String, ConversionError> {
    refuse_what_is_no_lig(ccg)?;
    let mut planner = Planner { ccg, categories: &ccg.lexicon.categories, arguments: BTreeMap::new(), work: 0 };
    let too_large = |size: String| {
        ConversionError::TooLarge(format!(
            "The equivalent LIG would have {size}, and its text would pass the limit of 2 MB. Fewer rules, or \
             restrictions on them, make it smaller."
        ))
    };
    let (goals, plans) =
        planner.plan().ok_or_else(|| too_large(format!("more than {} cases to look through", grouped(MAX_WORK))))?;
    let size = goals.iter().chain(plans.iter().map(|plan| &plan.secondary)).map(CategorySet::count).sum::<BigUint>()
        + ccg.lexicon.lexemes.len();
    let text = (size <= MAX_PRODUCTIONS.into()).then(|| Writer::new(ccg).all(&goals, &plans)).flatten();
    text.ok_or_else(|| too_large(format!("up to {} productions", grouped(size))))
}

fn refuse_what_is_no_lig(ccg: &Ccg) -> Result<(), ConversionError> {
    let lexicon = &ccg.lexicon;
    let with_variable = lexicon.lexemes.iter().find(|lexeme| lexicon.categories.has_variables(lexeme.category));
    if let Some(lexeme) =
        lexicon.lexemes.iter().find(|lexeme| lexicon.categories.has_feature_variables(lexeme.category))
    {
        return Err(ConversionError::for_features(lexeme.place.line));
    }
    let other_rule = ccg.rules.iter().find(|rule| !matches!(rule.schema, Schema::Compose(..)));
    let (place, what) = match (with_variable, other_rule) {
        (Some(lexeme), _) => (&lexeme.place, "`var` copies a whole category".to_owned()),
        (_, Some(Rule { schema, place: Some(place), .. })) => (place, format!("`{schema}` is {}", schema.title())),
        _ => return Ok(()),
    };
    let cause = format!("Only application and composition can be converted to a LIG, and {what}.");
    Err(ConversionError::Impossible(place.error(Fault::new(cause, "Leave it out to see the LIG of the rest."))))
}

/// A set of categories: a target, and for each argument from left to right the symbols that may stand there.
struct CategorySet {
    target: Target,
    places: Vec<Vec<StackSymbol>>,
}

impl CategorySet {
    fn count(&self) -> BigUint {
        self.places.iter().map(|symbols| BigUint::from(symbols.len())).product()
    }

    fn stacks(&self) -> impl Iterator<Item = Vec<StackSymbol>> {
        (0..usize::try_from(self.count()).unwrap_or(usize::MAX)).map(|mut number| {
            let digit = |symbols: &Vec<StackSymbol>| {
                let symbol = symbols[number % symbols.len()];
                number /= symbols.len();
                symbol
            };
            self.places.iter().map(digit).collect()
        })
    }
}

/// The productions of one rule for one head.
struct RuleProductions<'a> {
    rule: &'a Rule,
    target: Target,
    top: StackSymbol,
    degree: usize,
    secondary: CategorySet,
}

struct Planner<'a> {
    ccg: &'a Ccg,
    categories: &'a Categories,
    /// For each target, the arguments that can come to stand on its stack.
    arguments: BTreeMap<Target, BTreeSet<StackSymbol>>,
    work: usize,
}

impl<'a> Planner<'a> {
    /// The categories that fit the goal, and the rules' productions. `None` if finding them is too much work.
    fn plan(&mut self) -> Option<(Vec<CategorySet>, Vec<RuleProductions<'a>>)> {
        for lexeme in &self.ccg.lexicon.lexemes {
            self.arguments.entry(lexeme.category.target).or_default().extend(self.categories.symbols(lexeme.category));
        }
        loop {
            let plans = self.plans()?;
            let mut has_grown = false;
            for RuleProductions { target, degree, secondary, .. } in &plans {
                let own = self.arguments.entry(*target).or_default();
                for &symbol in secondary.places.iter().rev().take(*degree).flatten() {
                    has_grown |= own.insert(symbol);
                }
            }
            if !has_grown {
                return Some((self.fitting(self.ccg.lexicon.goal, &[])?, plans));
            }
        }
    }

    fn plans(&mut self) -> Option<Vec<RuleProductions<'a>>> {
        let mut plans = Vec::new();
        let ccg = self.ccg;
        let heads: Vec<_> =
            self.arguments.iter().flat_map(|(&target, tops)| tops.iter().map(move |&top| (target, top))).collect();
        for rule in &ccg.rules {
            let Schema::Compose(side, passed) = &rule.schema else { continue };
            for &(target, top) in &heads {
                self.spend(1 + rule.targets.len() + rule.arguments.len())?;
                let taken = self.categories.argument(top);
                let is_banned = taken.slash.bans_composition && !passed.is_empty();
                if taken.slash.side == *side
                    && !is_banned
                    && rule.meets_restrictions(target, taken.category, self.categories)
                {
                    let plan = |secondary| RuleProductions { rule, target, top, degree: passed.len(), secondary };
                    plans.extend(self.fitting(taken.category, passed)?.into_iter().map(plan));
                }
            }
        }
        Some(plans)
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.work += work;
        (self.work <= MAX_WORK).then_some(())
    }

    /// The categories that fit `asked` once they have got more arguments, in these directions.
    fn fitting(&mut self, asked: Category, passed: &[Option<Side>]) -> Option<Vec<CategorySet>> {
        let categories = self.categories;
        let symbols = self.categories.symbols(asked);
        self.spend(self.arguments.len())?;
        let targets: Vec<Target> =
            self.arguments.keys().copied().filter(|&own| categories.atoms.fits(asked.target, own)).collect();
        let mut all = Vec::new();
        for target in targets {
            self.spend(20 + self.arguments[&target].len() * (symbols.len() + passed.len()))?;
            let those = |fits: &dyn Fn(StackSymbol) -> bool| {
                self.arguments[&target].iter().copied().filter(|&own| fits(own)).collect()
            };
            let inner = symbols.iter().map(|&symbol| those(&|own| categories.argument_fits(symbol, own)));
            let outer = passed
                .iter()
                .map(|wanted| those(&|own| wanted.is_none_or(|side| side == categories.argument(own).slash.side)));
            let places: Vec<Vec<StackSymbol>> = inner.chain(outer).collect();
            if !places.iter().any(Vec::is_empty) {
                all.push(CategorySet { target, places });
            }
        }
        Some(all)
    }
}

struct Writer<'a> {
    ccg: &'a Ccg,
    /// The productions so far. The LIG's reader would drop a second copy.
    written: FxHashSet<String>,
    text: String,
}

impl<'a> Writer<'a> {
    fn new(ccg: &'a Ccg) -> Self {
        let text = "%lig\n# The equivalent LIG. A target is a nonterminal, and its arguments are the stack.\n".into();
        Writer { ccg, written: FxHashSet::default(), text }
    }

    fn object(&self, target: Target, inherits: bool, symbols: &[StackSymbol]) -> String {
        let categories = &self.ccg.lexicon.categories;
        let names = symbols.iter().map(|&symbol| name(&categories.argument_text(symbol)).into_owned());
        let stack: Vec<String> = inherits.then(|| "..".into()).into_iter().chain(names).collect();
        format!("{}[{}]", name(&categories.atoms.text(target)), stack.join(" "))
    }

    /// `None` if the text has become too large.
    fn line(&mut self, production: String) -> Option<()> {
        if self.written.insert(production.clone()) {
            let _ = writeln!(self.text, "{production}");
        }
        (self.text.len() <= MAX_CONVERTED_BYTES).then_some(())
    }

    /// No atom has a `*` in its name, so the nonterminals with one are new.
    fn all(mut self, goals: &[CategorySet], plans: &[RuleProductions]) -> Option<String> {
        let lexicon = &self.ccg.lexicon;
        let categories = &self.ccg.lexicon.categories;
        self.line(format!(
            "Goal*[] -> {}",
            self.object(lexicon.goal.target, false, &categories.symbols(lexicon.goal))
        ))?;
        for (goal, stack) in goals.iter().flat_map(|goal| goal.stacks().map(move |stack| (goal, stack))) {
            self.line(format!("Goal*[] -> {}", self.object(goal.target, false, &stack)))?;
        }
        self.text.push_str("\n# The lexicon.\n");
        for (lexeme, number) in lexicon.lexemes.iter().zip(1..) {
            let left = self.object(lexeme.category.target, false, &categories.symbols(lexeme.category));
            let word = quoted(lexicon.words.name(lexeme.word));
            let weight = lexeme.weight.suffix();
            if self.written.insert(format!("{left} -> {word}")) {
                let _ = writeln!(self.text, "{left} -> {word}{weight}");
            } else {
                self.line(format!("{left} -> Again*{number}[]  # the same with another meaning"))?;
                self.line(format!("Again*{number}[] -> {word}{weight}"))?;
            }
        }
        for of_rule in plans.chunk_by(|first, second| std::ptr::eq(first.rule, second.rule)) {
            let _ = writeln!(self.text, "\n# {}: {}", of_rule[0].rule.schema, of_rule[0].rule.schema.formula());
            for plan in of_rule {
                self.plan(plan)?;
            }
        }
        Some(self.text).filter(|text| text.len() <= MAX_CONVERTED_BYTES)
    }

    fn plan(&mut self, RuleProductions { rule, target, top, degree, secondary }: &RuleProductions) -> Option<()> {
        let slash = |&symbol: &StackSymbol| self.ccg.lexicon.categories.argument(symbol).slash;
        let outer = slash(top);
        let primary = self.object(*target, true, &[*top]);
        for stack in secondary.stacks() {
            let passed = &stack[stack.len() - degree..];
            if rule.allows(
                Combinator::Compose(outer.side, *degree as u32),
                outer,
                &passed.iter().map(slash).collect::<Vec<_>>(),
            ) {
                let left = self.object(*target, true, passed);
                let other = self.object(secondary.target, false, &stack);
                self.line(match outer.side {
                    Side::Right => format!("{left} -> {primary} {other}"),
                    Side::Left => format!("{left} -> {other} {primary}"),
                })?;
            }
        }
        Some(())
    }
}
