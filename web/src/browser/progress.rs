//! A student's work on each page of a lesson, in the browser's storage.

use mildly::internal::app::lesson::Lesson;
use mildly::internal::view::{FilledCell, HandMove};
use serde::{Deserialize, Serialize};

use super::{load_json, store_json};

const PREFIX: &str = "mildly.exercise.";

/// Users have these in their browsers, so names may be added but never changed.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub is_solved: bool,
    /// What the student has made of the page's grammar.
    pub grammar: Option<String>,
    pub moves: Vec<HandMove>,
    /// A Lambek proof's links.
    pub drawn: Vec<(u32, u32)>,
    pub filled: Vec<FilledCell>,
}

/// For each page.
pub fn load(lesson: &Lesson) -> Vec<Progress> {
    (0..lesson.pages.len())
        .map(|page| load_json(&format!("{PREFIX}{}", lesson.key(page))).unwrap_or_default())
        .collect()
}

/// `None` if the storage refuses.
pub fn save(lesson: &Lesson, page: usize, progress: &Progress) -> Option<()> {
    store_json(&format!("{PREFIX}{}", lesson.key(page)), progress)
}
