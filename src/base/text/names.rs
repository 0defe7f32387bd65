//! Names numbered in the order in which they first appeared.

use rustc_hash::FxBuildHasher;
use string_interner::backend::StringBackend;
use string_interner::{DefaultSymbol, StringInterner, Symbol};

/// Their letters lie in one string, so that those of a large grammar stay in the processor's cache.
#[derive(Clone, Debug)]
pub struct Names(StringInterner<StringBackend, FxBuildHasher>);

impl Default for Names {
    fn default() -> Self {
        Names(StringInterner::new())
    }
}

impl Names {
    pub fn intern(&mut self, name: &str) -> u32 {
        self.0.get_or_intern(name).to_usize() as u32
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        self.0.get(name).map(|symbol| symbol.to_usize() as u32)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    pub fn name(&self, number: u32) -> &str {
        let symbol = DefaultSymbol::try_from_usize(number as usize);
        symbol.and_then(|symbol| self.0.resolve(symbol)).expect("the number is one of these names'")
    }

    pub fn count(&self) -> u32 {
        self.0.len() as u32
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(_, name)| name)
    }
}
