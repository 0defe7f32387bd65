//! Atoms with their features, and the variables that can stand in their place.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::features::{self, FeatureValues};
use crate::base::text::Names;
use crate::formalism::stacked::Symbol;

const VARIABLE: u32 = 1 << 30;

/// What a category yields once it has all its arguments: an atom or a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Target(pub Symbol);

impl Target {
    /// A category's variables are numbered from 0.
    pub fn of_variable(number: u32) -> Target {
        Target(VARIABLE | number)
    }

    pub fn variable(self) -> Option<u32> {
        self.0.checked_sub(VARIABLE)
    }
}

#[derive(Clone, Default)]
pub struct Atoms {
    pub names: Names,
    /// Each name with its sorted features, and its text as it was first written.
    atoms: IndexMap<(u32, Vec<String>), String, FxBuildHasher>,
    /// For each of those, whether a feature has a variable.
    is_open: Vec<bool>,
}

impl Atoms {
    pub fn intern(&mut self, name: &str, features: &[String]) -> Target {
        let mut sorted = features.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        let entry = self.atoms.entry((self.names.intern(name), sorted));
        let target = Target(entry.index() as u32);
        entry.or_insert_with(
            || if features.is_empty() { name.into() } else { format!("{name}[{}]", features.join(",")) },
        );
        if self.is_open.len() < self.atoms.len() {
            self.is_open.push(features.iter().any(|feature| features::is_variable(features::split(feature).1)));
        }
        target
    }

    pub fn with_features(&mut self, atom: Target, more: &[String]) -> Target {
        self.with_only(atom, &[self.features(atom), more].concat())
    }

    /// The atom of the same name that has just these features.
    pub fn with_only(&mut self, atom: Target, features: &[String]) -> Target {
        let Some(name) = self.name_number(atom) else { return atom };
        let name = self.names.name(name).to_owned();
        self.intern(&name, features)
    }

    pub fn features(&self, target: Target) -> &[String] {
        self.parts(target).map_or(&[], |(_, features)| features)
    }

    pub fn has_feature_variable(&self, target: Target) -> bool {
        self.is_open.get(target.0 as usize) == Some(&true)
    }

    fn parts(&self, target: Target) -> Option<&(u32, Vec<String>)> {
        self.atoms.get_index(target.0 as usize).map(|(parts, _)| parts)
    }

    /// The number of its name, unless it is a variable.
    pub fn name_number(&self, target: Target) -> Option<u32> {
        self.parts(target).map(|&(name, _)| name)
    }

    pub fn is_conj(&self, target: Target) -> bool {
        self.name_number(target).is_some_and(|name| self.names.name(name) == "conj")
    }

    /// A feature's variable fits any value here, whatever it has elsewhere.
    pub fn fits(&self, asked: Target, offered: Target) -> bool {
        if asked == offered {
            return true;
        }
        let Some((own, theirs)) = self.parts(asked).zip(self.parts(offered)).filter(|(own, theirs)| own.0 == theirs.0)
        else {
            return false;
        };
        if self.has_feature_variable(asked) || self.has_feature_variable(offered) {
            FeatureValues::default().bind(&own.1, &theirs.1).is_empty()
        } else {
            own.1.iter().all(|feature| theirs.1.binary_search(feature).is_ok())
        }
    }

    pub fn text(&self, target: Target) -> Cow<'_, str> {
        match target.variable() {
            None => self.atoms[target.0 as usize].as_str().into(),
            Some(0) => "var".into(),
            Some(number) => format!("var{}", number + 1).into(),
        }
    }
}
