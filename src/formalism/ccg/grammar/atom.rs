//! Atoms with their features, and the variables that can stand in their place.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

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
        target
    }

    pub fn with_features(&mut self, atom: Target, more: &[String]) -> Target {
        let Some((name, features)) = self.parts(atom) else { return atom };
        let name = self.names.name(*name).to_owned();
        let features = [features, more].concat();
        self.intern(&name, &features)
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

    pub fn fits(&self, asked: Target, offered: Target) -> bool {
        asked == offered
            || self.parts(asked).zip(self.parts(offered)).is_some_and(|(asked, offered)| {
                asked.0 == offered.0 && asked.1.iter().all(|feature| offered.1.binary_search(feature).is_ok())
            })
    }

    pub fn text(&self, target: Target) -> Cow<'_, str> {
        match target.variable() {
            None => self.atoms[target.0 as usize].as_str().into(),
            Some(0) => "var".into(),
            Some(number) => format!("var{}", number + 1).into(),
        }
    }
}
