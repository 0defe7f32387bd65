//! Matches categories that have variables.

use super::atom::Target;
use super::category::{Categories, Category};

/// The most parts that one match may visit.
const FUEL: u32 = 200_000;

#[derive(Clone, Copy, PartialEq)]
pub enum NoUnifier {
    NoMatch,
    /// A category would pass the limit, so whether they match is not known.
    TooLarge,
}

pub struct Unifier<'a> {
    pub categories: &'a mut Categories,
    /// Each variable's value. No value has a variable that has a value.
    bindings: Vec<(u32, Category)>,
    fuel: u32,
}

impl<'a> Unifier<'a> {
    pub fn new(categories: &'a mut Categories) -> Self {
        Unifier { categories, bindings: Vec::new(), fuel: FUEL }
    }

    /// `category`, with other variables than `other` has.
    pub fn apart(&mut self, category: Category, other: Category) -> Result<Category, NoUnifier> {
        let offset = self.categories.info(other).variables;
        self.replace(category, &mut |number| Target::of_variable(number + offset).into())
    }

    /// Binds variables so that `offered` fits `asked`.
    pub fn unify(&mut self, asked: Category, offered: Category) -> Result<(), NoUnifier> {
        // Results come before arguments, since with features the first value that a variable meets decides.
        let mut pairs = vec![(asked, offered)];
        while let Some((asked, offered)) = pairs.pop() {
            self.spend_fuel()?;
            let asked = self.with_target_bound(asked);
            let offered = self.with_target_bound(offered);
            let bare = |category: Category| category.target.variable().filter(|_| category == category.target.into());
            match (bare(asked), bare(offered), self.categories.split(asked), self.categories.split(offered)) {
                _ if asked == offered => {}
                (Some(variable), ..) => self.bind(variable, offered)?,
                (_, Some(variable), ..) => self.bind(variable, asked)?,
                (.., Some(asked), Some(offered)) if asked.1.slash.side == offered.1.slash.side => {
                    pairs.extend([(asked.1.category, offered.1.category), (asked.0, offered.0)]);
                }
                (.., None, None) if self.categories.fits(asked, offered) => {}
                _ => return Err(NoUnifier::NoMatch),
            }
        }
        Ok(())
    }

    /// `category` with the variables' values put in.
    pub fn resolve(&mut self, category: Category) -> Result<Category, NoUnifier> {
        let bindings = self.bindings.clone();
        self.replace(category, &mut |number| value_of(&bindings, number))
    }

    /// Numbers the variables from left to right, so that categories that differ only in those numbers are equal.
    pub fn renumber(&mut self, category: Category) -> Result<Category, NoUnifier> {
        let mut seen = indexmap::IndexSet::new();
        self.replace(category, &mut |number| Target::of_variable(seen.insert_full(number).0 as u32).into())
    }

    fn spend_fuel(&mut self) -> Result<(), NoUnifier> {
        self.fuel = self.fuel.checked_sub(1).ok_or(NoUnifier::TooLarge)?;
        Ok(())
    }

    fn with_target_bound(&mut self, category: Category) -> Category {
        let Some(number) = category.target.variable() else { return category };
        self.categories.push(value_of(&self.bindings, number), &self.categories.symbols(category))
    }

    fn bind(&mut self, variable: u32, value: Category) -> Result<(), NoUnifier> {
        let value = self.resolve(value)?;
        let mut occurs = false;
        self.replace(value, &mut |number| {
            occurs |= number == variable;
            Target::of_variable(number).into()
        })?;
        if occurs {
            return Err(NoUnifier::NoMatch);
        }
        for index in 0..self.bindings.len() {
            let older = self.bindings[index].1;
            self.bindings[index].1 = self.replace(older, &mut |number| value_of(&[(variable, value)], number))?;
        }
        self.bindings.push((variable, value));
        Ok(())
    }

    /// Every argument that this makes is within the limits. So it recurses no deeper than those allow.
    fn replace(&mut self, category: Category, value: &mut dyn FnMut(u32) -> Category) -> Result<Category, NoUnifier> {
        if self.categories.info(category).variables == 0 {
            return Ok(category);
        }
        let mut result = category.target.variable().map_or(category.target.into(), &mut *value);
        for symbol in self.categories.symbols(category) {
            self.spend_fuel()?;
            let argument = self.categories.argument(symbol);
            let replaced = self.replace(argument.category, value)?;
            if self.categories.info(replaced).is_too_large() {
                return Err(NoUnifier::TooLarge);
            }
            result = self.categories.function(result, argument.slash, replaced);
        }
        Ok(result)
    }
}

fn value_of(bindings: &[(u32, Category)], variable: u32) -> Category {
    bindings.iter().find(|binding| binding.0 == variable).map_or(Target::of_variable(variable).into(), |bound| bound.1)
}
