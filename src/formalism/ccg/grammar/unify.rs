//! Matches categories that have variables: `var` for a category, and `?n` for a feature's value.

use std::rc::Rc;

use super::atom::Target;
use super::category::{Categories, Category};
use super::features::{self, FeatureValues, Mismatch};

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
    pub feature_values: FeatureValues,
    /// If this is set, features that do not match are noted here, and passed over.
    pub forgiven: Option<Vec<Mismatch>>,
    fuel: u32,
}

impl<'a> Unifier<'a> {
    pub fn new(categories: &'a mut Categories) -> Self {
        Unifier {
            categories,
            bindings: Vec::new(),
            feature_values: FeatureValues::default(),
            forgiven: None,
            fuel: FUEL,
        }
    }

    /// `category`, with other variables than `other` has.
    pub fn apart(&mut self, category: Category, other: Category) -> Result<Category, NoUnifier> {
        let offset = self.categories.info(other).variables;
        self.fresh(category, offset, 0)
    }

    /// With its `var`s numbered from `offset` on, and its features' variables marked. No user can write such a name.
    pub fn fresh(&mut self, category: Category, offset: u32, mark: usize) -> Result<Category, NoUnifier> {
        let category = self.replace(category, &mut |number| Target::of_variable(number + offset).into())?;
        self.replace_features(category, &mut |own| features::renamed(own, &mut |name| format!("{name} {mark}")))
    }

    /// Whether `offered`, with variables of its own, fits `asked`. They are bound so that it does.
    pub fn take(&mut self, asked: Category, offered: Category) -> Result<(), NoUnifier> {
        let offered = self.apart(offered, asked)?;
        self.unify(asked, offered)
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
                (.., None, None) => self.unify_atoms(asked.target, offered.target)?,
                _ => return Err(NoUnifier::NoMatch),
            }
        }
        Ok(())
    }

    fn unify_atoms(&mut self, asked: Target, offered: Target) -> Result<(), NoUnifier> {
        let atoms = &self.categories.atoms;
        let is_plain =
            !atoms.has_feature_variable(asked) && !atoms.has_feature_variable(offered) && self.forgiven.is_none();
        let fits = if is_plain || atoms.name_number(asked) != atoms.name_number(offered) {
            atoms.fits(asked, offered)
        } else {
            let mismatches = self.feature_values.bind(atoms.features(asked), atoms.features(offered));
            mismatches.is_empty() || self.forgiven.as_mut().map(|forgiven| forgiven.extend(mismatches)).is_some()
        };
        if fits { Ok(()) } else { Err(NoUnifier::NoMatch) }
    }

    /// `category` with the variables' values put in.
    pub fn resolve(&mut self, category: Category) -> Result<Category, NoUnifier> {
        let bindings = self.bindings.clone();
        let category = self.replace(category, &mut |number| value_of(&bindings, number))?;
        if self.feature_values.is_empty() {
            return Ok(category);
        }
        let values = std::mem::take(&mut self.feature_values);
        let resolved = self.replace_features(category, &mut |own| values.resolved(own));
        self.feature_values = values;
        resolved
    }

    /// Numbers the variables from left to right, so that categories that differ only in those numbers are equal.
    pub fn renumber(&mut self, category: Category) -> Result<Category, NoUnifier> {
        let mut seen = indexmap::IndexSet::new();
        let category =
            self.replace(category, &mut |number| Target::of_variable(seen.insert_full(number).0 as u32).into())?;
        let mut names = indexmap::IndexSet::new();
        let mut number = |name: &str| format!("?{}", names.insert_full(name.to_owned()).0 + 1);
        self.replace_features(category, &mut |own| features::renamed(own, &mut number))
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

    /// Changes the features of each atom that has a variable among them, from left to right.
    fn replace_features(
        &mut self,
        category: Category,
        new: &mut dyn FnMut(&[String]) -> Vec<String>,
    ) -> Result<Category, NoUnifier> {
        if !self.categories.info(category).has_feature_variables {
            return Ok(category);
        }
        let mut result = Category::from(category.target);
        if self.categories.atoms.has_feature_variable(category.target) {
            let features = new(self.categories.atoms.features(category.target));
            result = Rc::make_mut(&mut self.categories.atoms).with_only(category.target, &features).into();
        }
        for symbol in self.categories.symbols(category) {
            self.spend_fuel()?;
            let argument = self.categories.argument(symbol);
            let replaced = self.replace_features(argument.category, new)?;
            result = self.categories.function(result, argument.slash, replaced);
        }
        Ok(result)
    }
}

fn value_of(bindings: &[(u32, Category)], variable: u32) -> Category {
    bindings.iter().find(|binding| binding.0 == variable).map_or(Target::of_variable(variable).into(), |bound| bound.1)
}
