//! A mark in the storage for as long as an input is worked on. A tab that the browser ends leaves its mark behind.

use std::hash::{DefaultHasher, Hash, Hasher};

use mildly::internal::app::session::Input;

use super::{forget, load_json, new_id, store_json};

thread_local! {
    static THIS_TAB: String = new_id();
}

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
        THIS_TAB.with(|tab| store_json(&self.key(), tab));
    }

    pub fn clear(self) {
        forget(&self.key());
    }

    /// A tab that is still at work looks the same, which costs the user one click.
    pub fn is_left_behind(self) -> bool {
        load_json::<String>(&self.key()).is_some_and(|tab| THIS_TAB.with(|own| *own != tab))
    }
}
