//! Reads NLTK's `.fcfg`. [`syntax`] finds the productions, [`meanings`] takes their meanings out, and this file gives
//! the names their numbers.

mod evidence;
mod meanings;
mod syntax;

use std::hash::Hash;
use std::ops::Range;
use std::rc::Rc;

pub use self::evidence::is_meant;
use self::syntax::{Alternative, WrittenRule, WrittenSymbol};
use super::grammar::{self, Category, Child, Grammar, Production};
use crate::base::deduce::Deduce;
use crate::base::feature::reader::{Pair, Reader, SLASH};
use crate::base::feature::{Signature, Tolerance, Unifier};
use crate::base::text::{
    Directive, DirectiveKind, Fault, Names, Report, TokenKind, clip, is_empty_word, is_space, nearest,
};
use crate::formalism::Automaton;
use crate::formalism::repeats::{MayRepeat, drop_repeats};

/// A larger grammar is not searched for a sentence while it is read.
const MAX_PRODUCTIONS_TRIED: usize = 1_000;

#[derive(Default)]
struct Builder {
    nonterminals: Names,
    /// How many of those have productions. They come first.
    defined: u32,
    words: Names,
    signature: Signature,
    /// The feature that holds meanings.
    meaning_feature: Option<String>,
    productions: Vec<Placed>,
}

struct Placed {
    production: Rc<Production>,
    range: Range<usize>,
}

impl MayRepeat for Placed {
    fn identity(&self) -> impl Hash + Eq {
        (&self.production.left, &self.production.children, &self.production.meaning)
    }

    fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

/// There is a result exactly if `report` has no error afterwards.
pub fn read<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<Grammar> {
    let mut rules = syntax::rules(report);
    let given_start = start_directive(directives, report);
    if report.error_count() > 0 {
        return None;
    }
    let Some(mut start) = rules.first().map(|first| given_start.unwrap_or_else(|| first.left.clone())) else {
        report.error("empty grammars", 0..0, || {
            Fault::new("The grammar has no productions.", "Write one, such as `S -> NP[num=?n] VP[num=?n]`.")
        });
        return None;
    };
    let mut builder = Builder::new(&rules);
    for rule in &mut rules {
        builder.add(rule, report);
    }
    drop_repeats(&mut builder.productions, report);
    meanings::take_out(&mut start, builder.meaning_feature.as_deref());
    let mut variables = Names::default();
    let goal = builder.category(&start, &mut variables, report);
    builder.signature.warn_of_slips(report);
    let productions: Vec<_> = builder.productions.into_iter().map(|placed| placed.production).collect();
    let grammar = Grammar {
        nonterminals: builder.nonterminals.into(),
        words: builder.words.into(),
        signature: builder.signature.into(),
        by_first_child: grammar::index(&productions),
        productions,
        start: goal,
        start_variables: variables.count() as usize,
        has_meanings: builder.meaning_feature.is_some(),
        tolerance: Tolerance::default(),
        is_by_hand: false,
    };
    let is_small = grammar.productions.len() <= MAX_PRODUCTIONS_TRIED && report.error_count() == 0;
    if is_small && grammar.with_every_word(Automaton::QUICK_LIMITS).is_some_and(|run| run.goals().is_empty()) {
        report.empty_language(start.range, || {
            Fault::new(
                format!("No words make a `{}` whose features fit.", clip(&start.name)),
                "Try a sentence, and its verdict will name the clash.",
            )
        });
    }
    (report.error_count() == 0).then_some(grammar)
}

fn start_directive<'a>(directives: &[Directive<'a>], report: &mut Report<'a>) -> Option<WrittenSymbol> {
    let directive = Directive::only(directives, DirectiveKind::Start, report)?;
    let mut reader = Reader { rest: directive.argument, offset: directive.argument_range().start, report };
    let start = syntax::symbol(&mut reader)?;
    if start.is_quoted || !syntax::is_at_end(&mut reader) {
        return reader.fail("`%start` takes one category.", "Write it like `%start S`.");
    }
    report.token(start.range.clone(), TokenKind::Nonterminal);
    Some(start)
}

fn has_slash(pairs: &[Pair]) -> bool {
    pairs.iter().any(|pair| pair.feature == SLASH || has_slash(pair.value.pairs()))
}

impl Builder {
    fn new(rules: &[WrittenRule]) -> Builder {
        let mut builder = Builder { meaning_feature: meanings::feature_of(rules), ..Builder::default() };
        for rule in rules {
            builder.nonterminals.intern(&rule.left.name);
            let children = rule.alternatives.iter().flat_map(|alternative| &alternative.symbols);
            builder.signature.has_slashes |=
                children.chain([&rule.left]).any(|own| own.features.as_deref().is_some_and(has_slash));
        }
        builder.defined = builder.nonterminals.count();
        builder
    }

    fn add(&mut self, rule: &mut WrittenRule, report: &mut Report) {
        let meaning = meanings::take_out(&mut rule.left, self.meaning_feature.as_deref());
        let mut of_left = Names::default();
        let left = self.category(&rule.left, &mut of_left, report);
        for Alternative { symbols, weight, line, range } in &mut rule.alternatives {
            let mut variables = of_left.clone();
            let mut children = Vec::with_capacity(symbols.len());
            let mut parts = Vec::new();
            for symbol in symbols {
                if self.is_word(symbol, report) {
                    let words = symbol
                        .name
                        .split(is_space)
                        .filter(|word| !word.is_empty() && !is_empty_word(word, symbol.is_quoted));
                    children.extend(words.map(|word| Child::Word(self.words.intern(word))));
                } else {
                    report.token(symbol.range.clone(), TokenKind::Nonterminal);
                    parts.push(meanings::take_out(symbol, self.meaning_feature.as_deref()));
                    children.push(Child::Category(self.category(symbol, &mut variables, report)));
                }
            }
            let meaning = meanings::meaning(meaning.as_ref(), &parts, report);
            let production =
                Production { left: left.clone(), children, variables, meaning, weight: *weight, line: *line };
            self.productions.push(Placed { production: production.into(), range: range.clone() });
        }
    }

    /// A name is a word if it has quotes, or has neither features nor a production.
    fn is_word(&self, symbol: &WrittenSymbol, report: &mut Report) -> bool {
        let is_bare =
            symbol.features.is_none() && self.nonterminals.find(&symbol.name).is_none_or(|name| name >= self.defined);
        if is_bare && !symbol.is_quoted {
            report.token(symbol.range.clone(), TokenKind::Word);
            if symbol.name.starts_with(char::is_uppercase) && !symbol.name.contains(char::is_lowercase) {
                report.warning("words that may be meant as categories", symbol.range.clone(), || {
                    let cause = format!("`{}` has no production, so it is read as a word.", clip(&symbol.name));
                    Fault::new(
                        cause,
                        self.nearest_category(&symbol.name)
                            .unwrap_or("Give it a production, or put it in quotes.".into()),
                    )
                });
            }
        }
        is_bare || symbol.is_quoted
    }

    fn nearest_category(&self, name: &str) -> Option<String> {
        nearest(name, self.nonterminals.iter().take(self.defined as usize))
            .map(|near| format!("Is `{}` meant?", clip(near)))
    }

    fn category(&mut self, symbol: &WrittenSymbol, variables: &mut Names, report: &mut Report) -> Category {
        let is_new = !self.nonterminals.contains(&symbol.name);
        let name = self.nonterminals.intern(&symbol.name);
        if is_new {
            report.warning("categories without productions", symbol.range.clone(), || {
                let cause = format!("`{}` has no production, so nothing is one.", clip(&symbol.name));
                Fault::new(cause, self.nearest_category(&symbol.name).unwrap_or("Give it one.".into()))
            });
        }
        let features = self.signature.template(symbol.features.as_deref().unwrap_or_default(), true, variables, report);
        if features.pairs().windows(2).any(|pair| pair[0].0 == pair[1].0) {
            let mut unifier = Unifier::default();
            let values = unifier.variables(variables.count() as usize);
            if unifier.instantiate(&features, &values).is_none() {
                report.warning("structures that contradict themselves", symbol.range.clone(), || {
                    Fault::new(
                        "This has one feature twice, with values that clash. So nothing fits it.",
                        "For a choice, write a production for each value.",
                    )
                });
            }
        }
        Category { name, features }
    }
}
