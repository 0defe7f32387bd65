//! A mark in the storage for as long as an input is worked on. A tab that the browser ends leaves its mark behind.

use std::hash::{DefaultHasher, Hash, Hasher};

use mildly::internal::app::session::Input;

use super::{forget, load_json, store_json};

#[derive(Clone, Copy)]
pub struct WorkMark(u64);

impl WorkMark {
    pub fn of(input: &Input) -> WorkMark {
        let mut hasher = DefaultHasher::new();
        // Without the algorithm, which a link names where the page had only its default.
        (&input.grammar, &input.sentence).hash(&mut hasher);
        WorkMark(hasher.finish())
    }

    fn key(self) -> String {
        format!("mildly.working.{:x}", self.0)
    }

    pub fn set(self) {
        store_json(&self.key(), &true);
    }

    pub fn clear(self) {
        forget(&self.key());
    }

    pub fn is_set(self) -> bool {
        load_json(&self.key()) == Some(true)
    }
}
