//! The part of a grammar that one sentence needs. A run copies it out, and so need not touch a large lexicon again.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::base::deduce::Side;
use crate::base::text::Sentence;
use crate::formalism::ccg::grammar::category::{Argument, Categories, Category, Slash};
use crate::formalism::ccg::grammar::rule::{Combinator, Rule, Schema};
use crate::formalism::ccg::grammar::unify::Unifier;
use crate::formalism::ccg::grammar::{Ccg, LexiconChange};
use crate::formalism::stacked::StackSymbol;

/// One way to raise an atom: `atom ⇒ result`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Raising {
    pub side: Side,
    pub atom: Category,
    pub result: Category,
}

impl Raising {
    /// The raised category, if this fits.
    pub fn apply(self, category: Category, categories: &mut Categories) -> Option<Category> {
        if !categories.fits(self.atom, category) {
            return None;
        }
        let mut unifier = Unifier::new(categories);
        unifier
            .take(self.atom, category)
            .and_then(|()| unifier.resolve(self.result))
            .and_then(|own| unifier.renumber(own))
            .ok()
    }
}

pub struct SentenceLexicon {
    pub categories: Categories,
    /// For each word of the sentence, its lexemes' indices and categories.
    pub leaves: IndexMap<u32, Vec<(u32, Category)>, FxBuildHasher>,
    pub goal: Category,
    pub rules: Vec<Rule>,
    /// A step stores an index into this.
    pub combinators: IndexSet<Combinator, FxBuildHasher>,
    /// Each with the index of a rule that allows it.
    pub raisings: IndexMap<Raising, usize, FxBuildHasher>,
    /// The first lexeme that has a `var`, and the first that has a variable among its features.
    pub with_variable: Option<u32>,
    pub with_feature_variable: Option<u32>,
}

impl SentenceLexicon {
    pub fn new(ccg: &Ccg, sentence: &Sentence) -> SentenceLexicon {
        let lexicon = &*ccg.lexicon;
        let to = Categories::new(lexicon.categories.atoms.clone());
        let mut copier = Copier { from: &lexicon.categories, to, change: ccg.change, known: Default::default() };
        let mut leaves = IndexMap::default();
        for &word in sentence.known.iter().flatten() {
            let leaf =
                |&index: &u32| Some((index, copier.copy_of_word(word, lexicon.lexemes[index as usize].category)?));
            let lexemes = lexicon.of_word[word as usize].iter();
            leaves.entry(word).or_insert_with(|| lexemes.filter_map(leaf).collect::<Vec<_>>());
        }
        let goal = copier.copy(lexicon.goal).unwrap_or(lexicon.goal.target.into());
        let mut rules = ccg.rules.clone();
        for argument in rules.iter_mut().flat_map(|rule| &mut rule.arguments) {
            *argument = copier.copy(*argument).unwrap_or(argument.target.into());
        }
        let bases: IndexSet<Category> = match &ccg.raising_bases {
            Some(bases) => bases.iter().filter_map(|&base| copier.copy(base)).collect(),
            None => leaves.values().flatten().map(|&(_, category)| category).collect(),
        };
        let mut categories = copier.to;
        let with_variable = leaves.values().flatten().find(|leaf| categories.info(leaf.1).variables > 0);
        let with_feature_variable =
            leaves.values().flatten().find(|leaf| categories.info(leaf.1).has_feature_variables);
        let mut lexicon = SentenceLexicon {
            with_feature_variable: with_feature_variable.map(|leaf| leaf.0),
            combinators: rules.iter().flat_map(|rule| rule.schema.combinators()).collect(),
            with_variable: with_variable.map(|leaf| leaf.0),
            raisings: IndexMap::default(),
            categories,
            leaves,
            goal,
            rules,
        };
        lexicon.find_raisings(bases);
        lexicon
    }

    pub fn lexical_categories(&self) -> impl Iterator<Item = Category> {
        self.leaves.values().flatten().map(|&(_, category)| category)
    }

    /// A becomes `T/(T\A)` if `T\A` begins a word's category. That keeps type raising finite.
    fn find_raisings(&mut self, bases: IndexSet<Category>) {
        let mut rules: Vec<(usize, Side, bool)> = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            if let Schema::Raise(side, is_any) = rule.schema {
                rules.push((index, side, is_any));
            }
        }
        let categories = &mut self.categories;
        for whole in bases.into_iter().filter(|_| !rules.is_empty()) {
            let mut beginning = whole;
            while let Some((result, Argument { slash, category: atom })) = categories.split(beginning) {
                let can_raise = categories.arity(atom) == 0 && categories.info(beginning).variables == 0;
                let is_plain = categories.arity(result) == 0 && beginning != whole;
                for &(index, side, is_any) in rules.iter().filter(|rule| can_raise && rule.1 != slash.side) {
                    if (is_any || is_plain) && self.rules[index].meets_restrictions(result.target, atom, categories) {
                        let taken = categories.function(result, Slash::plain(slash.side), atom);
                        let result = categories.function(result, Slash::plain(side), taken);
                        self.raisings.entry(Raising { side, atom, result }).or_insert(index);
                    }
                }
                beginning = result;
            }
        }
    }

    pub fn slashes(&self, symbols: &[StackSymbol]) -> Vec<Slash> {
        symbols.iter().map(|&symbol| self.categories.argument(symbol).slash).collect()
    }
}

struct Copier<'a> {
    from: &'a Categories,
    to: Categories,
    change: Option<LexiconChange>,
    known: FxHashMap<Category, Option<Category>>,
}

impl Copier<'_> {
    fn copy_of_word(&mut self, word: u32, category: Category) -> Option<Category> {
        let copy = self.copy(category)?;
        let Some(LexiconChange::Turned(turned, depth)) = self.change else { return Some(copy) };
        let symbols = self.to.symbols(copy);
        Some(symbols.iter().zip((0..symbols.len()).rev()).fold(copy.target.into(), |result, (&symbol, own)| {
            let Argument { slash, category } = self.to.argument(symbol);
            let side = if (word, own) == (turned, depth) { slash.side.opposite() } else { slash.side };
            self.to.function(result, Slash { side, ..slash }, category)
        }))
    }

    /// Only a mirror image can be too large, and so be left out.
    fn copy(&mut self, category: Category) -> Option<Category> {
        if let Some(&known) = self.known.get(&category) {
            return known;
        }
        let target = match self.from.atoms.name_number(category.target) {
            Some(name) if self.change == Some(LexiconChange::WithoutFeatures) => {
                Rc::make_mut(&mut self.to.atoms).intern(self.from.atoms.names.name(name), &[])
            }
            _ => category.target,
        };
        let copy = self.from.symbols(category).into_iter().try_fold(target.into(), |result, symbol| {
            let Argument { slash, category } = self.from.argument(symbol);
            let argument = self.copy(category)?;
            Some(match self.change {
                Some(LexiconChange::Mirrored) if slash.side == Side::Left => self.to.function(argument, slash, result),
                Some(LexiconChange::WithoutMarks) => self.to.function(result, Slash::plain(slash.side), argument),
                _ => self.to.function(result, slash, argument),
            })
        });
        let copy = copy.filter(|&copy| !self.to.info(copy).is_too_large());
        self.known.insert(category, copy);
        copy
    }
}
