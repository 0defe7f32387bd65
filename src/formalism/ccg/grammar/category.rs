//! Interned categories. `(S\NP)/NP` is the *target* `S` with a stack of *arguments*: `\NP`, and on top `/NP`.

use std::hash::BuildHasher;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::atom::{Atoms, Target};
use crate::base::deduce::{Side, bytes_of};
use crate::base::text::MAX_NESTING;
use crate::formalism::stacked::{Stack, StackSymbol, Stacks};
use crate::view::category_text;

/// The most letters in a category. Families and `var` can double one with each line or word.
pub const MAX_LETTERS: u32 = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Category {
    pub target: Target,
    pub arguments: Stack,
}

impl From<Target> for Category {
    fn from(target: Target) -> Self {
        Category { target, arguments: Stack::EMPTY }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slash {
    /// Where it looks for its argument.
    pub side: Side,
    /// The mark `.`
    pub bans_crossing: bool,
    /// The mark `,`
    pub bans_composition: bool,
}

impl Slash {
    pub fn plain(side: Side) -> Slash {
        Slash { side, bans_crossing: false, bans_composition: false }
    }

    pub fn sign(side: Side) -> char {
        if side == Side::Left { '\\' } else { '/' }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub slash: Slash,
    pub category: Category,
}

/// What is known of a category, or of a stack of arguments, without looking into it.
#[derive(Clone, Copy, Default)]
pub struct CategoryInfo {
    /// A hash of all but its features and marks. Categories without variables match only if theirs are equal.
    pub shape: u64,
    /// One more than the number of its highest variable.
    pub variables: u32,
    pub has_feature_variables: bool,
    letters: u32,
    nesting: u32,
}

impl CategoryInfo {
    pub fn is_too_large(self) -> bool {
        self.letters > MAX_LETTERS || self.nesting as usize > MAX_NESTING
    }
}

#[derive(Clone)]
pub struct Categories {
    pub atoms: Rc<Atoms>,
    pub stacks: Stacks,
    /// A stack symbol is an index into this.
    arguments: IndexSet<Argument, FxBuildHasher>,
    /// For each stack, as far as they have been asked for.
    info: Vec<CategoryInfo>,
}

impl Categories {
    pub fn new(atoms: Rc<Atoms>) -> Self {
        Categories { atoms, stacks: Stacks::new(), arguments: IndexSet::default(), info: vec![CategoryInfo::default()] }
    }

    pub fn argument(&self, symbol: StackSymbol) -> Argument {
        self.arguments[symbol as usize]
    }

    /// Every argument of every category, at any depth.
    pub fn all_arguments(&self) -> impl Iterator<Item = Argument> {
        self.arguments.iter().copied()
    }

    pub fn arity(&self, category: Category) -> u32 {
        self.stacks.height(category.arguments)
    }

    /// `result/argument` or `result\argument`.
    pub fn function(&mut self, result: Category, slash: Slash, argument: Category) -> Category {
        let symbol = self.arguments.insert_full(Argument { slash, category: argument }).0 as StackSymbol;
        self.push(result, &[symbol])
    }

    pub fn push(&mut self, result: Category, symbols: &[StackSymbol]) -> Category {
        Category { arguments: self.stacks.push_all(result.arguments, symbols), ..result }
    }

    /// The result and the outermost argument, unless the category is an atom or a variable.
    pub fn split(&self, category: Category) -> Option<(Category, Argument)> {
        let Category { target, arguments } = category;
        let result = Category { target, arguments: self.stacks.pop(arguments) };
        (arguments != Stack::EMPTY).then(|| (result, self.argument(self.stacks.top(arguments))))
    }

    /// What is left without the `count` outermost arguments, if there are that many.
    pub fn pop(&self, category: Category, count: u32) -> Option<Category> {
        (0..count).try_fold(category, |category, _| Some(self.split(category)?.0))
    }

    /// The `count` outermost arguments, from left to right.
    pub fn outermost(&self, category: Category, count: u32) -> Vec<StackSymbol> {
        let mut symbols: Vec<StackSymbol> = self.stacks.spell(category.arguments).take(count as usize).collect();
        symbols.reverse();
        symbols
    }

    /// All its arguments, from left to right.
    pub fn symbols(&self, category: Category) -> Vec<StackSymbol> {
        self.outermost(category, u32::MAX)
    }

    /// Whether `offered` has the atoms and directions of `asked`, and at least its features. Marks do not count, and a
    /// variable matches only itself.
    pub fn fits(&self, asked: Category, offered: Category) -> bool {
        let pairs = || self.stacks.spell(asked.arguments).zip(self.stacks.spell(offered.arguments));
        asked == offered
            || self.atoms.fits(asked.target, offered.target)
                && self.arity(asked) == self.arity(offered)
                && pairs().all(|(asked, offered)| self.argument_fits(asked, offered))
    }

    pub fn argument_fits(&self, asked: StackSymbol, offered: StackSymbol) -> bool {
        let asked = self.argument(asked);
        let offered = self.argument(offered);
        asked.slash.side == offered.slash.side && self.fits(asked.category, offered.category)
    }

    pub fn info(&mut self, category: Category) -> CategoryInfo {
        // A stack is younger than all its parts, so their facts are known by the time it has its turn.
        while let Some(stack) = self.stacks.get(self.info.len()) {
            let under = self.info[self.stacks.pop(stack).index()];
            let top = self.argument(self.stacks.top(stack));
            let own = self.known_info(top.category);
            self.info.push(CategoryInfo {
                shape: FxBuildHasher.hash_one((under.shape, top.slash.side, own.shape)),
                variables: under.variables.max(own.variables),
                has_feature_variables: under.has_feature_variables || own.has_feature_variables,
                letters: under.letters.saturating_add(own.letters).saturating_add(1),
                nesting: under.nesting.max(own.nesting + 1),
            });
        }
        self.known_info(category)
    }

    fn known_info(&self, Category { target, arguments }: Category) -> CategoryInfo {
        let stack = self.info[arguments.index()];
        CategoryInfo {
            shape: FxBuildHasher.hash_one((stack.shape, self.atoms.name_number(target))),
            variables: stack.variables.max(target.variable().map_or(0, |number| number + 1)),
            has_feature_variables: stack.has_feature_variables || self.atoms.has_feature_variable(target),
            letters: stack.letters.saturating_add(self.atoms.text(target).len() as u32),
            nesting: stack.nesting,
        }
    }

    pub fn has_variables(&self, category: Category) -> bool {
        let mut arguments = self.stacks.spell(category.arguments).map(|symbol| self.argument(symbol).category);
        match self.info.get(category.arguments.index()) {
            Some(_) => self.known_info(category).variables > 0,
            None => category.target.variable().is_some() || arguments.any(|argument| self.has_variables(argument)),
        }
    }

    pub fn has_feature_variables(&self, category: Category) -> bool {
        let mut arguments = self.stacks.spell(category.arguments).map(|symbol| self.argument(symbol).category);
        self.atoms.has_feature_variable(category.target)
            || arguments.any(|argument| self.has_feature_variables(argument))
    }

    /// As linguists write it: `(S\NP)/NP`.
    pub fn text(&self, category: Category) -> String {
        let arguments = self.symbols(category).into_iter().map(|symbol| self.argument_text(symbol));
        category_text(&self.atoms.text(category.target), &arguments.collect::<Vec<_>>())
    }

    /// With its slash: `/NP` or `\(S\NP)`.
    pub fn argument_text(&self, symbol: StackSymbol) -> String {
        let Argument { slash, category } = self.argument(symbol);
        let marks = [(slash.bans_crossing, "."), (slash.bans_composition, ",")];
        let marks: String = marks.iter().filter(|(is_set, _)| *is_set).map(|(_, mark)| *mark).collect();
        let (open, close) = if category.arguments == Stack::EMPTY { ("", "") } else { ("(", ")") };
        format!("{}{marks}{open}{}{close}", Slash::sign(slash.side), self.text(category))
    }

    pub fn bytes(&self) -> u64 {
        self.stacks.bytes() + bytes_of(&self.info) + 32 * self.arguments.capacity() as u64
    }
}
