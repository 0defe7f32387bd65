//! Lessons: pages of Markdown beside the live tool. `docs/lessons.md` has the format.

pub mod markdown;
mod outline;
mod place;
mod query;
mod reader;
mod scene;
mod task;

use std::fmt;

use miniz_oxide::mz_adler32_oxide;
use percent_encoding::percent_decode_str;

use self::markdown::{Element, Markup, text_of};
pub use self::outline::{Outline, OutlinePage, PageKind};
pub use self::place::{LessonPlace, LessonSource};
pub use self::query::{Fact, Query, Subject};
pub use self::scene::{PointedAt, Scene};
pub use self::task::{DEFAULT_LENGTH, Reference, Task};
use super::share_link::ShareLink;
pub use crate::run::language::MAX_LENGTH;

pub const MAX_LESSON_BYTES: usize = 500_000;

#[derive(Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Page {
    pub title: String,
    pub scene: Scene,
    pub text: Vec<Markup>,
    pub question: Option<Question>,
    /// What is shown once the question is answered.
    pub sequel: Vec<Markup>,
    pub sequel_scene: Option<Scene>,
    /// All that its figures, its points and its question need.
    pub queries: Vec<Query>,
    /// Whether it has its grammar from the page before.
    pub inherits: bool,
}

impl Lesson {
    /// Names a page's progress in the browser's storage, so its form must never change. It outlasts edits of the page's
    /// text and of other pages, but not of what is asked.
    pub fn key(&self, page: usize) -> String {
        let page = &self.pages[page];
        let reference = if let Some(Task::Grammar(reference)) = page.task() { &reference.grammar } else { "" };
        let ShareLink { grammar, sentence, view, .. } = &page.scene.link;
        let asked = [grammar, sentence, view.as_deref().unwrap_or_default(), reference].join("\0");
        format!("{}/{}/{:08x}", self.title, page.title, mz_adler32_oxide(1, asked.as_bytes()))
    }
}

impl Page {
    pub fn task(&self) -> Option<&Task> {
        if let Some(Question::Task(task, _)) = &self.question { Some(task) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct LessonFault {
    pub line: u32,
    pub text: String,
}

impl fmt::Display for LessonFault {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Line {}: {}", self.line, self.text)
    }
}

#[derive(Debug, PartialEq)]
pub enum Question {
    /// The index of the query that has the answer, and what to add after a wrong guess.
    Engine(usize, Option<String>),
    Choice(Vec<Choice>),
    /// With a hint.
    Task(Task, Option<String>),
}

#[derive(Debug, PartialEq)]
pub struct Choice {
    pub text: Vec<Markup>,
    pub is_right: bool,
    pub why: Vec<Markup>,
}

/// A line of the index: a link to a lesson's file, and some words on it.
#[derive(Clone, Debug, PartialEq)]
pub struct IndexEntry {
    pub file: String,
    pub title: String,
    pub about: String,
}

pub fn read_index(text: &str) -> Vec<IndexEntry> {
    fn collect(all: &[Markup], listed: &mut Vec<IndexEntry>) {
        for (place, markup) in all.iter().enumerate() {
            match markup {
                Markup::Element(Element::Hyperlink(file), title) => {
                    let about = all[place + 1..]
                        .iter()
                        .take_while(|own| !matches!(own, Markup::Element(Element::Hyperlink(_), _)));
                    let about = text_of(&about.cloned().collect::<Vec<_>>())
                        .trim_start_matches([' ', ':', '-', '–', '—'])
                        .into();
                    listed.push(IndexEntry {
                        file: percent_decode_str(file).decode_utf8_lossy().into(),
                        title: text_of(title),
                        about,
                    });
                }
                Markup::Element(_, children) => collect(children, listed),
                _ => {}
            }
        }
    }
    let mut listed = Vec::new();
    collect(&Vec::from_iter(markdown::read(text).into_iter().map(|(_, block)| block)), &mut listed);
    listed
}
